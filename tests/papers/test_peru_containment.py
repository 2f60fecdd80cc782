"""The method of peru_containment and our analyses of it, against closed forms and known parameters."""

import math
import re
from datetime import date

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from studies import dated, study

from epimodels.claims import ledger
from epimodels.pages.paper_page import open_page
from epimodels.papers import peru_containment
from epimodels.papers.peru_containment import analyses, method
from epimodels.papers.peru_containment.data import LAST_DAY_COMPARED, PRINTED, reported


def test_the_twelve_peaks_are_those_of_the_sirs_first_integral():
    for run in study(peru_containment).runs.values():
        threshold, (s, i) = run.parameters["gamma"] / run.parameters["B"], map(run.initial.get, "SI")
        peak = s + i - threshold * (1 + math.log(s / threshold))
        # Read once a day, a peak is a little below the true one.
        assert 0.997 * peak < run["I"].max() <= peak


@pytest.mark.parametrize("every", [1, 2])
def test_containment_recovers_two_known_growth_rates(every):
    counts = dated(confirmed=50 * np.cumprod([1.3] * 15 + [1.1] * 25)).iloc[::every]
    windows = {"before": "2022-01-03,2022-01-13", "after": "2022-01-21,2022-01-31"}
    result = study(peru_containment, counts, population=1e6, **windows)
    assert (result.fitted["index_before"], result.fitted["index_after"]) == pytest.approx((0.3, 0.1))
    assert result.start == date(2022, 1, 21)
    assert result.runs["M12"].initial["I"] == 2 * counts["confirmed"]["2022-01-21"]
    assert sum(result.main.initial.values()) == pytest.approx(1e6)


def test_containment_derives_its_windows_from_the_data():
    result = study(peru_containment, dated(confirmed=2 * 1.2 ** np.arange(40)), population=1e6)
    assert result.start == date(2022, 1, 19)  # the paper's is 18 days after its first case too
    assert any("not from the date of any measure" in note for note in result.notes)


def test_containment_warns_when_one_jump_makes_the_whole_difference():
    def warns(growth):
        result = study(peru_containment, dated(confirmed=2 * np.cumprod(growth)), population=1e6)
        return any("intervals overlap" in note for note in result.notes)

    assert warns([1.05, 1.15] * 3 + [8] + [1.05, 1.15] * 12)
    assert not warns([1.35, 1.45] * 7 + [1.05, 1.15] * 9)


def test_each_run_is_described():
    runs = study(peru_containment, periods=[5, 7.5, 9], i0=0).runs
    assert runs["M1"].label == "Without containment, 5 days ill, from the reported cases"
    assert runs["M10"].label == "With containment, 7.5 days ill, from twice the cases"
    assert len({run.label for run in runs.values()}) == 12


def test_old_cases_taken_as_infectious_are_warned_of():
    first_weeks = 2 * 1.2 ** np.arange(40)
    assert study(peru_containment, dated(confirmed=first_weeks), population=1e6).warnings == []

    second_wave = dated(confirmed=np.r_[first_weeks, first_weeks[-1] + 10 * np.arange(1, 101)])
    windows = {"before": "2022-04-01,2022-04-09", "after": "2022-04-15,2022-04-23"}
    [warning] = study(peru_containment, second_wave, population=1e6, **windows).warnings
    assert f"{second_wave['confirmed']['2022-04-04']:,.0f} of the" in warning
    # A file that begins in the later wave needs no windows to show it.
    [warning] = study(peru_containment, second_wave.iloc[60:], population=1e6).warnings
    assert "every case so far as infectious" in warning


def test_only_the_corrected_runs_grow_at_their_index():
    def growth(table):
        return {name: run["I"][1] / run["I"][0] - 1 for name, run in method.twelve_runs(table, 1).items()}

    corrected = analyses.growth_design()
    assert list(growth(corrected).values()) == pytest.approx([0.376] * 6 + [0.146] * 6, rel=1e-4)
    assert growth(analyses.DESIGN)["M12"] == pytest.approx(math.exp(0.146 - 1 / 21) - 1, rel=1e-4)
    assert list(corrected["R0"][["M7", "M9", "M11"]].round(1)) == [2.5, 2.9, 3.9]
    fall = 1 - corrected["B"].shift(-6) / corrected["B"]
    assert (round(100 * fall.min()), round(100 * fall.max())) == (45, 50)


