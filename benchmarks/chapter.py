"""`build --chapter` beside a whole edition: `python -m benchmarks.chapter [DIR]`.

The site is kept in DIR. Times are processor seconds of the command, its kernels and Sphinx together.
"""

import os
import resource
import subprocess
import sys
from tempfile import TemporaryDirectory

import pandas as pd

from benchmarks.measure import show
from epimodels import papers


def _spent() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _seconds(out: str, *words: str) -> float:
    before = _spent()
    command = [sys.executable, "-m", "epimodels", "build", "--language", "en", "--out", out, *words]
    subprocess.run(
        command, env=os.environ | {"EPIMODELS_OFFLINE": "1"}, check=True, stdout=subprocess.DEVNULL
    )
    seconds = _spent() - before
    print("build", *words, f"{seconds:.1f} s", file=sys.stderr)
    return seconds


def main(kept: str | None = None) -> None:
    """Print the table."""
    with TemporaryDirectory() as scratch:
        out = kept or scratch
        whole = _seconds(out)
        chapters = [*papers.names(), "comparison", "forecasts"]
        times = {"The English edition": whole}
        times |= {f"`--chapter {name}`": _seconds(out, "--chapter", name) for name in chapters}
    rows = {name: {"Seconds": f"{each:.0f}", "Ratio": f"{each / whole:.2f}"} for name, each in times.items()}
    show(pd.DataFrame(rows).T, "Build")


if __name__ == "__main__":
    main(*sys.argv[1:])
