"""The page of a notebook that draws one study, the paper's or a reader's, in the same cells."""

import re
import textwrap
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from epimodels import papers
from epimodels.hindsight.restore import restore_inputs
from epimodels.pages import markup, results
from epimodels.pages.paper_page import PaperPage
from epimodels.pages.yours import YourRun, inputs_of
from epimodels.series import sources
from epimodels.system.language import tr


class Chapter(PaperPage):
    """`cell` is the notebook's `globals()`. `published` says that the study is the paper's own."""

    printed, published_value = PaperPage.printed_text, PaperPage.printed_number

    def __init__(self, name: str, cell: dict[str, Any]) -> None:
        super().__init__(name, cell.get("language"))
        # A paper's file here may restore names that its modules have lost.
        if find_spec(f"epimodels.hindsight.{name}"):
            import_module(f"epimodels.hindsight.{name}")
        restored = restore_inputs(cell)
        # These cells hold the printed values, so one that equals the paper's has not been set.
        parameters = papers.load(name).PARAMETERS
        unset = [each.name for each in parameters if each.parse(cell[each.name]) == each.default]
        self.inputs, self.origin = inputs_of(self.paper, cell | dict.fromkeys(unset))
        # Papermill hands over 1e-8, dates and lists as text. Later cells get them as what they are.
        cell.update({key: self.inputs.values[key] for key in self.inputs.given})
        self.published = self.inputs.as_printed and cell["output"] is None
        self.notes(restored)
        if not self.published:
            self.yours = YourRun.of(self.paper, self.inputs, self.origin)
            results.save(cell["output"], self.yours)
            self.is_yours = self.is_report = True

    def figure(self, label: str, caption: str, *pictures: Any, needs: str | None = None) -> None:
        """`needs` names a series that the paper's figure is incomplete without."""
        if needs and self.published and sources.locate(needs) is None:
            caption += f" {_lacks(needs)}"
        super().figure(label, caption, *pictures)

    def has(self, *names: str, label: str = "") -> bool:
        """Whether these series can be had. If not, one line says so, in the place of the labelled exhibit."""
        absent = [name for name in names if sources.locate(name) is None]
        if absent:
            self.html(markup.figure(label, _lacks(absent[0]), [], 1))
        return not absent

    def in_spanish(self, markdown: str) -> None:
        """A summary in Spanish for a chapter that has no translation, its numbers written the Spanish way."""
        body = re.sub(r"(?<=\d),(?=\d)", "\N{NARROW NO-BREAK SPACE}", textwrap.dedent(markdown).strip())
        body = re.sub(r"(?<=\d)\.(?=\d)", ",", body)
        self.say(f'<div class="resumen" lang="es">\n\n**En español.** {body}\n\n</div>')


def _lacks(name: str) -> str:
    title = tr(sources.listed()[name]["title"])
    return tr("What needs {series} is left out here: this build could not get the file.", series=title)
