"""A chapter's parameters: what each means, and the checks on what a reader gives for it."""

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from typing import Any, Literal

import pandas as pd

from epimodels.errors import InputError, unknown_name

Kind = Literal["number", "positive", "share", "people", "whole", "date", "flag"]
LONGEST_RUN = 10_000
_WANTED = {
    "number": "a number, zero or more",
    "positive": "a number above zero",
    "share": "a share from 0 to 1",
    "people": "a number of people, zero or more",
    "whole": "a whole number",
    "date": "a date such as 2020-03-24",
    "flag": "true or false",
}


@dataclass(frozen=True)
class Parameter:
    """One name in a chapter's parameters cell. `length` gives the fewest and most items of a list."""

    name: str
    default: Any
    meaning: str
    unit: str = ""
    kind: Kind = "number"
    length: tuple[int, int] | None = None
    limits: tuple[float, float] = (0, math.inf)
    needs_data: bool = False

    def parse(self, value: Any) -> Any:
        """The value as its own type. The command line and papermill both hand over text."""
        if value is None or (isinstance(value, str) and value.lower() == "none"):
            return self.default
        if self.length is None:
            return self._item(value)
        if isinstance(value, str):
            value = [item.strip("'\"") for item in re.split(r"[\s,;]+", value.strip("[]() "))]
        items = [self._item(item) for item in (value if isinstance(value, list | tuple) else [value])]
        fewest, most = self.length
        if not fewest <= len(items) <= most:
            count = fewest if fewest == most else f"{fewest} to {most}"
            raise InputError(f"{self.name} takes {count} values, separated by commas; {len(items)} given.")
        return items

    def as_typed(self) -> str:
        """The default, as it would be given on the command line."""
        items = self.default if isinstance(self.default, list) else [self.default]
        return ",".join(
            str(item).lower() if isinstance(item, bool | date) else f"{item:.10g}" for item in items
        )

    def _item(self, value: Any) -> Any:
        low, high = self.limits
        if (
            self.kind in ("people", "whole")
            and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", str(value))
            and isinstance(value, str)
        ):
            raise InputError(
                f"{self.name} is ambiguous as {value}. "
                f"Write it as {value.replace('.', '')} or {float(value):.4f}."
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
        bounds = f", from {low:,.12g} to {high:,.12g}" if math.isfinite(high) else ""
        hint = " Write numbers as 1250000.5, with no grouping marks." if "," in str(value) else ""
        wanted = _WANTED[self.kind].removesuffix(", zero or more" if bounds else "")
        raise InputError(f"{self.name} must be {wanted}{bounds}, not {value!r}.{hint}")


def population(printed: float) -> Parameter:
    meaning = f"Population; required with data, otherwise the paper's {printed:,.0f}"
    return Parameter("population", None, meaning, "people", "whole", limits=(1, 1e11))


def days(default: int | None, meaning: str = "Length of the run") -> Parameter:
    return Parameter("days", default, meaning, "days", "whole", limits=(1, LONGEST_RUN))


DAYS_ILL = Parameter(
    "days_ill",
    None,
    "For data without recoveries: count a case as over after this long",
    "days",
    "whole",
    limits=(1, 365),
    needs_data=True,
)


class Inputs:
    """Checked values of a chapter's parameters, as attributes, and the reader's counts if there are any."""

    def __init__(
        self,
        parameters: Sequence[Parameter],
        printed_population: float,
        given: Mapping[str, Any] | None = None,
        counts: pd.DataFrame | None = None,
    ) -> None:
        known = {parameter.name: parameter for parameter in parameters}
        self.counts = counts
        self.values = {name: parameter.default for name, parameter in known.items()}
        for name, value in (given or {}).items():
            if name not in known:
                raise unknown_name("parameter", name, known)
            if (parsed := known[name].parse(value)) != known[name].default:
                self.values[name] = parsed
        self.changed = {name for name, value in self.values.items() if value != known[name].default}
        if counts is None and (idle := sorted(name for name in self.changed if known[name].needs_data)):
            raise InputError(f"{idle[0]} applies only to your own counts. Add --data FILE, or leave it out.")
        if self.values["population"] is None:
            if counts is not None:
                raise InputError("Your data need their own population. Give it with -p population NUMBER.")
            self.values["population"] = printed_population
        people = {name: self.values[name] for name in self.changed if known[name].kind == "people"}
        if counts is not None:
            people |= {f"the data's {column} count": counts[column].max() for column in counts}
        for label, count in people.items():
            if count > self.population:
                raise InputError(
                    f"More than the population: {label} is {count:,.0f} among {self.population:,.0f} people. "
                    "Check both."
                )

    def __getattr__(self, name: str) -> Any:
        try:
            return vars(self)["values"][name]
        except KeyError:
            raise AttributeError(name) from None

    def refuse_counts(self) -> None:
        """For a method that has no use for a reader's data."""
        if self.counts is not None:
            raise InputError("This paper's method takes no data. Leave out --data.")

    @property
    def published(self) -> bool:
        """Whether these are the paper's own inputs, so that its dates, data and verdicts apply."""
        return self.counts is None and not self.changed
