"""Checking a build's outputs fails wherever running the notebook again would."""

from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output

pytest_plugins = ["pytester"]

CONFTEST = """
from pathlib import Path
import replay

def pytest_collection_modifyitems(items):
    replay.use_outputs_in(Path("built"), items)
"""


def shown(text):
    return new_output("display_data", {"text/markdown": text})


def write(path, source="show(peak)", outputs=None, execution_count=2):
    outputs = [shown("96,473")] if outputs is None else outputs
    cells = [
        new_code_cell("print(1)", outputs=[new_output("stream", text="1\n")], execution_count=1),
        new_code_cell(source, outputs=outputs, execution_count=execution_count),
    ]
    nbformat.write(new_notebook(cells=cells), path)


@pytest.mark.parametrize(
    ("built", "failed"),
    [
        ({}, 0),
        ({"outputs": [shown("96,474")]}, 1),
        ({"outputs": []}, 1),
        ({"outputs": [shown("96,473"), new_output("stream", name="stderr", text="A warning")]}, 1),
        ({"outputs": [new_output("error", ename="NameError", evalue="peak", traceback=[])]}, 1),
        ({"source": "show(other)"}, 1),
        ({"execution_count": None}, 1),
    ],
    ids=["the same", "a number", "no output", "a warning", "an error", "other code", "not run"],
)
def test_a_build_that_differs_from_the_stored_outputs_fails(pytester, built, failed):
    pytester.syspathinsert(Path(__file__).parents[1])
    pytester.makeconftest(CONFTEST)
    write(pytester.path / "chapter.ipynb")
    write(pytester.mkdir("built") / "chapter.ipynb", **built)
    pytester.runpytest("--nbval", "chapter.ipynb").assert_outcomes(passed=2 - failed, failed=failed)
