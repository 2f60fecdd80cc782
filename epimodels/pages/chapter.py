"""A paper's page: its parameters cell checked, its method applied, and what every chapter shows."""

import inspect
import re
import sys
import textwrap
from collections.abc import Mapping
from difflib import get_close_matches
from typing import Any

import matplotlib as mpl
import pandas as pd
from IPython.display import display

from epimodels import papers, text
from epimodels.claims import ledger, listing
from epimodels.errors import unknown_name
from epimodels.figures.diagram import Diagram
from epimodels.figures.plot import Plot
from epimodels.figures.style import STYLE
from epimodels.inputs import Inputs
from epimodels.model import typeset
from epimodels.pages import paper_cells, progress, results, summary, verdicts
from epimodels.pages.page import Page
from epimodels.pages.panel import panel_html
from epimodels.pages.stored import restore_inputs
from epimodels.papers.assessment import assess
from epimodels.series.origin import load_counts
from epimodels.study import Study
from epimodels.system.language import tr


def _refuse_misspelt(cell: Mapping[str, Any], parameters: list[str]) -> None:
    """Papermill only warns of an unknown name, and the run would then go ahead on the default."""
    if "page" in cell:
        return  # The notebook has run before, so it holds many names of its own.
    known = [*parameters, "data", "region", "reading", "output", "language"]
    for name, value in cell.items():
        is_stray = (
            name not in {*known, "In"} and name[0] != "_" and isinstance(value, str | int | float | list)
        )
        if is_stray and get_close_matches(name.lower(), known, cutoff=0.5):
            raise unknown_name("parameter", name, known)


