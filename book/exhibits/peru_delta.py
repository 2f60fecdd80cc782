"""How the Delta chapter dresses its figures and tables. Nothing is solved here."""

from collections.abc import Mapping

import pandas as pd

from epimodels.figures.plot import Plot
from epimodels.inputs import Inputs
from epimodels.pages.paper_page import PaperPage
from epimodels.papers.peru_delta.checks import projected
from epimodels.papers.peru_delta.data import (
    FIRST_OF_MAY,
    LAST_DAY,
    LAST_FITTED_DAY,
    SCENARIOS,
    VACCINATED,
)
from epimodels.papers.peru_delta.method import OBSERVABLES, fit_errors
from epimodels.papers.peru_delta.rerun import (
    COMPARTMENTS,
    SCENARIO_NAMES,
    first_negative_day,
    first_scenario_day,
)
from epimodels.study import Run, Study
from epimodels.system.language import phrase, tr
from epimodels.text import about

Runs = Mapping[str, Run]
TITLES = {
    "Iac": phrase("Cases so far"),
    "F": phrase("Deaths"),
    "Inv": phrase("Infected, not vaccinated"),
    "Iv": phrase("Infected, vaccinated"),
    "Env": phrase("Exposed, not vaccinated"),
}
SERIES = {
    "confirmed": (phrase("Cases so far"), "cases"),
    "active": (phrase("Active cases"), "infected"),
    "recovered": (phrase("Recovered"), "recovered"),
    "deaths": (phrase("Deaths"), "dead"),
}
FACTORS = {
    "beta": phrase("Transmission, β"),
    "mu": phrase("Lethality, μ"),
    "alpha": phrase("Exposure, α"),
    "rv": phrase("Vaccination, RV"),
}
SYMBOLS = {"beta": "β", "gamma": "γ", "mu": "μ", "alpha": "α", "fx": "fₓ", "rv": "RV"}


def _named(runs: Runs) -> dict[str, Run]:
    return {tr(name): runs[key] for key, name in SCENARIO_NAMES.items()}


def _outcomes() -> dict[str, str]:
    return {"cases": tr("Cases"), "deaths": tr("Deaths")}


