"""Markdown and notebooks in the current language, a paragraph at a time, before they are executed."""

import re
from collections.abc import Callable
from copy import deepcopy
from typing import TYPE_CHECKING

from epimodels.system import language
from epimodels.system.language import tr
from epimodels.system.translation import code

if TYPE_CHECKING:  # A rerun does without nbformat, which is slow to import.
    from nbformat import NotebookNode

_BLOCK = re.compile(
    r"""
      ^(?P<fence>`{3,}) [\s\S]*? ^(?P=fence)[ \t]*$      # code, or a directive
    | ^\$\$ [\s\S]*? \$\$[ \t]*$                         # a formula
    | ^(?P<level>\#+[ ]) (?P<heading>.+)
    | (?P<paragraph> ^.*\S.* (?: \n(?!```|\$\$) .*\S.* )* )  # a list or a table too
    """,
    re.MULTILINE | re.VERBOSE,
)


def markdown(source: str, translate: Callable[[str], str] = tr, *, headings: bool = True) -> str:
    """The text with `translate` applied to each paragraph and heading. Code and formulas stay."""

    def block(match: re.Match[str]) -> str:
        if match["heading"] and headings:
            return match["level"] + translate(match["heading"])
        if match["paragraph"] and ">>>" not in match["paragraph"]:
            return translate(match["paragraph"])
        return match[0]

    return _BLOCK.sub(block, source)


def shows_code(cell: "NotebookNode") -> bool:
    """Whether a page shows this cell's code, folded or not."""
    tags = cell.metadata.get("tags", ())
    return cell.cell_type == "code" and {"remove-input", "remove-cell"}.isdisjoint(tags)


def translated(notebook: "NotebookNode", *, headings: bool = True) -> "NotebookNode":
    """A copy with its prose and its comments in the current language, and its `language` set to it."""
    notebook = deepcopy(notebook)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = markdown(cell.source, headings=headings)
        elif "parameters" in cell.metadata.get("tags", ()) and language.current() != language.ENGLISH:
            cell.source = re.sub(r"(?m)^language = None.*", f'language = "{language.current()}"', cell.source)
        if shows_code(cell):
            cell.source = code(cell.source)
    return notebook
