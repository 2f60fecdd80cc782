"""Models that others wrote: how many `Model.from_sbml` gets right, refuses or gets wrong.

python -m benchmarks.sbml_suite FOLDER [--each]

Curated models (`BIOMD*.xml`) are compared with libRoadRunner. Cases of the SBML Test Suite, loose or in zip
files, are compared with their expected results, at their own tolerances.
"""

import argparse
import math
import re
import sys
import tempfile
import warnings
import zipfile
from collections import Counter
from collections.abc import Callable
from pathlib import Path

import libsbml
import numpy as np
import pandas as pd

from epimodels import InputError, Model, SolverError

RIGHT, REFUSED, UNSOLVED, WRONG = "right", "refused", "unsolved", "wrong"
DAYS = 365
AGREEMENT = 1e-5


def engine_for(path: Path):
    import roadrunner

    roadrunner.Logger.setLevel(roadrunner.Logger.LOG_FATAL)
    engine = roadrunner.RoadRunner(str(path))
    engine.integrator.relative_tolerance, engine.integrator.absolute_tolerance = 1e-11, 1e-16
    engine.integrator.maximum_num_steps = 10**6
    return engine


def curated(path: Path) -> tuple[bool, str]:
    """Each species is within 1e-5 of its largest amount in libRoadRunner, on every day of a year."""
    model, initial, parameters = Model.from_sbml(path)
    ours = model.simulate(initial=initial, parameters=parameters, days=DAYS, allow_negative=True)
    theirs = np.array(engine_for(path).simulate(0, DAYS, DAYS + 1, list(ours)))
    gap = (np.abs(ours.to_numpy() - theirs) / np.abs(theirs).max(axis=0).clip(1e-300)).max()
    return gap < AGREEMENT, f"largest gap {gap:.1e}"


def suite_case(path: Path) -> tuple[bool, str]:
    """Each compartment has its expected values, and each expected species that changes is a compartment."""
    case = path.name.partition("-")[0]
    settings = dict(re.findall(r"(\w+):(.*)", path.with_name(f"{case}-settings.txt").read_text()))
    expected = pd.read_csv(path.with_name(f"{case}-results.csv"), index_col=0).rename(columns=str.strip)
    model, initial, parameters = Model.from_sbml(path)
    times = np.linspace(0, float(settings["duration"]), int(settings["steps"]) + 1) + float(settings["start"])
    ours = model.simulate(
        initial=initial, parameters=parameters, days=math.ceil(times[-1]), at=times, allow_negative=True
    )
    document = libsbml.readSBMLFromFile(str(path))
    compared, wrong = [], []
    for name in expected:
        theirs, species = expected[name].to_numpy(float), document.getModel().getSpecies(name)
        if name not in ours and species is None:
            continue
        volume = 1.0
        if name in re.findall(r"\w+", settings["concentration"]):
            volume = volumes(path, species.getCompartment(), expected, times)
        # A species that is no compartment must keep its first amount.
        amounts = ours[name].to_numpy() if name in ours else (theirs * volume)[0]
        allowed = float(settings["absolute"]) + float(settings["relative"]) * np.abs(theirs)
        compared += [name] if name in ours else []
        wrong += [] if (np.abs(amounts / volume - theirs) <= allowed).all() else [name]
    return not wrong, f"compared {compared}, wrong {wrong}"


def volumes(path: Path, name: str, expected: pd.DataFrame, times: np.ndarray) -> np.ndarray:
    """A compartment's size at these times, from a source that is not ours."""
    if name in expected:
        return expected[name].to_numpy(float)
    return np.array(engine_for(path).simulate(times=times.tolist(), selections=[name]))[:, 0]


def outcome(compare: Callable[[Path], tuple[bool, str]], path: Path) -> tuple[str, str]:
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "The SBML's unit of time")
            agrees, detail = compare(path)
    except InputError as error:
        return REFUSED, str(error)
    except SolverError as error:
        return UNSOLVED, str(error)
    return RIGHT if agrees else WRONG, detail


def curated_outcomes(folder: Path) -> dict[str, tuple[str, str]]:
    return {path.name: outcome(curated, path) for path in sorted(folder.rglob("BIOMD*.xml"))}


def suite_outcomes(folder: Path) -> dict[str, tuple[str, str]]:
    with tempfile.TemporaryDirectory() as unpacked:
        for path in folder.glob("*.zip"):
            with zipfile.ZipFile(path) as archive:
                archive.extractall(unpacked)
        cases = (path for place in (folder, Path(unpacked)) for path in place.rglob("*-sbml-l[23]v?.xml"))
        return {path.name: outcome(suite_case, path) for path in sorted(cases)}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--each", action="store_true", help="print every model's outcome")
    options = parser.parse_args()
    total: Counter[str] = Counter()
    for title, find in (("Curated models", curated_outcomes), ("Test suite", suite_outcomes)):
        outcomes = find(options.folder)
        for name, (verdict, detail) in outcomes.items():
            if options.each or verdict in (UNSOLVED, WRONG):
                print(name, verdict, detail)
        counts = Counter(verdict for verdict, _ in outcomes.values())
        print(f"{title}: " + ", ".join(f"{counts[one]} {one}" for one in (RIGHT, REFUSED, UNSOLVED, WRONG)))
        total += counts
    return int(not total or total[UNSOLVED] + total[WRONG] > 0)


if __name__ == "__main__":
    sys.exit(main())