class Exhibits(PaperPage):
    def draw(self, study: Study, inputs: Inputs) -> None:
        values = inputs.values | study.fitted
        begins = first_scenario_day(values)
        if len(study.observed):
            self.figure_5(study.main, study.observed)
        self.table_2(values["level"], begins)
        self.figure_6(study.runs, begins)
        self.figure_7(study.runs, inputs.exposures, begins)

    def flow_diagram(self) -> None:
        caption = tr(
            "The model. Cases so far is a running total of both kinds of infection."
        )
        self.model("Figure 1", caption)

    def table_1(self) -> None:
        caption = tr(
            "The daily report, as printed. Cases and deaths are those of the cited "
            "source. The recovered are not: the source's own count stands below each."
        )
        self.printed_table("Table 1", caption)

    def figure_2(self, series: pd.Series) -> None:
        plot = self.plot(
            tr("People fully vaccinated"),
            tr("A straight line joins two printed counts of the vaccinated."),
        )
        ends = pd.Series(VACCINATED)
        slope = tr("{rate:,.2f} a day", rate=self.computed("vaccination_rate"))
        plot.line(ends, "susceptible", slope).printed(ends, tr("Printed"))
        plot.points(series, "susceptible", "Our World in Data")
        caption = tr(
            "The vaccination rate is the slope between two printed counts. The paper "
            "took them from Datosmacro, which is not the source of our series."
        )
        self.figure("Figure 2", caption, plot)

    def figure_3(self, counts: pd.DataFrame, turn: int) -> None:
        plot = self.plot(
            tr("People (log scale)"),
            tr("Cases and active cases climb steeply until early June 2020."),
            log=True,
        )
        plot.points(counts["confirmed"], "cases", tr("Cases so far"))
        plot.points(counts["active"], "infected", tr("Active, by the ten-day rule"))
        caption = tr(
            "The start of the epidemic, from the source of Table 1. The paper takes "
            "its own figure from an earlier study."
        )
        self.figure("Figure 3", caption, plot.mark(turn, self.on(turn)))

    def figure_4(self, counts: pd.DataFrame) -> None:
        total = self.plot(
            tr("(a) Cases so far"), tr("Cases rise in two steep stretches.")
        )
        total.points(counts["confirmed"], "cases", tr("Cases"))
        waves = self.plot(
            tr("(b) People"), tr("Active cases make two waves while deaths accumulate.")
        )
        waves.points(counts["active"], "infected", tr("Active"))
        waves.points(counts["deaths"], "dead", tr("Deaths"))
        caption = tr(
            "The epidemic to July 2021, from the cited source. By the ten-day rule, "
            "active cases peak at {first:,.0f} and {second:,.0f}; the paper says "
            "{printed}.",
            first=self.computed("waves/height_2020"),
            second=self.computed("waves/height_2021"),
            printed=self.printed_text("waves/height_2020"),
        )
        self.figure("Figure 4", caption, total, waves)

    def table_2(self, level: float, begins: int) -> None:
        signs = {
            tr(SCENARIO_NAMES[key]): [
                "+" if each in raised else "−" for each in FACTORS
            ]
            for key, raised in SCENARIOS.items()
        }
        factors = pd.Index(list(map(tr, FACTORS.values())), name=tr("Factor"))
        caption = tr(
            "The scenarios. A plus (+) multiplies the factor by {level:g} from {when} "
            "on. A minus (−) leaves it as it was: it does not lower it.",
            level=level,
            when=self.on(begins),
        )
        self.table("Table 2", caption, pd.DataFrame(signs, factors))

    def table_3(self) -> None:
        caption = tr(
            "The fitted parameters. We cannot check them (?), and take them as given."
        )
        self.printed_table("Table 3", caption)

    def figure_5(self, run: Run, observed: pd.DataFrame) -> None:
        panels = []
        for column, (title, role) in SERIES.items():
            curve = run.total(OBSERVABLES[column]).loc[: observed.index[-1]]
            alt = tr("{series}: the fitted curve against the data.", series=tr(title))
            panel = self.plot(tr(title), alt, zero=column == "active")
            panel.line(curve, role, tr("Model"), fitted=bool(self.study.fitted))
            panels.append(panel.points(observed[column], role, tr("Data")))
        errors = fit_errors(run, observed)
        caption = tr(
            "The fit. Its root mean squared error is {active:.1f} % of the mean for "
            "active cases, and {mean:.1f} % on average over the series.",
            active=errors["active"],
            mean=errors.mean(),
        )
        self.figure("Figure 5", caption, *panels)

    def _curves(self, name: str, runs: Runs, alt: str, mark: int | None) -> Plot:
        """One compartment in several runs, which are keyed by their legends."""
        title, fitted = tr(TITLES[name]), bool(self.study.fitted)
        plot = self.plot(title, tr(alt, series=title), zero=name in ("Inv", "Iv"))
        if mark is not None and mark < self.study.main.days:
            plot.mark(mark)
        for style, (label, run) in enumerate(runs.items()):
            role = COMPARTMENTS[name].role
            plot.line(run[name], role, label, style, fitted=fitted)
        return plot

    def figure_6(self, runs: Runs, begins: int) -> None:
        alt = phrase("{series}: the current, best and worst scenarios.")
        panels = {
            name: self._curves(name, _named(runs), alt, begins)
            for name in ("Iac", "F", "Inv", "Iv")
        }
        if not self.is_yours:
            for name, key in [("Iac", "cases"), ("F", "deaths")]:
                ends = [self.printed_number(f"{key}_{x}") for x in ("current", "worst")]
                panels[name].printed(pd.Series(ends, [LAST_DAY] * 2), tr("Printed"))
        if begins >= runs["current"].days:
            caption = tr("The run ends before the scenarios begin, so they coincide.")
        elif self.study.main["Sv"].any() or self.study.main["Ev"].any():
            caption = tr("The three scenarios, which begin at the vertical line.")
        else:
            caption = tr(
                "The three scenarios, which begin at the vertical line. Nobody is "
                "vaccinated, so the best scenario is the same as the current one."
            )
        self.figure("Figure 6", caption, *panels.values())

    def figure_7(self, runs: Runs, exposures: list[float], begins: int) -> None:
        shown = {tr("Current: nothing changes"): runs["current"]}
        for factor in exposures:
            label = tr("Exposure × {level:g}", level=factor)
            shown[label] = runs[f"exposure x{factor:g}"]
        alt = phrase("{series}: one curve for each level of exposure.")
        cases, dead = (self._curves(name, shown, alt, begins) for name in ("Iac", "F"))
        if not self.is_yours:
            printed = self.printed_number("deaths_exposure")
            dead.printed({LAST_DAY: printed}, tr("Printed"))
        caption = tr(
            "Other levels of exposure, with all else as in the current scenario."
        )
        self.figure("Figure 7", caption, cases, dead)

    def table_4(self) -> None:
        caption = tr(
            "Deaths so far per 100 cases so far. The paper gives no dates. We take its "
            "count of days as given, and end them on 25 July 2021, with its data."
        )
        self.printed_table("Table 4", caption)

    def readings(self, ledger: Runs, from_may: Runs, conjecture: Runs) -> None:
        readings = {
            tr("From 25 July (the ledger)"): ledger,
            tr("From 30 May"): from_may,
            tr("Our conjecture"): conjecture,
        }
        values = pd.DataFrame({name: projected(x) for name, x in readings.items()})
        labels, rows = [], []
        for key, row in values.iterrows():
            printed = self.printed_text(str(key))
            labels.append(tr(self.claim(str(key)).what))
            rows.append([printed, *row])
            if key in ("cases_current", "cases_worst"):
                scenario = str(key).removeprefix("cases_")
                earlier = [x[scenario]["Iac"][FIRST_OF_MAY] for x in readings.values()]
                labels.append(tr("The same total on 1 May"))
                rows.append([printed, *earlier])
        index = pd.Index(labels, name=tr("Projection"))
        self.table(
            phrase("Three readings"),
            tr("Each printed projection under each reading. None matches them all."),
            pd.DataFrame(rows, index, [tr("Printed"), *readings]),
        )

    def negative_counts(self, printed: Run, limited: Run) -> None:
        runs = {tr("As printed"): printed, tr("Limited"): limited}
        alt = phrase("{series}: as printed, and with vaccination limited.")
        day = first_negative_day(printed)
        exposed, dead = (self._curves(name, runs, alt, day) for name in ("Env", "F"))
        caption = tr(
            "From the vertical line on, the printed equations count negative people."
        )
        self.figure(phrase("The best scenario"), caption, exposed.level(0), dead)

    def refit(self, intervals: pd.DataFrame, last_day: int) -> None:
        names = SYMBOLS | {"env0": tr("Exposed on day 0")}
        ends = intervals.loc[["beta", "env0", "gamma", "mu", "alpha", "fx"]]
        rows = {
            names[key]: (
                self.printed_text(f"table_3/{key}/value"),
                tr("{low} to {high}", low=about(low), high=about(high)),
            )
            for key, low, high in ends[["low", "high"]].itertuples()
        }
        table = pd.DataFrame(rows, [tr("Printed"), tr("Range that fits (95 %)")]).T
        caption = tr(
            "The six parameters refitted, up to the source's last update on {when}. "
            "The ranges are too narrow, since three of the four series are running "
            "totals. For α, the lower end is that of our search.",
            when=self.on(last_day),
        )
        self.table("Extra 1", caption, table.rename_axis(tr("Parameter")))

    def sixteen(self, factorial: pd.DataFrame) -> None:
        raised = [
            ", ".join(SYMBOLS[x] for x in FACTORS if signs[x] > 0) or tr("Nothing")
            for _, signs in factorial.index.to_frame().iterrows()
        ]
        table = factorial.set_axis(pd.Index(raised, name=tr("Raised by 50 %")))
        self.table(
            "Extra 2",
            tr("Totals on {when}, from fewest deaths to most.", when=self.on(LAST_DAY)),
            table.sort_values("deaths").rename(columns=_outcomes()),
            dict.fromkeys(_outcomes().values(), lambda people: about(people, 4)),
        )

    def effects(self, effects: pd.DataFrame) -> None:
        is_shown = effects.index.str.count("×") < 2
        # Adding zero turns −0 into 0.
        table = effects[is_shown].round(-2).add(0.0).rename(columns=_outcomes())
        terms = [term.split(" × ") for term in table.index]
        table.index = [" × ".join(SYMBOLS[x] for x in term) for term in terms]
        caption = tr(
            "What raising each factor adds on average, and the interactions of two, to "
            "the nearest hundred. No higher interaction passes {most} people.",
            most=about(effects[~is_shown].abs().max().max()),
        )
        self.table("Extra 3", caption, table.rename_axis(tr("Effect")))

    def what_happened(self, runs: Runs, later: pd.DataFrame) -> None:
        alt = phrase(
            "{series}: three scenarios against the reports, which jump in early 2022."
        )
        panels = []
        for name, column in {"Iac": "confirmed", "F": "deaths"}.items():
            panel = self._curves(name, _named(runs), alt, LAST_FITTED_DAY)
            fortnightly, role = later[column].iloc[::14], COMPARTMENTS[name].role
            panels.append(panel.points(fortnightly, role, tr("Reported"), hollow=True))
        caption = tr(
            "The scenarios against JHU's final series, every two weeks. The vertical "
            "line is the last day of the fit."
        )
        self.figure("Extra 4", caption, *panels)
