"""`epimodels run` from the command's start, beside an earlier release: `python -m benchmarks.rerun`.

The release is taken from git. Times are processor seconds of the command and its kernel together, and the
two take turns, so that other work on the machine slows both alike. The best of three counts.
"""

import io
import os
import resource
import subprocess
import sys
import tarfile
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

from benchmarks.measure import show
from epimodels.system.project import ROOT

RELEASE = "85749f1"
PAPERS = ("lima_callao", "peru_containment", "costa_rica", "peru_delta", "lambayeque")


def _seconds(root: Path, folder: Path, words: list[str]) -> float:
    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = spent()
    environment = os.environ | {"PYTHONPATH": str(root), "EPIMODELS_OFFLINE": "1"}
    with TemporaryDirectory() as out:
        command = [sys.executable, "-m", "epimodels", "run", *words, "--out", out]
        subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True)
    return spent() - before


def _weekly(folder: Path, years: int) -> list[str]:
    """Made-up weekly cases with a season, and the words that report on them."""
    weeks = np.arange(52 * years)
    cases = np.random.default_rng(0).poisson(100 * np.exp(np.sin(2 * np.pi * weeks / 52)))
    dates = pd.date_range("1994-01-01", periods=len(weeks), freq="7D", name="date")
    pd.DataFrame({"new cases": cases}, dates).to_csv(folder / f"{years}.csv")
    return ["--data", f"{years}.csv", "-p", "population", "1e7"]


def main() -> None:
    """Print the table."""
    with TemporaryDirectory() as scratch:
        folder, release = Path(scratch), Path(scratch, "release")
        archive = subprocess.run(
            ["git", "archive", RELEASE], cwd=ROOT, check=True, capture_output=True
        ).stdout
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(release, filter="data")
        for root in (release, ROOT):
            subprocess.run([sys.executable, "-m", "compileall", "-q", root / "epimodels"], check=True)
        runs = {f"`{paper}`, no data": [paper] for paper in PAPERS}
        runs["`lima_callao`, a year of weeks"] = ["lima_callao", *_weekly(folder, 1)]
        for years in (10, 30):
            words = ["lambayeque", *_weekly(folder, years), "-p", "days_ill", "14"]
            runs[f"`lambayeque`, {years} years of weeks"] = words
        rows = {}
        for name, words in runs.items():
            turns = [[_seconds(root, folder, words) for root in (release, ROOT)] for _ in range(3)]
            then, now = np.min(turns, axis=0)
            rows[name] = {
                f"`{RELEASE}`, s": f"{then:.1f}",
                "Now, s": f"{now:.1f}",
                "Ratio": f"{now / then:.2f}",
            }
    show(pd.DataFrame(rows).T, "Run")


if __name__ == "__main__":
    main()
