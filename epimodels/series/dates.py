"""Dates as people write them."""

import re
from collections.abc import Sequence
from datetime import date, timedelta
from functools import cache, lru_cache

import numpy as np
import pandas as pd
from babel.dates import get_day_names, get_month_names

from epimodels.errors import InputError
from epimodels.series.notes import Notes, quoted
from epimodels.series.words import fold

_ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}
_TIME = re.compile(r"(t|,? )\d\d?:\d\d(:\d\d([.,]\d+)?)? ?([ap]\.? ?m\.?)? ?(z|utc|[-+]\d\d(:?\d\d)?)?$")
_FLOAT = re.compile(r"\d{5,8}[.,]\d+|\d[.,]\d+e\+?0?[47]")
_JOINERS = {"de", "del", "of", "st", "nd", "rd", "th", "o", "ro"}
_EPIDEMIOLOGICAL_WEEK = {"s", "se", "sem", "semana", "week"}
_SPREADSHEET_EPOCH = date(1899, 12, 30)


@cache
def _calendar() -> dict[str, int]:
    """Each month's number by its names; 0 for a weekday, which adds nothing to a date."""
    names = {"sep": 9, "sept": 9}
    for locale in ("en", "es", "es_PE"):
        for width in ("wide", "abbreviated"):
            weekdays = {fold(name): 0 for name in get_day_names(width, locale=locale).values()}
            months = {fold(name): number for number, name in get_month_names(width, locale=locale).items()}
            names = weekdays | names | months
    return names


def _week_end(year: int, week: int, *, iso: bool) -> date:
    if iso:
        return date.fromisocalendar(year, week, 7)
    # Week 1 runs from Sunday to Saturday and holds 4 January.
    fourth = date(year, 1, 4)
    saturday = fourth + timedelta(days=(5 - fourth.weekday()) % 7, weeks=week - 1)
    if (saturday - timedelta(days=3)).year != year:
        raise ValueError(week)
    return saturday


@lru_cache(maxsize=4096)
def _tokens(text: str) -> tuple[tuple[str, ...], list[str]]:
    """A date's numbers and words, without any time of day."""
    plain = _TIME.sub("", fold(text))
    if re.fullmatch(r"\d\d([., ])\d{3}\1\d{3}", plain):
        plain = re.sub(r"\D", "", plain)
    if _FLOAT.fullmatch(plain):
        plain = str(int(float(plain.replace(",", "."))))
    if packed := re.fullmatch(r"(\d\d)(\d\d)((?:19|20)\d\d)|((?:19|20)\d\d)(\d\d)(\d\d)", plain):
        plain = "-".join(filter(None, packed.groups()))
    plain = re.sub(r"(?<=semana 20\d\d)(?=\d\d$)", " ", plain)
    words = [word for word in re.findall(r"[^\W\d]+", plain) if word not in _JOINERS]
    return tuple(re.findall(r"\d+", plain)), words


def _is_serial(numbers: tuple[str, ...], words: list[str]) -> bool:
    return len(numbers) == 1 and not words and len(numbers[0]) == 5 and "2" <= numbers[0] < "7"


def _date(text: str, order: str, *, serials: bool) -> date | None:
    numbers, words = _tokens(text)
    if serials and _is_serial(numbers, words):
        return _SPREADSHEET_EPOCH + timedelta(days=int(numbers[0]))
    if len(numbers) not in (2, 3):
        return None
    year_first = len(numbers[0]) == 4
    try:
        if len(numbers) == 2 and words and {*words} <= {"w", *_EPIDEMIOLOGICAL_WEEK}:
            year, week = numbers if year_first else reversed(numbers)
            return _week_end(int(year), int(week), iso="w" in words) if len(year) == 4 else None
        # "mar" is Tuesday as well as March, and a weekday comes first.
        months = [month for word in words if (month := _calendar()[word])]
        if len(numbers) == 2:
            numbers = numbers[0], str(months[-1]), numbers[1]
            order = order.replace("mdy", "dmy")
        parts = dict(zip("ymd" if year_first else order, numbers, strict=True))
        if not re.fullmatch(r"(1[6-9]|2[01])?\d\d", parts["y"]) or len(parts["m"] + parts["d"]) > 4:
            return None
        century = 0 if len(parts["y"]) == 4 else 2000 if int(parts["y"]) < 69 else 1900
        return date(century + int(parts["y"]), int(parts["m"]), int(parts["d"]))
    except (ValueError, LookupError, OverflowError):
        return None