def claim(key):
    return {each.id: each for each in ledger.recompute(peru_containment)}[key]


def test_infections_up_to_the_peak_are_not_those_of_table_2():
    # At an SIR's peak S is N / R0. Read once a day, a run without containment is up to 2.5 points off that.
    by_peak = 100 * (1 - 1 / analyses.DESIGN["R0"])
    avoided = by_peak - by_peak.shift(-6)
    for end, expected in (("least", avoided.min()), ("most", avoided.max())):
        assert claim(f"avoided_until_peak/{end}").computed.value == pytest.approx(expected, abs=2.5)
        assert claim(f"avoided_until_peak/{end}").verdict == "differs"
        assert claim(f"avoided_until_peak/{end}").explained_value == claim(f"avoided/{end}").computed.value
        assert claim(f"avoided/{end}").verdict == "reproduced"


def test_a_result_that_is_printed_twice_or_in_one_phrase_counts_once():
    counted = [each.id for each in ledger.recompute(peru_containment) if each.counted]
    assert [key for key in counted if key.startswith(("avoided", "above_one", "government", "r0_range"))] == [
        "above_one/11_days",
        "avoided_until_peak/least",
        "avoided_until_peak/most",
        "government_action_exact",
    ]
    assert sum(key.endswith("/R0") for key in counted) == 6


def test_the_day_of_m6s_peak_depends_on_where_days_start():
    assert [reading.value for reading in claim("peak_day_without").readings] == [39, 57]
    assert (claim("peak_day_without").verdict, claim("peak_day_with").verdict) == (
        "not checkable",
        "reproduced",
    )


@pytest.mark.series
def test_the_rounding_of_the_index_allows_the_printed_error():
    error = claim("rmse").computed
    assert error.value - error.down < 527.27 < error.value + error.up < 540
    assert claim("rmse").verdict == "reproduced"


@pytest.mark.series
def test_molecular_tests_leave_out_antibody_tests_and_miscopied_days():
    molecular, total = analyses.molecular(), reported()["confirmed"]
    assert molecular.loc[:14].equals(total.loc[:14])
    # MINSA's reports of 8 April and 6 May.
    assert (total[15], molecular[15], molecular[43]) == (4342, 3614, 18504)
    assert (molecular.loc[0 : analyses.LAST_DAY].diff().dropna() > 0).all()


@pytest.mark.series
def test_the_choice_of_model_turns_on_the_measure():
    runs = method.twelve_runs(analyses.DESIGN, LAST_DAY_COMPARED)
    assert method.errors(runs, reported()["confirmed"]).idxmin().tolist() == ["M12", "M11"]
    assert method.errors(runs, analyses.molecular())["I"].idxmin() == "M10"
    corrected = method.twelve_runs(analyses.growth_design(), LAST_DAY_COMPARED)
    # A separate computation with SciPy gives 290 from the unrounded index.
    assert method.errors(corrected, reported()["confirmed"])["I"]["M11"] == pytest.approx(290, rel=0.01)


@pytest.mark.series
def test_m12_is_far_too_high_on_molecular_tests_whole_or_halved():
    whole, halved = (analyses.forecast(share).scores() for share in (1, analyses.HALVED))
    assert (whole["reported"][28], whole["naive"][28]) == pytest.approx((18504 - 3614, 4 * (3614 - 1323)))
    assert (whole["model"][28], halved["model"][28]) == pytest.approx((5.32 * 14890, 2.66 * 14890), rel=0.005)
    misses = halved[["model", "naive"]].sub(halved["reported"], axis=0).abs()
    assert misses.idxmin(axis=1)[[7, 14, 28]].tolist() == ["model", "model", "naive"]


@pytest.mark.series
def test_on_all_tests_m12_beats_the_baseline_and_on_molecular_tests_it_loses():
    def relative_errors(**options):
        scores = analyses.forecast(**options).scores().loc[[7, 14, 28]]
        return scores[["model", "naive"]].div(scores["reported"], axis=0) - 1

    everything = relative_errors(all_tests=True)
    # From a separate computation with SciPy.
    assert (100 * everything).round().T.to_numpy().tolist() == [[-25, 7, 57], [-58, -59, -76]]
    assert set(relative_errors().abs().idxmin(axis=1)) == {"naive"}


