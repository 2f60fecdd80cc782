"""HTML for figures and tables. Every text is escaped, so a reader's own words stay text."""

import base64
import json
import re
import struct
from collections.abc import Callable, Iterable, Mapping
from html import escape, unescape
from numbers import Real
from typing import Any, Protocol

import pandas as pd

from epimodels import text
from epimodels.claims import rule
from epimodels.figures.digest import Digest
from epimodels.figures.style import PIXELS_PER_INCH
from epimodels.system.language import phrase, tr

MARKS = dict(zip(rule.VERDICTS, "✓≈✗?–", strict=True))
_NUMBERED = (phrase("Figure"), phrase("Table"), phrase("Extra"), phrase("Equation"))
_CSS_PIXELS_PER_INCH = 112
_PHONE = "screen and (max-width: 600px)"
_SHORT = 16  # letters in a row's name that is kept on one line
_LETTERS_ON_A_PHONE = 42  # across a table, each column's padding counting for two


class Html(str):
    """Text that is already markup."""


class Picture(Protocol):
    """What a figure shows, with its description for those who cannot see it."""

    alt: str
    digests: list[Digest]

    def png(self, across: int = 1) -> bytes:
        """The picture, sized for so many in a row."""


def safe(value: Any) -> str:
    """Any value as markup: a number in the book's style, and text escaped."""
    if isinstance(value, Html):
        return value
    return escape(text.number(float(value)) if isinstance(value, Real) else str(value))


def prose(words: str) -> str:
    """Our own words, typeset as the pages' Markdown is."""
    return escape(text.unbroken(words).replace("'", "’"))


def anchor(label: str) -> str:
    """A label as an id or a class."""
    return re.sub(r"\W+", "-", label.lower()).strip("-")


def badge(verdict: str, label: str | None = None) -> Html:
    """A verdict told by shape and word as well as by colour."""
    mark = f'<span aria-hidden="true">{MARKS[verdict]}</span>'
    return Html(f'<span class="verdict {anchor(verdict)}">{mark} {escape(label or verdict)}</span>')


def _caption(label: str, caption: str) -> str:
    # A label arrives in English, so that its anchor is the same in both editions.
    word, _, number = label.rpartition(" ")
    name = f"{tr(word)} {number}" if word in _NUMBERED else tr(label)
    return (f"<b>{escape(name)}.</b> " if label else "") + prose(caption)


def _id(label: str) -> str:
    return f' id="{anchor(label)}"' if label else ""


def _size_and_source(picture: Picture, across: int, attribute: str) -> str:
    content = picture.png(across)
    width, height = (
        size * _CSS_PIXELS_PER_INCH // PIXELS_PER_INCH for size in struct.unpack(">II", content[16:24])
    )
    source = "data:image/png;base64," + base64.b64encode(content).decode()
    return f'width="{width}" height="{height}" {attribute}="{source}"'


def _image(picture: Picture, across: int) -> str:
    digests = escape(json.dumps(picture.digests, ensure_ascii=False))
    source = _size_and_source(picture, across, "src")
    image = f'<img alt="{escape(picture.alt)}" data-digest="{digests}" {source}>'
    if across > 1:
        return image
    # Shrunk to a phone, a wide picture's lettering would be half its size, so it is drawn again narrower.
    return f'<picture><source media="{_PHONE}" {_size_and_source(picture, 2, "srcset")}>{image}</picture>'


def figure(label: str, caption: str, pictures: Iterable[Picture], across: int) -> Html:
    """Pictures in rows of `across`, above their caption."""
    images = [_image(picture, across) for picture in pictures]
    return Html(
        f'<figure class="exhibit"{_id(label)}>\n<div class="panels across-{across}">{"".join(images)}</div>\n'
        f"<figcaption>{_caption(label, caption)}</figcaption>\n</figure>"
    )


class _Column:
    """A table's heading and cells, as markup, with what their text says about how to set them."""

    def __init__(self, heading: str, cells: list[str]) -> None:
        self.heading, self.cells = text.unbroken(heading), cells
        # What is set below a value, in <small>, does not make it longer.
        texts = [_plain(cell.partition("<small")[0]) for cell in cells]
        self.longest = max(map(len, texts), default=0)
        self.is_numeric = self.longest < 48 and all(map(_starts_as_a_number, texts))

    def letters(self, *, wraps: bool) -> int:
        """The least width at which it reads well."""
        words = _plain(" ".join([self.heading, *self.cells])).split(" ")
        return 2 + max(*map(len, words), min(self.longest, 14) if wraps else self.longest)


