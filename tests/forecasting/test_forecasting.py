"""Backtests, bands, scores, the outlook and the trend, on made-up counts."""

import numpy as np
import pandas as pd
import pytest
import scoringrules
from hypothesis import given, settings
from hypothesis import strategies as st

from epimodels import InputError, SolverError
from epimodels.forecasting.backtest import backtest, origins, with_bands
from epimodels.forecasting.outlook import baseline, outlook
from epimodels.forecasting.scores import (
    LEVELS,
    paired,
    scored,
    skill,
    skill_interval,
    weighted_interval_score,
)
from epimodels.forecasting.trend import doubling_days, trend
from epimodels.forecasting.weeks import paces, reported_weeks


def totals(new, every=1):
    return pd.Series(
        np.cumsum(new, dtype=float), pd.date_range("2021-01-02", periods=len(new), freq=f"{every}D")
    )


def noisy(means, seed=0, size=20):
    return np.random.default_rng(seed).negative_binomial(size, size / (size + np.asarray(means)))


def banded(total, method):
    return with_bands(backtest(total, method, origins(total)))


WAVES = totals(noisy(60 * np.exp(2 * np.sin(np.arange(260) / 30))))


def test_the_interval_score_agrees_with_scoringrules():
    random = np.random.default_rng(0)
    quantiles, observed = np.sort(random.normal(size=(200, 23))), random.normal(0, 2, 200)
    outside = 2 * scoringrules.quantile_score(observed[:, None], quantiles, LEVELS, backend="numpy").mean(1)
    assert weighted_interval_score(quantiles, observed) == pytest.approx(outside)


def test_a_backtest_sets_each_forecast_against_its_own_week():
    # The total is the square of the day, so the week that ends on day d has 14 d − 49 cases.
    total = totals(2 * np.arange(1, 51) - 1)
    table = backtest(total, baseline, origins(total))
    assert table["origin"].unique().tolist() == total.index[[21, 28, 35, 42, 49]].tolist()
    first = table[:4]
    assert first["forecast"].tolist() == [14 * 22 - 49] * 4
    assert first["reported"].tolist() == [14 * day - 49 for day in (29, 36, 43, 50)]
    assert table["reported"][-4:].isna().all()


def test_a_band_is_the_mirrored_errors_known_at_the_origin():
    table = banded(WAVES, outlook)
    for horizon, rows in table.groupby("horizon"):
        assert rows[0.5].isna().tolist() == [week < 7 + horizon for week in range(len(rows))]
        known, row = rows[: 21 - horizon], rows.iloc[20]
        errors = np.log1p(known["reported"]) - np.log1p(known["forecast"])
        expected = np.expm1(np.log1p(row["forecast"]) + np.quantile([*errors, *-errors], LEVELS))
        assert row[LEVELS].to_numpy(float) == pytest.approx(expected)


@pytest.mark.parametrize("method", [baseline, outlook])
def test_data_after_an_origin_move_nothing_forecast_from_it(method):
    origin = origins(WAVES)[20]
    changed = WAVES.where(WAVES.index <= origin, 3 * WAVES).drop(origin + pd.Timedelta(days=1))
    before, after = (banded(total, method).drop(columns="reported") for total in (WAVES, changed))
    early = before["origin"] <= origin
    pd.testing.assert_frame_equal(before[early], after[early], check_exact=True)
    assert (before["forecast"] != after["forecast"])[~early].any()


def test_an_origin_at_which_a_method_fails_has_no_rows():
    first, second, third, fourth = origins(WAVES)[:4]

    def frail(total):
        if total.index[-1] == first:
            raise SolverError("No fit.")
        return {second: [1, np.nan, 1, 1], third: [1, 1, 1, np.inf], fourth: [2, 1, 0, -1]}[total.index[-1]]

    table = backtest(WAVES, frail, [first, second, third, fourth])
    assert table["forecast"].tolist() == [2, 1, 0, 0]
    assert scored(with_bands(backtest(WAVES, frail, [first]))).empty


