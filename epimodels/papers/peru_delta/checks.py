"""The paper's printed results, recomputed."""

from collections.abc import Mapping
from dataclasses import replace

import pandas as pd

from epimodels.claims.printed import printed_table
from epimodels.claims.rule import Computed, explained, with_rounding
from epimodels.model.run import Run
from epimodels.papers.peru_delta import data
from epimodels.papers.peru_delta.data import FIRST_OF_MAY, LAST_DAY, LAST_FITTED_DAY, PRINTED, SCENARIOS
from epimodels.papers.peru_delta.method import active, fitted_run, scenarios
from epimodels.series import sources

COUNTRIES = {"first": ("US", "India", "Brazil"), "next": ("Russia", "France", "United Kingdom", "Turkey")}


def main_runs() -> dict[str, Run]:
    """The runs of Figures 6 and 7."""
    return scenarios(fitted_run(PRINTED, LAST_DAY), PRINTED, SCENARIOS, LAST_FITTED_DAY)


def continued(run: Run, day: int, **counts: float) -> Run:
    """The rest of a run from a day, with these compartments set anew."""
    state = {name: run[name][day] for name in run.initial} | counts
    return replace(run, initial=state, first_day=day, days=run.days - day)


def projected(runs: Mapping[str, Run]) -> dict[str, float]:
    """What these scenarios give for each projection that the paper prints, by its claim."""
    current, best, worst = runs["current"], runs["best"], runs["worst"]
    exposed = list(runs.values())[-1]
    return {
        "deaths_current": current["F"][LAST_DAY],
        "deaths_worst": worst["F"][LAST_DAY],
        "deaths_worst_1_may": worst["F"][FIRST_OF_MAY],
        "extra_deaths_worst": (worst["F"] - current["F"])[FIRST_OF_MAY],
        "deaths_exposure": exposed["F"][LAST_DAY],
        "extra_deaths_exposure": (exposed["F"] - current["F"])[LAST_DAY],
        "extra_cases_exposure": (exposed["Iac"] - current["Iac"])[LAST_DAY],
        "peak_worst": active(worst).max(),
        "cases_current": current["Iac"][LAST_DAY],
        "cases_worst": worst["Iac"][LAST_DAY],
        "lives_saved": (current["F"] - best["F"])[LAST_DAY],
    }


def _check_projections() -> dict[str, Computed]:
    def results(changes: dict[str, float]) -> dict[str, float]:
        run = fitted_run(PRINTED | changes, LAST_DAY)
        return projected(scenarios(run, PRINTED, SCENARIOS, LAST_FITTED_DAY))

    # Read as 0.1 ± 0.05, γ would excuse any gap. It gets the three digits of its least precise neighbour.
    digits = PRINTED.digits("env0", "beta", "mu", "alpha", "fx") | {"gamma": f"{PRINTED['gamma']:.3f}"}
    computed, run = with_rounding(results, digits), fitted_run(PRINTED, LAST_DAY)
    # The projection begins where the fit ends, so a total is judged on what it adds from there.
    starts = {"cases": run["Iac"][LAST_FITTED_DAY], "deaths": run["F"][LAST_FITTED_DAY]}
    computed = {key: replace(each, start=starts.get(key.split("_")[0], 0)) for key, each in computed.items()}
    # Our conjecture, found by searching for the printed projections.
    reset = continued(run, LAST_FITTED_DAY, Snv=run.initial["Snv"])
    runs = scenarios(reset, PRINTED, SCENARIOS, LAST_FITTED_DAY)
    return explained(computed, projected(runs) | {"cases_worst": runs["worst"]["Iac"][FIRST_OF_MAY]})


def _cells(table: pd.DataFrame) -> dict[str, float]:
    rows = table.reindex(data.table_1().index).set_axis(printed_table("peru_delta", "table_1").index)
    return {f"table_1/{day}/{name}": value for name in rows for day, value in rows[name].dropna().items()}


def _check_arithmetic() -> dict[str, float]:
    (first_day, first), (last_day, last) = data.VACCINATED.items()
    rate, table = (last - first) / (last_day - first_day), data.table_1()
    derived = {"new": table["confirmed"].diff(), "active": table.eval("confirmed - deaths - recovered")}
    return _cells(pd.DataFrame(derived)) | {
        "vaccination_rate": rate,
        "vaccination_rate_best": PRINTED["level"] * rate,
        "combinations": data.SIGNS.nunique().prod(),
        "fatality_peru": 100 * PRINTED["peru_deaths"] / PRINTED["peru_cases"],
        "fatality_world": 100 * PRINTED["world_deaths"] / PRINTED["world_cases"],
        "share_americas/cases": 100 * PRINTED["americas_cases"] / PRINTED["world_cases"],
        "share_americas/deaths": 100 * PRINTED["americas_deaths"] / PRINTED["world_deaths"],
    }


def _check_national_counts() -> dict[str, float]:
    """The paper gives them no date. They are MINSA's of the day before its data end."""
    counts, day = sources.counts("minsa", "Peru"), pd.Timestamp(PRINTED["last_fitted"]) - pd.Timedelta(days=1)
    return {"counts_peru/cases": counts["confirmed"][day], "counts_peru/deaths": counts["deaths"][day]}


def _check_vaccinated() -> dict[str, float]:
    return {"vaccinated_may": data.vaccinations()[min(data.VACCINATED)]}


def _check_countries() -> dict[str, float]:
    """One lower bound is printed for each group, so the country with the fewest cases decides."""
    day = pd.Timestamp(PRINTED["world_date"])
    return {
        f"counts_countries/{group}": min(sources.counts("jhu_2021", name)["confirmed"][day] for name in names)
        for group, names in COUNTRIES.items()
    }


def _check_table_1() -> dict[str, Computed]:
    counts = data.history()
    in_source = counts[["confirmed", "deaths"]].assign(recovered=counts["recovered_in_source"])
    in_source["new"] = counts["confirmed"].diff().loc[[0]]
    return explained(_cells(in_source), _cells(counts[["recovered"]]))


def _check_table_4() -> dict[str, float]:
    """Over its printed count of days. That they end with the data is our reading."""
    counts = data.history().tail(int(printed_table("peru_delta", "table_4")["value"]["days"]))
    ratio = 100 * counts["deaths"] / counts["confirmed"]
    statistics = {"mean": ratio.mean(), "sd": ratio.std(), "most": ratio.max(), "least": ratio.min()}
    return {f"table_4/{name}/value": value for name, value in statistics.items()}


def _check_waves() -> dict[str, float]:
    ill = data.history()["active"]
    dates = pd.Timestamp(data.START) + pd.to_timedelta(ill.index, unit="D")
    ill = ill.set_axis(dates)
    turn = dates[int(ill.loc[:"2020-06-30"].argmax())]
    results: dict[str, float] = {"inflection": (turn - pd.Timestamp("2020-05-31")).days}
    for year in ("2020", "2021"):
        results[f"waves/height_{year}"] = ill.loc[year].max()
        results[f"waves/month_{year}"] = ill.loc[year].idxmax().month
    return results


CHECKS = (
    _check_projections,
    _check_arithmetic,
    _check_national_counts,
    _check_vaccinated,
    _check_countries,
    _check_table_1,
    _check_table_4,
    _check_waves,
)
