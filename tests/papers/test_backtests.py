"""The chapter "Do they forecast?" compares like with like, and what it says of the methods holds."""

import numpy as np
import pandas as pd
import pytest

from epimodels import InputError, papers
from epimodels.papers import backtests
from epimodels.series import sources

KEYS = ["place", "origin", "horizon"]


@pytest.mark.series
@pytest.mark.parametrize("measure", ["miss", "wis"])
def test_an_origin_at_which_one_method_fails_is_scored_for_none(monkeypatch, measure):
    def forecast(method, place, origin):
        if (method, place) == ("costa_rica", "Piura"):
            raise InputError("No fit.")
        return np.full(4, 100.0)

    monkeypatch.setattr(backtests, "_forecast", forecast)
    monkeypatch.setattr(backtests, "_common_scores", backtests._common_scores.__wrapped__)
    scores = backtests.compared("early", measure)
    assert list(scores) == [*backtests.METHODS_BY_SAMPLE["early"], "baseline"]
    assert set(scores["baseline"]["place"]) == set(backtests.departments()) - {"Piura"}
    for pairs in scores.values():
        assert pairs[KEYS].equals(scores["baseline"][KEYS])
        assert pairs["baseline"].equals(scores["baseline"]["score"])


@pytest.mark.series
def test_nobody_is_vaccinated_before_peru_began(monkeypatch):
    doses = sources.counts("vaccinations", "Peru", confirmed_column="total_vaccinations")["confirmed"]
    assert doses[doses > 0].index[0] == backtests.FIRST_VACCINE
    monkeypatch.setattr(papers.load("peru_delta"), "next_weeks", lambda inputs: inputs)
    saturdays = pd.to_datetime(["2021-02-06", "2021-02-13"])
    before, after = (backtests._forecast.__wrapped__("peru_delta", "Piura", day) for day in saturdays)
    assert (before.rv, "rv" in before.given) == (0, True)
    assert "rv" not in after.given
    assert [before.counts.index[-1], after.counts.index[-1]] == list(saturdays)


@pytest.mark.series
def test_containment_nearly_always_expects_a_fall_and_lambayeque_is_usually_too_high(monkeypatch):
    monkeypatch.setitem(backtests.METHODS_BY_SAMPLE, "spread", backtests.QUICK)
    monkeypatch.setattr(backtests, "_common_scores", backtests._common_scores.__wrapped__)
    scores = backtests.compared("spread", "miss")
    containment, lambayeque = (scores[method].query("horizon == 4") for method in backtests.QUICK)
    assert (containment["forecast"] < containment["last_week"]).mean() > 0.85
    assert (lambayeque["error"] > 0).mean() > 2 / 3


def test_a_turn_needs_a_quarter_more_cases_in_one_week_than_in_the_other():
    weeks = [(100, 126, 100), (100, 125, 200), (126, 100, 80), (np.nan, 100, 126)]
    pairs = pd.DataFrame(weeks, columns=["two_weeks_before", "last_week", "reported"])
    expected = ["rise then fall", "level then rise", "fall then level", "level then rise"]
    assert list(backtests.turns(pairs)) == expected
