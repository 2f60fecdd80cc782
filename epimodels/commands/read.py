"""`epimodels read`: show how a file is understood."""

import argparse
import sys
from dataclasses import fields

from epimodels.series import ReadOptions, read_series
from epimodels.series.options import flag


def add_reader_options(parser: argparse.ArgumentParser) -> None:
    """Add a flag for each field of `ReadOptions`."""
    group = parser.add_argument_group("reading the file", "Each of these is worked out unless you give it.")
    for option in fields(ReadOptions):
        metavar = "|".join(option.metadata["choices"]) or option.name.split("_")[-1].upper()
        group.add_argument(flag(option.name), metavar=metavar, help=option.metadata["help"])


def reader_options(arguments: argparse.Namespace) -> ReadOptions:
    """The flags of `add_reader_options`, validated."""
    return ReadOptions(**{option.name: getattr(arguments, option.name) for option in fields(ReadOptions)})


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a CSV, TSV or xlsx file of counts by date, or of cases")
    parser.add_argument("--region", metavar="NAME", help="the region to show, if the file has several")
    add_reader_options(parser)


def main(arguments: argparse.Namespace) -> int:
    series = read_series(arguments.file, arguments.region, reader_options(arguments))
    sys.stdout.write(series.to_csv())
    for assumption in series.assumptions:
        print(f"Assumed: {assumption}", file=sys.stderr)
    for warning in series.warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    return 0
