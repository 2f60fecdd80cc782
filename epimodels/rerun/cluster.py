"""A Dask cluster as an executor that never waits for ever."""

import logging
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from threading import Event, Thread
from typing import Any

from epimodels.errors import InputError, SolverError, refusal
from epimodels.system.language import tr

# Seconds to wait for a scheduler's answer. A worker gets twice as long, since it may be starting.
PATIENCE = 10


class _Cluster(ThreadPoolExecutor):
    """Dask's own executor waits without end for a worker, or for a scheduler that has gone silent."""

    def __init__(self, client: Any, address: str) -> None:
        super().__init__(max_workers=64)  # These threads only wait.
        self._client, self._address = client, address
        self._ended, self._why = Event(), ""
        Thread(target=self._watch, daemon=True).start()

    def submit(self, function: Callable[..., Any], /, *arguments: Any, **options: Any) -> Future[Any]:
        return super().submit(self._result, self._client.submit(function, *arguments, pure=False, **options))

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._ended.set()
        super().shutdown(wait, cancel_futures=cancel_futures)

    def _lost(self) -> str:
        return tr(
            "The Dask scheduler at {address} stopped answering. Restart it, or leave out --scheduler.",
            address=self._address,
        )

    def _watch(self) -> None:
        last_worker = time.monotonic()
        while not self._why and not self._ended.wait(PATIENCE / 20):
            try:
                if self._client.sync(self._client.scheduler.ncores, callback_timeout=PATIENCE):
                    last_worker = time.monotonic()
            except Exception:  # Dask has many ways to say that a connection is gone.
                self._why = self._lost()
            if not self._why and time.monotonic() - last_worker > 2 * PATIENCE:
                self._why = tr(
                    "The Dask cluster at {address} has no workers. Start one, or leave out --scheduler.",
                    address=self._address,
                )
        self._ended.set()

    def _result(self, task: Any) -> Any:
        while not task.done():
            if self._ended.wait(0.1):
                raise ConnectionError(self._why)
        if task.cancelled():
            raise ConnectionError(self._lost())
        try:
            return task.result()
        except (InputError, SolverError, OSError):
            raise
        except Exception as error:
            raise ChildProcessError(
                tr(
                    "A Dask worker died or could not run the job ({error}). "
                    "Check its log, its memory, and that it has this version of epimodels.",
                    error=type(error).__name__,
                )
            ) from error


@contextmanager
def connected(address: str) -> Iterator[Executor]:
    """The cluster whose scheduler is at this address."""
    try:
        from distributed import Client
    except ImportError:
        raise refusal("--scheduler needs Dask. Add it with `pip install distributed`.") from None
    # Dask logs a traceback for each failure that is told here in one line.
    logging.disable(logging.CRITICAL)
    try:
        try:
            client = Client(address, timeout=PATIENCE, set_as_default=False)
        except (OSError, ValueError):
            raise refusal(
                "No Dask scheduler answers at {address!r}. Check the address, or leave it out.",
                address=address,
            ) from None
        try:
            with _Cluster(client, address) as cluster:
                yield cluster
        finally:
            with suppress(OSError):
                client.close(timeout=PATIENCE / 5)
    finally:
        logging.disable(logging.NOTSET)
