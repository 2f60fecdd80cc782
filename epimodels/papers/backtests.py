"""Every method from rolling origins on the listed series: what the chapter "Do they forecast?" shows."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, reduce
from typing import cast

import numpy as np
import pandas as pd

from epimodels import papers
from epimodels.forecasting.backtest import Method, backtest, origins, with_bands
from epimodels.forecasting.outlook import baseline, outlook
from epimodels.forecasting.scores import paired, scored
from epimodels.forecasting.trend import trend
from epimodels.forecasting.weeks import Array, reported_weeks
from epimodels.inputs import Inputs
from epimodels.papers._premise import is_early
from epimodels.series import sources
from epimodels.study import Forecasts
from epimodels.system import project

LATIN_AMERICA = (
    *("Argentina", "Bolivia", "Brazil", "Chile", "Colombia", "Costa Rica", "Cuba", "Dominican Republic"),
    *("Ecuador", "El Salvador", "Guatemala", "Honduras", "Mexico", "Panama", "Paraguay", "Peru"),
    *("Uruguay", "Venezuela"),
)
# In alphabetical order, the departments and the other countries go by turns to choosing the outlook and to
# testing it. This split was fixed before any rule was scored.
GROUPS = (
    "departments to choose",
    "countries to choose",
    "departments to test",
    "countries to test",
    "latin america",
)
LAST_DAY, SATURDAY = pd.Timestamp("2022-03-31"), 5
LEAST_TOTAL, LEAST_WEEK = 100, 10
# The departments report no recoveries, so they follow the rule that the Delta paper's own table does.
DAYS_ILL = 10
# The first day of Peru's series of vaccinations.
FIRST_VACCINE = pd.Timestamp("2021-02-09")
# Fits are slow, so they are tried at samples of origins, by rules fixed before any of them was scored.
EARLY_ORIGINS, EVERY = 5, 16
QUICK = ("peru_containment", "lambayeque")
METHODS_BY_SAMPLE = {
    "early": ("lima_callao", "costa_rica", *QUICK),
    "spread": ("peru_delta", *QUICK),
    "all": QUICK,
}
CLEAR_MOVE = 1.25
SIMPLE: dict[str, Method] = {"baseline": baseline, "outlook": outlook}

Places = Mapping[str, pd.DataFrame]


@cache
def populations() -> pd.Series:
    """The people counted in each department by INEI's census of 2017, in alphabetical order."""
    return pd.read_csv(project.DATA / "departments.csv", index_col=0)["population"]


def _to_last_saturday(counts: pd.DataFrame) -> pd.DataFrame:
    counts = counts.dropna(subset="confirmed").loc[:LAST_DAY]
    return counts.loc[: counts.index[pd.DatetimeIndex(counts.index).day_of_week == SATURDAY][-1]]


@cache
def departments() -> Places:
    """MINSA's cases and deaths for Peru's 25 departments, Callao among them."""
    counts = {name: sources.counts("minsa", name) for name in populations().index}
    city, rest = (sources.counts("minsa", name) for name in ("Lima Metropolitana", "Lima Región"))
    counts["Lima"] = counts["Lima"].combine_first(city.add(rest, fill_value=0))
    return {name: _to_last_saturday(each[["confirmed", "deaths"]]) for name, each in counts.items()}


def countries(names: Iterable[str]) -> Places:
    """JHU's cases to March 2022."""
    return {name: _to_last_saturday(sources.counts("jhu_cases", name)) for name in names}


def places(group: str) -> Places:
    """The places of one of `GROUPS`."""
    if group == "latin america":
        return countries(LATIN_AMERICA)
    kind, _, part = group.partition(" to ")
    alternate = slice(("choose", "test").index(part), None, 2)
    if kind == "departments":
        return dict(list(departments().items())[alternate])
    return countries(sorted(set(sources.regions("jhu_cases")) - set(LATIN_AMERICA))[alternate])


def scored_origins(total: pd.Series) -> pd.DatetimeIndex:
    """The origins with enough cases for a score to mean something."""
    at = origins(total)[:-1]
    return at[(total[at] >= LEAST_TOTAL) & (reported_weeks(total).reindex(at) >= LEAST_WEEK)]