class Chapter(Page):
    """`cell` holds the names of the parameters cell; a notebook passes `globals()`.

    `published` is true for the paper's own inputs, unless results are to be saved as a reader's run.
    Cells tagged `paper` run only then.
    """

    def __init__(self, name: str, cell: dict[str, Any]) -> None:
        super().__init__(cell.get("language"))
        self.name, self.paper = name, papers.load(name)
        _refuse_misspelt(cell, [parameter.name for parameter in self.paper.PARAMETERS])
        restored = restore_inputs(cell)
        counts, self.origin = load_counts(cell["data"], cell["region"], cell["reading"])
        given = {parameter.name: cell[parameter.name] for parameter in self.paper.PARAMETERS}
        unset = {each.name for each in self.paper.PARAMETERS if each.parse(given[each.name]) == each.default}
        self.inputs = Inputs(
            self.paper.PARAMETERS, self.paper.POPULATION, given | dict.fromkeys(unset), counts
        )
        # Papermill hands over 1e-8, dates and lists as text. Later cells get them as what they are.
        cell.update({key: self.inputs.values[key] for key, value in given.items() if value is not None})
        self.published = self.inputs.as_printed and cell["output"] is None
        paper_cells.skip_those_of(None if self.published else name)
        # For the cell that plots with pandas.
        mpl.rcParams.update({**STYLE, "figure.figsize": (5.5, 2.4), "figure.dpi": 150})
        self.study: Study = self.paper.study(self.inputs)
        self.assessment = assess(self.paper, self.inputs, self.study, progress.shown)
        self.notes(restored)
        if cell["output"] is not None:
            results.save(cell["output"], name, self.inputs, self.study, self.origin, self.assessment)

    def plot(self, unit: str, alt: str, **options: Any) -> Plot:
        """A plot over the study's dates, or its day numbers where it has none."""
        options.setdefault("start", self.study.start)
        return Plot(unit, alt, **options)

    def figure(self, label: str, caption: str, *pictures: Any, needs: str | None = None) -> None:
        """A figure, which bears the paper's label only at the paper's inputs."""
        super().figure(label * self.published, caption, *pictures, needs=needs if self.published else None)

    def table(self, label: str, *arguments: Any, **options: Any) -> None:
        """A table, which bears the paper's label only at the paper's inputs."""
        super().table(label * self.published, *arguments, **options)

    def in_spanish(self, markdown: str) -> None:
        """A summary in Spanish for a chapter that has no translation, its numbers written the Spanish way."""
        body = re.sub(r"(?<=\d),(?=\d)", "\N{NARROW NO-BREAK SPACE}", textwrap.dedent(markdown).strip())
        body = re.sub(r"(?<=\d)\.(?=\d)", ",", body)
        self.say(f'<div class="resumen" lang="es">\n\n**En español.** {body}\n\n</div>')

    def compartments(self, plot: Plot, run: pd.DataFrame, *names: str) -> Plot:
        """Draw these compartments of a run, each in its own colour and under its own name."""
        for name in names:
            label, role, _ = self.paper.COMPARTMENTS[name]
            # Orange and vermilion are the palette's nearest pair, so the exposed are dashed as well.
            legend = f"{tr(label)}, ${typeset.symbol(name, self.paper.SYMBOLS)}$"
            plot.line(run[name], role, legend, style=int(role == "exposed"))
        return plot

    def on(self, day: float) -> str:
        """A day as a date, or by its number where the study has no dates."""
        return summary.day_in_words(self.study, day)

    def model(self, label: str, caption: str) -> None:
        """The flow diagram and the equations of the model that was run."""
        model = self.study.main.model
        self.figure(label, caption, Diagram(model, self.paper.COMPARTMENTS, self.paper.SYMBOLS))
        self.say(f"$$\n{typeset.equations(model, self.paper.SYMBOLS)}\n$$")

    def r0_formula(self) -> None:
        """R0 of the model that was run, from its next-generation matrix."""
        model = self.study.main.model
        self.say(f"$$\nR_0 = {typeset.expression(model.r0_formula(), model, self.paper.SYMBOLS)}\n$$")

    def declaration(self) -> None:
        """The source of the model, from the file that declares it."""
        module = sys.modules.get(f"{self.paper.__name__}.declaration") or sys.modules[self.paper.__name__]
        source = inspect.getsource(module)
        display({"text/markdown": f"```python\n{source.strip()}\n```"}, raw=True)

    def summary(self) -> None:
        """For a reader's own run: its results, what to know about them, and every input."""
        if not self.published:
            summary.show(self, self.paper, self.inputs, self.study, self.origin, self.assessment)

    def claim(self, key: str) -> ledger.Claim:
        """The ledger's entry for one printed number."""
        return {claim.id: claim for claim in ledger.recompute(self.paper)}[key]

    def printed_text(self, key: str) -> str:
        """What the paper printed for a claim, in its own digits."""
        return text.as_printed(self.claim(key).published)

    def printed_number(self, key: str) -> Any:
        """What the paper printed for a claim, as a number, or two for a range."""
        return self.claim(key).as_json()["published"]

    # The released names of these two.
    printed, published_value = printed_text, printed_number

    def computed(self, key: str) -> float:
        """Our value for a claim."""
        return self.claim(key).as_json()["computed"]

    def cite(self, key: str) -> str:
        """The paper's own term for a claim or a statement of its claims.yml, and its place."""
        entry = listing.pointers(self.name)[key]
        return verdicts.pointer(entry["where"], entry.get("term", ""))

    def score(self) -> None:
        """The verdicts on the paper's model results and estimates, and the chapter's downloads."""
        links = [
            f'<a href="#the-ledger">{tr("The ledger")}</a>',
            f'<a href="{self.name}.ipynb" download>{tr("Notebook")}</a>',
            f'<a href="{self.name}.xml" download>SBML</a>',
        ]
        below = f'<small class="note screen-only">{" · ".join(links)}</small>'
        self.html(f'<div class="score">{verdicts.bars(self.paper)}{below}</div>')

    def printed_table(self, label: str, caption: str, **headings: str) -> None:
        """The paper's table as printed, with each cell's verdict and our value where it is another."""
        name = label.lower().replace(" ", "_")
        self.table(label, caption, verdicts.printed_beside_ours(self.paper, name, headings))

    def ledger(self) -> None:
        """Every result that the paper prints, beside ours, by kind."""
        self.html(verdicts.entries_tables(self.paper))

    def sliders(self) -> None:
        """The panel of `panel.yml`, if the paper has one."""
        self.html(panel_html(self.name, self.study))
