"""pyproject.toml declares every package that we import, and pins every package that it declares."""

import ast
import sys
import tomllib
from importlib.metadata import packages_distributions
from itertools import chain

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from epimodels.system import project

SETTINGS = tomllib.loads((project.ROOT / "pyproject.toml").read_text(encoding="utf-8"))
GROUPS = SETTINGS["dependency-groups"]
REQUIRED = SETTINGS["project"]["dependencies"]
EXTRAS = list(chain(*SETTINGS["project"]["optional-dependencies"].values()))
# A package that is not installed cannot say which modules it has.
MAY_BE_ABSENT = {"roadrunner": ["libroadrunner"]}


def names(requirements):
    return {canonicalize_name(Requirement(each).name) for each in requirements}


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


@pytest.fixture(scope="module")
def providers():
    return packages_distributions() | MAY_BE_ABSENT


@pytest.mark.parametrize(
    ("folder", "declared"),
    [
        ("epimodels", REQUIRED + EXTRAS),
        ("book", REQUIRED),
        ("tests", REQUIRED + GROUPS["dev"]),
        ("benchmarks", REQUIRED + GROUPS["dev"] + GROUPS["bench"]),
    ],
    ids=["epimodels", "book", "tests", "benchmarks"],
)
def test_every_import_is_declared(providers, folder, declared):
    ours = {
        "epimodels",
        "benchmarks",
        "exhibits",
        *(path.stem for path in project.ROOT.glob("tests/**/*.py")),
    }
    # The pytest plugin is loaded by pytest alone.
    files = (path for path in (project.ROOT / folder).rglob("*.py") if path.name != "nbcheck.py")
    modules = set(chain(*map(imported_by, files))) - sys.stdlib_module_names - ours
    assert modules
    undeclared = {
        module for module in modules if not names(providers.get(module, [module])) & names(declared)
    }
    assert undeclared == set()


def test_every_declared_package_is_pinned():
    declared = names(chain(REQUIRED, EXTRAS, *GROUPS.values()))
    assert declared - names(SETTINGS["tool"]["uv"]["constraint-dependencies"]) == set()


def test_every_required_package_has_a_lower_bound():
    """Without one, .ci/installed would try its first release ever."""
    bounded = [each for each in REQUIRED if ">=" in each or "==" in each.partition(";")[0]]
    assert names(bounded) == names(REQUIRED)
