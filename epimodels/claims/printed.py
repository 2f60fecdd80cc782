"""What a paper prints, with its digits: its `inputs.yml` and its tables, in `data/<paper>/`."""

import re
from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from pprint import pformat
from typing import Any

import pandas as pd

from epimodels.errors import refusal, unknown_name
from epimodels.system import project


@project.per_book
def _table(paper: str, name: str) -> pd.DataFrame:
    return pd.read_csv(project.DATA / paper / f"{name}.csv", dtype=str, index_col=0)


def printed_table(paper: str, name: str) -> pd.DataFrame:
    """A table of the paper as text, so that each cell keeps its printed digits."""
    return _table(paper, name).copy()


def table_names(paper: str) -> list[str]:
    """The paper's tables and plotted points. Any other file in its folder may be someone's own."""
    found = sorted(path.stem for path in (project.DATA / paper).glob("*.csv"))
    return [name for name in found if name.startswith(("table_", "plot_"))]


def printed_cell(paper: str, address: str) -> str | None:
    """The text at an address such as "table_3/beta/value", or None if there is none."""
    try:
        table, row, column = address.split("/")
        cell = _table(paper, table).at[row, column]
    except (KeyError, OSError, ValueError):
        return None
    return cell if isinstance(cell, str) else None


class PrintedInputs(Mapping[str, Any]):
    """The inputs in a paper's `inputs.yml`, by name: numbers, dates, or lists of them.

    There a number or a fraction is quoted, so that it keeps its digits, or is the address of a table's cell.
    """

    def __init__(self, paper: str) -> None:
        self.paper = paper
        path = project.DATA / paper / "inputs.yml"
        written = project.read_yaml(path) if path.is_file() else None
        if not isinstance(written, dict | None):
            raise refusal('{file} must give each input on a line, as in beta: "0.30".', file=path)
        self.texts = {name: self._text(name, value) for name, value in (written or {}).items()}

    def _text(self, name: str, value: Any) -> Any:
        if isinstance(value, list):
            return [self._text(name, item) for item in value]
        if isinstance(value, date):
            return value
        text = isinstance(value, str) and (printed_cell(self.paper, value) or value)
        if not (is_number(text) or re.fullmatch(r"\d+/[1-9]\d*", str(text))):
            raise refusal(
                "data/{paper}/inputs.yml, {name}: write a number in quotes, so that it keeps its digits, "
                "or a date, or the address of a table's cell.",
                paper=self.paper,
                name=name,
            )
        return text

    def digits(self, *names: str) -> dict[str, str]:
        """These inputs as they are printed, for `rule.with_rounding`."""
        for name in names:
            if name not in self.texts:
                raise unknown_name("input", name, self.texts)
        return {name: self.texts[name] for name in names}

    def __or__(self, changes: Mapping[str, Any]) -> dict[str, Any]:
        """The inputs with some changed, as in `PRINTED | {"beta": 0.4}`. The printed ones never change."""
        return {**self, **changes}

    def __repr__(self) -> str:
        return pformat(dict(self), sort_dicts=False)

    def __getitem__(self, name: str) -> Any:
        return _value(self.texts[name])

    def __iter__(self) -> Iterator[str]:
        return iter(self.texts)

    def __len__(self) -> int:
        return len(self.texts)


def is_number(text: Any) -> bool:
    """Whether this is text that spells a finite number."""
    try:
        return isinstance(text, str) and Decimal(text).is_finite()
    except InvalidOperation:
        return False


def _value(text: Any) -> Any:
    if isinstance(text, list):
        return [_value(item) for item in text]
    if not isinstance(text, str):
        return text
    if "/" in text:
        return float(Fraction(text))
    has_decimals = int(Decimal(text).as_tuple().exponent) < 0
    return float(text) if has_decimals else int(Decimal(text))
