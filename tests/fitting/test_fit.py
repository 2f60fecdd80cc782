"""`fit` against a published outbreak, closed forms and counts simulated from known parameters."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, special, stats

from epimodels import Flow, InputError, Model, SolverError, Steps, fit
from epimodels.fitting.totals import Course, course
from epimodels.fitting.unknowns import Unknowns
from epimodels.model.expressions import parse
from epimodels.system import project

SCHOOL = Path(__file__).parents[3] / "shared" / "samples" / "boarding_school_1978.csv"
SIR = Model(compartments="SIR", flows=[Flow("S", "I", "beta * S * I / N"), Flow("I", "R", "gamma * I")])
START = {"S": 99_980, "I": 20, "R": 0}
TRUTH = {"beta": 0.5, "gamma": 0.2, "N": 1e5}
RANGES = {"beta": (0.05, 3), "gamma": (0.01, 2)}
# A total that rises by `rate` a day: its fits are the textbook's, for a mean or a straight line.
TAP = Model(compartments="C", flows=[Flow(None, "C", "rate")])
COUNTS = pd.Series([7, 12, 9, 11, 8, 14, 10, 6, 13, 10], range(1, 11))


def new_cases(parameters=TRUTH, days=80):
    return -SIR.simulate(initial=START, parameters=parameters, days=days)["S"].diff().dropna()


def poisson(mean):
    return pd.Series(np.random.default_rng(0).poisson(mean), mean.index)


def fit_tap(series=COUNTS, **changes):
    options = {"initial": {"C": 0}, "parameters": {}, "free": {"rate": (0.1, 100)}, "loss": "poisson"}
    return fit(TAP, **{"observed": {"C": series}, "daily": ["C"]} | options | changes)


def fit_cases(counts, **changes):
    options = {"daily": ["I + R"], "initial": START, "parameters": {"N": 1e5}, "free": RANGES}
    return fit(SIR, observed={"I + R": counts}, **options | changes)


def poisson_deviance(rate, total, days):
    return 2 * (days * rate - total - special.xlogy(total, days * rate / total))


def poisson_interval(total, days):
    def excess(rate):
        return poisson_deviance(rate, total, days) - stats.chi2.ppf(0.95, 1)

    return [optimize.brentq(excess, total / days, end) for end in (1e-6, 1e6)]


def assert_recovered(intervals, truth, within):
    for name, row in intervals.iterrows():
        assert row["status"] == "determined"
        assert row["low"] < truth[name] < row["high"]
        assert row["estimate"] == pytest.approx(truth[name], rel=within, abs=0)


@pytest.fixture(scope="module")
def overdispersed():
    """Daily cases of the true SIR, as negative-binomial counts with k = 10."""
    mean = new_cases()
    return pd.Series(np.random.default_rng(0).negative_binomial(10, 10 / (10 + mean)), mean.index)


def test_the_boarding_school_outbreak_of_1978():
    if not SCHOOL.is_file():
        pytest.skip(f"{SCHOOL.name} is not in ../shared/samples beside the checkout")
    in_bed = pd.read_csv(SCHOOL)["in_bed"].rename(lambda row: row + 1)
    start = {"S": 762, "I": 1, "R": 0}
    result = fit(
        SIR, observed={"I": in_bed}, initial=start, parameters={"N": 763}, free=RANGES, loss="least_squares"
    )
    # To the digits of the README beside the file.
    assert result.estimates["beta"] == pytest.approx(1.669, abs=5e-4)
    assert result.estimates["gamma"] == pytest.approx(0.4435, abs=5e-5)
    # Keeling and Rohani's values, as that README quotes them.
    assert_recovered(result.intervals, {"beta": 1.66, "gamma": 1 / 2.2}, within=0.03)
    run = SIR.simulate(initial=result.initial, parameters=result.parameters, days=14)
    assert result.loss == pytest.approx(((run["I"] - in_bed) ** 2).sum(), rel=1e-5)


def test_known_rates_and_first_cases_are_recovered(overdispersed):
    result = fit_cases(overdispersed, initial={"S": "N - I", "R": 0}, free=RANGES | {"I": (0.1, 1000)})
    assert_recovered(result.intervals.loc[["beta", "gamma"]], TRUTH, within=0.15)
    assert_recovered(result.intervals.loc[["I"]], START, within=0.5)
    assert_recovered(result.interval("beta / gamma").to_frame().T, {"beta / gamma": 2.5}, within=0.15)
    assert result.warnings == []
    assert sum(result.initial.values()) == pytest.approx(1e5)
    size = result.dispersion["I + R"]
    assert 5 < size < 20
    mean = -SIR.simulate(initial=result.initial, parameters=result.parameters, days=80)["S"].diff().dropna()
    assert result.loss == pytest.approx(-stats.nbinom.logpmf(overdispersed, size, size / (size + mean)).sum())


def test_a_level_of_steps_is_recovered():
    counts = poisson(new_cases(TRUTH | {"beta": Steps({0: 0.5, 20: 0.15})}, days=50))
    parameters = {"beta": Steps({0: "early", 20: "early * share"}), "gamma": 0.2, "N": 1e5}
    result = fit_cases(counts, parameters=parameters, free={"early": (0.05, 3), "share": (0, 1)})
    assert_recovered(result.intervals, {"early": 0.5, "share": 0.3}, within=0.03)


@pytest.mark.parametrize("bounds", [(1e-13, 1e-6), (0, 1)])
def test_a_rate_of_a_billionth_is_no_trouble(bounds):
    model = Model(compartments="SIR", flows=[Flow("S", "I", "beta * S * I"), Flow("I", "R", "gamma * I")])
    start, truth = {"S": 5e8, "I": 100, "R": 0}, {"beta": 1e-9, "gamma": 0.2}
    infected = model.simulate(initial=start, parameters=truth, days=70)["I"].round()
    free = {"beta": bounds, "gamma": (0.01, 2)}
    result = fit(model, observed={"I": infected}, initial=start, parameters={}, free=free, loss="poisson")
    assert_recovered(result.intervals, truth, within=1e-6)


def test_twelve_days_of_exponential_growth_do_not_determine_r0():
    total = pd.Series(np.round(100 * np.exp(0.2 * np.arange(13))))
    result = fit(
        SIR,
        observed={"I + R": total},
        initial={"S": "N - I", "R": 0},
        parameters={"N": 1e7},
        free=RANGES | {"I": (0.1, 1000)},
    )
    r0 = result.interval("beta / gamma")
    assert r0["status"] == "not determined"
    assert r0["low"] < 1.4 < 5 < r0["high"]
    profile = result.profile("beta / gamma")
    assert np.interp([1.4, 3, 5], profile["value"], profile["deviance"]).max() < 0.01
    for name in RANGES:
        assert result.intervals.loc[name, "status"] == "not determined"
        assert any(f"do not determine {name}" in warning for warning in result.warnings)
    # The growth rate is the one thing that such data do say.
    assert_recovered(result.interval("beta - gamma").to_frame().T, {"beta - gamma": 0.2}, within=0.01)


@pytest.mark.parametrize(("bounds", "held_at"), [((0.1, 9), 9), ((11, 100), 11)])
def test_an_estimate_on_a_bound_is_flagged(bounds, held_at):
    result = fit_tap(free={"rate": bounds})  # The counts' mean is 10.
    assert result.estimates == {"rate": held_at}
    assert result.intervals.loc["rate", "status"] == "on a bound"
    assert result.warnings == [f"The estimate of rate, {held_at}, is held by a bound and may lie beyond it."]


def test_a_poisson_mean_has_its_likelihood_ratio_interval():
    result = fit_tap()
    estimate, low, high, status = result.intervals.loc["rate"]
    assert [estimate, low, high] == pytest.approx([10, *poisson_interval(100, 10)], rel=1e-3)
    assert status == "determined"
    assert result.loss == pytest.approx(-stats.poisson.logpmf(COUNTS, 10).sum())
    inverse = result.interval("1 / rate")
    assert [inverse["low"], inverse["high"]] == pytest.approx([1 / high, 1 / low], rel=1e-3)
    profile = result.profile("rate")
    np.testing.assert_allclose(profile["deviance"], poisson_deviance(profile["value"], 100, 10), atol=1e-6)


def test_least_squares_on_a_line_has_the_intervals_of_regression():
    total = COUNTS.cumsum() + 50
    result = fit_tap(total, daily=[], loss="least_squares", free={"rate": (0.1, 100), "C": (0, 200)})
    line = stats.linregress(total.index, total)
    centre = np.array([[line.slope], [line.intercept]])
    margin = stats.t.ppf(0.975, 8) * np.array([[line.stderr], [line.intercept_stderr]])
    expected = centre + margin * [0, -1, 1]
    np.testing.assert_allclose(result.intervals[["estimate", "low", "high"]], expected, rtol=1e-4)
    # The errors of a running total are not independent, whatever the arithmetic says.
    assert set(result.intervals["status"]) == {"unreliable"}
    assert "running total but was fitted as a level" in result.warnings[0]


def test_relative_rmse_is_the_mean_over_series_of_their_scaled_errors():
    days = np.arange(1, 11)
    observed = {"C": COUNTS.cumsum(), "1000 * C": pd.Series(12_000.0 * days + 900 * (-1) ** days, days)}

    def error(rate):
        pairs = zip(observed.values(), (rate * days, 1000 * rate * days), strict=True)
        return np.mean([np.sqrt(((seen - model) ** 2).mean()) / seen.mean() for seen, model in pairs])

    best = optimize.minimize_scalar(error, (9, 13))
    result = fit_tap(observed=observed, daily=[], loss="relative_rmse")
    assert [result.estimates["rate"], result.loss] == pytest.approx([best.x, best.fun], rel=1e-5)


@pytest.mark.parametrize(
    ("series", "daily", "total", "days"),
    [
        # A missing day's count is lost; a missing total only joins two days' counts.
        (COUNTS.drop(3).mask(COUNTS == 14), ["C"], 100 - 9 - 14, 8),
        (COUNTS.cumsum().drop(3).mask(COUNTS == 14).iloc[::-1], [], 100 - 7, 9),
    ],
)
def test_gaps_are_neither_zeros_nor_filled_in(series, daily, total, days):
    row = fit_tap(series, daily=daily).intervals.loc["rate"]
    assert list(row[:3]) == pytest.approx([total / days, *poisson_interval(total, days)], rel=1e-3)


WEEKLY = pd.Series([66, 75, 71, 62, 76], range(7, 36, 7))


@pytest.mark.parametrize(
    ("series", "options", "days"),
    [
        (WEEKLY, {"period": 7}, 35),
        (WEEKLY, {"period": 7, "daily": []}, 35),
        (WEEKLY.set_axis([7, 14, 28, 35, 49]), {"period": {"C": 7}, "daily": []}, 35),
        (WEEKLY.set_axis(pd.IntervalIndex.from_breaks([0, 31, 59, 90, 120, 151])), {"daily": []}, 151),
        (WEEKLY, {"period": 1}, 5),
    ],
)
def test_counts_over_any_period_give_the_poisson_mean(series, options, days):
    result = fit_tap(series, **options)
    expected = [350 / days, *poisson_interval(350, days)]
    assert list(result.intervals.loc["rate"][:3]) == pytest.approx(expected, rel=1e-3)
    assert result.warnings == []


def test_weekly_sums_give_the_share_reported_or_are_flagged():
    weeks = np.arange(7, 99, 7)
    weekly = poisson(pd.Series(0.05 * new_cases(days=98).to_numpy().reshape(-1, 7).sum(1), weeks))
    given = {"initial": START, "parameters": TRUTH, "free": {"rho": (0.001, 1), "I": (0.1, 1000)}}
    given["observed"] = {"rho * (I + R)": weekly}
    assert_recovered(fit(SIR, period=7, **given).intervals.loc[["rho"]], {"rho": 0.05}, within=0.05)
    mistaken = fit(SIR, daily=True, **given)
    assert mistaken.intervals.loc["rho", "status"] == "unreliable"
    assert "pass period=7" in mistaken.warnings[0]


@pytest.mark.parametrize(("loss", "variance"), [("poisson", 70), ("least_squares", WEEKLY.var())])
def test_weekly_draws_scatter_as_weekly_counts_do(loss, variance):
    draws = fit_tap(WEEKLY, period=7, loss=loss).draws("C", 21, period=7, count=2000)
    assert list(draws.columns) == [7, 14, 21]
    # A mean of five weeks adds a fifth to the variance of one.
    assert [draws[21].mean(), draws[21].var()] == pytest.approx([70, 1.2 * variance], rel=0.1)


@pytest.mark.parametrize("expression", ["beta * S * I / N", "I", "gamma * I", "S", "R * exp(-t)", "beta * R"])
def test_new_counts_of_what_is_no_running_total_are_refused(expression):
    parameters = TRUTH | {"beta": Steps({0: 0.5, 5: 0.3})}
    given = {"initial": START, "parameters": parameters, "free": {"gamma": (0.1, 1)}}
    for options in ({"daily": True}, {"period": 1}):
        with pytest.raises(InputError, match="is no running total"):
            fit(SIR, observed={expression: COUNTS}, **given, **options)


@pytest.mark.parametrize(
    ("flows", "expression", "expected"),
    [
        ([("S", "I", "b*S*I"), ("I", "R", "g*I")], "(1 - p) * (1 - S)", Course.RISES),
        ([("S", "I", "b*S*I"), ("I", "R", "g*I"), ("R", "S", "zero*R")], "I + R", Course.RISES),
        ([("S", "I", "b*S*I"), ("I", "R", "g*I"), ("R", "S", "p*R")], "I + R", Course.EITHER),
        ([(None, "I", "b*S*I"), ("I", None, "g*I"), (None, "R", "g*I")], "I + R", Course.RISES),
        ([(None, "S", "-b*S*I")], "S", Course.FALLS),
        ([(None, "S", "-b*S*I")], "1 - S", Course.RISES),
        ([(None, "R", "b*R*(1 - R/g)")], "R", Course.SHOULD_RISE),
        ([(None, "I", "b*S*I - g*I")], "I", Course.SHOULD_RISE),
    ],
)
def test_a_running_total_is_known_by_its_flows(flows, expression, expected):
    model = Model(compartments="SIR", flows=[Flow(*flow) for flow in flows])
    fixed = {"zero": 0} if "zero" in model.parameters else {}
    unknowns = Unknowns(model, START, fixed, dict.fromkeys("bgp", (0.1, 0.9)))
    assert course(model, unknowns, parse(expression)) is expected


def test_a_prevalence_is_no_total_in_a_model_written_as_derivatives():
    flows = [Flow(None, "S", "-beta * S * I / N"), Flow(None, "I", "beta * S * I / N - gamma * I")]
    model = Model(compartments="SI", flows=flows)
    given = {"initial": {"S": 99_980, "I": 20}, "parameters": TRUTH, "free": {"beta": (0.05, 3)}}
    infected = SIR.simulate(initial=START, parameters=TRUTH, days=80)["I"].round()
    assert fit(model, observed={"I": infected}, **given).estimates["beta"] == pytest.approx(0.5, rel=1e-3)
    mistaken = fit(model, observed={"I": poisson(new_cases(days=12))}, daily=True, **given)
    assert "If it is no running total" in mistaken.warnings[0]


@pytest.mark.parametrize(("truth", "highest", "passed_over"), [(400, 800, False), (4, 1e5, True)])
def test_stiff_values_are_searched_or_reported(truth, highest, passed_over):
    """B follows p exp(-t / 10) / (c - 0.1), once its start is forgotten."""
    model = Model(
        compartments="IB",
        flows=[Flow("I", None, "I / 10"), Flow(None, "B", "p * I"), Flow("B", None, "c * B")],
    )
    days = np.arange(3, 31)
    seen = poisson(pd.Series(1e6 * np.exp(-days / 10) / (truth - 0.1), days))
    given = {"initial": {"I": 1, "B": 0}, "parameters": {"p": 1e6}, "free": {"c": (1, highest)}}
    result = fit(model, observed={"B": seen}, loss="poisson", **given)
    assert any("stiff" in warning for warning in result.warnings) == passed_over
    assert result.estimates["c"] == pytest.approx(truth, rel=0.02)


def test_the_day_of_a_short_campaign_is_found():
    model = Model(compartments="C", flows=[Flow(None, "C", "10 + 1000 * max(0, 1 - abs(t - c) / 0.4)")])
    counts = pd.Series(10.0, range(1, 21))
    counts[[12, 13]] += [350, 50]  # The triangle's area of 400, cut halfway down its far side
    result = fit(
        model,
        observed={"C": counts},
        daily=True,
        initial={"C": 0},
        parameters={},
        free={"c": (1, 20)},
        loss="poisson",
    )
    assert result.estimates["c"] == pytest.approx(11.8, abs=1e-4)


def test_a_period_is_found_among_its_many_valleys():
    model = Model(compartments="C", flows=[Flow(None, "C", "100 + 50 * cos(w * t + phase)")])
    counts = poisson(pd.Series(100 + 50 * np.diff(np.sin(0.9 * np.arange(121) + 2)) / 0.9, range(1, 121)))
    given = {"initial": {"C": 0}, "parameters": {}, "free": {"w": (0.1, 2), "phase": (0, 6.3)}}
    result = fit(model, observed={"C": counts}, daily=True, loss="poisson", **given)
    assert result.estimates == pytest.approx({"w": 0.9, "phase": 2}, rel=0.03)


@pytest.mark.parametrize("start", [{"beta": 0.45, "gamma": 0.25}, {"beta": 99}])
def test_a_warm_start_reaches_the_same_estimates(overdispersed, start):
    assert fit_cases(overdispersed, start=start).estimates == pytest.approx(
        fit_cases(overdispersed).estimates, rel=1e-4
    )


@pytest.mark.parametrize("name", ["x0", "x1", "minimum", "reduce", "numpy"])
def test_no_free_name_changes_a_result(name):
    options = {"parameters": {"rate": f"min({name}, 50) * C"}, "free": {name: (0.1, 100)}}
    assert fit_tap(initial={"C": 2}, **options).estimates[name] == pytest.approx(5, rel=1e-5)


def test_counts_too_scattered_for_poisson_are_flagged(overdispersed):
    result = fit_cases(overdispersed, loss="poisson")
    assert set(result.intervals["status"]) == {"unreliable"}
    assert any("use loss='negative_binomial'" in warning for warning in result.warnings)


def test_a_pattern_that_the_model_misses_is_flagged():
    result = fit_tap(pd.Series([10] * 15 + [20] * 15, range(1, 31)), loss="negative_binomial")
    assert "come in runs" in result.warnings[0]


def test_the_band_holds_the_error_of_the_estimate_and_the_noise():
    result = fit_tap()
    # A refitted rate has variance 100 / 10²; 20 days' counts add 20 × 10 to the 20² × 1 that it causes.
    for noise, variance in [(False, 400), (True, 600)]:
        band = result.band("C", [20], count=4000, noise=noise).loc[20]
        expected = stats.norm.ppf([0.025, 0.5, 0.975], 200, np.sqrt(variance))
        assert list(band) == pytest.approx(expected, abs=0.25 * np.sqrt(variance))
        assert band["high"] - band["low"] == pytest.approx(expected[2] - expected[0], rel=0.06)
    totals, rises = result.draws("C", 20, count=50), result.draws("C", 20, count=50, increments=True)
    pd.testing.assert_frame_equal(rises, totals.diff(axis=1).iloc[:, 1:])


def test_the_seed_alone_decides_the_answers():
    first, second = fit_tap(seed=3), fit_tap(seed=3)
    draws = first.draws("C", 5, count=20)
    second.profile("1 / rate")
    pd.testing.assert_frame_equal(second.intervals, first.intervals, check_exact=True)
    pd.testing.assert_frame_equal(second.draws("C", 5, count=20), draws, check_exact=True)
    assert not fit_tap(seed=4).draws("C", 5, count=20).equals(draws)


@pytest.mark.series
def test_the_six_parameters_of_peru_delta():
    from epimodels.papers import peru_delta
    from epimodels.papers.peru_delta import analyses

    result, paper = analyses.refit(), peru_delta
    run = paper.baseline(analyses.VALUES | result.estimates | {"days": paper.LAST_FITTED_DAY})
    error, printed = (paper.fit_errors(one, paper.history().loc[0:]).mean() for one in (run, analyses.RUN))
    assert 100 * result.loss == pytest.approx(error, rel=1e-5)
    assert error < printed
    # The data's recoveries follow a ten-day rule, which pins gamma.
    gamma = result.intervals.loc["gamma"]
    assert 0.09 < gamma["low"] < gamma["high"] < 0.11
    assert gamma["status"] == "unreliable"


def test_the_manual_runs():
    page = (project.ROOT / "book" / "manual" / "fitting.md").read_text(encoding="utf-8")
    examples = "".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL))
    assert "assert" in examples
    exec(examples, {})


def test_a_model_that_fails_everywhere_says_so():
    with pytest.raises(SolverError, match=r"at every point tried.*allow_negative"):
        fit_tap(free={"rate": (-5, -1)})


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"loss": "poison"}, "Did you mean 'poisson'"),
        ({"seed": -1}, "seed must be a whole number"),
        ({"observed": {}}, "must map an expression to a series"),
        ({"observed": {"X": COUNTS}}, "Unknown name 'X'"),
        ({"daily": ["X"]}, "Unknown observed series 'X'"),
        ({"series": [1, 2, 3]}, "must be a pandas Series"),
        ({"series": COUNTS.set_axis(pd.date_range("2020-03-06", periods=10))}, "For dates, use"),
        ({"series": COUNTS.map("{} cases".format)}, "must be numbers"),
        ({"series": COUNTS.rename({1: 0})}, "day 0 is not between day 1"),
        ({"series": COUNTS.rename({1: 2})}, "day 2 is given twice"),
        ({"series": COUNTS.replace(9, np.inf)}, "day 3 is infinite"),
        ({"series": COUNTS * np.nan}, "too few observations"),
        ({"series": COUNTS[:1]}, "1 observations cannot fit 1 free"),
        ({"daily": []}, "its total falls, on day 3.*name it in `daily`"),
        ({"series": 0 * COUNTS, "loss": "relative_rmse"}, "must be above zero"),
        ({"period": 0}, "above zero"),
        ({"period": "week"}, "period must be a finite number"),
        ({"period": {"X": 7}}, "Unknown observed series 'X'"),
        ({"period": 7}, "day 1 is not between day 7"),
        ({"series": COUNTS.rename(lambda day: day + 6), "period": 7}, "day 8 overlaps"),
        ({"series": COUNTS.set_axis(pd.interval_range(0, 10, closed="both"))}, r"as \(0, 7\] does"),
        ({"start": {"rat": 1}}, "Did you mean 'rate'"),
        ({"start": {"rate": np.nan}}, "The start of 'rate'"),
        ({"start": [1]}, "must map free names"),
        ({"free": {}}, "`free` must map names"),
        ({"free": {"rate": 3}}, r"must be a pair \(low, high\)"),
        ({"free": {"rate": (1, (2, 3))}}, "A bound of 'rate'"),
        ({"free": {"rate": (2, 1)}}, "must rise"),
        ({"free": {"rate": (0, np.inf)}}, "A bound of 'rate'"),
        ({"free": {"rate": (0, 1), "spare": (0, 1)}}, "'spare' is no parameter or compartment"),
        ({"free": {"C": (0, 1)}}, "No value was given for the parameter 'rate'"),
        ({"initial": {"C": -1}}, "negative"),
        ({"initial": {"C": "2 * other"}}, "Unknown name 'other'"),
        ({"initial": {"C": Steps({0: 1})}}, "cannot be Steps"),
    ],
)
def test_bad_input_is_refused_with_its_cause(change, message):
    with pytest.raises(InputError, match=message):
        fit_tap(**change)


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda result: result.interval("rat"), "Did you mean 'rate'"),
        (lambda result: result.interval("C + 1"), "vary with a free name"),
        (lambda result: result.band("C", 5, level=95), "between 0 and 1"),
        (lambda result: result.draws("C", 5, count=0), "count must be a whole number"),
        (lambda result: result.draws("C", 5, period=1.5), "period must be a whole number"),
        (lambda result: result.draws("C", [0], increments=True), "that of day 1"),
        (lambda result: result.draws("2 * C", 5), "noise=False"),
    ],
)
def test_a_bad_question_is_refused_with_its_cause(ask, message):
    with pytest.raises(InputError, match=message):
        ask(fit_tap())


LATENT = Model(
    compartments="SEI",
    flows=[Flow("S", "E", "b * S * I / 1e5"), Flow("E", "I", "0.3 * E"), Flow("I", None, "0.2 * I")],
)


def fit_latent(ill_at_start):
    """Sixty are counted as ill on day 0, and the later counts follow the model."""
    start = {"S": 1e5, "E": 60, "I": ill_at_start}
    truth = LATENT.simulate(initial=start, parameters={"b": 0.5}, days=60)["I"]
    seen = poisson(truth)
    seen[0] = 60
    return fit(LATENT, observed={"I": seen}, initial=start, parameters={}, free={"b": (0.05, 3)}), truth


def test_a_count_where_the_model_is_always_zero_is_left_out_with_a_warning():
    with pytest.warns(UserWarning, match="I has a count on day 0, .* left out"):
        result, truth = fit_latent(0)
    assert "day 0" in result.warnings[0]
    assert result.band("I", [40], count=50)["median"].iloc[0] == pytest.approx(truth[40], rel=0.02)


def test_a_count_where_the_fit_is_next_to_zero_is_named():
    result, _ = fit_latent(1e-8)
    assert "I has a count on day 0, when the fitted model gives next to zero" in result.warnings[0]


def test_new_cases_before_the_model_has_any_are_left_out():
    late = {"parameters": {"rate": Steps({0: 0, 3: "r"})}, "free": {"r": (0.1, 100)}}
    with pytest.warns(UserWarning, match="day 1 and 2 more"):
        assert fit_tap(**late).estimates["r"] == pytest.approx(COUNTS.loc[4:].mean(), rel=1e-5)
    with pytest.raises(InputError, match="day 1 and 2 more, when the model gives exactly zero"):
        fit_tap(COUNTS.loc[:3], **late)


@pytest.mark.parametrize("share", [0.25, "1 / 4", "half / 2"])
def test_a_name_outside_the_model_may_be_fixed(share):
    given = {"rho": share} | ({"half": 0.5} if "half" in str(share) else {})
    result = fit_tap(observed={"rho * C": COUNTS}, daily=True, parameters=given)
    assert result.parameters == pytest.approx({"rate": 4 * COUNTS.mean()}, rel=1e-5)
    assert result.interval("rho * rate")["estimate"] == pytest.approx(COUNTS.mean(), rel=1e-5)
    assert result.band("rho * C", [10], noise=False, count=50)["median"].iloc[0] == pytest.approx(
        100, rel=0.1
    )


def test_a_fixed_name_that_nothing_uses_is_a_mistake():
    with pytest.raises(InputError, match="Unknown parameter 'rho'"):
        fit_tap(parameters={"rho": 0.25})


def test_an_interval_reads_steps_on_the_day_asked_for():
    result = fit_tap(parameters={"rate": Steps({0: "a", 5: "b"})}, free={"a": (1, 50), "b": (1, 50)})
    later = result.interval("rate", day=5)
    assert [later["low"], later["high"]] == pytest.approx(poisson_interval(COUNTS.loc[6:].sum(), 5), rel=1e-3)
