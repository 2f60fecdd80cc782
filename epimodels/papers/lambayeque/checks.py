"""Each printed number, recomputed, by its id in claims.yml."""

from dataclasses import replace

import pandas as pd

from epimodels.claims.printed import printed_table
from epimodels.claims.rule import Computed, with_rounding
from epimodels.model.run import Run
from epimodels.papers.lambayeque.data import (
    LAST_DAY,
    POPULATION,
    PRINTED,
    START,
    minsa_cases,
    printed,
    table_1_by_day,
)
from epimodels.papers.lambayeque.method import RATES, daily_rates, monthly_runs, monthly_table


def main_runs() -> dict[str, Run]:
    """The ten runs of Figures 3 to 32."""
    return monthly_runs(printed("table_3"), LAST_DAY)


def _cells(name: str, table: pd.DataFrame) -> dict[str, float]:
    labels = dict(zip(printed(name).index, printed_table("lambayeque", name).index, strict=True))
    return {
        f"{name}/{labels[day]}/{column}": value for column in table for day, value in table[column].items()
    }


def _check_tables() -> dict[str, float]:
    rates = daily_rates(table_1_by_day())
    march = monthly_table(table_1_by_day(), rates, START)[RATES].dropna()
    results = _cells("table_2", rates) | _cells("table_3", march)
    for name in ("table_1", "table_3"):
        # The first row gives the population, so it checks nothing.
        table = printed(name).iloc[1:]
        results |= _cells(name, (POPULATION - table["I"] - table["R"]).to_frame("S"))
    return results | {
        "worked/lambda_1": rates["lam"].iloc[0],
        "worked/lambda_2": rates["lam"].iloc[1],
        "worked/gamma_1": rates["gamma"].iloc[0],
        "days_observed": LAST_DAY + 1,
        "peak_day": (PRINTED["peak_date"] - START).days + 1,
    }


def _check_net_growth() -> dict[str, float]:
    """By equations 3 and 4, λS − γ is the growth of I, so MINSA's cases give it without the removed."""
    total = minsa_cases()
    days = total.index.to_series()
    growth = (total.shift(-1) - total.shift()) / (days.shift(-1) - days.shift()) / total
    months = (pd.Timestamp(START) + pd.to_timedelta(growth.index, unit="D")).strftime("%Y-%m")
    # March's rates are checked on the paper's own daily counts.
    means = growth.groupby(months).mean().loc["2020-04":"2020-12"]
    return {f"net_growth/{month}": mean for month, mean in means.items()}


def _check_month_ends() -> dict[str, Computed]:
    """Our runs against the next printed count: a fit, since the paper prints no value of its runs."""
    results = {}
    rows = printed_table("lambayeque", "table_3").iterrows()
    for run, (month, row) in zip(main_runs().values(), rows, strict=True):

        def last_day(rates: dict[str, float], run: Run = run) -> dict[str, float]:
            return {name: run.using(**rates)[name].iloc[-1] for name in "SIR"}

        for name, end in with_rounding(last_day, {rate: row[rate] for rate in RATES}).items():
            results[f"month_ends/{str(month)[:7]}/{name}"] = replace(end, start=run.initial[name])
    return results


CHECKS = (_check_tables, _check_net_growth, _check_month_ends)
