"""What nbval cannot see in the notebooks, and proof that nbval can fail."""

import ast
import re

import pytest

from epimodels import papers
from epimodels.pages import needs
from epimodels.pages.paper_page import open_page
from epimodels.pages.yours import inputs_of
from epimodels.rerun import notebooks
from epimodels.site import stored
from epimodels.system import language, project

NOTEBOOKS = sorted(project.BOOK.glob("*.ipynb"))


def tags(cell):
    return set(cell.metadata.get("tags", ()))


def code_cells(path):
    return [cell for cell in notebooks.read(path).cells if cell.cell_type == "code"]


def html(cell):
    return "".join(output.get("data", {}).get("text/html", "") for output in cell.outputs)


def parameters_cell(name):
    [cell] = [cell for cell in code_cells(project.BOOK / f"{name}.ipynb") if "parameters" in tags(cell)]
    values = {}
    exec(cell.source, {}, values)
    return cell.source, values


each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
each_paper = pytest.mark.parametrize("name", papers.names())


@each_notebook
def test_every_code_cell_was_executed_and_every_picture_is_stored_with_its_digest(path):
    # nbval passes a notebook that has never been run.
    cells = code_cells(path)
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    for cell in cells:
        # A picture that is not drawn through `page` would have no digest.
        assert not any("image/png" in output.get("data", ()) for output in cell.outputs)
        assert not re.search(r'data-panel="[^"]|<source', html(cell))
        for image in re.findall("<img [^>]*>", html(cell)):
            assert 'src="data:image/png;base64,iVBOR' in image
            assert 'data-digest="[{' in image


def test_the_stored_pictures_take_under_5_mb():
    stored = "".join(html(cell) for path in NOTEBOOKS for cell in code_cells(path))
    assert 0 < sum(map(len, re.findall('base64,[^"]+', stored))) < 5e6


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_code_fits_the_page_and_prose_has_named_places(path):
    for cell in notebooks.read(path).cells:
        if cell.cell_type == "code":
            shown = "".join(output.get("data", {}).get("text/markdown", "") for output in cell.outputs)
            code = "\n".join([cell.source, *re.findall("(?s)```python(.*?)```", shown)])
            assert [line for line in code.splitlines() if len(line) > 88] == []
            assert not re.search(r"""(say|tr)\(\s*r?f["']""", cell.source)


