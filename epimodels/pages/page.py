"""The calls with which any notebook of the book shows its prose, figures and tables."""

import textwrap
from collections.abc import Callable, Mapping
from typing import Any

import pandas as pd
from IPython.display import display

from epimodels import text
from epimodels.errors import unknown_name
from epimodels.pages import markup, needs
from epimodels.system.language import LANGUAGES, choose, tr


class Page:
    """A notebook's page. With a `language`, all that this process shows from here on is in it."""

    def __init__(self, language: str | None = None) -> None:
        if language not in (None, *LANGUAGES):
            raise unknown_name("language", language, LANGUAGES)
        choose(language)
        needs.honour_declarations()

    def html(self, content: str) -> None:
        """Show markup as it is."""
        if content:
            display({"text/html": str(content)}, raw=True)

    def say(self, markdown: str, /, **places: Any) -> None:
        """Prose in the page's language, with results in its named places.

        Never pass it a reader's own text: use `notes` or `table`.
        """
        display({"text/markdown": text.unbroken(tr(textwrap.dedent(markdown).strip(), **places))}, raw=True)

    def notes(self, lines: list[str]) -> None:
        """A list of remarks, as plain text."""
        self.html(markup.notes(lines))

    def figure(self, label: str, caption: str, *pictures: markup.Picture) -> None:
        """One picture, or several panels."""
        self.html(markup.figure(label, caption, pictures, across=2 if len(pictures) > 3 else len(pictures)))

    def row(self, *figures: tuple[str, str, markup.Picture]) -> None:
        """Three small figures side by side, each with its own label and caption."""
        inner = "\n".join(markup.figure(label, caption, [picture], 3) for label, caption, picture in figures)
        self.html(f'<div class="exhibit-row">\n{inner}\n</div>')

    def table(
        self,
        label: str,
        caption: str,
        frame: pd.DataFrame,
        formats: Mapping[str, Callable[[Any], str]] | None = None,
    ) -> None:
        """A table under its label and caption. `formats` writes a column's values, by the column's name."""
        self.html(markup.table(frame, label, caption, formats))
