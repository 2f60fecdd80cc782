"""Numbers and dates as the book prints them."""

import math
import re
from datetime import date
from decimal import Decimal

from epimodels.system.language import grouped, tr, written

PLACEHOLDER = "placeholder"  # In claims.yml, for a printed number that has yet to be typed.
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def number(value: float, digits: int = 4) -> str:
    """At most `digits` significant digits, though whole units are never rounded away."""
    if not math.isfinite(value):
        return "–" if math.isnan(value) else "∞"
    if value and not 1e-3 <= abs(value) < 1e15:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        text = f"{float(mantissa):.{digits}g}×10{str(int(exponent)).translate(_SUPERSCRIPTS)}"
    else:
        text = f"{value:,.0f}" if abs(value) >= 10 ** (digits - 1) else f"{value:,.{digits}g}"
    return grouped(text).replace("-", "−")


def about(value: float, digits: int = 2) -> str:
    """Rounded to `digits` significant digits, for results of a fit or a simulation."""
    return number(float(f"{value:.{digits}g}"), digits)


def percent(share: float, decimals: int = 0, *, signed: bool = False) -> str:
    """A share of 1 as a percentage."""
    if math.isnan(share):
        return "–"
    return grouped(f"{100 * share:{'+' if signed else ''}z,.{decimals}f}\N{NO-BREAK SPACE}%").replace(
        "-", "−"
    )


def unbroken(words: str) -> str:
    """With no line break between a number and its per cent sign."""
    return re.sub(r"(?<=\d) %", "\N{NO-BREAK SPACE}%", words)


def day(when: date) -> str:
    """A date in words."""
    return written(when)


def as_printed(printed: str | tuple[float, float]) -> str:
    """A published value with exactly its own digits."""
    if printed == PLACEHOLDER:
        return tr("placeholder")
    if not isinstance(printed, str):
        low, high = printed
        if math.isinf(high):
            return tr("over {low}", low=number(low))
        return tr("{low} to {high}", low=number(low), high=number(high))
    mantissa, _, exponent = printed.partition("e")
    if exponent.startswith("-"):
        return f"{mantissa}×10{str(int(exponent)).translate(_SUPERSCRIPTS)}"
    return grouped(f"{Decimal(printed):,f}").replace("-", "−")


def beside(printed: str | tuple[float, float], value: float) -> str:
    """A recomputed value in the notation of the printed one, to a digit more."""
    if not isinstance(printed, str) or printed == PLACEHOLDER:
        return number(value)
    digits = min(10, max(3, len(Decimal(printed).as_tuple().digits) + 1))
    if "e-" in printed or not value or value == float(printed):
        return number(value, digits)
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    is_whole = float(value).is_integer() or (abs(value) >= 1e4 and "." not in printed)
    return grouped(f"{value:,.{0 if is_whole else decimals}f}").replace("-", "−")
