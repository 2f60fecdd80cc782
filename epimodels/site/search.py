"""The Sphinx extension for a search that ignores accents and the grouping of digits."""

import re
import unicodedata
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.search import SearchLanguage
from sphinx.search.en import SearchEnglish
from sphinx.search.es import SearchSpanish


class _Plain(SearchLanguage):
    def split(self, input: str) -> list[str]:
        """A text's terms. `splitQuery` in book/_static/search.js must split a query in the same way."""
        text = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", input)).lower()
        text = re.sub(r"(?<=\d)[,\u202f\xa0](?=\d{3}(?!\d))", "", text)
        # Sphinx drops a bare number from a query, and its Spanish stemmer knows "-ción" only by its accent.
        found = re.findall(r"(\d+(?:\.\d+)?)(?!\w)|(\w+)", re.sub(r"cion\b", "ción", text))
        return [word or f"_{number}_" for number, word in found]


class _English(_Plain, SearchEnglish):
    pass


class _Spanish(_Plain, SearchSpanish):
    pass


def _part_the_cells(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """Sphinx indexes HTML by deleting its tags, which would make one word of a table's row."""
    for raw in doctree.findall(nodes.raw):
        spaced = re.sub(r"(?=<(?:t[dh]|d[dt]|li|p|br|div|small|option|label|select)[ >])", " ", raw.astext())
        raw[:] = [nodes.Text(spaced)]


def setup(app: Sphinx) -> dict[str, Any]:
    """Sphinx calls this to load the extension."""
    app.add_search_language(_English)
    app.add_search_language(_Spanish)
    app.connect("doctree-resolved", _part_the_cells)
    return {"parallel_read_safe": True}