def test_a_missing_report_is_never_scored_but_its_neighbour_serves_as_input():
    total = totals([10] * 50)
    total = total.drop(total.index[-8])
    assert reported_weeks(total).tolist() == pytest.approx([70] * 5 + [np.nan] * 2, nan_ok=True)
    assert paces(total, 3).tolist() == [70] * 3


def test_a_week_in_which_the_total_falls_is_passed_over():
    total = totals([5, 50, 60, 70, -200], every=7)
    assert np.isnan(reported_weeks(total).iloc[-1])
    assert baseline(total).tolist() == [70] * 4


def test_monthly_counts_give_no_forecast():
    with pytest.raises(InputError, match="about a week apart"):
        outlook(totals([100] * 12, every=30))


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.tuples(st.integers(1, 9), st.integers(-50, 10**6) | st.just(0)), min_size=1, max_size=60))
def test_any_series_gives_ordered_bands_of_counts(reports):
    gaps, new = np.transpose(reports)
    dates = pd.Timestamp("2021-01-01") + pd.to_timedelta(gaps.cumsum(), unit="D")
    total = pd.Series(new.cumsum().clip(0).astype(float), dates)
    table = banded(total, outlook)
    assert (table["forecast"] >= 0).all()
    assert (np.diff(table[LEVELS].dropna()) >= 0).all()
    assert (found := trend(total)) is None or found.low < found.growth < found.high


@pytest.mark.parametrize("every", [1, 7])
def test_the_outlook_keeps_a_level_and_follows_growth(every):
    days = np.arange(0, 140, every)
    assert outlook(totals(np.full(len(days), 30 * every), every)) == pytest.approx([210] * 4)
    growing = totals(100 * 2 ** (days / 21), every)
    weeks = np.append(baseline(growing)[0], outlook(growing))
    assert ((weeks[1:] / weeks[:-1] > 1) & (weeks[1:] / weeks[:-1] < 2 ** (1 / 3))).all()


@pytest.mark.parametrize("mean", [4, 300])
def test_on_weekly_seasons_with_gaps_the_outlook_beats_the_baseline_and_its_bands_hold(mean):
    total = totals(noisy(mean * np.exp(np.sin(np.arange(260) * 2 * np.pi / 52))), every=7)
    total = total.drop(total.index[5:-1:17])
    pairs = paired(scored(banded(total, outlook)), scored(banded(total, baseline)))
    assert skill(pairs) < 1
    assert 0.9 < pairs["in_95"].mean() < 0.98


def test_the_interval_of_skill_does_not_narrow_for_copies_of_one_place():
    pairs = paired(scored(banded(WAVES, outlook)), scored(banded(WAVES, baseline)), "miss")
    low, high = skill_interval(pairs)
    assert low < skill(pairs) < high
    assert skill_interval(pd.concat([pairs] * 25)) == pytest.approx((low, high))
    assert np.isnan(skill_interval(pairs[:40])).all()


@pytest.mark.parametrize("every", [1, 7])
@pytest.mark.parametrize(("doubling", "direction"), [(10, "rising"), (-20, "falling")])
def test_the_trend_finds_an_exponentials_doubling_time(every, doubling, direction):
    found = trend(totals(5000 * 2 ** (np.arange(0, 70, every) / doubling), every))
    assert found.direction == direction
    assert doubling_days(found.growth) == pytest.approx(abs(doubling), rel=1e-3)


@pytest.mark.parametrize("growth", [0, 0.02])
def test_the_trends_interval_holds_the_true_growth(growth):
    means = 200 * np.exp(7 * growth * np.arange(14))
    found = [trend(totals(noisy(means, seed), every=7)) for seed in range(400)]
    assert 0.92 < np.mean([each.low < growth < each.high for each in found]) < 0.98


def test_a_rise_that_the_last_week_undoes_is_unclear_and_two_weeks_give_no_trend():
    assert trend(totals([*(100 * 2.0 ** np.arange(12)), 200_000], every=7)).direction == "unclear"
    assert trend(totals([10] * 15)) is None
