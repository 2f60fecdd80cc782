"""One option for each thing that would otherwise be worked out from the file."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

from epimodels.series.reader.notes import quoted, refusal
from epimodels.series.reader.words import fold
from epimodels.system.language import phrase


def _option(meaning: str, *choices: str, each: str | None = None) -> Any:
    """`each` shows one value of an option that may be repeated."""
    return field(default=None, metadata={"help": meaning, "choices": choices, "each": each})


def flag(name: str) -> str:
    """The command-line spelling of an option."""
    return "--" + name.replace("_", "-")


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """What the user knows of a file. The field `foo_bar` is the flag `--foo-bar`; None means work it out.

    `where` and `add` take one text or a list. `where` also takes {column: value or list of values}.
    """

    date_column: str | None = _option(phrase("the column of dates"))
    week_column: str | None = _option(phrase("the column of week numbers"))
    year_column: str | None = _option(phrase("the column of years"))
    region_column: str | None = _option(phrase("the column of region names"))
    confirmed_column: str | None = _option(phrase("the column of confirmed cases"))
    deaths_column: str | None = _option(phrase("the column of deaths"))
    recovered_column: str | None = _option(phrase("the column of recoveries"))
    population_column: str | None = _option(phrase("the column of populations"))
    where: Sequence[str] | None = _option(
        phrase("read only these rows, or with != all others; may be repeated"), each="COLUMN=VALUE"
    )
    add: Sequence[str] | None = _option(
        phrase("add up the rows that this column tells apart; may be repeated"), each="COLUMN"
    )
    layout: str | None = _option(phrase("counts by date, or one row for each case"), "counts", "cases")
    measure: str | None = _option(phrase("what unnamed counts are"), "confirmed", "deaths", "recovered")
    date_order: str | None = _option(
        phrase("how to read 06/03/20; ydm undoes a spreadsheet's swap"), "dmy", "mdy", "ymd", "ydm"
    )
    weeks: str | None = _option(phrase("weeks from Sunday, or from Monday"), "epi", "iso")
    year: str | None = _option(phrase("the year of dates or weeks that have none"))
    counts: str | None = _option(
        phrase("new counts, running totals, or totals within each year"), "daily", "cumulative", "yearly"
    )
    duplicates: str | None = _option(phrase("what to do with rows of one region and date"), "add", "last")
    decimal: str | None = _option(phrase("the decimal mark; the other one groups thousands"), ".", ",")
    encoding: str | None = _option(phrase("the text encoding, such as utf-8 or cp850"))
    separator: str | None = _option(phrase("the character between columns, or tab"))
    sheet: str | None = _option(phrase("the workbook's sheet, by name"))

    def __post_init__(self) -> None:
        for option in fields(self):
            values, choices = [getattr(self, option.name)], option.metadata["choices"]
            if values[0] is None:
                continue
            if option.metadata["each"]:
                values = _listed(values[0])
                object.__setattr__(self, option.name, tuple(values) or None)
            for value in values:
                places = {"option": flag(option.name), "value": repr(value), "choices": quoted(choices)}
                if not isinstance(value, str) or not value:
                    raise refusal("{option} needs some text, not {value}.", **places)
                if choices and value not in choices:
                    raise refusal("{option} is one of {choices}, not {value}.", **places)
        for condition in self.where or ():
            if "=" not in condition:
                raise refusal("--where takes COLUMN=VALUE, not {value}.", value=repr(condition))
        if self.year and not re.fullmatch(r"(19|20)[0-9]{2}", self.year):
            raise refusal("--year is a year such as 2020, not {value}.", value=repr(self.year))
        if self.separator not in (None, "tab") and len(str(self.separator).encode()) != 1:
            raise refusal("--separator is one plain character or 'tab', not {value}.", value=[self.separator])
        try:
            "".encode(self.encoding or "utf-8")
        except LookupError:
            message = phrase("Unknown --encoding {value}. Try utf-8, cp1252 or utf-16.")
            raise refusal(message, value=[self.encoding]) from None

    def named_columns(self) -> set[str]:
        """The folded names of the columns that the options mention."""
        names = [getattr(self, option.name) for option in fields(self) if option.name.endswith("_column")]
        picked = [condition.partition("=")[0].rstrip("!") for condition in self.where or ()]
        return {fold(name) for name in [*names, *picked, *(self.add or ())] if name}


def _listed(value: Any) -> list[Any]:
    if isinstance(value, Mapping):
        return [f"{column}={each}" for column, wanted in value.items() for each in _listed(wanted)]
    return list(value) if isinstance(value, list | tuple) else [value]
