"""The examination of the latest counts: each kind of fault is found, and sound counts are left alone."""

from datetime import date

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from epimodels.forecasting.doubts import examine
from epimodels.forecasting.outlook import outlook
from epimodels.forecasting.scores import LEVELS
from epimodels.forecasting.trend import trend
from epimodels.pages import situation
from epimodels.papers.assessment import assess_counts
from epimodels.series import sources
from epimodels.system.language import speaking

DAYS = np.arange(98)
RISING, LEVEL = 60 * 1.03**DAYS, np.full(98, 100.0)
WEEKDAYS = np.tile([1.6, 1.2, 1.1, 1.1, 2.0, 0, 0], 14)


def totals(new, every=1):
    dates = pd.date_range("2023-01-01", periods=len(new), freq=f"{every}D")
    return pd.Series(np.nancumsum(np.round(new)), dates)[~np.isnan(new)]


def changed(new, days, factors):
    new = np.array(new, float)
    new[days] *= factors
    return new


def carried(updates):
    """A row for every day of 100 cases a day, with the total brought up to date on these days only."""
    total = totals(np.full(updates[-1] + 1, 100.0))
    return total.iloc[updates].reindex(total.index).ffill()


def now(total):
    return situation.of(assess_counts(total))


WEEKLY = list(range(0, 85, 7))
# Each with its kind, and the true cases of the week after.
FAULTS = {
    "five blank days": (totals(changed(RISING, slice(-6, -1), np.nan)), "blank", 8330),
    "one blank day": (totals(changed(LEVEL, -3, np.nan)), "blank", 700),
    "two days of zeros": (totals(changed(LEVEL, [-5, -2], 0)), "blank", 700),
    "still coming in": (
        totals(changed(RISING, slice(-7, None), [0.8, 0.7, 0.55, 0.4, 0.25, 0.1, 0.05])),
        "incomplete",
        8330,
    ),
    "half a weekly count": (totals(changed([700] * 14, -1, 0.5), 7), "incomplete", 700),
    "nothing for three days": (totals(changed(LEVEL, slice(-3, None), 0)), "stall", 700),
    "a week of none": (totals(changed([700] * 14, -1, 0), 7), "stall", 700),
    "a backlog": (totals(changed(LEVEL, -3, 22)), "backlog", 700),
    "a weekly backlog": (totals(changed([700] * 14, -1, 4), 7), "backlog", 700),
    "a correction": (totals(changed(LEVEL, -2, -4)), "fall", 700),
    "a jump that falls back": (totals(changed(LEVEL, [-9, -5], [4001, -3999])), "fall", 700),
    "an update a day early": (carried([*WEEKLY, 90]), "uneven", 700),
    "an update a day late": (carried([*WEEKLY, 92, 98]), "uneven", 700),
    "a missed report": (totals(np.full(14, 700.0), 7).drop(pd.Timestamp("2023-03-26")), "gap", 700),
}


@pytest.mark.parametrize(("total", "kind", "truth"), FAULTS.values(), ids=FAULTS)
def test_a_fault_in_the_last_week_withholds_the_direction_and_spares_the_outlook(total, kind, truth):
    found = now(total)
    assert found["doubts"][0]["kind"] == kind
    assert (found["direction"], found["doubling_days"], found["halving_days"]) == (None, None, None)
    assert found["outlook"][0] == pytest.approx(truth, rel=0.2)
    assert found["outlook_from"] < found["last_report"]
    assert "Made from the counts up to" in situation.next_week(found)[1]
    with speaking("es"):
        assert now(total)["doubts"][0]["first"] == found["doubts"][0]["first"]


@pytest.mark.parametrize("day", [-10, -17])
@pytest.mark.parametrize("factor", [22, -4])
def test_a_fault_in_an_earlier_week_is_left_out(day, factor):
    found = now(totals(changed(LEVEL, day, factor)))
    assert [doubt["last"] for doubt in found["doubts"]] == [str(totals(LEVEL).index[day].date())]
    assert (found["direction"], found["growth_per_day"]) == ("unclear", 0)
    assert found["outlook"] == pytest.approx([700] * 4)
    assert "without those in doubt" in situation.rows(found)[2][2]


def test_the_weeks_before_a_gap_are_not_carried_on_if_cases_have_since_collapsed():
    total = totals([*(50 * 1.4 ** np.arange(12)), 100, 100], 7)
    found = now(total.drop(total.index[-2]))
    assert (found["direction"], found["outlook"]) == (None, [])
    assert "at 100 cases a week" in found["doubts"][0]["found"]


