"""Compiled code is shared between processes, and never outlives what it was compiled from."""

import math
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import epimodels
from epimodels import Flow, Model
from epimodels.model.ensemble.step import compiled_step

MODEL = """
from epimodels import Flow
from epimodels import Model
model = Model(compartments="A", flows=[Flow("A", None, "k * A")])
inputs = dict(initial={"A": 1}, parameters={"k": 0.5}, days=2)
"""


def decay(rate):
    return Model(compartments="A", flows=[Flow("A", None, rate)])


def after_a_day(model):
    return model.simulate_many(initial={"A": 1}, parameters={}, days=1)[0, 1, 0]


def loads_from_disk(model):
    compiled_step.cache_clear()
    return compiled_step(model).cache_hits > 0


@pytest.fixture
def cache(monkeypatch, tmp_path):
    monkeypatch.setenv("EPIMODELS_CACHE", str(tmp_path / "cache"))
    compiled_step.cache_clear()
    return tmp_path / "cache"


def test_simulate_never_imports_numba():
    check = "model.simulate(**inputs); import sys; assert not {'numba', 'llvmlite'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", MODEL + check], check=True)


def test_processes_share_the_cache_until_the_package_changes(cache, tmp_path):
    package = tmp_path / "site-packages" / "epimodels"
    shutil.copytree(Path(epimodels.__file__).parent, package, ignore=shutil.ignore_patterns("__pycache__"))
    installed = set(package.rglob("*"))

    def run(at_once):
        """Each process's answer, and how many functions were compiled in all."""
        command = [sys.executable, "-B", "-c", MODEL + "print(model.simulate_many(**inputs)[0, 2, 0])"]
        options = {"cwd": package.parent, "env": os.environ | {"NUMBA_DEBUG_CACHE": "1"}, "text": True}
        processes = [subprocess.Popen(command, stdout=subprocess.PIPE, **options) for _ in range(at_once)]
        logs = [process.communicate()[0] for process in processes]
        return [float(log.split()[-1]) for log in logs], "".join(logs).count("data saved")

    # The driver and the model's step are compiled once each, by whichever process is first.
    assert run(at_once=2) == (pytest.approx([math.exp(-1)] * 2), 2)
    assert set(package.rglob("*")) == installed

    # An edit of the same size and date, in a file that Numba's own check would not look at.
    # It turns decay into growth and leaves the solver sound: SciPy would take over from a broken one.
    step = package / "model" / "ensemble" / "step.py"
    stamp = step.stat()
    step.write_bytes(step.read_bytes().replace(b"[flow.source] -= rate", b"[flow.source] += rate"))
    os.utime(step, ns=(stamp.st_atime_ns, stamp.st_mtime_ns))
    assert run(at_once=1) == (pytest.approx([math.exp(1)]), 2)


def test_a_changed_rate_is_compiled_afresh(cache):
    for rate in (0.5, 0.5001):
        assert not loads_from_disk(decay(f"{rate} * A"))
        assert loads_from_disk(decay(f"{rate} * A"))
        assert after_a_day(decay(f"{rate} * A")) == pytest.approx(math.exp(-rate))


def test_a_damaged_entry_is_replaced(cache):
    model = decay("0.7 * A")
    compiled_step(model)
    (entry,) = cache.rglob("*.nbc")
    entry.write_bytes(entry.read_bytes()[:100])
    compiled_step.cache_clear()
    assert after_a_day(model) == pytest.approx(math.exp(-0.7))
    assert [loads_from_disk(model), loads_from_disk(model)] == [False, True]


def test_a_cache_that_cannot_be_written_costs_only_time(cache):
    cache.write_text("A file stands where the folder should be.")
    assert after_a_day(decay("0.9 * A")) == pytest.approx(math.exp(-0.9))
    assert not list(Path(epimodels.__file__).parent.rglob("*.nb[ci]"))
