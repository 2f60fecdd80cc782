"""What the pages say beside a verdict: its allowance, its explanation and its links."""

from dataclasses import replace

import pytest
from bs4 import BeautifulSoup

from epimodels import papers
from epimodels.claims import ledger, listing
from epimodels.claims.ledger import Claim
from epimodels.claims.rule import Computed
from epimodels.pages import verdicts

PEAK = Claim(
    paper="lima_callao",
    entry="peak",
    id="peak",
    kind="model",
    where="Text",
    term="",
    what="Peak",
    published="100",
    readings=(Computed(100.2),),
    verdict="reproduced",
    note="",
    counted=True,
    section=None,
    explanation=None,
    explanation_status=None,
    explanation_section=None,
)
MISS = replace(PEAK, readings=(Computed(80, explained=99.5),), verdict="differs", explanation="A <typo>.")
PLOT = replace(
    PEAK, kind="figure", published="0", readings=(Computed(0.14, 0.005, 0.005),), verdict="differs"
)


@pytest.fixture
def shown(monkeypatch):
    """For these claims: the whole ledger's first row, the chapter's own, and the bars."""

    def pages(*claims):
        monkeypatch.setattr(listing, "pointers", lambda _: {"peak": {"what": "Peak"}})
        monkeypatch.setattr(ledger, "recompute", lambda _: claims)
        paper = papers.load("lima_callao")
        whole, own, bars = (
            BeautifulSoup(each, "html.parser")
            for each in (verdicts.whole_ledger(claims), verdicts.entries_tables(paper), verdicts.bars(paper))
        )
        return whole.tbody.tr, own.tbody.tr, bars

    return pages


def addresses(row):
    return [link["href"] for link in row.select("a")]


@pytest.mark.parametrize(
    ("claim", "words"),
    [
        (
            replace(PEAK, readings=(Computed(103, 4, 2),)),
            "rounding of the printed inputs, which allows 99 to 105.",
        ),
        (
            replace(PEAK, readings=(Computed(103, 4, 2, allowed_for="sampling"),)),
            "sampling error, which allows 99",
        ),
        (replace(MISS, explanation_status="conjecture"), "Conjecture. A <typo>. With it we get 99.50."),
        (replace(MISS, explanation_status="established"), "Established cause. A <typo>."),
        (PLOT, "reading the plot is 0.50\xa0%.a plota gap of 14.00\xa0%"),
        (replace(PLOT, readings=(Computed(0.1, explained=0.001),), explanation="A."), "get a gap of 0.10"),
        (replace(PEAK, counted=False, note="It repeats Table 1."), "It repeats Table 1. Not counted."),
    ],
)
def test_both_ledgers_qualify_a_verdict(shown, claim, words):
    whole, own, _ = shown(claim)
    assert words in whole.text
    assert words in own.text


def test_a_number_that_agrees_to_its_digits_shows_no_allowance(shown):
    assert "allows" not in shown(replace(PEAK, readings=(Computed(100.2, 4, 4),)))[0].text


def test_a_tables_row_counts_its_qualified_cells_and_gives_a_cause_once(shown):
    own = shown(MISS, MISS, replace(PEAK, readings=(Computed(103, 4, 2),), counted=False))[1].text
    assert "sampling error: 1. Not counted: 1." in own
    assert (own.count("A <typo>."), own.count("we get")) == (1, 0)


def test_a_row_links_to_its_section_or_else_to_its_row_in_the_chapter(shown):
    whole, own, _ = shown(MISS)
    assert (addresses(whole), addresses(own)) == ([f"lima_callao.html#{own['id']}"] * 2, [])
    whole, own, _ = shown(replace(MISS, section="table-2", explanation_section="why"))
    assert addresses(whole) == ["lima_callao.html#table-2", "lima_callao.html#why"]
    assert addresses(own) == ["#table-2", "#why"]


def test_plots_have_a_bar_only_where_they_have_a_verdict(shown):
    assert [each["data-kind"] for each in shown(PEAK)[2].select("dd")] == ["model", "estimate"]
    assert "1 differs" in shown(PEAK, PLOT)[2].select_one("[data-kind=figure]").text
