"""A chapter's parameters: what each means, and the checks on what a reader gives for it."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import dataclass
from datetime import date
from typing import Any, Literal

import pandas as pd

from epimodels.errors import InputError, refusal, unknown_name
from epimodels.system.language import phrase, tr

Kind = Literal["number", "positive", "share", "people", "whole", "date", "flag"]
LONGEST_RUN = 10_000
_WANTED = {
    "number": phrase("{name} must be a number, zero or more, not {value}."),
    "positive": phrase("{name} must be a number above zero, not {value}."),
    "share": phrase("{name} must be a share from 0 to 1, not {value}."),
    "people": phrase("{name} must be a number of people, zero or more, not {value}."),
    "whole": phrase("{name} must be a whole number, not {value}."),
    "date": phrase("{name} must be a date such as 2020-03-24, not {value}."),
    "flag": phrase("{name} must be true or false, not {value}."),
}


@dataclass(frozen=True)
class Parameter:
    """One name in a chapter's parameters cell. `length` gives the fewest and most items of a list.

    `meaning` and `unit` are marked with `phrase`. What follows a semicolon in `meaning` shows only in help.
    `printed` is the paper's value where the default is None, for a place of that name in `meaning`.
    `from_data` marks one that a reader's counts give, unless it is set. Its parameters cell has None.
    """

    name: str
    default: Any
    meaning: str
    unit: str = ""
    kind: Kind = "number"
    length: tuple[int, int] | None = None
    limits: tuple[float, float] = (0, math.inf)
    needs_data: bool = False
    printed: float | None = None
    from_data: bool = False

    def describe(self) -> str:
        """The meaning, in the reader's language."""
        return tr(self.meaning) if self.printed is None else tr(self.meaning, printed=self.printed)

    def parse(self, value: Any) -> Any:
        """The value as its own type, or None if it is not set. Papermill and the command hand over text."""
        if value is None or (isinstance(value, str) and value.lower() == "none"):
            return None
        if self.length is None:
            return self._item(value)
        if isinstance(value, str):
            value = [item.strip("'\"") for item in re.split(r"[\s,;]+", value.strip("[]() "))]
        items = [self._item(item) for item in (value if isinstance(value, list | tuple) else [value])]
        fewest, most = self.length
        if not fewest <= len(items) <= most:
            message = (
                phrase("{name} takes {most} values, separated by commas; {given} given.")
                if fewest == most
                else phrase("{name} takes {fewest} to {most} values, separated by commas; {given} given.")
            )
            raise refusal(message, name=self.name, fewest=fewest, most=most, given=len(items))
        return items

    def as_typed(self) -> str:
        """The default, as it would be given on the command line."""
        items = self.default if isinstance(self.default, list) else [self.default]
        return ",".join(
            str(item).lower() if isinstance(item, bool | date) else f"{item:.10g}" for item in items
        )

    def _item(self, value: Any) -> Any:
        low, high = self.limits
        looks_grouped = isinstance(value, str) and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", value)
        if looks_grouped and self.kind in ("people", "whole"):
            raise refusal(
                "{name} is ambiguous as {value}. Write it as {thousands} or {decimal}.",
                name=self.name,
                value=value,
                thousands=value.replace(".", ""),
                decimal=f"{value}0",
            )
        with suppress(KeyError, OverflowError, TypeError, ValueError):
            if self.kind == "flag":
                return {"true": True, "false": False}[str(value).lower()]
            if self.kind == "date":
                return date.fromisoformat(str(value).removesuffix(" 00:00:00"))
            number = math.nan if isinstance(value, bool) else float(value)
            fits_kind = {"positive": number > 0, "share": number <= 1, "whole": number.is_integer()}
            if math.isfinite(number) and low <= number <= high and fits_kind.get(self.kind, True):
                return int(number) if self.kind == "whole" else number
        raise self._refusal(value)

    def _refusal(self, value: Any) -> InputError:
        low, high = self.limits
        sentences = [tr(_WANTED[self.kind], name=self.name, value=repr(value))]
        if math.isfinite(high):
            sentences.append(tr("Its range is from {low:,.12g} to {high:,.12g}.", low=low, high=high))
        if "," in str(value):
            sentences.append(tr("Write numbers as 1250000.5, with no grouping marks."))
        return InputError(" ".join(sentences))