def names_in(source):
    """The names that a cell reads before it sets them, and those that it sets."""
    nodes = list(ast.walk(ast.parse(source)))
    read = {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load)}
    made = {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
    made |= {node.asname or node.name for node in nodes if isinstance(node, ast.alias)}
    made |= {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    made |= {node.arg for node in nodes if isinstance(node, ast.arg)}
    return read - made, made


@each_notebook
def test_a_cell_declares_the_series_of_the_cells_that_it_builds_on(path):
    series_of = {}
    for cell in code_cells(path):
        declared = set(needs.declared(cell.source, needs.NEEDS, needs.USES))
        read, made = names_in(cell.source)
        assert {name for name in read if not series_of.get(name, set()) <= declared} == set(), cell.source
        series_of |= dict.fromkeys(made, declared)
        assert "page.has(" not in cell.source


@each_notebook
def test_no_verdict_can_be_shown_from_a_stored_output(path):
    for cell in code_cells(path):
        if needs.declared(cell.source, needs.NEEDS):
            assert not re.search('class="(verdict|mark) ', html(cell)), cell.source


@each_paper
def test_no_cell_about_the_paper_touches_a_readers_parameters(name):
    parameters = parameters_cell(name)[1].keys()
    for cell in code_cells(project.BOOK / f"{name}.ipynb"):
        if "paper" in tags(cell):
            at_the_top = [each for each in ast.parse(cell.source).body if isinstance(each, ast.Assign)]
            made = {
                node.id
                for each in at_the_top
                for target in each.targets
                for node in ast.walk(target)
                if isinstance(node, ast.Name)
            }
            assert not parameters & (names_in(cell.source)[0] | made), cell.source


@each_paper
def test_a_chapter_shows_its_method_and_ends_with_exercises(name):
    cells = code_cells(project.BOOK / f"{name}.ipynb")
    assert any("page.source(" in cell.source for cell in cells)
    solutions = [cell for cell in cells if "solution" in tags(cell)]
    assert 2 <= len(solutions) <= 3
    assert solutions == cells[-len(solutions) :]
    assert all(cell.outputs and tags(cell) >= {"paper", "hide-cell"} for cell in solutions)


@each_paper
def test_the_parameters_cell_holds_the_printed_inputs(name):
    source, values = parameters_cell(name)
    expected = dict.fromkeys(["data", "region", "reading", "output", "language"])
    for parameter in papers.load(name).PARAMETERS:
        expected[parameter.name] = None if parameter.from_data else parameter.default
        if parameter.from_data and parameter.default is not None:
            [comment] = re.findall(rf"(?m)^{parameter.name} = None +# printed: ([^;\n]+)", source)
            assert parameter.parse(comment) == parameter.default
    assert values == expected


@each_paper
def test_none_is_the_papers_own_value_and_english(name):
    cell = dict.fromkeys(parameters_cell(name)[1])
    open_page(name, cell | {"language": "es"})
    assert language.current() == "es"
    assert open_page(name, cell).yours is None
    assert language.current() == "en"


def test_a_value_set_in_the_notebook_is_used_even_if_it_is_the_papers(tmp_path):
    rows = "".join(f"2023-01-{day:02},{day**2}\n" for day in range(1, 29))
    (tmp_path / "counts.csv").write_text("date,cumulative cases\n" + rows, encoding="utf-8")
    cell = parameters_cell("lima_callao")[1] | {"data": tmp_path / "counts.csv", "population": 10**6}
    paper = papers.load("lima_callao")
    assert inputs_of(paper, cell)[0].given == {"population"}
    assert inputs_of(paper, cell | {"p1": 0.00031})[0].given == {"population", "p1"}


@pytest.mark.slow
@pytest.mark.series
def test_a_changed_parameter_adds_the_readers_run_and_leaves_the_paper_alone(tmp_path):
    notebook = notebooks.read(project.BOOK / "lima_callao.ipynb")
    kept = [cell.outputs for cell in notebook.cells if cell.cell_type == "code" and "paper" in tags(cell)]
    for cell in notebook.cells:
        cell.source += "\n# A student's note." * (cell.cell_type == "code")
    executed = [
        cell
        for cell in notebooks.execute(notebook, tmp_path, {"p2": 0.031}).cells
        if cell.cell_type == "code"
    ]

    def text(outputs):
        return stored.as_compared(
            "".join(each.get("text") or "".join(each.data.values()) for each in outputs)
        )

    assert [text(cell.outputs) for cell in executed if "paper" in tags(cell)] == list(map(text, kept))
    yours = "".join(html(cell) for cell in executed if "paper" not in tags(cell))
    assert "114,458" in yours
    assert yours.count("<figcaption>Your run.") == 2
    assert 'id="figure-' not in yours


@pytest.mark.slow
@pytest.mark.series
def test_nbval_fails_on_a_figure_that_is_1_percent_too_high_and_on_a_changed_number(copy):
    copy.give_series()
    copy.edit(
        "book/exhibits/lima_callao.py", "run.trajectory.loc[:until]", "1.01 * run.trajectory.loc[:until]"
    )
    copy.edit("data/lima_callao/claims.yml", "'27'", "'28'")
    nbval = copy.run("pytest", "book/lima_callao.ipynb")
    assert nbval.returncode == 1
    [line] = {
        line.partition("Figure 1 moved. ")[2]
        for line in nbval.stdout.splitlines()
        if "Figure 1 moved. " in line and "…" not in line and "..." not in line
    }
    assert line.startswith("“Cases so far")
    assert "Figure 2 moved" not in nbval.stdout
    assert "Cell outputs differ" in nbval.stdout


@pytest.mark.slow
def test_without_a_series_nbval_skips_only_the_cells_that_declare_it(copy):
    copy.environment.pop("CI", None)
    nbval = copy.run("pytest", "book/lima_callao.ipynb")
    cells = code_cells(project.BOOK / "lima_callao.ipynb")
    skipped = sum(bool(needs.declared(cell.source, needs.NEEDS, needs.USES)) for cell in cells)
    assert f"{len(cells) - skipped} passed, {skipped} skipped" in nbval.stdout
    assert nbval.stdout.splitlines()[-1].startswith(f"Skipped: {skipped} for want of an observed series")
