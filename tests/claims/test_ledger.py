"""The verdict rule, and the ledger against its record."""

import json
import re
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from epimodels import papers
from epimodels.claims import ledger, listing, rule
from epimodels.claims.rule import Computed
from epimodels.system import project


@pytest.mark.parametrize(
    ("printed", "computed", "expected"),
    [
        ("10.60", Computed(10.596), "reproduced"),  # rounds
        ("10.60", Computed(10.609), "reproduced"),  # truncates
        ("10.60", Computed(10.61), "close"),
        ("10.60", Computed(10.594), "close"),
        ("-10.60", Computed(-10.609), "reproduced"),
        ("0.1", Computed(-0.12), "differs"),
        ("115e3", Computed(115_900), "reproduced"),
        ("115000", Computed(115_900), "close"),
        ("100", Computed(105), "close"),
        ("100", Computed(105.1), "differs"),
        ("100", Computed(94.9), "differs"),
        ("100", Computed(110, down=9.6), "reproduced"),
        ("100", Computed(110, up=50), "differs"),  # an allowance helps only in its own direction
        ((50, 75), Computed(50), "reproduced"),
        ((50, 75), Computed(78), "close"),
        ((50, 75), Computed(39), "differs"),
        ((254_000, float("inf")), Computed(255_797), "reproduced"),
        ("215e3", Computed(209_060), "close"),
        ("215e3", Computed(209_060, start=183_391), "differs"),  # judged on its increase
    ],
)
def test_the_rule(printed, computed, expected):
    assert rule.verdict(printed, computed) == expected


@settings(derandomize=True)
@given(st.floats(1e-12, 1e9), st.integers(0, 7))
def test_a_value_reproduces_its_own_rounding_and_never_its_tenfold(value, decimals):
    printed = f"{value:.{decimals}e}"
    assert rule.verdict(printed, Computed(value)) == "reproduced"
    assert rule.verdict(printed, Computed(10 * value)) == "differs"


@pytest.mark.parametrize(
    ("printed", "computed", "expected"),
    [
        ("10.60", Computed(10.596, up=1), "digits"),
        ("10.60", Computed(10.609), "digits"),
        ((50, 75), Computed(60), "range"),
        ("100", Computed(110, down=9.6), "rounding"),
        ((50, 75), Computed(49, up=2, allowed_for="sampling"), "sampling"),
        ("100", Computed(101, explained=100), None),
    ],
)
def test_how_a_number_agrees(printed, computed, expected):
    assert rule.agreement(printed, computed) == expected


@pytest.mark.parametrize(
    ("gap", "expected"), [(0.0005, "reproduced"), (0.0006, "close"), (0.05, "close"), (0.051, "differs")]
)
def test_a_plot_is_judged_by_its_gap(gap, expected):
    assert rule.verdict_of_figure(Computed(gap, down=0.0005)) == expected


def test_the_allowance_for_rounding_is_computed():
    # Half a last digit is 0.05 in a and 0.005 in b.
    [result] = rule.with_rounding(
        lambda x: {"y": 2 * x["a"] - 10 * x["b"]}, {"a": "3.0", "b": "0.25"}
    ).values()
    assert (result.value, result.down, result.up) == pytest.approx((3.5, 0.15, 0.15))


@pytest.mark.series
def test_every_number_is_as_recorded(command):
    status, out, errors = command("check", "--json")
    claims = json.loads(out)
    assert (status, errors) == (0, "")
    assert {claim["paper"] for claim in claims} == set(papers.names())
    assert len({(claim["paper"], claim["id"]) for claim in claims}) == len(claims)
    for claim in claims:
        assert claim["where"]
        assert claim["published"] is not None
        assert claim["verdict"] != "not run"
        assert (claim["computed"] is None) == (claim["verdict"] == "not checkable")
        assert (claim["agreement"] in rule.AGREEMENTS) == (claim["verdict"] == "reproduced")
        assert (claim["explanation_status"] in rule.STATUSES) == bool(claim["explanation"])
        assert claim["note"] or claim["verdict"] != "not checkable"


def test_one_paper_is_printed_in_words(command):
    status, out, _ = command("check", "lima_callao")
    assert status == 0
    assert out.startswith("lima_callao:\n  Model results: ")
    assert "printed 115,000, computed 96,473" in out


def test_a_misspelt_paper_is_refused_with_the_nearest(command):
    assert command("check", "lima") == (
        2,
        "",
        "epimodels: Unknown paper 'lima'. Did you mean 'lima_callao'?\n",
    )


def test_the_five_papers_have_49_figures_and_9_tables():
    papers = ["lima_callao", "peru_containment", "costa_rica", "peru_delta", "lambayeque"]
    kinds = Counter(label.split()[0] for paper in papers for label in listing.exhibits(paper))
    assert kinds == {"Figure": 49, "Table": 9}


def test_equal_readings_that_disagree_cannot_be_checked():
    assert rule.verdict_of_all((50, 75), [Computed(39), Computed(57)]) == "not checkable"
    assert rule.verdict_of_all((100, 150), [Computed(115), Computed(133)]) == "reproduced"


@pytest.mark.series
def test_no_total_mixes_kinds_and_fits_are_not_counted():
    claims = [claim for name in papers.names() for claim in ledger.recompute(papers.load(name))]
    kinds = Counter(claim.kind for claim in claims if claim.counted)
    assert "fit" in {claim.kind for claim in claims} - kinds.keys()
    assert {kind: verdicts.total() for kind, verdicts in ledger.score(claims).items()} == kinds


@pytest.mark.series
@pytest.mark.parametrize("readme", ["README.md", "README.es.md"])
def test_the_readmes_figures_are_the_ledgers(readme):
    text = (project.ROOT / readme).read_text(encoding="utf-8")
    for name in papers.names():
        [row] = [line for line in text.splitlines() if line.startswith(f"| `{name}`")]
        scores = ledger.score(ledger.recompute(papers.load(name)))
        expected = [
            (str(scores[kind]["reproduced"]), str(scores[kind].total())) if kind in scores else ()
            for kind in ("model", "estimate")
        ]
        assert [tuple(re.findall(r"\d+", cell)) for cell in row.split("|")[2:4]] == expected
