"""One option for each thing that the reader would otherwise work out."""

import codecs
import re
from dataclasses import dataclass, field, fields
from typing import Any

from epimodels.errors import InputError


def _option(meaning: str, *choices: str) -> Any:
    return field(default=None, metadata={"help": meaning, "choices": choices})


def flag(name: str) -> str:
    """The command-line spelling of an option."""
    return "--" + name.replace("_", "-")


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """What the user knows of a file. The field `foo_bar` is the flag `--foo-bar`; None means work it out."""

    date_column: str | None = _option("the column of dates")
    region_column: str | None = _option("the column of region names")
    confirmed_column: str | None = _option("the column of confirmed cases")
    deaths_column: str | None = _option("the column of deaths")
    recovered_column: str | None = _option("the column of recoveries")
    population_column: str | None = _option("the column of populations")
    layout: str | None = _option("counts by date, or one row for each case", "counts", "cases")
    measure: str | None = _option("what unnamed counts are", "confirmed", "deaths", "recovered")
    date_order: str | None = _option("how to read 06/03/20", "dmy", "mdy", "ymd")
    year: str | None = _option("the year of dates or weeks that have none")
    counts: str | None = _option("new since the row before, or running totals", "daily", "cumulative")
    duplicates: str | None = _option("what to do with rows of one region and date", "add", "last")
    decimal: str | None = _option("the decimal mark; the other one groups thousands", ".", ",")
    encoding: str | None = _option("the text encoding, such as utf-8 or cp850")
    separator: str | None = _option("the character between columns, or tab")
    sheet: str | None = _option("the workbook's sheet, by name")

    def __post_init__(self) -> None:
        for option in fields(self):
            value, choices = getattr(self, option.name), option.metadata["choices"]
            if value is None:
                continue
            if not isinstance(value, str) or not value:
                raise InputError(f"{flag(option.name)} needs some text, not {value!r}.")
            if choices and value not in choices:
                raise InputError(f"{flag(option.name)} is {' or '.join(map(repr, choices))}, not {value!r}.")
        if self.year and not re.fullmatch(r"(19|20)[0-9]{2}", self.year):
            raise InputError(f"--year is a year such as 2020, not {self.year!r}.")
        if self.separator not in (None, "tab") and len(str(self.separator).encode()) != 1:
            raise InputError(f"--separator is one plain character or 'tab', not {self.separator!r}.")
        try:
            "".encode(codecs.lookup(self.encoding or "utf-8").name)
        except LookupError:
            raise InputError(f"Unknown --encoding {self.encoding!r}. Try utf-8, cp1252 or utf-16.") from None
