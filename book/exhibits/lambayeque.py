"""How the Lambayeque chapter dresses its figures and tables. Nothing is solved here."""

import pandas as pd

from epimodels.inputs import Inputs
from epimodels.pages.paper_page import PaperPage
from epimodels.study import Run, Study
from epimodels.system.language import phrase, tr
from epimodels.text import percent


class Exhibits(PaperPage):
    def draw(self, study: Study, inputs: Inputs) -> None:
        months, runs = study.tables["monthly"], study.runs
        table = months.rename(index=self.on, columns={"lam": "λ", "gamma": "γ"})
        caption = tr("Each month's start and rates.")
        self.table("", caption, table.rename_axis(tr("Start")))
        if inputs.counts is None:
            # With other inputs, only each month's start is a count.
            self.year(runs, months, study.observed.index[-1])
            return
        self._rates(study.tables["daily"], runs)
        self.year(runs, study.observed, study.observed.index[-1])
        if len(study.tables["ends"]):
            self.month_ends(study.tables["ends"])

    def _month(self, first_day: int) -> str:
        return {run.first_day: run.label for run in self.study.runs.values()}[first_day]

    def _by_month(self, table: pd.DataFrame) -> pd.DataFrame:
        return table.rename(index=self._month).rename_axis(tr("Month"))

    def _rates(self, daily: pd.DataFrame, runs: dict[str, Run]) -> None:
        panels = []
        for name, title, role in [
            ("lam", tr("λ, per person per day"), "infected"),
            ("gamma", tr("γ, per day"), "recovered"),
        ]:
            alt = tr("Daily values of a rate, with each month's mean.")
            panel = self.plot(title, alt).points(daily[name], role)
            for run in runs.values():
                panel.line(pd.Series(run.parameters[name], run.trajectory.index), role)
            panels.append(panel)
        caption = tr(
            "The daily rates (points) and the monthly rates that are run (lines)."
        )
        self.figure("", caption, *panels)

    def flow_diagram(self) -> None:
        self.model("Figure 1", tr("The SIR model."))

    def printed_tables(self) -> None:
        counts = tr(
            "The counts, as far as the paper prints them. We check that S is N − I − "
            "R, where the population N is the sum of the first row."
        )
        daily = tr(
            "The daily rates, with ours below where the digits differ. A rate needs "
            "the day before and the day after, so only March's can be checked."
        )
        monthly = tr(
            "Each month's start and mean rates. The paper names only the month, and "
            "the dates are ours. March's means are those of 28 to 31 March, since the "
            "rates begin with the first death."
        )
        for number, caption in enumerate([counts, daily, monthly], 1):
            self.printed_table(f"Table {number}", caption)

    def the_infected(
        self, states: pd.DataFrame, minsa: pd.Series, starts: pd.Index
    ) -> None:
        alt = tr("The paper's infected lie on MINSA's curve of cases so far.")
        plot = self.plot(tr("People"), alt)
        plot.points(minsa.loc[: states.index[-1]], "cases", tr("MINSA's cases so far"))
        plot.printed(states["I"], tr("The paper's I"))
        caption = tr(
            "The paper's I against MINSA's running total for the region. They are "
            "equal, case for case, on {same} of the {count} starting days of Table 3.",
            same=(minsa.reindex(starts) == states["I"][starts]).sum(),
            count=len(starts),
        )
        self.figure(phrase("The infected"), caption, plot)

    def figure_2(self, net: pd.Series) -> None:
        alt = tr(
            "Net contagion rises to the end of the year, with a dip after its June "
            "peak."
        )
        plot = self.plot(tr("Net contagion, I − R"), alt)
        plot.points(net, "infected", tr("From Tables 1 and 3"))
        day = self.printed_number("peak_day") - 1
        peak = {day: self.printed_number("peak_net_contagion")}
        plot.printed(peak, tr("The peak that the text names"))
        caption = tr(
            "Net contagion, on the days for which the paper prints I and R. We draw "
            "no curve between them. As the text says, a small fall follows the peak, "
            "then a new rise."
        )
        self.figure("Figure 2", caption, plot)

    def year(
        self, runs: dict[str, Run], counts: pd.DataFrame, last_report: int
    ) -> None:
        panels = []
        for name, title, role in [
            ("I", tr("Infected, I"), "infected"),
            ("R", tr("Removed, R"), "recovered"),
        ]:
            alt = tr("One line for each month's run, with the counts.")
            panel = self.plot(title, alt).points(counts[name], role)
            for run in runs.values():
                panel.line(run[name], role)
            if run.first_day + run.days > last_report:
                panel.mark(last_report, tr("Last report; then a scenario"))
            panels.append(panel)
        caption = tr("Every month's run (lines), and the counts (points).")
        self.figure(phrase("The year"), caption, *panels)

    def month_ends(self, ends: pd.DataFrame) -> None:
        columns = {
            tr("I, level"): ends["level", "I"],
            tr("I, change"): ends["change", "I"],
            tr("R, level"): ends["level", "R"],
            tr("R, change"): ends["change", "R"],
        }
        caption = tr(
            "How far each run ends above (+) or below (−) the next count: as a share "
            "of that count (level), and of the month's change in it (change)."
        )
        table = pd.DataFrame(columns).map(percent, decimals=1, signed=True)
        self.table(phrase("Month ends"), caption, self._by_month(table))

    def forecasts(self, new_cases: pd.DataFrame) -> None:
        headings = {
            "reported": tr("Reported"),
            "own": tr("With its own rates"),
            "previous": tr("With last month's rates"),
            "naive": tr("At last month's pace"),
        }
        table = self._by_month(new_cases.round().rename(columns=headings))
        self.table(
            "Extra 1", tr("New cases in each month, described and forecast."), table
        )

    def rates_both_ways(self, rates: pd.DataFrame) -> None:
        tenths = "{:.1f}".format
        columns = {
            tr("Days ill, with I"): (1 / rates["printed_gamma"]).round(),
            tr("Days ill, with I − R"): (1 / rates["gamma"]).round(),
            tr("λS/γ, with I"): rates["printed_reproduction"].map(tenths),
            tr("λS/γ, with I − R"): rates["reproduction"].map(tenths),
        }
        caption = tr(
            "The length of illness, 1/γ, and λS/γ: from Table 3, and with I − R as "
            "the infected. Ours use only each month's two ends, and assume "
            "exponential change between them."
        )
        self.table("Extra 2", caption, self._by_month(pd.DataFrame(columns)))

    def figures_3_to_32(
        self, runs: dict[str, Run], states: pd.DataFrame, minsa: pd.Series
    ) -> None:
        numbers = iter(range(3, 33))
        for run in runs.values():
            days, figures = slice(run.first_day, run.first_day + run.days), []
            for name in "ISR":
                label, role, _ = self.paper.COMPARTMENTS[name]
                caption = tr(
                    "{month}: {name} ends at {end:,.0f}, against a count of "
                    "{count:,.0f}.",
                    month=self._month(run.first_day),
                    name=name,
                    end=run[name].iloc[-1],
                    count=states[name][days.stop],
                )
                plot = self.plot(tr(label), caption, zero=False).line(run[name], role)
                plot.printed(states[name].loc[days], "")
                if name == "I":
                    plot.points(minsa.loc[days], "cases", tr("MINSA, another source"))
                figures.append((f"Figure {next(numbers)}", caption, plot))
            self.row(*figures)
