"""A region's parts as running totals by date, and what is odd about them."""

import numpy as np
import pandas as pd

from epimodels.series.reader.kinds import Kind
from epimodels.series.reader.notes import MEASURE_NAMES, Notes, days, quoted, refusal, spans
from epimodels.series.reader.parts import Parts
from epimodels.series.reader.records import Records
from epimodels.series.reader.sift import no_counts
from epimodels.system.language import phrase, tr

_REPEATED = {
    "add": phrase("Several rows give {days}. They are added (--duplicates)."),
    "last": phrase("Several rows give {days}. The last is read (--duplicates)."),
    None: phrase("Several rows give {days}. Being alike, they count once (--duplicates)."),
}


def count_cases(records: Records, rows: np.ndarray, notes: Notes) -> pd.DataFrame:
    """The running total of a list's rows, on every day or week that the list spans."""
    offsets = (records.calendar - records.calendar[0]).astype(int)
    step = 1 if (offsets % 7).any() else 7
    new = np.bincount(offsets[records.days[rows]] // step, minlength=offsets[-1] // step + 1)
    dates = records.calendar[0] + step * np.arange(len(new))
    return _frame(dates, dict.fromkeys(records.values, new.cumsum(dtype=float)), [], notes)


def add_parts(records: Records, divided: Parts, notes: Notes) -> pd.DataFrame:
    """The running totals of each measure, on the dates that have a row."""
    parts, options = divided.rows, records.options
    if len(parts) > 1:
        notes.assume("{parts:,} parts are added; each is zero until it first reports.", parts=len(parts))
    rows = np.concatenate(parts)
    if not any(np.isfinite(values[rows]).any() for values in records.values.values()):
        raise no_counts()
    listed, day = np.unique(records.days[rows], return_inverse=True)
    dates = records.calendar[listed]
    slots = np.repeat(np.arange(len(parts)), [*map(len, parts)]) * len(dates) + day
    totals, summed = {}, []
    for measure, kind in records.kinds.items():
        name, values = tr(MEASURE_NAMES[measure]), records.values[measure][rows]
        known = np.isfinite(values)
        filled, counts = _one_a_date(slots[known], values[known], dates, divided, options.duplicates, notes)
        part, when = np.divmod(filled, len(dates))
        reporting = np.bincount(when, minlength=len(dates))
        total = np.where(reporting > 0, np.bincount(when, counts, len(dates)), np.nan)
        as_new = total * 0 + np.nancumsum(total)
        # Without one part's total the sum would dip, so it is unknown.
        begun = np.bincount(when[np.diff(part, prepend=-1) > 0], minlength=len(dates)).cumsum()
        as_totals = np.where(reporting < begun, np.nan, total)
        if not kind.sure:
            _offer_both(kind, records.sources[measure].name or name, dates, as_new, as_totals, notes)
        if kind.name == "cumulative":
            totals[measure] = _across_years(as_totals, dates, name, options.counts, notes)
            continue
        totals[measure] = as_new
        summed.append(measure)
        lacking = np.setdiff1d(slots[~known], filled) % len(dates)
        if len(lacking := lacking[reporting[lacking] > 0]):
            places = {"measure": name, "days": days(dates[lacking])}
            notes.warn("Some parts give no {measure} on {days}. The totals lack them.", **places)
    return _frame(dates, totals, summed, notes)


def _offer_both(
    kind: Kind, name: str, dates: np.ndarray, as_new: np.ndarray, as_totals: np.ndarray, notes: Notes
) -> None:
    """Show the last total under each reading, and refuse if nothing chooses between them."""
    if np.array_equal(as_new, as_totals, equal_nan=True):
        return
    as_new, as_totals = as_new[np.isfinite(as_new)], as_totals[np.isfinite(as_totals)]
    both = tr(
        "{name} may hold new counts, which add up to {new:,.0f} (--counts daily), "
        "or running totals, which end at {total:,.0f} (--counts cumulative).",
        name=quoted(name),
        new=as_new[-1],
        total=as_totals[-1],
    )
    if kind.name is None:
        raise refusal("{both} Give one of these options.", both=both)
    # Three or four days are always too few to tell by, and too few to fit a model to.
    say = notes.warn if np.ptp(dates).astype(int) > 3 else notes.assume
    say(phrase("{both} It is read as with --counts {kind}."), both=both, kind=kind.name)


def _one_a_date(
    slots: np.ndarray,
    values: np.ndarray,
    dates: np.ndarray,
    parts: Parts,
    duplicates: str | None,
    notes: Notes,
) -> tuple[np.ndarray, np.ndarray]:
    """Each part and date that has a count, in order, and that count."""
    filled, from_end, slot = np.unique(slots[::-1], return_index=True, return_inverse=True)
    last, slot = values[::-1][from_end], slot[::-1]
    if len(filled) == len(slots):
        return filled, last
    if not duplicates and (conflicts := values != last[slot]).any():
        raise parts.doubt or refusal(
            "Several rows give different counts for {days}, and no column tells them apart. "
            "Give --duplicates add if they are parts of one count, or --duplicates last if corrections.",
            days=days(np.unique(dates[slots[conflicts] % len(dates)])[:3]),
        )
    repeated = dates[filled[np.bincount(slot) > 1] % len(dates)]
    notes.warn(_REPEATED[duplicates], days=days(repeated))
    return filled, np.bincount(slot, values) if duplicates == "add" else last


def _across_years(
    total: np.ndarray, dates: np.ndarray, name: str, given: str | None, notes: Notes
) -> np.ndarray:
    """A total that starts again each year, with the earlier years added."""
    known = np.flatnonzero(np.isfinite(total))
    values = total[known]
    # Week 1 may begin in December, and the last week may end in January.
    year = (dates[known] + 7).astype("datetime64[Y]")
    early = (dates[known] - year).astype(int)[1:] < 31
    stays_low = np.append(values[2:], values[-1:]) < values[:-1] if len(values) > 1 else False
    restarts = (values[1:] < values[:-1]) & (early | (year[1:] > year[:-1]))
    if given != "yearly":
        restarts &= (2 * values[1:] < values[:-1]) & stays_low
    if not restarts.any():
        return total
    places = {"measure": name, "days": days(dates[known[1:][restarts]])}
    if given == "cumulative":
        notes.warn("If the total of {measure} starts again on {days}, give --counts yearly.", **places)
        return total
    notes.warn("The total of {measure} starts again on {days}: earlier years are added (--counts).", **places)
    total[known[1:]] += np.cumsum(values[:-1] * restarts)
    return total


def _frame(dates: np.ndarray, totals: dict[str, np.ndarray], summed: list[str], notes: Notes) -> pd.DataFrame:
    """The totals as a table, with their gaps, falls and impossible values named. Some were `summed`."""
    steps = np.diff(dates).astype(int)
    usual = np.median(steps) if len(steps) else 1
    step = 1
    if len(steps) and (usual == 7 or not (steps % 7).any()):
        step = 7
        notes.assume("Rows are weekly; days between are not filled in.")
    elif usual >= 28:
        step = 31
        notes.assume("Rows are monthly; days between are not filled in.")
    lost = " " + tr("Later totals lack whatever was new then.")
    if (gaps := steps > step).any():
        missing = spans(dates[:-1][gaps] + 1, dates[1:][gaps] - 1)
        notes.warnings.append(tr("There is no row for {days}.", days=missing) + (lost if summed else ""))
    for measure, total in totals.items():
        name, known = tr(MEASURE_NAMES[measure]), np.isfinite(total)
        if not known.any():
            notes.warn("The count of {measure} is empty on every date.", measure=name)
        elif not known.all():
            empty = tr("The count of {measure} is empty on {days}.", measure=name, days=days(dates[~known]))
            notes.warnings.append(empty + (lost if measure in summed else ""))
        for oddity, odd in (
            (phrase("The total of {measure} falls on {days}."), np.diff(total[known], prepend=-np.inf) < 0),
            (phrase("The total of {measure} is negative on {days}."), total[known] < 0),
            (phrase("The total of {measure} is not whole on {days}."), total[known] % 1 > 0),
        ):
            if odd.any():
                notes.warn(oddity, measure=name, days=days(dates[known][odd]))
    removed = np.nansum([total for measure, total in totals.items() if measure != "confirmed"], axis=0)
    if "confirmed" in totals and (excess := removed > totals["confirmed"]).any():
        notes.warn("Recovered plus deaths exceed confirmed on {days}.", days=days(dates[excess]))
    return pd.DataFrame(totals, pd.DatetimeIndex(dates.astype("datetime64[us]"), name="date"))
