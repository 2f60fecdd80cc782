"""A book's `_config.yml`. An author's needs only a title: the rest comes from ours."""

from html import escape
from typing import Any

from epimodels.errors import refusal
from epimodels.system import project
from epimodels.system.language import ENGLISH, LANGUAGES


def merged(base: Any, changes: Any) -> Any:
    """The settings in `base`, with those in `changes` in their place at any depth."""
    if not (isinstance(base, dict) and isinstance(changes, dict)):
        return changes
    return base | {key: merged(base.get(key), value) for key, value in changes.items()}


@project.per_book
def of_book() -> dict[str, Any]:
    """Jupyter Book's settings, and `languages`, which lists the editions."""
    path = project.ROOT / "_config.yml"
    own = project.read_yaml(path)
    if not (isinstance(own, dict) and isinstance(own.get("title"), str)):
        raise refusal("{path} needs a line such as `title: My book`.", path=path)
    if own.get("languages", [ENGLISH]) not in (["en"], ["es"], ["en", "es"], ["es", "en"]):
        raise refusal("{path}: `languages` must be [en], [es] or [en, es].", path=path)
    bibliographies = [f"book/{each.name}" for each in project.BOOK.glob("*.bib")]
    defaults = project.read_yaml(project.OURS / "_config.yml") | {"author": "", "languages": [ENGLISH]}
    defaults |= {"bibtex_bibfiles": bibliographies}
    if not bibliographies:
        del defaults["bibtex_bibfiles"]  # An empty list is an error.
    # The theme writes this text into the page as it is.
    logo = {"sphinx": {"config": {"html_theme_options": {"logo": {"text": escape(own["title"])}}}}}
    return merged(merged(defaults, logo), own)


def languages() -> list[str]:
    """The languages of the book's editions."""
    return [code for code in LANGUAGES if code in of_book()["languages"]]


def folder(code: str) -> str:
    """Where an edition stands in the site."""
    return "" if code == languages()[0] else f"{code}/"
