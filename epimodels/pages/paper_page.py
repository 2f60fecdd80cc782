"""A paper's page. It speaks of the paper from the printed inputs, and puts a reader's run beside that."""

import inspect
import sys
from collections.abc import Callable, Mapping
from functools import cached_property
from importlib.util import module_from_spec, spec_from_file_location
from typing import Any

import pandas as pd
from IPython.display import display

from epimodels import papers, text
from epimodels.claims import ledger, listing
from epimodels.errors import unknown_name
from epimodels.figures.diagram import Diagram
from epimodels.figures.plot import Plot
from epimodels.inputs import Inputs
from epimodels.model import Model, typeset
from epimodels.pages import exported, markup, results, summary, verdicts
from epimodels.pages.page import Page
from epimodels.pages.panel import panel_html
from epimodels.pages.yours import YourRun, inputs_of
from epimodels.study import Study
from epimodels.system import project, translation
from epimodels.system.language import tr


def open_page(name: str, cell: Mapping[str, Any]) -> Any:
    """The page of a paper. `cell` holds the names of the parameters cell: a notebook passes `globals()`.

    The page is the class `Exhibits` of `book/exhibits/<name>.py`, if the chapter has that file.
    """
    page = _page_class(name)(name, cell.get("language"))
    inputs, provenance = inputs_of(page.paper, cell)
    page.is_report = cell.get("output") is not None
    if page.is_report or not inputs.as_printed:
        page.yours = YourRun.of(page.paper, inputs, provenance)
        results.save(cell.get("output"), page.yours)
    return page


def _page_class(name: str) -> type["PaperPage"]:
    path = project.BOOK / "exhibits" / f"{name}.py"
    spec = spec_from_file_location(f"exhibits_of_{name}", path)
    if not (path.is_file() and spec and spec.loader):
        return PaperPage
    module = sys.modules[spec.name] = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module.Exhibits


class PaperPage(Page):
    """`yours` is the reader's run, if they changed anything, and `is_yours` is true while it is drawn.

    `is_report` says that the page is saved as that run's report.
    """

    def __init__(self, name: str, language: str | None = None) -> None:
        super().__init__(language)
        self.name, self.paper = name, papers.load(name)
        self.yours: YourRun | None = None
        self.is_yours = self.is_report = False

    @cached_property
    def _printed_study(self) -> Study:
        return self.paper.study(Inputs(self.paper.PARAMETERS, self.paper.POPULATION))

    @property
    def study(self) -> Study:
        """The study that is being drawn."""
        return self.yours.study if self.yours and self.is_yours else self._printed_study

    def summary(self) -> None:
        """The results of the reader's run, if there is one."""
        if self.yours and not self.is_report:
            notice = tr(
                "You changed the inputs. These results, and the figures marked “Your run”, are yours. "
                "All the rest of the chapter is about the paper, and uses its printed inputs."
            )
            self.html(f'<p class="ours-banner">{markup.prose(notice)}</p>')
        if self.yours:
            summary.show(self, self.yours)

    def your_figures(self) -> None:
        """The figures of the reader's run, if there is one."""
        if self.yours:
            self.is_yours = True
            try:
                self.draw(self.yours.study, self.yours.inputs)
            finally:
                self.is_yours = False

    def draw(self, study: Study, inputs: Inputs) -> None:
        """Draw a reader's study. A chapter's `Exhibits` does so in the manner of the paper's figures."""
        plot = self.plot(tr("People"), tr("Each compartment of the model, by day."))
        self.compartments(plot, study.main.trajectory, *study.main.model.compartments)
        self.figure("", tr("Each compartment of the model, by day."), plot)

    def plot(self, unit: str, alt: str, **options: Any) -> Plot:
        """A plot over the study's dates, or its day numbers where it has none."""
        options.setdefault("start", self.study.start)
        return Plot(unit, alt, **options)

    def _titled(self, label: str, caption: str) -> tuple[str, str]:
        """A reader's exhibit never bears the paper's label."""
        if not self.is_yours:
            return label, caption
        return "", caption if self.is_report else f"{tr('Your run.')} {caption}"

    def figure(self, label: str, caption: str, *pictures: Any) -> None:
        """One picture, or several panels."""
        super().figure(*self._titled(label, caption), *pictures)

    def row(self, *figures: tuple[str, str, markup.Picture]) -> None:
        """Three small figures side by side, each with its own label and caption."""
        super().row(*((*self._titled(label, caption), picture) for label, caption, picture in figures))

    def table(self, label: str, caption: str, *arguments: Any, **options: Any) -> None:
        """A table under its label and caption."""
        super().table(*self._titled(label, caption), *arguments, **options)

    def compartments(self, plot: Plot, run: pd.DataFrame, *names: str) -> Plot:
        """Draw these compartments of a run, each in its own colour or line and under its own name."""
        for name in names:
            label, role, _ = self.paper.COMPARTMENTS[name]
            alike = [key for key, each in self.paper.COMPARTMENTS.items() if each.role == role].index(name)
            # Orange and vermilion are the palette's nearest pair, so the exposed are dashed as well.
            legend = f"{tr(label)}, ${typeset.symbol(name, self.paper.SYMBOLS)}$"
            plot.line(run[name], role, legend, style=alike + (role == "exposed"), tone=alike)
        return plot

    def on(self, day: float) -> str:
        """A day as a date, or by its number where the study has no dates."""
        return summary.day_in_words(self.study, day)

    @property
    def _model(self) -> Model:
        return self.yours.study.main.model if self.yours and self.is_report else self.paper.MODEL

    def model(self, label: str, caption: str) -> None:
        """The model's flow diagram and its equations."""
        diagram = Diagram(self._model, self.paper.COMPARTMENTS, self.paper.SYMBOLS)
        self.figure("" if self.is_report else label, caption, diagram)
        self.say(f"$$\n{typeset.equations(self._model, self.paper.SYMBOLS)}\n$$")

    def r0_formula(self) -> None:
        """The model's R0, from its next-generation matrix."""
        formula = typeset.expression(self._model.r0_formula(), self._model, self.paper.SYMBOLS)
        self.say(f"$$\nR_0 = {formula}\n$$")

    def source(self, *functions: Callable[..., Any]) -> None:
        """These functions, as they stand in the file that the ledger runs."""
        shown = "\n\n\n".join(translation.code(inspect.getsource(each)).strip() for each in functions)
        display({"text/markdown": f"```python\n{shown}\n```"}, raw=True)

    def declaration(self) -> None:
        """The source of the model, from the file that declares it."""
        module: Any = sys.modules.get(f"{self.paper.__name__}.declaration", self.paper)
        self.source(module)

    def claim(self, key: str) -> ledger.Claim:
        """The ledger's entry for one printed number."""
        claims = {claim.id: claim for claim in ledger.recompute(self.paper)}
        if key not in claims:
            raise unknown_name("claim", key, claims)
        return claims[key]

    def printed_text(self, key: str) -> str:
        """What the paper printed for a claim, in its own digits."""
        return text.as_printed(self.claim(key).published)

    def printed_number(self, key: str) -> Any:
        """What the paper printed for a claim, as a number, or two for a range."""
        return self.claim(key).as_json()["published"]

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
            exported.links(self.name, self._printed_study),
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
