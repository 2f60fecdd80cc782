"""What nbval cannot see in the notebooks, and proof that nbval and `check` can fail."""

import re
from itertools import dropwhile, groupby

import pytest

from epimodels import papers
from epimodels.rerun import notebooks
from epimodels.site.refresh import UNSTORED
from epimodels.system import project

NOTEBOOKS = sorted(project.BOOK.glob("*.ipynb"))


def tags(cell):
    return set(cell.metadata.get("tags", ()))


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_every_code_cell_was_executed_and_stores_no_picture(path):
    # nbval passes a notebook that has never been run.
    cells = [cell for cell in notebooks.read(path).cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    shown = [output.get("data", {}) for cell in cells for output in cell.outputs]
    assert not any(UNSTORED.search(data.get("text/html", "")) or "image/png" in data for data in shown)


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_code_fits_the_page_and_prose_has_named_places(path):
    for cell in notebooks.read(path).cells:
        if cell.cell_type == "code":
            assert [line for line in cell.source.splitlines() if len(line) > 88] == []
            assert not re.search(r"""(say|tr)\(\s*r?f["']""", cell.source)


@pytest.mark.parametrize("name", papers.names())
def test_text_about_the_paper_has_a_cell_beside_it_to_mark_it(name):
    cells = notebooks.read(project.BOOK / f"{name}.ipynb").cells
    after_the_title = dropwhile(lambda cell: "paper" in tags(cell), cells)
    for is_about_the_paper, together in groupby(after_the_title, lambda cell: "paper" in tags(cell)):
        assert not is_about_the_paper or any(cell.cell_type == "code" for cell in together)


def test_under_plain_papermill_no_verdict_stands_beside_a_readers_numbers(tmp_path):
    notebook = notebooks.read(project.BOOK / "lima_callao.ipynb")
    executed = notebooks.execute(notebook, tmp_path, {"p2": 0.05})
    about_the_paper = [cell for cell in executed.cells if cell.cell_type == "code" and "paper" in tags(cell)]
    assert len(about_the_paper) > 5
    for cell in about_the_paper:
        [notice] = cell.outputs
        assert "Not about your run" in notice.data["text/html"]
    assert "96,473" not in str([cell.get("outputs") for cell in executed.cells])


@pytest.mark.parametrize("name", papers.names())
def test_the_parameters_cell_holds_the_papers_defaults(name):
    cells = notebooks.read(project.BOOK / f"{name}.ipynb").cells
    [cell] = [cell for cell in cells if "parameters" in cell.metadata.get("tags", ())]
    values = {}
    exec(cell.source, {}, values)
    defaults = {parameter.name: parameter.default for parameter in papers.load(name).PARAMETERS}
    assert values == defaults | dict.fromkeys(["data", "region", "reading", "output", "language"])


@pytest.mark.series
@pytest.mark.parametrize(
    ("file", "old", "new", "moved"),
    [
        ("epimodels/papers/lambayeque/method.py", "POPULATION = 1_309_731", "POPULATION = 1_309_731", None),
        (
            "epimodels/papers/lambayeque/method.py",
            "POPULATION = 1_309_731",
            "POPULATION = 1_309_831",
            "table_1/",
        ),
        (
            "data/lambayeque/claims.yml",
            "published: '2.60294e-7'",
            "published: '2.70294e-7'",
            "worked/lambda_2",
        ),
    ],
    ids=["unchanged", "a parameter", "a printed value"],
)
def test_a_change_turns_both_checks_red(copy, file, old, new, moved):
    copy.give_series()
    copy.edit(file, old, new)
    check, nbval = copy.run("epimodels", "check", "lambayeque"), copy.run("pytest", "book/lambayeque.ipynb")
    assert (check.returncode, nbval.returncode) == ((1, 1) if moved else (0, 0)), check.stderr + nbval.stdout
    if moved:
        assert f"MOVED lambayeque {moved}" in check.stderr
        assert "Cell outputs differ" in nbval.stdout


def test_a_verdict_that_improves_fails_too_until_it_is_recorded(copy):
    copy.edit("data/lima_callao/claims.yml", "115e3", "96e3")
    check = copy.run("epimodels", "check", "lima_callao")
    assert check.returncode == 1
    assert "reproduced; the verdict was differs" in check.stderr
    assert copy.run("epimodels", "check", "lima_callao", "--record").returncode == 0
    assert copy.run("epimodels", "check", "lima_callao").returncode == 0