def test_an_outlook_from_an_earlier_week_has_the_band_of_its_longer_horizon():
    new = np.random.default_rng(0).poisson(LEVEL * 3).astype(float)
    earlier = assess_counts(totals(new[:-7])).outlook
    later = assess_counts(totals(changed(new, -2, 30))).outlook
    assert later.index.tolist() == [1, 2, 3]
    np.testing.assert_array_equal(later[["forecast", *LEVELS]], earlier[["forecast", *LEVELS]][1:])


def test_the_remedy_of_an_incomplete_week_ends_the_doubt():
    total = FAULTS["still coming in"][0]
    remedy = now(total)["doubts"][0]["remedy"]
    after = now(total.loc[: remedy.rstrip(".").split()[-1]])
    assert (after["doubts"], after["direction"]) == ([], "rising")


SOUND = {
    "level": (LEVEL, 1),
    "doubling in four days": (np.append(np.full(70, 5), 5 * 2 ** (DAYS[:28] / 4)), 1),
    "halving every week": (1e6 * 0.5 ** (DAYS / 7), 1),
    "closed at weekends": (LEVEL * WEEKDAYS, 1),
    "a case or two a day": (LEVEL / 70, 1),
    "weekly, tripling": (3.0 ** np.arange(12), 7),
    "weekly, a season": (300 * np.exp(2 * np.sin(np.arange(80) / 8.3)), 7),
}


@pytest.mark.parametrize(("means", "every"), SOUND.values(), ids=SOUND)
def test_sound_counts_seldom_raise_a_doubt(means, every):
    series = [totals(np.random.default_rng(seed).poisson(means).astype(float), every) for seed in range(5)]
    cuts = [total.iloc[: len(total) - back] for total in series for back in range(8)]
    assert np.mean([bool(examine(total).doubts) for total in cuts]) <= 0.05


@pytest.mark.parametrize("extra", range(7))
def test_a_weekly_update_on_daily_rows_raises_no_doubt_on_any_day(extra):
    assert not examine(carried([*WEEKLY, 91]).iloc[: 85 + extra]).doubts


def test_without_a_doubt_the_outlook_and_the_direction_are_the_plain_ones():
    found = now(totals(RISING))
    assert found["doubts"] == []
    assert found["outlook"] == outlook(totals(RISING)).tolist()
    assert found["doubling_days"] == pytest.approx(np.log(2) / np.log(1.03), rel=1e-3)


@pytest.mark.parametrize("weeks", [[9, 4, 1, 0, 0], [700, 700, 0, 0], [700, *[0] * 20]])
def test_weeks_of_zeros_are_no_cases_and_have_no_doubling_time(weeks):
    found = now(totals(np.array([weeks[0]] * 8 + weeks, float), 7))
    assert (found["direction"], found["halving_days"]) == ("no cases", None)
    assert max(found["outlook"], default=0) < 1
    assert "doubling" not in str(situation.rows(found))


@settings(derandomize=True, max_examples=150, deadline=None)
@given(
    st.lists(
        st.tuples(st.just(1) | st.just(7) | st.integers(1, 40), st.integers(-500, 10**4) | st.just(0)),
        min_size=1,
        max_size=60,
    )
)
def test_any_series_is_examined_and_its_direction_agrees_with_its_interval(reports):
    gaps, new = np.transpose(reports)
    dates = pd.Timestamp("2021-01-01") + pd.to_timedelta(gaps.cumsum(), unit="D")
    total = pd.Series(new.cumsum().clip(0).astype(float), dates)
    examination = examine(total)
    assert all(each.first <= each.last <= dates[-1].date() for each in examination.doubts)
    assert examination.sound_week not in examination.left_out
    found = trend(total, examination.left_out)
    if found:
        assert 0 not in examination.left_out
        assert (found.direction == "rising") == (found.low > 0)
        assert (found.direction == "falling") == (found.high < 0)


@pytest.mark.series
@pytest.mark.parametrize(
    ("region", "last", "day"), [("Tumbes", "2020-05-24", 23), ("Lima Región", "2020-11-08", 1)]
)
def test_minsas_known_faults_are_found(region, last, day):
    total = sources.counts("minsa", region)["confirmed"].dropna().loc[:last]
    backlogs = [doubt.last for doubt in examine(total).doubts if doubt.kind == "backlog"]
    assert backlogs == [date.fromisoformat(last).replace(day=day)]
    assert now(total)["direction"] is None
    assert max(now(total)["outlook"]) < 1000
