"""Where a series stands at its last report: as plain values for results.json, and those values in words."""

import math
from collections.abc import Mapping
from datetime import date
from html import escape
from typing import Any

import pandas as pd

from epimodels import text
from epimodels.forecasting.doubts import ends_early
from epimodels.forecasting.scores import BANDS
from epimodels.forecasting.trend import Trend, doubling_days, trend
from epimodels.forecasting.weeks import WEEK, paces, reported_weeks
from epimodels.pages import markup
from epimodels.papers.assessment import Assessment
from epimodels.series.provenance import Provenance
from epimodels.system.language import phrase, tr

RECENT_WEEKS, WEEKS_WITHOUT_CASES = 12, 2
# Cases that take longer than this to double or halve are as good as level.
LEVEL_DAYS = 1000
# From the most alarming, each with a mark so that colour is not the only sign.
DIRECTIONS = {
    "rising": ("▲", phrase("Rising")),
    "probably rising": ("△", phrase("Probably rising")),
    "unclear": ("◇", phrase("No clear change")),
    None: ("–", phrase("Too few weeks to tell")),
    "probably falling": ("▽", phrase("Probably falling")),
    "falling": ("▼", phrase("Falling")),
    "no cases": ("○", phrase("No cases")),
}
# By whether the 95 % interval leaves out zero, and whether cases grow.
_PACES = {
    (True, True): phrase("Doubling in {days} days"),
    (True, False): phrase("Halving in {days} days"),
    (False, True): phrase("Perhaps doubling in {days} days"),
    (False, False): phrase("Perhaps halving in {days} days"),
}

Situation = Mapping[str, Any]


