"""The method of lambayeque and our analyses of it, against closed forms and known parameters."""

import numpy as np
import pandas as pd
import pytest
from studies import dated, study

from epimodels.claims import ledger
from epimodels.pages.paper_page import open_page
from epimodels.papers import lambayeque
from epimodels.papers.lambayeque import analyses, data
from epimodels.rerun import notebooks
from epimodels.system import project


def test_lambayeque_recovers_an_sirs_rates_from_active_cases():
    made = lambayeque.MODEL.simulate(
        initial={"S": 99_890, "I": 100, "R": 10}, parameters={"lam": 1.5e-6, "gamma": 0.1}, days=89
    )
    counts = dated(confirmed=made["I"] + made["R"], recovered=made["R"])
    months = study(lambayeque, counts, population=1e5, active=True).tables["monthly"]
    assert list(months.index) == [0, 31, 59]
    np.testing.assert_allclose(months[["lam", "gamma"]], [[1.5e-6, 0.1]] * 3, rtol=1e-3)


def test_rates_with_active_cases_are_exact_for_exponential_growth():
    active = 100 * np.exp((0.15 - 0.1) * pd.Series([0, 31, 59], [0, 31, 59]))
    removed = 0.1 / 0.05 * (active - 100)
    rates = analyses.active_rates(pd.DataFrame({"I": active + removed, "R": removed}))
    np.testing.assert_allclose(rates[["infection", "gamma", "reproduction"]], [[0.15, 0.1, 1.5]] * 2)


def steady(days):
    """Counts from 1 January 2022, with each case over after ten days."""
    confirmed = 200 + 10 * np.arange(days)
    return dated(confirmed=confirmed, recovered=confirmed - 100)


@pytest.mark.parametrize("reports", [59, 60, 61], ids=["28 February", "1 March", "2 March"])
@pytest.mark.parametrize("days", [20, 59, 60, 100])
def test_the_runs_end_on_the_day_asked_for_wherever_the_data_end(reports, days):
    result = study(lambayeque, steady(reports), population=1e5, days=days)
    assert result.trajectories()["day"].max() == days
    assert any("carried on" in note for note in result.notes) == (days >= reports)
    assert result.warnings == []


def test_a_last_month_with_one_report_starts_from_it_with_the_rates_before():
    counts = steady(60)
    *_, february, march = study(lambayeque, counts, population=1e5, days=80, gamma=0.02).runs.values()
    assert (february.label, march.label) == ("February 2022", "March 2022")
    assert march.parameters == {"lam": february.parameters["lam"], "gamma": 0.02}
    assert march.initial["I"] == counts["confirmed"]["2022-03-01"]


def test_a_last_month_that_cannot_be_run_is_warned_of():
    counts = steady(70)
    counts.loc["2022-03-02":, "recovered"] = 500
    result = study(lambayeque, counts, population=1e5)
    assert len(result.runs) == 2
    assert [warning for warning in result.warnings if warning.startswith("Months not run")] != []


def test_unrecorded_recoveries_are_warned_of():
    counts = steady(200).assign(recovered=lambda table: table["recovered"] / 10)
    [warning] = study(lambayeque, counts, population=1e5).warnings
    assert f"At least {200 + 10 * 139 - 209:,} cases" in warning
    assert study(lambayeque, counts, population=1e5, days_ill=14).warnings == []


def test_a_run_far_too_high_is_not_said_to_describe_the_counts(monkeypatch):
    page, shown = open_page("lambayeque", {"lam": 5e-8}), []
    monkeypatch.setattr(page, "html", shown.append)
    page.your_figures()
    notebook = notebooks.read(project.BOOK / "lambayeque.ipynb")
    shown += [cell.source for cell in notebook.cells if "paper" not in cell.metadata.get("tags", ())]
    assert page.yours.study.headline["infected_at_end"].value > 5 * 33_391
    assert "Every month" in "".join(shown)
    assert "describe" not in "".join(shown)


def claims(entry):
    return [claim for claim in ledger.recompute(lambayeque) if claim.entry == entry]


def test_our_own_values_are_not_counted_as_printed_results():
    assert {claim.kind for claim in claims("month_ends") + claims("net_growth")} == {"fit"}
    assert "model" not in ledger.score(ledger.recompute(lambayeque))


def test_the_listed_net_growth_is_that_of_table_3():
    growth = data.printed("table_3").iloc[1:].eval("lam * S - gamma")
    assert [claim.published for claim in claims("net_growth")] == [f"{rate:#.4g}" for rate in growth]


@pytest.mark.series
def test_the_papers_infected_are_minsas_cases_so_far():
    ministry, infected = data.minsa_cases(), data.printed_states()["I"]
    for day, total in {17: 34, 108: 13_779, 291: 33_391}.items():
        assert ministry[day] == infected[day] == total
    for claim in claims("net_growth"):
        assert claim.computed.value == pytest.approx(float(claim.published), rel=0.04)