def score_places(group: Places, forecasts: Callable[[str, pd.Series], pd.DataFrame]) -> pd.DataFrame:
    """The scores of each place's table of `forecasts`, with bands from that place's own errors."""
    tables = []
    for name, counts in group.items():
        table = with_bands(forecasts(name, counts["confirmed"]))
        tables.append(table[table["origin"].isin(scored_origins(counts["confirmed"]))].assign(place=name))
    return scored(pd.concat(tables, ignore_index=True))


@cache
def _simple_scores(method: str, group: str) -> pd.DataFrame:
    if group == "departments":
        return pd.concat([_simple_scores(method, f"departments to {part}") for part in ("choose", "test")])
    return score_places(places(group), lambda _, total: backtest(total, SIMPLE[method], origins(total)))


def simple(method: str, group: str = "departments", measure: str = "wis") -> pd.DataFrame:
    """The scores of the outlook or the baseline in a group of places, paired with the baseline's."""
    return paired(_simple_scores(method, group), _simple_scores("baseline", group), measure)


@cache
def stages() -> pd.DataFrame:
    """Each department's scored origins, with what was known of the outbreak at each."""
    rows = []
    for name, counts in departments().items():
        total, weeks = counts["confirmed"], reported_weeks(counts["confirmed"])
        before = weeks.shift(2)
        for origin in scored_origins(total):
            known = total.loc[:origin]
            found = trend(known)
            direction = found and found.direction
            rows.append((name, origin, is_early(known), direction, weeks[origin], before[origin]))
    columns = ["place", "origin", "early", "direction", "last_week", "two_weeks_before"]
    return pd.DataFrame(rows, columns=columns)


def sample(name: str) -> pd.DataFrame:
    """The places and origins of one of `METHODS_BY_SAMPLE`."""
    if name == "early":
        return stages().query("early").groupby("place").head(EARLY_ORIGINS)
    return stages()[::EVERY] if name == "spread" else stages()


@cache
def _inputs(method: str, place: str, *, has_vaccines: bool) -> Inputs:
    paper = papers.load(method)
    given = {"population": populations()[place], "days_ill": DAYS_ILL}
    if not has_vaccines:
        given |= {"rv": 0, "fx": 0}  # With no vaccinations, their split cannot be fitted.
    taken = {each.name: given[each.name] for each in paper.PARAMETERS if each.name in given}
    return Inputs(paper.PARAMETERS, paper.POPULATION, taken, departments()[place])


@cache
def _forecast(method: str, place: str, origin: pd.Timestamp) -> Array:
    inputs = _inputs(method, place, has_vaccines=origin >= FIRST_VACCINE)
    return cast(Forecasts, papers.load(method)).next_weeks(inputs.until(origin))


def _forecasts(method: str, place: str, at: Iterable[pd.Timestamp]) -> pd.DataFrame:
    rule = SIMPLE.get(method, lambda known: _forecast(method, place, known.index[-1]))
    return backtest(departments()[place]["confirmed"], rule, at).assign(place=place)


@cache
def _common_scores(name: str) -> dict[str, pd.DataFrame]:
    """Each method's scores at those of a sample's origins from which all its methods gave a forecast."""
    keys, tables = ["place", "origin", "horizon"], {}
    by_place = sample(name).groupby("place")["origin"]
    for method in (*METHODS_BY_SAMPLE[name], "baseline"):
        tables[method] = pd.concat([_forecasts(method, str(place), at) for place, at in by_place])
    common = reduce(pd.merge, [table[keys] for table in tables.values()])
    # The errors known at an origin are pooled over departments, since a sample has few of each.
    return {method: scored(with_bands(table.merge(common))) for method, table in tables.items()}


def compared(name: str, measure: str) -> dict[str, pd.DataFrame]:
    """Each method's scores on a sample, paired with the baseline's: the same rows for all, with `stages`."""
    scores = _common_scores(name)
    return {
        method: paired(own, scores["baseline"], measure).merge(stages()) for method, own in scores.items()
    }


def _move(earlier: pd.Series, later: pd.Series) -> np.ndarray:
    return np.select([later > CLEAR_MOVE * earlier, earlier > CLEAR_MOVE * later], ["rise", "fall"], "level")


def turns(pairs: pd.DataFrame) -> Array:
    """Whether cases had clearly risen or fallen in the two weeks to each origin, and then did."""
    past = _move(pairs["two_weeks_before"], pairs["last_week"])
    return past + " then " + _move(pairs["last_week"], pairs["reported"])
