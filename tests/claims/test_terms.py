"""The book's pointers into the papers: each is short, is in the paper, and is shown to the reader."""

import re
import unicodedata

import pytest

from epimodels import papers
from epimodels.claims import listing, rule
from epimodels.rerun import notebooks
from epimodels.system import project

TEXTS = project.ROOT.parent / "shared" / "papers"
each_paper = pytest.mark.parametrize("name", papers.names())


def squeezed(text):
    """Without case or white space, which the extraction of a paper's text scatters."""
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())


def terms(name):
    for key, entry in listing.pointers(name).items():
        for row in (entry, *entry.get("cells", ())):
            yield key, (entry | row).get("term")


@each_paper
def test_every_number_has_a_kind_a_place_and_a_short_term(name):
    for entry in listing.contents(name)["claims"]:
        for key, row in listing.numbers(entry).items():
            assert (entry | row).get("kind", rule.MODEL) in rule.KINDS, key
    assert all(entry["where"] for entry in listing.pointers(name).values())
    for key, term in terms(name):
        assert term, key
        assert len(term.split()) <= 6, key


@each_paper
def test_every_term_is_in_the_paper(name):
    if not (path := TEXTS / f"{name}.txt").is_file():
        pytest.skip("Needs the papers' texts, which come with the samples.")
    text = squeezed(path.read_text(encoding="utf-8"))
    assert {key: term for key, term in terms(name) if squeezed(term) not in text} == {}


@each_paper
def test_every_statement_is_cited_in_its_chapter(name):
    listed = listing.contents(name)
    ids = [entry["id"] for entry in (*listed["claims"], *listed.get("statements", ()))]
    assert len(ids) == len(set(ids))
    source = "\n".join(cell.source for cell in notebooks.read(project.BOOK / f"{name}.ipynb").cells)
    source += "".join(path.read_text("utf-8") for path in project.BOOK.glob(f"exhibits/{name}.py"))
    cited = set(re.findall(r'cite\(\s*"([^"]+)"', source))
    assert {statement["id"] for statement in listed.get("statements", ())} - cited == set()
