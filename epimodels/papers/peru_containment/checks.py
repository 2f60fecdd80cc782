"""Each printed number, recomputed, by its id in claims.yml."""

from dataclasses import replace

import numpy as np
import pandas as pd

from epimodels.claims.printed import printed_table
from epimodels.claims.rule import SAMPLING, Computed, explained, with_rounding
from epimodels.model.run import Run
from epimodels.papers.peru_containment import method
from epimodels.papers.peru_containment.data import (
    DAYS,
    FIRST_CASE,
    LAST_DAY_COMPARED,
    PRINTED,
    START,
    WINDOWS,
    reported,
)
from epimodels.series import sources

PAST_EVERY_PEAK = 250  # days
COUNTRIES = ("China", "Spain", "France", "Italy", "United Kingdom", "US", "Mexico", "Chile")


def main_runs() -> dict[str, Run]:
    """The twelve runs of Tables 1 and 2."""
    return method.twelve_runs(method.design(PRINTED), DAYS)


def _cells(name: str, table: pd.DataFrame, columns: list[str]) -> dict[str, float]:
    """The computed values of the cells that the paper prints: it merges those that two models share."""
    printed = printed_table("peru_containment", name)
    return {
        f"{name}/{model}/{column}": table[column][model]
        for column in columns
        for model in printed[column].dropna().index.intersection(table.index)
    }


def _from_indices(indices: dict[str, float]) -> dict[str, float]:
    table_1 = method.design(PRINTED | indices)
    runs = method.twelve_runs(table_1, PAST_EVERY_PEAK)
    table_2 = method.peaks(runs)
    by_peak = pd.Series({name: run.total("I + R")[run.peak_day("I")] for name, run in runs.items()})
    avoided = 100 * (by_peak - by_peak.shift(-6)) / PRINTED["population"]
    return {
        **_cells("table_1", table_1, ["S", "B", "gamma"]),
        # M1's I and R are MINSA's. The other rows repeat or double them.
        **_cells("table_1", table_1.drop("M1"), ["I", "R"]),
        **_cells("table_2", table_2, ["peak", "percent", "reduction"]),
        "peak_day_without": table_2["day"]["M6"],
        "peak_day_with": table_2["day"]["M12"],
        "avoided/least": table_2["reduction"].min(),
        "avoided/most": table_2["reduction"].max(),
        "avoided_until_peak/least": avoided.min(),
        "avoided_until_peak/most": avoided.max(),
        "government_action": 100 * (1 - indices["index_after"] / indices["index_before"]),
    }


def _check_runs() -> dict[str, Computed | tuple[Computed, ...]]:
    computed = with_rounding(_from_indices, PRINTED.digits("index_before", "index_after"))
    at_peak = {f"avoided_until_peak/{end}": computed[f"avoided/{end}"].value for end in ("least", "most")}
    # The text does not say whether its days count from the initial state or from the first case.
    head_start = (START - FIRST_CASE).days
    either_way = {
        key: (computed[key], replace(computed[key], value=computed[key].value + head_start))
        for key in ("peak_day_without", "peak_day_with")
    }
    return {**explained(computed, at_peak), **either_way}


def _check_errors() -> dict[str, Computed]:
    total = reported()["confirmed"]

    def results(index: dict[str, float]) -> dict[str, float]:
        runs = method.twelve_runs(method.design(PRINTED | index), LAST_DAY_COMPARED)
        error = method.errors(runs, total)["I"]
        return {"best_model": int(str(error.idxmin()).removeprefix("M")), "rmse": error["M12"]}

    return with_rounding(results, PRINTED.digits("index_after"))


def _check_indices() -> dict[str, float | Computed]:
    index = method.index_table(reported()["confirmed"], WINDOWS, PRINTED["resamples"])
    means = {f"index_{phase}": index["index"][phase] for phase in WINDOWS}
    table = method.design(PRINTED | means)
    results: dict[str, float | Computed] = {
        **means,
        **_cells("table_1", table, ["R0"]),
        **_cells("table_2", table, ["R0"]),
        "government_action_exact": 100 * (1 - means["index_after"] / means["index_before"]),
    }
    for phase, models in table.groupby("phase"):
        results[f"r0_range/{phase}_least"] = models["R0"].min()
        results[f"r0_range/{phase}_most"] = models["R0"].max()
    for model, row in table.iloc[::2].iterrows():
        low, high = (row["period"] * index[end][row["phase"]] for end in ("low", "high"))
        # Each end carries the Monte Carlo error of a bootstrap s.d., theirs and ours: allow 95 % of both.
        allowance = method.Z95 * (high - low) / 2 / np.sqrt(PRINTED["resamples"])
        results[f"table_1/{model}/low"] = Computed(low, allowance, allowance, allowed_for=SAMPLING)
        results[f"table_1/{model}/high"] = Computed(high, allowance, allowance, allowed_for=SAMPLING)
    return results


def _check_above_one() -> dict[str, Computed]:
    first, last = WINDOWS["after"]
    daily = method.daily_index(reported()["confirmed"]).loc[first:last]
    ids = ("above_one/11_days", "above_one/14_days", "above_one/21_days")
    periods = pd.Series(PRINTED["periods"], ids)
    return explained(dict(periods * daily.min()), dict(periods * daily.mean()))


def _check_reports() -> dict[str, float]:
    initial = reported().loc[0]
    later = reported().loc[(PRINTED["fatality_date"] - START).days]
    return {
        "table_1/M1/I": initial["confirmed"],
        "table_1/M1/R": initial["deaths"] + initial["recovered"],
        "fatality": 100 * later["deaths"] / later["confirmed"],
    }


def _check_fatality_abroad() -> dict[str, float]:
    day = pd.Timestamp(PRINTED["fatality_date"])
    rows = {name: sources.counts("jhu_2021", name).loc[day] for name in sources.regions("jhu_2021")}
    counts = pd.DataFrame(rows).T
    counts.loc["World"] = counts.sum()
    percent = 100 * counts["deaths"] / counts["confirmed"]
    return {
        f"fatality_abroad/{name.lower().replace(' ', '_')}": percent[name] for name in ("World", *COUNTRIES)
    }


CHECKS = (
    _check_runs,
    _check_errors,
    _check_indices,
    _check_above_one,
    _check_reports,
    _check_fatality_abroad,
)
