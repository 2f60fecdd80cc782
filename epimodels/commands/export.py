"""`epimodels export`: a paper's model, at its printed inputs, as SBML."""

import argparse
import os

from epimodels import papers
from epimodels.pages.exported import paper_sbml
from epimodels.system.language import tr


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments of `export`."""
    parser.add_argument("paper", metavar="PAPER", help=tr("one of {names}", names=", ".join(papers.names())))
    parser.add_argument(
        "--scenario", metavar="NAME", help=tr("which of the paper's runs (default: the first)")
    )


def main(arguments: argparse.Namespace) -> int:
    """Print the SBML."""
    os.environ["EPIMODELS_OFFLINE"] = "1"  # A study would download its series, which the model does not need.
    print(paper_sbml(arguments.paper, arguments.scenario), end="")
    return 0
