"""Dates as people write them."""

import re
from collections.abc import Sequence
from datetime import date, timedelta
from functools import cache, lru_cache

import numpy as np
from babel.dates import get_day_names, get_month_names

from epimodels.series.reader.notes import Notes, quoted, refusal
from epimodels.series.reader.words import fold
from epimodels.system.language import phrase, tr

_ORDERS = {"dmy": phrase("day first"), "mdy": phrase("month first"), "ymd": phrase("year first")}
_TIME = re.compile(r"(t|,? )\d\d?:\d\d(:\d\d([.,]\d+)?)? ?([ap]\.? ?m\.?)? ?(z|utc|[-+]\d\d(:?\d\d)?)?$")
_FLOAT = re.compile(r"\d{5,8}[.,]\d+|\d[.,]\d+e\+?0?[47]")
_YEAR = re.compile(r"(1[6-9]|2[01])?\d\d")
# R writes X before a header's digits.
_JOINERS = {"de", "del", "of", "st", "nd", "rd", "th", "o", "ro", "x", "年", "月", "日"}
_EPIDEMIOLOGICAL_WEEK = {"s", "se", "sem", "semana", "week", "ew", "epi", "epidemiologica"}
_ISO_WEEK = {"w", "kw", "woche", "semaine", "settimana"}
_SPREADSHEET_EPOCH = date(1899, 12, 30)


@cache
def _calendar(*locales: str) -> dict[str, int]:
    """Each month's number by its names; 0 for a weekday, which adds nothing to a date."""
    names = {"sep": 9, "sept": 9}
    for locale in locales:
        for width in ("wide", "abbreviated"):
            weekdays = {fold(name): 0 for name in get_day_names(width, locale=locale).values()}
            months = {fold(name): number for number, name in get_month_names(width, locale=locale).items()}
            names = weekdays | names | months
    return names


def _month(word: str) -> int:
    usual = _calendar("en", "es", "es_PE")
    return usual[word] if word in usual else _calendar("pt", "fr", "it", "de")[word]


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


def _are_iso(words: list[str], weeks: str | None) -> bool:
    return weeks == "iso" if weeks else not _ISO_WEEK.isdisjoint(words)


@lru_cache(maxsize=8192)
def _date(text: str, order: str, weeks: str | None) -> date | None:
    numbers, words = _tokens(text)
    if _is_serial(numbers, words):
        return _SPREADSHEET_EPOCH + timedelta(days=int(numbers[0]))
    if len(numbers) not in (2, 3):
        return None
    year_first = len(numbers[0]) == 4
    try:
        if len(numbers) == 2 and words and {*words} <= _ISO_WEEK | _EPIDEMIOLOGICAL_WEEK:
            year, week = numbers if year_first else reversed(numbers)
            return _week_end(int(year), int(week), iso=_are_iso(words, weeks)) if len(year) == 4 else None
        # "mar" is Tuesday as well as March, and a weekday comes first.
        months = [month for word in words if (month := _month(word))]
        if len(numbers) == 2:
            numbers = numbers[0], str(months[-1]), numbers[1]
            order = order.replace("mdy", "dmy")
        parts = dict(zip("ymd" if year_first else order, numbers, strict=True))
        if not _YEAR.fullmatch(parts["y"]) or len(parts["m"] + parts["d"]) > 4:
            return None
        century = 0 if len(parts["y"]) == 4 else 2000 if int(parts["y"]) < 69 else 1900
        return date(century + int(parts["y"]), int(parts["m"]), int(parts["d"]))
    except (ValueError, LookupError, OverflowError):
        return None


@lru_cache(maxsize=4096)
def is_date(text: str, *, serials: bool = False, weeks: str | None = None) -> bool:
    """Whether some order reads it. A spreadsheet's day number, such as 43896, counts only with `serials`."""
    if not 5 <= len(text) <= 60 or (text.isdecimal() and len(text) != 8 and not serials):
        return False
    if not any(map(str.isdecimal, text)) or (not serials and _is_serial(*_tokens(text))):
        return False
    return any(_date(text, order, weeks) for order in _ORDERS)


def lacks_year(text: str) -> bool:
    """Whether it is a day or a week with no year, as "14-mar", "14/03" and "SE 10" are but "5-9" is not."""
    return bool(re.search(r"[/a-zA-Z]", text)) and not is_date(text) and is_date(f"{text} 2020")