@pytest.mark.series
def test_what_the_chapter_says_of_single_days_and_of_revised_counts():
    daily = method.daily_index(reported()["confirmed"]).loc[0:8]
    assert [(period * daily < 1).sum() for period in PRINTED["periods"]] == [2, 2, 0]
    # JHU's revised 569 deaths against the 138 that MINSA reported, among the same cases.
    assert 100 * analyses.revised_fatality() / claim("fatality").computed.value == pytest.approx(569 / 138)


@pytest.mark.series
def test_the_interval_of_the_fall_is_that_of_scipys_bootstrap():
    daily = method.daily_index(reported()["confirmed"])
    windows = (daily.loc[-14:-6].to_numpy(), daily.loc[0:8].to_numpy())
    falls = analyses.falls()
    for period in PRINTED["periods"]:

        def fall(before, after, axis, gamma=1 / period):
            return 1 - (np.log1p(after.mean(axis)) + gamma) / (np.log1p(before.mean(axis)) + gamma)

        found = stats.bootstrap(windows, fall, n_resamples=40_000, method="percentile", random_state=7)
        assert list(falls.loc[period, ["low", "high"]]) == pytest.approx(found.confidence_interval, abs=0.015)
    # The chapter says that the longest illness leaves room for the paper's figure, and the shortest does not.
    assert falls["high"][11] < falls["estimate"]["growth"] < falls["high"][21]
    assert falls["low"].min() > 0


@pytest.mark.series
def test_the_printed_intervals_agree_to_their_digits_or_within_sampling_error():
    ends = [each for each in ledger.recompute(peru_containment) if each.id.endswith(("/low", "/high"))]
    assert len(ends) == 12
    assert {each.agreement for each in ends} == {"digits", "sampling"}


@pytest.mark.parametrize("seed", range(3))
def test_the_bootstrap_interval_is_that_of_the_standard_error_of_a_mean(seed):
    growth = np.random.default_rng(seed).uniform(0, 0.5, 9)
    total = pd.Series(100 * np.cumprod(np.append(1, 1 + growth)))
    row = method.index_table(total, {"only": (1, 9)}, 20_000).loc["only"]
    assert row["index"] == pytest.approx(growth.mean())
    assert row["high"] - row["index"] == pytest.approx(1.96 * growth.std() / 3, rel=0.02)


def test_the_chapters_two_readings_of_the_risk_factor():
    # The paper's K is 1117.3 and its D is 5 %.
    assert (1 - 0.05 / PRINTED["population"]) ** 1117.3 == pytest.approx(1, abs=1e-5)
    assert round(math.log10((1 - 0.05) ** 1117.3)) == -25


def report_of(**cell):
    """The text of the figures and tables of a reader's run."""
    page = open_page("peru_containment", cell)
    shown = []
    page.html = lambda content: shown.append(re.sub(r"<img [^>]*>", "", str(content)))
    page.your_figures()
    return " ".join(shown)


@pytest.mark.parametrize(
    ("cell", "without", "contained"),
    [
        ({"index_after": 0.01}, "peaks on day 39", "never rises"),
        ({"index_before": 0, "index_after": 0}, "never rises", "never rises"),
        ({"i0": 0}, "never rises", "never rises"),
        ({"days": 60}, "peaks on day 39", "is still rising"),
        ({"index_before": 0.146, "index_after": 0.376}, "peaks on day 115", "peaks on day 39"),
    ],
)
def test_figure_1_says_what_a_readers_runs_do(cell, without, contained):
    shown = report_of(**cell)
    assert f"In M6 the number infected {without}" in shown
    assert f"In M12 the number infected {contained}" in shown


def test_the_table_of_a_readers_runs_gives_no_day_to_a_peak_that_never_comes():
    shown = report_of(index_after=0.06, days=100)
    # R0 is below 1 with 11 and 14 days ill, and 1.26 with 21.
    assert (shown.count(">never rises<"), shown.count(">still rising<")) == (4, 2)


def test_counts_that_stop_growing_are_drawn_without_a_claim_of_an_outbreak(tmp_path):
    file = tmp_path / "counts.csv"
    dated(confirmed=np.minimum(np.arange(1, 41) ** 2, 200)).rename_axis("date").to_csv(file)
    shown = report_of(data=str(file), population=10**6, reading={"counts": "cumulative"})
    assert "In M12 the number infected never rises" in shown
    assert "bootstrap interval" in shown
    assert "The dashed line is 1" in shown