def _plain(markup: str) -> str:
    return unescape(re.sub(r"<[^>]+>", "", markup.replace("<small", " <small")))


def _starts_as_a_number(words: str) -> bool:
    return bool(re.match(r"$|[-−–+\d∞]", words.removeprefix(tr("over {low}", low=""))))


def _phone_layout(first: _Column, columns: list[_Column]) -> str:
    """The class that keeps every column in sight on a phone, if the table is too wide for one as it is."""
    if len(columns) == 3 and all('class="verdict' in cell for cell in columns[-1].cells):
        return " judged"
    letters = first.letters(wraps=first.longest > _SHORT)
    letters += sum(column.letters(wraps=not column.is_numeric) for column in columns)
    return " stacked" if letters > _LETTERS_ON_A_PHONE and len(columns) > 1 else ""


def _head(words: str, attributes: str) -> str:
    # An empty cell heads nothing, and a screen reader must not announce it as a header.
    return f"<th{attributes}>{words}</th>" if words else "<td></td>"


def _label(column: _Column) -> str:
    return f' data-label="{escape(_plain(column.heading))}"'


def _row_heads(column: _Column, *, labelled: bool) -> list[str]:
    short = ' class="short"' * all(len(_plain(cell)) <= _SHORT for cell in column.cells)
    # A bare number needs its heading, which a stacked table hides.
    attributes = f' scope="row"{short}' + _label(column) * (labelled and column.is_numeric)
    return [_head(column.heading, ' scope="col"'), *(_head(cell, attributes) for cell in column.cells)]


def _cells(column: _Column, *, labelled: bool) -> list[str]:
    kind = ' class="number"' if column.is_numeric else ' class="words"' * (column.longest > _SHORT)
    head, label = _head(column.heading, f' scope="col"{kind}'), _label(column) * labelled
    return [head, *(f"<td{kind}{label}>{cell}</td>" for cell in column.cells)]


def table(
    frame: pd.DataFrame,
    label: str = "",
    caption: str = "",
    formats: Mapping[str, Callable[[Any], str]] | None = None,
    row_attributes: Iterable[str] | None = None,
) -> Html:
    """A table whose first column is the index. Columns of numbers are aligned to the right."""
    first, columns = _Column(safe(frame.index.name or ""), [safe(name) for name in frame.index]), []
    for name, values in frame.items():
        show = (formats or {}).get(str(name), lambda value: value)
        columns.append(_Column(safe(name), ["" if pd.isna(value) else safe(show(value)) for value in values]))
    layout = _phone_layout(first, columns)
    is_stacked = layout == " stacked"
    heads = _row_heads(first, labelled=is_stacked)
    body = [_cells(each, labelled=is_stacked) for each in columns]
    attributes = ["", *(row_attributes or [""] * len(frame))]
    header, *rows = (
        f"<tr{extra}>{''.join(cells)}</tr>" for extra, *cells in zip(attributes, heads, *body, strict=True)
    )
    above = f"<figcaption>{_caption(label, caption)}</figcaption>\n" if caption else ""
    long = " long" if len(frame) > 24 else ""
    return Html(
        f'<figure class="exhibit"{_id(label)}>\n{above}'
        f'<div class="scroll tex2jax_ignore{long}{layout}" tabindex="0">'
        f"<table>\n<thead>{header}</thead>\n<tbody>\n"
        + "\n".join(rows)
        + "\n</tbody></table></div>\n</figure>"
    )


def notes(lines: Iterable[str]) -> Html:
    """A list of remarks, or nothing if there are none."""
    items = "".join(f"<li>{escape(line)}</li>" for line in lines)
    return Html(f'<ul class="notes tex2jax_ignore">{items}</ul>' if items else "")


def warnings(lines: Iterable[str]) -> Html:
    """Warnings in a box that cannot be overlooked, or nothing if there are none."""
    items = "".join(f"<li><b>{escape(tr('Warning.'))}</b> {prose(line)}</li>" for line in lines)
    return Html(f'<ul class="warnings tex2jax_ignore">{items}</ul>' if items else "")
