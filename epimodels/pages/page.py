"""The calls with which any notebook of the book shows its prose, figures and tables."""

import textwrap
from collections.abc import Callable, Mapping
from typing import Any

import pandas as pd
from IPython.display import display

from epimodels import text
from epimodels.pages import markup
from epimodels.series import sources


class Page:
    def html(self, content: str) -> None:
        if content:
            display({"text/html": str(content)}, raw=True)

    def say(self, markdown: str) -> None:
        """Prose with results in it. Never pass it a reader's own text: use `notes` or `table`."""
        display({"text/markdown": text.unbroken(textwrap.dedent(markdown).strip())}, raw=True)

    def notes(self, lines: list[str]) -> None:
        self.html(markup.notes(lines))

    def figure(self, label: str, caption: str, *pictures: markup.Picture, needs: str | None = None) -> None:
        """One picture, or several panels. `needs` names a series that the figure is incomplete without."""
        if needs and sources.locate(needs) is None:
            caption += f" {self._lacks(needs)}"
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
        self.html(markup.table(frame, label, caption, formats))

    def has(self, *names: str, label: str = "") -> bool:
        """Whether these series can be had. If not, one line says so, in the place of the labelled exhibit."""
        absent = [name for name in names if sources.locate(name) is None]
        if absent:
            self.html(markup.figure(label, self._lacks(absent[0]), [], 1))
        return not absent

    @staticmethod
    def _lacks(name: str) -> str:
        title = sources.listed()[name]["title"]
        return f"What needs {title} is left out here: this build could not get the file."