def _plain(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None


def of(assessment: Assessment, provenance: Provenance | None = None) -> Situation:
    """The values, None where they cannot be had or are in doubt."""
    total, examination, ahead = assessment.total, assessment.examination, assessment.outlook
    today = total.index[-1].date()
    weeks = reported_weeks(total).reindex(pd.date_range(end=total.index[-1], periods=RECENT_WEEKS, freq=WEEK))
    estimated = paces(total, RECENT_WEEKS)
    doubts = examination.doubts
    if provenance and provenance.file_ends:
        doubts = [*ends_early(today, date.fromisoformat(provenance.file_ends)), *doubts]
    has_no_cases = not estimated[-WEEKS_WITHOUT_CASES:].any()
    return {
        "last_report": today.isoformat(),
        "doubts": [doubt.as_json() for doubt in doubts],
        "last_week": _plain(weeks.iloc[-1]),
        "recent_weeks": [_plain(cases) for cases in weeks],
        "recent_weeks_estimated": [_plain(cases) for cases in estimated],
        "weeks_in_doubt": sorted(examination.left_out),
        **_growth(None if has_no_cases else trend(total, examination.left_out)),
        **({"direction": "no cases"} if has_no_cases else {}),
        "outlook_from": ahead["origin"].iloc[0].date().isoformat() if len(ahead) else None,
        "outlook": [_plain(cases) for cases in ahead["forecast"]],
        "outlook_low": [_plain(cases) for cases in ahead[BANDS[95][0]]],
        "outlook_high": [_plain(cases) for cases in ahead[BANDS[95][1]]],
    }


def _growth(found: Trend | None) -> dict[str, Any]:
    growth = found and found.growth
    return {
        "direction": found and found.direction,
        "direction_weeks": found and found.weeks,
        "growth_per_day": growth,
        "growth_interval": found and [found.low, found.high],
        "doubling_days": doubling_days(growth) if growth and growth > 0 else None,
        "halving_days": doubling_days(growth) if growth and growth < 0 else None,
    }


def doubt_in_words(doubt: Mapping[str, str]) -> str:
    """What was found, what it does to the numbers, and what to do."""
    return " ".join(doubt[part] for part in ("found", "effect", "remedy"))


def _is_withheld(situation: Situation) -> bool:
    return situation["direction"] is None and bool(situation["weeks_in_doubt"])


def cases(count: float | None) -> str:
    """A reported count."""
    return tr("Not known") if count is None else text.number(round(count))


def last_week(situation: Situation) -> str:
    """The last week's cases, or their estimate if the report of a week before is missing."""
    estimate = situation["recent_weeks_estimated"][-1]
    if situation["last_week"] is None and estimate is not None:
        return tr("About {cases}", cases=text.about(round(estimate)))
    return cases(situation["last_week"])


def expected(count: float) -> str:
    """A forecast count, to no more digits than it is worth."""
    return text.about(round(count), 3)


def between(low: float, high: float) -> str:
    """A band's ends."""
    return tr("{low} to {high}", low=expected(low), high=expected(high))


def last_report(situation: Situation) -> str:
    """The last report's date."""
    return text.day(date.fromisoformat(situation["last_report"]))


def direction(situation: Situation) -> str:
    """The direction in words."""
    return tr("Withheld") if _is_withheld(situation) else tr(DIRECTIONS[situation["direction"]][1])


def badge(situation: Situation) -> markup.Html:
    """The direction, told by mark, word and colour."""
    style = markup.anchor(situation["direction"] or "unclear")
    mark = f'<span aria-hidden="true">{DIRECTIONS[situation["direction"]][0]}</span>'
    return markup.Html(f'<span class="direction {style}">{mark} {escape(direction(situation))}</span>')


def with_note(value: str, note: str) -> markup.Html:
    """A value above a remark in small print."""
    return markup.Html(f'{markup.safe(value)} <span class="note">{markup.prose(note)}</span>')


def _days(growth: float) -> str:
    return text.about(doubling_days(growth))


def pace(situation: Situation) -> tuple[str, str]:
    """The doubling or halving time, and its 95 % interval. No time is given without a direction."""
    growth = situation["growth_per_day"]
    if situation["direction"] == "no cases":
        return "–", ""
    if growth is None:
        remark = "" if _is_withheld(situation) else tr("It takes three weeks of reports in a row.")
        return tr("Not known"), remark
    low, high = situation["growth_interval"]
    is_sure = low > 0 or high < 0
    if is_sure:
        fastest, slowest = sorted([low, high], key=abs, reverse=True)
        interval = tr("95 % interval: {low} to {high} days", low=_days(fastest), high=_days(slowest))
    else:
        interval = tr("95 % interval: from {fastest} to {slowest}", fastest=_move(high), slowest=_move(low))
    if situation["direction"] == "unclear":
        return tr("Could be level"), interval
    return tr(_PACES[is_sure, growth > 0], days=_days(growth)), interval


def _move(growth: float) -> str:
    if doubling_days(growth) > LEVEL_DAYS:
        return tr("no change")
    if growth > 0:
        return tr("doubling in {days} days", days=_days(growth))
    return tr("halving in {days} days", days=_days(growth))


def next_week(situation: Situation) -> tuple[str, str]:
    """The outlook for the week after the last report, with its band and what it was made from."""
    if not situation["outlook"]:
        return tr("Withheld") if situation["weeks_in_doubt"] else tr("Not known"), ""
    low, high = situation["outlook_low"][0], situation["outlook_high"][0]
    remark = tr("No band yet") if low is None else tr("95 % band: {band}", band=between(low, high))
    if situation["outlook_from"] != situation["last_report"]:
        when = date.fromisoformat(situation["outlook_from"])
        remark += ". " + tr("Made from the counts up to {when}", when=when)
    elif situation["weeks_in_doubt"]:
        remark += ". " + tr("Made without the weeks in doubt")
    return tr("About {cases}", cases=expected(situation["outlook"][0])), remark


def _last_week_remark(situation: Situation) -> str:
    before, last = situation["recent_weeks"][-2:]
    if last is None and situation["recent_weeks_estimated"][-1] is None:
        return tr("There is no report a week earlier, or the total falls.")
    if 0 in situation["weeks_in_doubt"]:
        return tr("In doubt")
    if last is None:
        return tr("No report seven days earlier")
    if before is None or 1 in situation["weeks_in_doubt"]:
        return ""
    return tr("{cases} the week before", cases=cases(before))


def _direction_remark(situation: Situation) -> str:
    weeks = situation["direction_weeks"]
    if situation["direction"] == "no cases":
        return tr("In the last two weeks")
    if weeks is None:
        return tr("The latest counts are in doubt") * _is_withheld(situation)
    if any(week < weeks for week in situation["weeks_in_doubt"]):
        return tr("Over the last {count} weeks, without those in doubt", count=weeks)
    return tr("Over the last three weeks") if weeks == 3 else tr("Over the last {count} weeks", count=weeks)


def rows(situation: Situation) -> list[tuple[str, str, str]]:
    """The five things to know first: each one's name, its value and a remark."""
    return [
        (tr("Last report"), last_report(situation), ""),
        (tr("Cases in the last week"), last_week(situation), _last_week_remark(situation)),
        (tr("Direction"), direction(situation), _direction_remark(situation)),
        (tr("Pace"), *pace(situation)),
        (tr("Cases next week"), *next_week(situation)),
    ]
