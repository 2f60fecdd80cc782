"""The method of peru_containment and our analyses of it, against closed forms and known parameters."""

import math
from datetime import date

import numpy as np
import pytest
from studies import dated, study

from epimodels.claims import ledger
from epimodels.papers import peru_containment
from epimodels.papers.peru_containment import analyses, method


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
        assert claim(f"avoided/{end}").verdict == "reproduced"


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
    molecular, total = analyses.molecular(), method.reported()["confirmed"]
    assert molecular.loc[:14].equals(total.loc[:14])
    # MINSA's reports of 8 April and 6 May.
    assert (total[15], molecular[15], molecular[43]) == (4342, 3614, 18504)
    assert (molecular.loc[0 : analyses.LAST_DAY].diff().dropna() > 0).all()


@pytest.mark.series
def test_the_choice_of_model_turns_on_the_measure():
    assert analyses.choice_of_model()[["I", "I + R"]].idxmin().tolist() == ["M12", "M11"]
    assert analyses.choice_of_model(total=analyses.molecular())["I"].idxmin() == "M10"
    corrected = method.twelve_runs(analyses.growth_design(), analyses.CUT_OFF)
    # A separate computation with SciPy gives 290 from the unrounded index.
    assert method.errors(corrected, method.reported()["confirmed"])["I"]["M11"] == pytest.approx(
        290, rel=0.01
    )


@pytest.mark.series
def test_m12_is_far_too_high_on_molecular_tests_whole_or_halved():
    whole, halved = (analyses.forecast(share).scores() for share in (1, analyses.HALVED))
    assert (whole["reported"][28], whole["naive"][28]) == pytest.approx((18504 - 3614, 4 * (3614 - 1323)))
    assert (whole["model"][28], halved["model"][28]) == pytest.approx((5.32 * 14890, 2.66 * 14890), rel=0.005)
    misses = halved[["model", "naive"]].sub(halved["reported"], axis=0).abs()
    assert misses.idxmin(axis=1)[[7, 14, 28]].tolist() == ["model", "model", "naive"]
