"""Whether counts are new since the row before or running totals."""

import re

import pandas as pd

from epimodels.errors import InputError
from epimodels.series.notes import Notes, quoted
from epimodels.series.records import Records
from epimodels.series.words import fold, label

# New counts seldom rise for a week without a fall, but week by week they may rise for a season.
_ENOUGH_DAILY_RISES, _ENOUGH_WEEKLY_RISES = 7, 15
_NEW_COUNTS = re.compile(r"(new|daily) (cases|deaths)|(casos|idos) (nuevos|diarios)|nuevos casos")


def _by_values(counts: pd.Series, parts: pd.Series, enough: int) -> str | None:
    """The kind that a column's ups and downs show, over all places. None if they leave it open."""
    steps = counts.groupby(parts).diff()
    fell = steps < 0
    rises, falls = (steps > 0).sum(), fell.sum()
    if not falls:
        return "cumulative" if rises >= enough else None
    # Corrections to a total are rare and come singly. New counts past their peak fall day after day.
    if falls <= 0.1 * (rises + falls) and 2 * (fell & fell.shift(fill_value=False)).sum() < falls:
        return "cumulative"
    deep = (counts < 0.8 * counts.groupby(parts).cummax()).any()
    return "daily" if falls >= max(2, 0.25 * (rises + falls)) and deep else None


def find_kinds(records: Records, title: str, option: str | None, notes: Notes) -> dict[str, str]:
    """Each measure's kind: by its header, the option, its values, or else the other columns."""
    names = {measure: quoted([name]) if name else "the file" for measure, name in records.names.items()}
    found = {
        measure: (kind, "as its name says")
        for measure, name in records.names.items()
        if (kind := label(name).kind)
    }
    if option:
        # The option settles what the headers leave open. If they leave nothing, it is meant to overrule them.
        found = {} if len(found) == len(names) else found
        found |= {measure: (option, "as given") for measure in names if measure not in found}
    rows = records.rows.sort_values(["part", "date"])
    weekly = pd.Series(rows["date"].unique()).sort_values().diff().median() >= pd.Timedelta(days=7)
    enough = _ENOUGH_WEEKLY_RISES if weekly else _ENOUGH_DAILY_RISES
    for measure in (measure for measure in names if measure not in found):
        known = rows.dropna(subset=measure)
        # Several rows to a date go up and down whichever kind they are.
        if known.duplicated(["part", "date"]).mean() < 0.3:
            words = label(f"{records.names[measure]} {title}")
            hinted = any(word.startswith(("total", "confirm", "acum", "cumul")) for word in words.words)
            kind = _by_values(known[measure], known["part"], 0 if hinted else enough)
            # The title "Reporte diario" proves nothing, but "Casos nuevos" over rising counts is a doubt.
            if kind == "daily" or (kind and not _NEW_COUNTS.search(fold(title))):
                found[measure] = (
                    kind,
                    "since it often falls" if kind == "daily" else "since it seldom or never falls",
                )
    settled = {kind for kind, _ in found.values()}
    for measure in (measure for measure in names if measure not in found):
        counts = rows.dropna(subset=measure).groupby("part")[measure]
        # Beside daily cases, deaths that only rise are as likely to be a total.
        only_rises = (counts.diff() > 0).any() and not (counts.diff() < 0).any()
        agreed = len(settled) == 1 and not (only_rises and "daily" in settled)
        if agreed or (settled and not rows[measure].any()):
            found[measure] = min(settled), "like the other counts"
        else:
            raise InputError(
                f"Cannot tell whether {names[measure]} holds new counts or running totals. "
                "Give --counts daily or --counts cumulative."
            )
    for measure, name in names.items():
        kind, reason = found[measure]
        reading = "new counts, summed from the first date" if kind == "daily" else "running totals"
        notes.assumptions.append(f"For {measure}, {name} holds {reading}, {reason} (--counts).")
    return {measure: found[measure][0] for measure in names}
