"""How the containment chapter dresses its figures and tables. It solves nothing."""

from collections.abc import Mapping, Sequence

import pandas as pd

from epimodels import text
from epimodels.inputs import Inputs
from epimodels.pages.paper_page import PaperPage
from epimodels.papers.peru_containment.data import LAST_DAY_COMPARED
from epimodels.papers.peru_containment.method import daily_index
from epimodels.study import Run, Study
from epimodels.system.language import phrase, tr

TITLES = {
    "M6": phrase("Without containment (M6)"),
    "M12": phrase("With containment (M12)"),
}


class Exhibits(PaperPage):
    def draw(self, study: Study, inputs: Inputs) -> None:
        self._scenarios(study)
        if len(study.observed):
            self.windows(study.tables["index"])
            self._errors(study.tables["errors"])
        self.figure_1(study.runs)
        if len(study.observed):
            daily = daily_index(study.observed["confirmed"])
            self.figure_2(daily, study.tables["index"], inputs.periods)

    def _day_of_peak(self, run: Run) -> str:
        if run["I"].max() <= run.initial["I"]:
            return tr("never rises")
        day = run.peak_day("I")
        return tr("still rising") if day == run.days else self.on(day)

    def _scenarios(self, study: Study) -> None:
        design, peaks = study.tables["design"], study.tables["peaks"]
        columns = {
            tr("Scenario"): {name: run.label for name, run in study.runs.items()},
            "R₀": design["R0"],
            tr("Infected at the peak"): peaks["peak"],
            tr("% of the population"): peaks["percent"],
            tr("Day of the peak"): {
                name: self._day_of_peak(run) for name, run in study.runs.items()
            },
        }
        table = pd.DataFrame(columns).rename_axis(tr("Model"))
        caption = tr("The most people infected at once during each run.")
        self.table("", caption, table)
        starts = design[["S", "I", "R", "B", "gamma"]].rename(columns={"gamma": "γ"})
        caption = tr(
            "The state on {day} and the rates of each scenario.", day=self.on(0)
        )
        self.table("", caption, starts.rename_axis(tr("Model")))

    def _errors(self, errors: pd.DataFrame) -> None:
        caption = tr(
            "The error (RMSE) of each scenario with containment against the running "
            "total, from {first} to {last} at the latest. Only I + R is a running "
            "total too.",
            first=self.on(0),
            last=self.on(LAST_DAY_COMPARED),
        )
        self.table("", caption, errors.rename_axis(tr("Model")))

    def flow_diagram(self) -> None:
        self.model(phrase("The model"), tr("The SIR model of all twelve runs."))
        self.r0_formula()

    def windows(self, index: pd.DataFrame) -> None:
        columns = {
            tr("From"): index["first"].map(self.on),
            tr("To"): index["last"].map(self.on),
            tr("Index"): index["index"],
            tr("Low"): index["low"],
            tr("High"): index["high"],
        }
        names = [tr("Without containment"), tr("With containment")]
        table = pd.DataFrame(columns).set_axis(names).rename_axis(tr("Window"))
        caption = tr("The index in each window, with its 95 % bootstrap interval.")
        # A reader's index may be far smaller than the paper's, and need more decimals.
        formats = dict.fromkeys(list(columns)[2:], "{:.3f}".format)
        self.table("", caption, table, None if self.is_yours else formats)

    def table_1(self) -> None:
        caption = tr(
            "The inputs as printed. Our value stands below where its digits differ. A "
            "blank cell is shared with the row above. Low and high bound the 95 % "
            "interval."
        )
        self.printed_table("Table 1", caption)

    def table_2(self) -> None:
        caption = tr(
            "The peaks as printed, with ours below, from the printed indices. The "
            "rounding of those indices is enough to explain the gaps."
        )
        self.printed_table("Table 2", caption)

    def _course(self, name: str, run: Run) -> str:
        day = run.peak_day("I")
        if run["I"].max() <= run.initial["I"]:
            return tr("In {model} the number infected never rises.", model=name)
        if day == run.days:
            return tr(
                "In {model} the number infected is still rising at the end.", model=name
            )
        return tr(
            "In {model} the number infected peaks on {day}.",
            model=name,
            day=self.on(day),
        )

    def figure_1(self, runs: Mapping[str, Run]) -> None:
        # Long enough to show the later epidemic's decline.
        shown = int(max(30, *(1.9 * runs[name].peak_day("I") for name in TITLES)))
        panels = []
        for name, title in TITLES.items():
            alt = tr("S, I and R over time. {scenario}.", scenario=tr(title))
            plot, solved = self.plot(tr(title), alt), runs[name].trajectory.loc[:shown]
            panels.append(self.compartments(plot, solved, "S", "I", "R"))
        caption = tr(
            "People in each compartment, with {period:g} days ill and twice the "
            "reported cases at the start.",
            period=1 / runs["M12"].parameters["gamma"],
        )
        courses = [self._course(name, runs[name]) for name in TITLES]
        self.figure("Figure 1", " ".join([caption, *courses]), *panels)

    def figure_2(
        self, daily: pd.Series, index: pd.DataFrame, periods: Sequence[float]
    ) -> None:
        daily = daily.loc[index["first"].min() : index["last"].max()]
        panels = []
        for period in dict.fromkeys(periods):
            panel = self.plot(
                tr("{period:g} days ill", period=period),
                tr(
                    "Daily reproduction numbers with {period:g} days ill.",
                    period=period,
                ),
                top=1.08 * max(1, max(periods) * daily.max()),
            )
            panel.points(period * daily, "infected").level(1)
            for first, last, mean in index[["first", "last", "index"]].to_numpy():
                panel.span([first, last])
                panel.line(pd.Series(period * mean, [first, last]), "infected")
            panels.append(panel)
        caption = tr(
            "The index times the infectious period, day by day (points) and as a mean "
            "in the two windows (lines). The dashed line is 1."
        )
        self.figure("Figure 2", caption, *panels)

    def falls(self, falls: pd.DataFrame) -> None:
        names = [tr("Growth, as in the paper")] + [
            tr("Transmission, {period:g} days ill", period=period)
            for period in falls.index[1:]
        ]
        columns = [tr("Estimate"), tr("Low"), tr("High")]
        table = falls.set_axis(names).set_axis(columns, axis=1)
        caption = tr(
            "From the first window to the second, with our 95 % interval. We resample "
            "the days of each window, and take percentiles of the fall."
        )
        formats = dict.fromkeys(columns, text.percent)
        self.table(
            phrase("The fall"), caption, table.rename_axis(tr("Fall in")), formats
        )

    def race(self, total: pd.Series, runs: Mapping[str, Run], corrected: Run) -> None:
        plot = self.plot(
            tr("People (log scale)"),
            tr("The reports outgrow M11 and M12, and follow the corrected M11."),
            log=True,
        )
        plot.points(total.loc[0:LAST_DAY_COMPARED], "cases", tr("Reported so far"))
        plot.line(runs["M12"]["I"].loc[:LAST_DAY_COMPARED], "neutral", "M12", 1)
        plot.line(runs["M11"]["I"].loc[:LAST_DAY_COMPARED], "neutral", "M11", 2)
        plot.line(corrected["I"], "infected", tr("M11, corrected by us"))
        caption = tr(
            "The infected, I, against the reports. Steady growth is a straight line."
        )
        self.figure(phrase("The error"), caption, plot)

    def bands(
        self, infected: Mapping[str, pd.DataFrame], runs: Mapping[str, Run]
    ) -> None:
        plot = self.plot(
            tr("Infected at once"),
            tr(
                "Two bands of epidemic curves: a high early one and a low, much "
                "wider one."
            ),
        )
        for name, role, style in [("M6", "neutral", 1), ("M12", "infected", 0)]:
            curves = infected[name].loc[:, :300]
            plot.band(curves.quantile(0.025), curves.quantile(0.975), role)
            plot.line(runs[name]["I"].loc[:300], role, tr(TITLES[name]), style)
        caption = tr(
            "Our bootstrap of the index, run through the model: daily 95 % bands."
        )
        self.figure("Extra 1", caption, plot)

    def afterwards(
        self,
        whole: pd.Series,
        halved: pd.Series,
        molecular: pd.Series,
        total: pd.Series,
    ) -> None:
        plot = self.plot(
            tr("Cases so far (log scale)"),
            tr(
                "M12 follows the total from all tests into May, and then rises far "
                "above it. Molecular tests fall behind it sooner."
            ),
            log=True,
        )
        plot.line(whole.loc[:75], "infected", tr("M12, whole"))
        plot.line(halved.loc[:75], "infected", tr("M12, halved by us"), 1)
        plot.points(molecular.loc[0:75], "cases", tr("Molecular tests"))
        plot.points(
            total.loc[LAST_DAY_COMPARED:75], "neutral", tr("All tests"), hollow=True
        )
        plot.mark(LAST_DAY_COMPARED, tr("Last data used"))
        caption = tr(
            "M12's running total, I + R, against MINSA's reports. Two days on which "
            "the molecular count is miscopied in our source are left out."
        )
        self.figure("Extra 2", caption, plot)

    def errors_afterwards(
        self, molecular: pd.DataFrame, all_tests: pd.DataFrame
    ) -> None:
        """Each table has the new cases `reported`, and three projections of them."""
        headings = {
            "model": tr("M12, whole"),
            "halved": tr("M12, halved by us"),
            "naive": tr("At last week's pace"),
        }
        rows = {}
        for label, scores in (
            (phrase("Molecular tests, {days} days"), molecular),
            (phrase("All tests, {days} days"), all_tests),
        ):
            for days, new in scores.iterrows():
                errors = new[list(headings)] / new["reported"] - 1
                rows[tr(label, days=days)] = [new["reported"], *errors]
        table = pd.DataFrame(rows, [tr("New cases"), *headings.values()]).T
        formats = dict.fromkeys(
            headings.values(), lambda error: text.percent(error, signed=True)
        )
        caption = tr(
            "New cases reported after 8 April, and the error of each projection."
        )
        self.table("Extra 3", caption, table.rename_axis(tr("Scored on")), formats)
