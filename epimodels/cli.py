"""The `epimodels` command. A subcommand is imported only when chosen, so that --help is quick."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from epimodels.errors import InputError, SolverError

COMMANDS = {
    "build": "run every chapter afresh and write the site",
    "check": "recompute the papers' printed numbers and compare them with the record",
    "run": "rerun a chapter on your own parameters or case counts",
    "read": "show how a file of case counts is understood",
    "export": "write a paper's model as SBML",
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See `{self.prog} --help`.")


def _dispatch(words: Sequence[str]) -> int:
    parser = _Parser(prog="epimodels", description="Five COVID-19 models of Peru and Costa Rica, reproduced.")
    subparsers = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        subparser = subparsers.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if words and words[0] == name:
            command = import_module(f"epimodels.commands.{name}")
            command.add_arguments(subparser)
            subparser.set_defaults(main=command.main)
    arguments = parser.parse_args(words or ["--help"])
    return int(arguments.main(arguments))


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        # A pipe on Windows defaults to a code page that has no Greek letters.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        return _dispatch(sys.argv[1:] if argv is None else argv)
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would complain again when it flushes on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (InputError, SolverError, OSError) as error:
        print(f"epimodels: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("epimodels: interrupted.", file=sys.stderr)
        return 130
