"""Timing and memory, in ways that other work on the machine disturbs little."""

import math
import resource
import sys
import time
from collections.abc import Callable, Mapping
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pkgutil import resolve_name
from typing import Any, TypeVar

T = TypeVar("T")


def afresh(function: Callable[..., T], *arguments: Any) -> T:
    """Call in a new process, which has compiled and allocated nothing."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def call(name: str) -> None:
    """Import and call "module:function"."""
    resolve_name(name)()


def seconds(task: Callable[[], Any], clock: Callable[[], float] = time.perf_counter) -> float:
    started = clock()
    task()
    return clock() - started


def best_of(
    rounds: int, calls: Mapping[str, Callable[[], Any]], clock: Callable[[], float] = time.perf_counter
) -> dict[str, float]:
    """Each call's shortest time. They take turns, so that a busy spell slows them all.

    A turn is three calls: a virtual machine's host takes back idle memory, and the first waits for it.
    """
    best = dict.fromkeys(calls, math.inf)
    for _ in range(rounds):
        for name, task in calls.items():
            best[name] = min(best[name], *(seconds(task, clock) for _ in range(3)))
    return best


def peak_megabytes() -> float:
    """The most memory that this process has held."""
    return (
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    )
