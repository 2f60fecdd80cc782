"""The language of what people read: one gettext catalogue, and the numbers and dates in its messages."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any

ENGLISH, SPANISH = LANGUAGES = ("en", "es")
CATALOGUE = Path(__file__).with_name("es.po")

_chosen: ContextVar[str | None] = ContextVar("language", default=None)
# A kernel does not carry a context from one cell to the next, so a notebook chooses for its whole process.
_of_the_notebook: str | None = None


def choose(language: str | None) -> None:
    """Use this language from here on. None takes the choice back."""
    global _of_the_notebook
    _of_the_notebook = language


def current() -> str:
    """The language chosen here, or by the notebook, or by EPIMODELS_LANGUAGE, or else English."""
    return _chosen.get() or _of_the_notebook or os.environ.get("EPIMODELS_LANGUAGE") or ENGLISH


@contextmanager
def speaking(language: str | None) -> Iterator[None]:
    """Use this language inside the block, in this thread alone."""
    token = _chosen.set(language)
    try:
        yield
    finally:
        _chosen.reset(token)


@cache
def _spanish() -> dict[str, str]:
    from babel.messages.pofile import read_po

    with CATALOGUE.open("rb") as file:
        # The entry with an empty id is the catalogue's header, not a translation.
        messages = [each for each in read_po(file) if each.id]
    return {str(each.id): str(each.string) for each in messages if each.string and not each.fuzzy}


def grouped(number: str) -> str:
    """A number written as 96,473.5, in the current language.

    Peru groups thousands with the comma that is Costa Rica's decimal mark, so Spanish groups with a space.
    """
    return number.replace(",", "\N{NARROW NO-BREAK SPACE}") if current() == SPANISH else number


def written(when: date, pattern: str | None = None) -> str:
    """A date in words, in full unless a CLDR pattern such as "d MMM" is given."""
    from babel.dates import format_date

    if current() == SPANISH:
        return format_date(when, pattern or "long", "es")
    return format_date(when, pattern or "d MMMM y", "en")


class _Places(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, date):
            return format(value, format_spec) if format_spec else written(value)
        shown = format(value, format_spec)
        if isinstance(value, str) or not format_spec:
            return shown
        return re.sub("%$", "\N{NO-BREAK SPACE}%", grouped(shown))


def phrase(message: str) -> str:
    """Mark a constant for the catalogue. It stays English until `tr` is called on it where it is shown."""
    return message


def tr(message: str, /, **places: Any) -> str:
    """A message in the current language, with its named places filled.

    Without places, braces are left as they are, for TeX. A date with no format is written out in words.
    """
    if current() == SPANISH:
        message = _spanish().get(message, message)
    return _Places().format(message, **places) if places else message