def is_date(text: str, *, serials: bool = False) -> bool:
    """Whether some order reads it. A spreadsheet's day number, such as 43896, counts only with `serials`."""
    if not 5 <= len(text) <= 60 or (text.isdecimal() and len(text) != 8 and not serials):
        return False
    return any(map(str.isdecimal, text)) and any(_date(text, order, serials=serials) for order in _ORDERS)


def lacks_year(text: str) -> bool:
    """Whether it is a day or a week with no year, as "14-mar", "14/03" and "SE 10" are but "5-9" is not."""
    return bool(re.search(r"[/a-zA-Z]", text)) and not is_date(text) and is_date(f"{text} 2020")


def require_year(example: str, year: str | None) -> str:
    if not year:
        raise InputError(f"Dates such as {quoted([example])} have no year. Give it, as --year 2020.")
    return year


def require_one_year(dates: np.ndarray) -> None:
    """Dates that took their year from --year must not run from December into January."""
    as_listed = pd.unique(dates[~np.isnat(dates)].astype(int))
    if (np.abs(np.diff(as_listed)) > 180).any():
        raise InputError("The dates run into another year, so --year cannot serve. Write each with its year.")


def _steps(dates: np.ndarray) -> np.ndarray:
    return np.diff(np.unique(dates[~np.isnat(dates)])).astype(int)


def _choose_order(texts: Sequence[str], readings: dict[str, np.ndarray], notes: Notes) -> str:
    failures = {order: np.isnat(dates).sum() for order, dates in readings.items()}
    orders = [order for order in readings if failures[order] == min(failures.values())]
    # Nearly any 13/03/20 could be in 2013, so year first stays only if it draws the dates together.
    if (
        len(orders) > 1
        and "ymd" in orders
        and _steps(readings["ymd"]).sum() >= _steps(readings[orders[0]]).sum()
    ):
        orders.remove("ymd")
    days = np.array([readings[order].astype(int) for order in orders])
    if (days == days[0]).all():
        if failures["dmy"] != failures["mdy"]:
            notes.assumptions.append(f"Dates are {_ORDERS[orders[0]]}: no other order fits (--date-order).")
        return orders[0]
    regular = [
        order for order in orders if 2 * np.isin(steps := _steps(readings[order]), (1, 7)).sum() > len(steps)
    ]
    # The first days of January are also the first of each month.
    monthly = any(all(day.day == 1 for day in readings[order].tolist() if day) for order in orders)
    if len(regular) != 1 or monthly:
        example = texts[int((days != days[0]).any(axis=0).argmax())]
        raise InputError(
            f"Dates such as {quoted([example])} can be read {' or '.join(_ORDERS[o] for o in orders)}. "
            f"Give --date-order {' or '.join(orders)}."
        )
    notes.assumptions.append(
        f"Dates are {_ORDERS[regular[0]]}, the only order with consecutive days or weeks (--date-order)."
    )
    return regular[0]


def read_dates(texts: Sequence[str], order: str | None, notes: Notes) -> np.ndarray:
    """The dates under one order of day, month and year for all; NaT for what is no date."""
    readings = {
        name: np.array([_date(text, name, serials=True) for text in texts], dtype="datetime64[D]")
        for name in _ORDERS
    }
    order = order or _choose_order(texts, readings, notes)
    dates = readings[order]
    if (stray := np.isnat(dates) & ~(np.isnat(readings["dmy"]) & np.isnat(readings["mdy"]))).any():
        raise InputError(
            f"The date {quoted([texts[stray.argmax()]])} cannot be read {_ORDERS[order]}. "
            "Write all dates in one order, or give the right --date-order."
        )
    numbers, words = _tokens(texts[np.isnat(dates).argmin()])
    if "w" in words:
        notes.assumptions.append("Weeks are ISO weeks, from Monday, and are dated by their Sunday.")
    elif _EPIDEMIOLOGICAL_WEEK.intersection(words):
        notes.assumptions.append("Weeks are epidemiological, from Sunday, and are dated by their Saturday.")
    elif _is_serial(numbers, words):
        notes.assumptions.append("Dates are a spreadsheet's day numbers, in which 43831 is 2020-01-01.")
    return dates