def with_defaults(printed: Mapping[str, Any]) -> Callable[..., Parameter]:
    """`Parameter` without its second argument: the default is the printed input of the same name."""
    return lambda name, *rest, **options: Parameter(name, printed[name], *rest, **options)


def population(printed: float) -> Parameter:
    """The parameter `population`, which every chapter has."""
    meaning = phrase("Population; required with data, otherwise the paper's {printed:,.0f}")
    return Parameter(
        "population", None, meaning, phrase("people"), "whole", limits=(1, 1e11), printed=printed
    )


def days(default: int | None, meaning: str = phrase("Length of the run")) -> Parameter:
    """The parameter `days`, which every chapter has."""
    return Parameter("days", default, meaning, phrase("days"), "whole", limits=(1, LONGEST_RUN))


DAYS_ILL = Parameter(
    "days_ill",
    None,
    phrase("For data without recoveries: count a case as over after this long"),
    phrase("days"),
    "whole",
    limits=(1, 365),
    needs_data=True,
)


class Inputs:
    """Checked values of a chapter's parameters, as attributes, and the reader's counts if there are any.

    `given` names those that were set, even to the paper's value: none of them is ever fitted. `as_printed`
    says that these are the paper's own inputs, so that its dates and its series apply.
    """

    def __init__(
        self,
        parameters: Sequence[Parameter],
        printed_population: float,
        given: Mapping[str, Any] | None = None,
        counts: pd.DataFrame | None = None,
    ) -> None:
        known = {parameter.name: parameter for parameter in parameters}
        self.counts = counts
        self.in_backtest = False
        self.values = {name: parameter.default for name, parameter in known.items()}
        self.given: set[str] = set()
        for name, value in (given or {}).items():
            if name not in known:
                raise unknown_name("parameter", name, known)
            parsed = known[name].parse(value)
            if parsed is not None:
                self.values[name] = parsed
                self.given.add(name)
        different = sorted(name for name in self.given if self.values[name] != known[name].default)
        self.as_printed = counts is None and not different
        self.published, self.changed = self.as_printed, self.given  # Their names in version 0.1.0.
        idle = [name for name in different if known[name].needs_data]
        if counts is None and idle:
            raise refusal(
                "{name} applies only to your own counts. Add --data FILE, or leave it out.", name=idle[0]
            )
        if self.values["population"] is None:
            if counts is not None:
                raise refusal("Your data need their own population. Give it with -p population NUMBER.")
            self.values["population"] = printed_population
        self._refuse_more_than_everyone([name for name in self.given if known[name].kind == "people"])

    def _refuse_more_than_everyone(self, names: list[str]) -> None:
        people, counts = {name: self.values[name] for name in sorted(names)}, self.counts
        if counts is not None:
            people |= {
                tr("the data's count “{column}”", column=column): counts[column].max() for column in counts
            }
        for label, count in people.items():
            if count > self.population:
                raise refusal(
                    "More than the population: {label} is {count:,.0f} among {population:,.0f} people. "
                    "Check both.",
                    label=label,
                    count=count,
                    population=self.population,
                )

    def __getattr__(self, name: str) -> Any:
        try:
            return vars(self)["values"][name]
        except KeyError:
            raise AttributeError(name) from None

    @property
    def required_counts(self) -> pd.DataFrame:
        """The reader's counts, for what has no meaning without them."""
        if self.counts is None:
            raise ValueError("These inputs have no counts.")
        return self.counts

    def until(self, origin: pd.Timestamp) -> "Inputs":
        """These inputs as they stood on a past date, for a backtest."""
        past = copy(self)
        past.counts, past.in_backtest = self.required_counts.loc[:origin], True
        return past

    def using(self, **values: Any) -> "Inputs":
        """These inputs with some values replaced, unchecked."""
        other = copy(self)
        other.values = self.values | values
        return other

    def refuse_counts(self) -> None:
        """For a method that has no use for a reader's data."""
        if self.counts is not None:
            raise refusal("This paper's method takes no data. Leave out --data.")
