"""How "Do they forecast?" dresses its figures and tables. Nothing is forecast here."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from epimodels.figures.plot import Plot
from epimodels.forecasting.scores import skill, skill_interval
from epimodels.pages.page import Page
from epimodels.system.language import phrase, tr
from epimodels.text import percent

# A row for each forecast, by method or by group of places.
Scores = Mapping[str, pd.DataFrame]

TITLES = {
    "lima_callao": phrase("Lima and Callao"),
    "costa_rica": phrase("Costa Rica"),
    "peru_delta": phrase("Delta"),
    "peru_containment": phrase("Containment"),
    "lambayeque": phrase("Lambayeque"),
    "baseline": phrase("The baseline"),
    "outlook": phrase("Our outlook"),
}
# Each paper's colour and line, the same in every panel.
LOOKS = {
    "lima_callao": ("susceptible", 0),
    "costa_rica": ("recovered", 3),
    "peru_delta": ("cases", 4),
    "peru_containment": ("infected", 1),
    "lambayeque": ("dead", 2),
}
FITTED = ("lima_callao", "costa_rica", "peru_delta")
SAMPLES = {
    "early": phrase("Early origins"),
    "spread": phrase("Spread origins"),
    "all": phrase("All origins"),
}
TURNS = {
    "rise then rise": phrase("A rise goes on"),
    "rise then fall": phrase("A rise turns to a fall"),
    "fall then fall": phrase("A fall goes on"),
    "fall then rise": phrase("A fall turns to a rise"),
}
GROUPS = {
    "departments to choose": phrase("13 departments, used to choose"),
    "departments to test": phrase("12 departments, kept to test"),
    "departments": phrase("All 25 departments"),
    "latin america": phrase("18 Latin American countries, kept to test"),
}


def _with_interval(pairs: pd.DataFrame, decimals: int, *, fitted: bool = False) -> str:
    ends = skill_interval(pairs)
    if fitted:  # The fits move the ends by 0.02 between processors.
        ends = np.floor(2 * ends[0]) / 2, np.ceil(2 * ends[1]) / 2
    numbers = skill(pairs), *ends
    ratio, low, high = (f"{number:.{decimals}f}" for number in numbers)
    return tr("{ratio} ({low} to {high})", ratio=ratio, low=low, high=high)


class Exhibits(Page):
    groups = tuple(GROUPS)

    @staticmethod
    def typical(pairs: pd.DataFrame) -> float:
        """The median forecast of week 4, as a multiple of what was reported."""
        return float(np.exp(pairs.query("horizon == 4")["error"].median()))

    @staticmethod
    def origins(pairs: pd.DataFrame) -> pd.Series:
        """The date of each origin in each department."""
        return pairs.drop_duplicates(["place", "origin"])["origin"]

    def methods(self) -> None:
        applied = {
            "lima_callao": tr(
                "The power law is fitted to every count so far. The risk then stays "
                "constant."
            ),
            "costa_rica": tr(
                "The six contact parameters are fitted to every count so far. New "
                "cases are the rise in I, the curve that follows the paper's own data."
            ),
            "peru_delta": tr(
                "Six parameters are fitted to the last 57 days, and the current "
                "scenario runs on. Nobody is vaccinated at origins before 9 February "
                "2021, when Peru began. Later ones take the paper's rate per head."
            ),
            "peru_containment": tr(
                "The index of the last nine days drives an SIR from all the cases so "
                "far, with 21 days of illness."
            ),
            "lambayeque": tr("The mean rates of the last 30 days are carried on."),
        }
        caption = tr(
            "How we applied each method. The three fits use a short search. The "
            "departments report almost no recoveries, so we count a case as over "
            "after ten days, as the Delta paper's data do."
        )
        table = pd.DataFrame({tr("At each origin"): applied})
        table = table.rename(index=lambda method: tr(TITLES[method]))
        self.table("Table 1", caption, table.rename_axis(tr("Method")))

    def samples(
        self, errors: Mapping[str, Scores], banded: Mapping[str, Scores]
    ) -> None:
        rows = {}
        for name, title in SAMPLES.items():
            pairs, with_band = errors[name]["baseline"], banded[name]["baseline"]
            rows[tr(title)] = {
                tr("Origins"): len(self.origins(pairs)),
                tr("Different dates"): pairs["origin"].nunique(),
                tr("Weeks forecast"): len(pairs),
                tr("Origins with a band"): len(self.origins(with_band)),
                tr("Weeks with a band"): len(with_band),
            }
        caption = tr(
            "What each score rests on. An origin counts once for each department, and "
            "only if every method of its sample gave a forecast. The weighted interval "
            "score can use only the forecasts that have a band."
        )
        self.table("Table 2", caption, pd.DataFrame(rows).T.rename_axis(tr("Sample")))

    def one_department(self, weeks: pd.Series, scores: Scores, place: str) -> None:
        start, panels = weeks.index[0], []
        alt = tr("Four-week forecasts from every fourth origin, over the reports.")
        for method, pairs in scores.items():
            panel = Plot(
                tr(TITLES[method]), alt, start=start.date(), top=3000, height=2.3
            )
            panel.bars(weeks.set_axis((weeks.index - start).days), "neutral")
            own = pairs[pairs["place"] == place]
            own = own.assign(day=(own["origin"] - start).dt.days)
            for _, rows in own[own["day"] % 28 == 0].groupby("day"):
                days = rows["day"] + 7 * rows["horizon"]
                panel.line(rows["forecast"].set_axis(days), "infected")
            panels.append(panel)
        caption = tr(
            "New cases a week in the department of Lambayeque (bars), and four "
            "methods' forecasts from every fourth origin (lines)."
        )
        self.figure("Figure 1", caption, *panels)

    def scores(
        self, errors: Mapping[str, Scores], banded: Mapping[str, Scores]
    ) -> None:
        rows = []
        for name, title in SAMPLES.items():
            for method in (method for method in errors[name] if method in LOOKS):
                pairs = errors[name][method]
                if name == "early":
                    error = f"{skill(pairs):.1f}"
                else:
                    error = _with_interval(pairs, 1, fitted=method in FITTED)
                rows.append(
                    {
                        tr("Method"): tr(TITLES[method]),
                        tr("Sample"): tr(title),
                        tr("Relative error (95 % interval)"): error,
                        tr("Relative WIS"): f"{skill(banded[name][method]):.1f}",
                        tr("Typical week 4"): f"{self.typical(pairs):.1f}",
                    }
                )
        caption = tr(
            "The four weeks together. Compare methods within a sample, not between "
            "samples. The last column is the median forecast of week 4, as a multiple "
            "of what was reported. Delta's interval is widened to multiples of 0.5, "
            "since its fits vary a little between computers."
        )
        self.table("Table 3", caption, pd.DataFrame(rows).set_index(tr("Method")))

    def by_horizon(self, errors: Mapping[str, Scores]) -> None:
        panels = []
        alt = tr("Each method's relative error, one to four weeks ahead.")
        for name in ("early", "spread"):
            panel = Plot(tr(SAMPLES[name]), alt, x=tr("Weeks ahead"), top=2.5).level(1)
            for method in (method for method in errors[name] if method in LOOKS):
                ratios = errors[name][method].groupby("horizon").apply(skill)
                colour, style = LOOKS[method]
                label = tr(TITLES[method])
                panel.line(ratios, colour, label, style, fitted=method in FITTED)
            panels.append(panel)
        caption = tr(
            "The relative error, week by week. Below the grey line, a method beats "
            "the baseline."
        )
        self.figure("Figure 2", caption, *panels)

    def turns(self, scores: Scores) -> None:
        month = scores["baseline"].query("horizon == 4")
        columns = {tr("Origins"): month["turn"].value_counts()}
        for method, pairs in scores.items():
            ratios = pairs.groupby("turn").apply(self.typical)
            columns[tr(TITLES[method])] = ratios.map("{:.1f}".format)
        table = pd.DataFrame(columns).loc[list(TURNS)]
        table = table.rename(index=lambda turn: tr(TURNS[turn]))
        caption = tr(
            "The typical forecast of week 4, as a multiple of what was reported, for "
            "the methods tried at every origin. 1 would be right."
        )
        self.table("Table 4", caption, table.rename_axis(tr("What happened")))

    def coverage(self, held: pd.Series) -> None:
        start = held.index[0]
        alt = tr(
            "The share of countries inside the band, which collapses in late 2021."
        )
        plot = Plot(tr("Countries inside the band, %"), alt, start=start, height=2.6)
        plot.level(95).line(100 * held.set_axis((held.index - start).days), "cases")
        caption = tr(
            "How often the outlook's 95 % band held the fourth week's cases, by origin."
        )
        self.figure("Figure 3", caption, plot)

    def outlook(self, scores: Scores) -> None:
        rows = {}
        for group, pairs in scores.items():
            rows[tr(GROUPS[group])] = {
                tr("Origins"): len(self.origins(pairs)),
                tr("Relative WIS (95 % interval)"): _with_interval(pairs, 2),
                tr("In its 50 % band"): percent(pairs["in_50"].mean(), 1),
                tr("In its 95 % band"): percent(pairs["in_95"].mean(), 1),
            }
        caption = tr(
            "The outlook against the baseline, and how often its bands held. As in a "
            "report, each place's bands come from its own errors alone."
        )
        self.table("Table 5", caption, pd.DataFrame(rows).T.rename_axis(tr("Places")))