def _steps(dates: np.ndarray) -> np.ndarray:
    return np.diff(np.unique(dates[~np.isnat(dates)])).astype(int)


def _choose_order(texts: Sequence[str], readings: dict[str, np.ndarray], notes: Notes) -> str:
    failures = {order: np.isnat(dates).sum() for order, dates in readings.items()}
    orders = [order for order in readings if failures[order] == min(failures.values())]
    # Nearly any 13/03/20 could be in 2013, so year first stays only if it draws the dates together.
    steps = {order: _steps(readings[order]) for order in orders}
    if "ymd" in orders[1:] and steps["ymd"].sum() >= steps[orders[0]].sum():
        orders.remove("ymd")
    days = np.array([readings[order].astype(int) for order in orders])
    if (days == days[0]).all():
        if failures["dmy"] != failures["mdy"]:
            notes.assume("Dates are {order}: no other fits (--date-order).", order=tr(_ORDERS[orders[0]]))
        return orders[0]
    regular = [order for order in orders if 2 * np.isin(steps[order], (1, 7)).sum() > len(steps[order])]
    # The first days of January are also the first of each month.
    monthly = any(all(day.day == 1 for day in readings[order].tolist() if day) for order in orders)
    if len(regular) != 1 or monthly:
        raise refusal(
            "Dates such as {example} can be read in several orders. Give one of these: {options}.",
            example=quoted(texts[(days != days[0]).any(axis=0).argmax()]),
            options=", ".join(f"--date-order {order} ({tr(_ORDERS[order])})" for order in orders),
        )
    order = regular[0]
    notes.assume("Dates are {order}, as they are then consecutive (--date-order).", order=tr(_ORDERS[order]))
    return order


def _swapped_back(texts: Sequence[str], dates: np.ndarray) -> np.ndarray:
    """The dates, with day and month exchanged in those that a spreadsheet has rewritten."""
    swapped = dates.copy()
    for i, day in enumerate(dates.tolist()):
        if day and day.day <= 12 and len(_tokens(texts[i])[0][0]) >= 4:
            swapped[i] = day.replace(month=day.day, day=day.month)
    return swapped


def _require_unswapped(texts: Sequence[str], dates: np.ndarray, order: str) -> None:
    """A spreadsheet set to the other order rewrites the dates up to the 12th, and leaves the rest as text."""
    known = [(text, day.day) for text, day in zip(texts, dates.tolist(), strict=True) if day]
    if any((day <= 12) != (len(_tokens(text)[0][0]) >= 4) for text, day in known):
        return
    swapped = _swapped_back(texts, dates)
    if any(day > 12 for _, day in known) and _steps(swapped).sum() < _steps(dates).sum():
        raise refusal(
            "A spreadsheet seems to have swapped day and month in dates such as {example}. "
            "Give --date-order ydm to swap them back, or --date-order {order} to leave them.",
            example=quoted([texts[int((swapped.astype(int) != dates.astype(int)).argmax())]]),
            order=order,
        )


def read_dates(texts: Sequence[str], given_order: str | None, weeks: str | None, notes: Notes) -> np.ndarray:
    """The dates under one order of day, month and year for all; NaT for what is no date."""
    readings = {order: np.array([_date(text, order, weeks) for text in texts], "M8[D]") for order in _ORDERS}
    order = given_order if given_order in _ORDERS else _choose_order(texts, readings, notes)
    dates = readings[order]
    if (stray := np.isnat(dates) & ~(np.isnat(readings["dmy"]) & np.isnat(readings["mdy"]))).any():
        raise refusal(
            "The date {example} cannot be read {order}. "
            "Write all dates in one order, or give the right --date-order.",
            example=quoted([texts[stray.argmax()]]),
            order=tr(_ORDERS[order]),
        )
    if not given_order:
        _require_unswapped(texts, dates, order)
    numbers, words = _tokens(texts[np.isnat(dates).argmin()])
    if (_ISO_WEEK | _EPIDEMIOLOGICAL_WEEK).intersection(words):
        notes.assumptions.append(
            tr("Weeks are ISO weeks, from Monday, and are dated by their Sunday (--weeks).")
            if _are_iso(words, weeks)
            else tr("Weeks are epidemiological, from Sunday, and are dated by their Saturday (--weeks).")
        )
    elif _is_serial(numbers, words):
        notes.assume("Dates are a spreadsheet's day numbers, in which 43831 is 2020-01-01.")
    return _swapped_back(texts, dates) if given_order == "ydm" else dates
