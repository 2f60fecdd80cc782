"""How the Lima chapter dresses its figures and tables. Nothing is solved here."""

import pandas as pd

from epimodels.inputs import Inputs
from epimodels.pages.paper_page import PaperPage
from epimodels.papers.lima_callao.checks import MONTH
from epimodels.study import Run, Study
from epimodels.system.language import phrase, tr

ANTIBODY_TESTS = 38  # 8 April 2020, when MINSA began to count them


class Exhibits(PaperPage):
    def draw(self, study: Study, inputs: Inputs) -> None:
        switch = int(study.fitted.get("switch_day", inputs.switch_day))
        self.figure_1(study.main, study.observed, until=switch)
        self.figure_2(study.main)

    def flow_diagram(self) -> None:
        caption = tr(
            "N₂ is a running total: it counts the same infections as they enter N₃."
        )
        self.model(phrase("The model"), caption)

    def figure_1(self, run: Run, reports: pd.DataFrame, until: int) -> None:
        alt = tr(
            "Modelled cases, active cases, recoveries and deaths, up to the switch."
        )
        plot = self.plot(tr("People"), alt)
        self.compartments(plot, run.trajectory.loc[:until], "N2", "N3", "N4", "N5")
        reports = reports.reindex(columns=["confirmed", "deaths"]).loc[0:until]
        plot.points(reports["confirmed"], "cases", tr("Reported cases"))
        plot.points(reports["deaths"], "dead", tr("Reported deaths"))
        caption = tr(
            "While the risk follows the power law, up to {day}.",
            day=self.on(min(until, run.days)),
        )
        self.figure("Figure 1", caption, plot)

    def figure_2(self, run: Run) -> None:
        totals = self.plot(
            tr("People"),
            tr("The never infected, and the cases, recoveries and deaths so far."),
        )
        self.compartments(totals, run.trajectory, "N1", "N2", "N4", "N5")
        active = self.plot(
            tr("Active cases"), tr("Active cases, with their highest value marked.")
        )
        self.compartments(active, run.trajectory, "N3")
        peak, day = run["N3"].max(), run.peak_day("N3")
        label = tr("Highest: {peak:,.0f}", peak=peak)
        active.points(pd.Series({day: peak}), "infected", label, hollow=True)
        if not self.is_yours:
            printed_day = self.printed_number("peak_month") * MONTH
            active.printed({printed_day: self.printed_number("peak_active")})
        if peak < 1:
            caption = tr("The whole run. It never has one whole person ill.")
        elif day == run.days:
            caption = tr("The whole run. Active cases are still rising when it ends.")
        else:
            caption = tr("The whole run. Active cases peak on {day}.", day=self.on(day))
        self.figure("Figure 2", caption, totals, active)

    def conjectures(self, runs: dict[tuple[str, float], Run]) -> None:
        """`runs` are by the input that was changed, and its value."""
        rows = {
            f"{name} = {value:g}": (
                run["N3"].max(),
                run.peak_day("N3"),
                run.peak_day("N3") / MONTH,
            )
            for (name, value), run in runs.items()
        }
        columns = [tr("Peak"), tr("On day"), tr("Months")]
        table = pd.DataFrame(rows, columns).T.rename_axis(tr("The one change"))
        caption = tr("The peak of active cases under each conjecture.")
        self.table(
            phrase("Two conjectures"), caption, table, {columns[2]: "{:.1f}".format}
        )

    def general_solution(
        self, solver: pd.Series, corrected: pd.Series, printed: pd.Series
    ) -> None:
        columns = {
            tr("Solver"): solver,
            tr("Corrected"): corrected,
            tr("As printed"): printed,
        }
        labels = {
            name: tr(each.label) for name, each in self.paper.COMPARTMENTS.items()
        }
        table = pd.DataFrame(columns).rename(index=labels).rename_axis(tr("People"))
        caption = tr(
            "Thirty days after the switch. The corrected form agrees with the solver. "
            "The error does not touch active cases, so it did not cause the printed "
            "peak.",
        )
        self.table("Equation 4", caption, table)

    def error_of_the_fit(self, error: pd.Series) -> None:
        plot = self.plot(
            tr("Model above or below the reports, %"),
            tr("The error swings from above to below zero on 8 April, then fades."),
        )
        plot.level(0).points(100 * error, "cases")
        plot.mark(ANTIBODY_TESTS, tr("Antibody tests join the count"))
        caption = tr(
            "The error in cases so far. It falls below zero on 8 April, when MINSA "
            "began to count antibody tests too. One curve spans two definitions of a "
            "case.",
        )
        self.figure("Extra 1", caption, plot)

    def rest_of_2020(self, run: Run, band: pd.DataFrame, reports: pd.DataFrame) -> None:
        switch, end = band.index[0], band.index[-1]
        cases = self.plot(
            tr("Cases so far"),
            tr(
                "The model rises in a straight line; reports fall below it and flatten."
            ),
        )
        label = tr("Refit, 95 % band")
        cases.band(band["low"], band["high"], "cases", label, fitted=True)
        cases.line(run["N2"].loc[:end], "cases", tr("The paper's model"))
        cases.points(reports["confirmed"].loc[:end], "cases", tr("Reported"))
        dead = self.plot(
            tr("Deaths so far"),
            tr("Modelled deaths rise to several times those reported at the time."),
        )
        dead.line(run["N5"].loc[:end], "dead", tr("The paper's model"))
        dead.points(reports["deaths"].loc[:end], "dead", tr("Reported"))
        caption = tr(
            "The model against MINSA's reports through 2020, as first given. The "
            "dotted line is the end of the power law, which we take as the last day of "
            "its data.",
        )
        self.figure("Extra 2", caption, cases.mark(switch), dead.mark(switch))
