"""Run every measurement, or those named. Each prints its table in Markdown, as the manual has it."""

import argparse
import os
import platform
from importlib.util import find_spec

from benchmarks.measure import afresh, call

# Named as text, so that this process stays small: a child's peak memory starts from its parent's.
PARTS = {
    "delta": "race:delta",
    "sir": "race:sir",
    "first-call": "costs:first_call",
    "scale": "costs:scale",
    "compartments": "size:compartments",
    "compile": "size:first_call",
    "steps": "size:steps",
    "refit": "refit:main",
    "coverage": "coverage:main",
    "reader": "reader:main",
    "rerun": "rerun:main",
    "chapter": "chapter:main",
    "doubts": "doubts:main",
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    parts = parser.parse_args().parts or list(PARTS)
    if unknown := [name for name in parts if name not in PARTS]:
        parser.error(f"Unknown part {unknown[0]!r}. Choose from: {', '.join(PARTS)}.")
    if {"delta", "sir"} & set(parts) and not all(map(find_spec, ["diffrax", "roadrunner"])):
        parser.error("The peers are not installed. Use `make benchmark`, or `uv run --group bench`.")
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for name in parts:
        print(f"\n== {name}", flush=True)
        afresh(call, f"benchmarks.{PARTS[name]}")


if __name__ == "__main__":
    main()
