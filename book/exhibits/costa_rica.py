"""How the Costa Rica chapter dresses its figures and tables. Nothing is solved here."""

from typing import Any

import numpy as np
import pandas as pd

from epimodels.figures.plot import Plot
from epimodels.inputs import Inputs
from epimodels.pages.paper_page import PaperPage
from epimodels.papers.costa_rica.data import COUNTS, PRINTED, readings
from epimodels.papers.costa_rica.rerun import has_outbreak
from epimodels.study import Run, Study
from epimodels.system.language import phrase, tr
from epimodels.text import about, number, percent

SYMBOLS = {"beta1": "β₁", "beta2": "β₂", "beta3": "β₃", "xi1": "ξ₁", "xi2": "ξ₂"}
SYMBOLS |= {"c1": "c₁", "c2": "c₂", "c3": "c₃"}
DOTTED = 2


class Exhibits(PaperPage):
    def draw(self, study: Study, inputs: Inputs) -> None:
        isolated, unchecked = study.runs.values()
        if len(study.observed):
            cases = study.observed["confirmed"].loc[0 : inputs.fit_days]
            alt = tr("The model's diagnosed cases against the reported total.")
            plot = self.plot(tr("People"), alt)
            self.compartments(plot, isolated.trajectory.loc[: cases.index[-1]], "I")
            plot.points(cases, "cases", tr("Reported cases so far"))
            self.figure("", tr("The model against the first reports."), plot)
        self._scenario(isolated)
        self.figure_5(isolated)
        self._scenario(unchecked)

    def _scenario(self, run: Run) -> None:
        if not has_outbreak(run):
            caption = tr(
                "{scenario}: there is no outbreak to draw.", scenario=run.label
            )
            self.figure("", caption)
            return
        plot = self.plot(tr("People"), tr("Undocumented and diagnosed cases by day."))
        self.compartments(plot, run.trajectory, "E", "I")
        caption = tr(
            "{scenario}. Diagnosed cases are highest on {day}, at {peak}.",
            scenario=run.label,
            day=self.on(run.peak_day("I")),
            peak=number(run["I"].max(), 3),
        )
        self.figure("", caption, plot)

    def flow_diagram(self) -> None:
        caption = tr(
            "V is an amount of virus, not people: shedding removes nobody from E or I."
        )
        self.model(phrase("The model"), caption)

    def _both(
        self, printed: Run, plotted: Run, days: int, alt: str, *names: str
    ) -> Plot:
        """Each compartment under both pairs of shedding rates."""
        plot = self.plot(tr("People"), alt)
        for name in names:
            role = self.paper.COMPARTMENTS[name].role
            label = tr("{name}, printed ξ", name=name)
            plot.line(printed[name].loc[:days], role, label)
            label = tr("{name}, inferred ξ", name=name)
            plot.line(plotted[name].loc[:days], role, label, DOTTED)
        return plot

    def _beside_the_original(
        self, label: str, caption: str, read: str, plot: Plot
    ) -> None:
        points = readings(read).set_index("day")["people"]
        self.figure(
            label, caption, plot.printed(points, tr("Read from the notebook's plot"))
        )

    def figure_1(self) -> None:
        alt = tr("Reported cases rise steadily over 25 days.")
        plot = self.plot(tr("Cases so far"), alt)
        plot.printed(COUNTS, tr("Printed in the notebook"))
        caption = tr(
            "The notebook's 25 counts. It gives no dates: we take them from its "
            "source, Johns Hopkins University (JHU)."
        )
        self.figure("Figure 1", caption, plot)

    def figure_2(self, printed: Run, plotted: Run) -> None:
        alt = tr("Over 25 days, the notebook's points lie on the dotted curves.")
        caption = tr(
            "The first 25 days: undocumented cases E, and diagnosed cases I. Solid "
            "curves use the shedding rates ξ that the notebook prints. Dotted curves "
            "use the rates that we inferred from its plots."
        )
        plot = self._both(printed, plotted, len(COUNTS), alt, "E", "I")
        self._beside_the_original("Figure 2", caption, "first_days", plot)

    def figure_3(self, printed: Run, plotted: Run) -> None:
        alt = tr("The reports lie nearer the solid curve of I than the dotted one.")
        plot = self._both(printed, plotted, len(COUNTS), alt, "E", "I")
        plot.points(COUNTS, "cases", tr("Reported cases so far"))
        caption = tr(
            "Figures 1 and 2 together. The printed rates bring I nearer the reports."
        )
        self.figure("Figure 3", caption, plot)

    def figure_4(self, printed: Run, plotted: Run) -> None:
        alt = tr(
            "Cases level off. The notebook's points lie on the higher, dotted curves."
        )
        caption = tr(
            "With isolation, diagnosed cases level off: at {printed:,.0f} with the "
            "printed rates, and at {plotted:,.0f} in the notebook's plot.",
            printed=printed["I"].iloc[-1],
            plotted=readings("isolation")["people"].max(),
        )
        plot = self._both(printed, plotted, printed.days, alt, "E", "I")
        self._beside_the_original("Figure 4", caption, "isolation", plot)

    def figure_5(self, run: Run) -> None:
        size = pd.Series(np.arange(1001.0))
        plot = Plot(
            tr("Contact rate, per day"),
            tr("Three contact rates against the size of their source."),
            x=tr("Size of the source: E, I or V"),
        )
        routes = [
            (1, 10, "exposed", tr("10 × from E")),
            (2, 10, "infected", tr("10 × from I")),
            (3, 1, "environment", tr("From V")),
        ]
        for route, factor, role, label in routes:
            beta, c = run.parameters[f"beta{route}"], run.parameters[f"c{route}"]
            plot.line(factor * beta / (1 + c * size), role, label, route - 1)
        caption = tr(
            "The three contact rates, which do not depend on ξ. The two between "
            "people are drawn ten times their size."
        )
        self.figure("Figure 5", caption, plot)

    def figure_6(self, printed: Run, plotted: Run) -> None:
        alt = tr(
            "One large wave. The notebook's points lie on the later, dotted curves."
        )
        caption = tr(
            "Without isolation, {printed:.2f} million are diagnosed and ill at once "
            "with the printed rates, and {plotted:.2f} million with the inferred "
            "ones.",
            printed=printed["I"].max() / 1e6,
            plotted=plotted["I"].max() / 1e6,
        )
        plot = self._both(printed, plotted, 200, alt, "E", "I")
        self._beside_the_original("Figure 6", caption, "no_isolation", plot)

    def proof(
        self, gaps: dict[str, tuple[float, float]], r3: tuple[float, float]
    ) -> None:
        """Each result is with the printed shedding rates, then with the fitted ones."""
        fitted, predicted = tr("Fitted"), tr("Predicted")
        rows = {}
        for label, use, pair in zip(
            (2, 4, 6), (fitted, fitted, predicted), gaps.values(), strict=True
        ):
            name = tr("Gap in Figure {number}", number=label)
            rows[name] = (percent(pair[0], 1), percent(pair[1], 2), use)
        name = tr("R₃, printed as {value}", value=self.printed_text("r3"))
        rows[name] = (f"{r3[0]:.2f}", f"{r3[1]:.2f}", predicted)
        table = pd.DataFrame(rows, [tr("Printed ξ"), tr("Inferred ξ"), tr("Use")]).T
        caption = tr(
            "A plot's gap is the largest distance from one of our readings to the "
            "curve, as a share of the plot's highest reading."
        )
        self.table(phrase("The proof"), caption, table.rename_axis(tr("Result")))

    def terms_of_r0(self, printed: dict[str, float], plotted: dict[str, float]) -> None:
        columns = {
            tr("In the notebook"): [self.printed_number(key) for key in printed],
            tr("Printed ξ"): list(printed.values()),
            tr("Inferred ξ"): list(plotted.values()),
        }
        rows = [tr("R₁, from E"), tr("R₂, from I"), tr("R₃, from V"), "R₀"]
        table = pd.DataFrame(columns, pd.Index(rows, name=tr("Term")))
        caption = tr(
            "Only the environmental term depends on ξ, and it is nearly all of R₀. "
            "We know the inferred rates to three digits."
        )
        self.table(phrase("The terms of R₀"), caption, table.map(number, digits=6))

    def intervals(self, found: pd.DataFrame, searched: dict[str, Any]) -> None:
        def span(low: float, high: float) -> str:
            return tr("{low} to {high}", low=about(low, 1), high=about(high, 1))

        rows = {
            SYMBOLS[name]: (
                number(PRINTED[name]),
                span(*ends),
                span(found["low"][name], found["high"][name]),
            )
            for name, ends in searched.items()
        }
        table = pd.DataFrame(
            rows, [tr("Printed"), tr("Searched"), tr("Fits as well")]
        ).T
        caption = tr(
            "95 % profile intervals. They are if anything too narrow, since errors in "
            "a running total are not independent.",
        )
        self.table("Extra 1", caption, table.rename_axis(tr("Parameter")))

    def profile_of_r0(
        self, profile: pd.DataFrame, interval: Any, printed: float
    ) -> None:
        plot = Plot(
            tr("Loss of fit (deviance)"),
            tr("The fit is about equally good across two orders of magnitude of R0."),
            x=tr("R₀ at the starting population (log scale)"),
            log_x=True,
            top=20,
        )
        deviance = profile.set_index("value")["deviance"]
        plot.line(deviance, "infected", tr("Best fit with this R₀"), fitted=True)
        plot.level(profile["threshold"].iloc[0], tr("95 % limit"))
        plot.mark(printed, tr("The printed inputs"))
        caption = tr(
            "Any R₀ from about {low} to over {high} fits the reports. The upper end "
            "depends on how widely we let the parameters range.",
            low=about(interval.low, 1),
            high=number(10 ** np.floor(np.log10(interval.high))),
        )
        self.figure("Extra 2", caption, plot)

    def rest_of_2020(self, run: Run, reports: pd.DataFrame) -> None:
        cases = self.plot(
            tr("Cases so far (log scale)"),
            tr("Reports stay below the model until July, then pass far above it."),
            log=True,
        )
        cases.line(run["C"].loc[1:], "cases", tr("The model's diagnoses"))
        cases.points(reports["confirmed"], "cases", tr("Reported"))
        active = self.plot(
            tr("Active cases (log scale)"),
            tr("Reports follow the model, dip below it, then pass far above it."),
            log=True,
        )
        active.line(run["I"].loc[1:], "infected", tr("The model's I"))
        active.points(reports["active"], "infected", tr("Reported"))
        caption = tr(
            "The scenario with isolation, at the printed inputs, against JHU's "
            "series. The dotted line is the end of the notebook's data.",
        )
        self.figure(
            "Extra 3", caption, cases.mark(len(COUNTS)), active.mark(len(COUNTS))
        )
