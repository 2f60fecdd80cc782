"""Comments and docstrings are translated, and the code around them is not."""

from pathlib import Path

import pytest
from nbformat.v4 import new_code_cell, new_notebook
from syntax import statements

import epimodels
from epimodels.rerun.translation import translated
from epimodels.system import language
from epimodels.system.translation import WIDTH, code

SOURCE = '''"""The model."""

# One sentence
# on two lines.
#
# needs: minsa
# Another.
colour = "#abc # no comment"  # a colour
b = 3.41  # b
import os  # noqa: E402


def f(x):
    """First
    paragraph.

    >>> f(1)
    """
    # Inside.
    return say(
        """Not a docstring."""
    )
'''


def test_the_messages_are_whole_sentences():
    asked = []
    assert code(SOURCE, lambda message: asked.append(message) or message) == SOURCE
    wanted = [
        "The model.",
        "One sentence on two lines.",
        "Another.",
        "a colour",
        "First paragraph.",
        "Inside.",
    ]
    assert list(dict.fromkeys(asked)) == wanted


def test_each_message_is_replaced_where_it_stood():
    shown = code(SOURCE, str.upper)
    assert shown.startswith(
        '"""THE MODEL."""\n\n# ONE SENTENCE ON TWO LINES.\n#\n# needs: minsa\n# ANOTHER.\n'
    )
    assert 'colour = "#abc # no comment"  # A COLOUR\nb = 3.41  # b\nimport os  # noqa: E402' in shown
    assert '    """FIRST PARAGRAPH.\n\n    >>> f(1)\n    """\n    # INSIDE.\n' in shown
    assert '"""Not a docstring."""' in shown


def test_a_long_translation_is_wrapped_above_its_code():
    lines = code("if x:\n    days = 3  # days ill", lambda _: "días de enfermedad " * 6).splitlines()
    assert [line[:6] for line in lines] == ["if x:", "    # ", "    # ", "    da"]
    assert lines[-1] == "    days = 3"
    assert max(map(len, lines)) <= WIDTH


@pytest.mark.parametrize("source", ["", "%time f(1", "!echo 'it", "if x:\n    a\n  b"])
def test_what_is_not_python_stays(source):
    assert code(source, str.upper) == source


def test_the_papers_code_does_the_same_however_long_its_translation():
    for path in Path(epimodels.__file__).parent.glob("papers/*/*.py"):
        source = path.read_text(encoding="utf-8")
        assert statements(code(source, lambda message: f'{message} y "{message}"')) == statements(source), (
            path
        )


def test_a_notebook_has_the_comments_of_its_visible_cells_translated(monkeypatch):
    monkeypatch.setattr(language, "_spanish", lambda: {"per day": "por día"})
    tags = (["hide-input"], [], ["remove-input"])
    cells = [new_code_cell("k = 1  # per day", metadata={"tags": each}) for each in tags]
    with language.speaking("es"):
        shown = [cell.source for cell in translated(new_notebook(cells=cells)).cells]
    assert shown == ["k = 1  # por día", "k = 1  # por día", "k = 1  # per day"]
