"""Several regions side by side, from their results.json: where cases are rising, then the method."""

from collections.abc import Mapping
from datetime import date
from html import escape
from typing import Any

import pandas as pd

from epimodels import text
from epimodels.forecasting.doubts import ends_early
from epimodels.pages import markup, situation
from epimodels.rerun import report
from epimodels.study import Paper
from epimodels.system.language import tr

Regions = Mapping[str, Mapping[str, Any]]


def shown(value: float | str | None) -> str:
    """A number or a date of results.json, for people."""
    if value is None:
        return "–"
    return text.day(date.fromisoformat(value)) if isinstance(value, str) else text.number(value)


def _by_alarm(regions: Regions) -> tuple[Regions, Regions]:
    """The regions that have cases, those rising fastest first. Those with older reports are set apart."""
    nows = {name: results["situation"] for name, results in regions.items() if results["situation"]}
    dates = {name: date.fromisoformat(now["last_report"]) for name, now in nows.items()}

    def alarm(name: str) -> tuple[int, float]:
        now = nows[name]
        return list(situation.DIRECTIONS).index(now["direction"]), -(now["growth_per_day"] or 0)

    older = {name: regions[name] for name in nows if ends_early(dates[name], max(dates.values()))}
    return {name: regions[name] for name in sorted(nows, key=alarm) if name not in older}, older


def _bars(now: situation.Situation) -> markup.Html:
    """The recent weeks that are not in doubt as bars, on the region's own scale."""
    latest_first = enumerate(reversed(now["recent_weeks_estimated"]))
    weeks = [None if week in now["weeks_in_doubt"] else cases for week, cases in latest_first][::-1]
    most = max([1, *filter(None, weeks)])
    bars = "".join(f'<span style="height:{100 * (cases or 0) / most:.0f}%"></span>' for cases in weeks)
    words = escape("; ".join(map(situation.cases, weeks)))
    return markup.Html(f'<span class="weeks" role="img" aria-label="{words}">{bars}</span>')


def _situation_row(results: Mapping[str, Any]) -> dict[str, Any]:
    now = results["situation"]
    week = now["recent_weeks_estimated"][-1]
    rate = week and float(f"{1e5 * week / results['parameters']['population']:.2g}")
    return {
        tr("Direction"): situation.badge(now),
        tr("Last twelve weeks"): _bars(now),
        tr("Cases in the last week"): situation.last_week(now),
        tr("Per 100,000 people"): shown(rate),
        tr("Pace"): situation.with_note(*situation.pace(now)),
        tr("Cases next week"): situation.with_note(*situation.next_week(now)),
        tr("Last report"): situation.last_report(now),
    }


def _method_row(results: Mapping[str, Any]) -> dict[str, str]:
    values = {tr("Warnings"): len(results["warnings"]), tr("Population"): results["parameters"]["population"]}
    values[tr("Day 0")] = results["day_0"]
    for key, value in results["results"].items():
        values[results["labels"][key]] = results["dates"].get(key, value)
    return {name: shown(value) for name, value in values.items()}


def _frame(rows: Mapping[Any, Mapping[str, Any]]) -> pd.DataFrame:
    names = pd.Index(list(rows), name=tr("Region"), dtype=object)
    return pd.DataFrame(list(rows.values()), names, dtype=object)


def as_text(regions: Regions) -> str:
    """The method's results and then each region's situation, for a terminal."""
    applied = {name: _method_row(results) for name, results in regions.items() if not results["error"]}
    tables = [_frame(applied).T.fillna("–")] if applied else []
    for group in filter(None, _by_alarm(regions)):
        rows = {name: situation.rows(results["situation"]) for name, results in group.items()}
        tables.append(_frame({name: {row[0]: row[1] for row in each} for name, each in rows.items()}))
    return "\n\n".join(table.to_string() for table in tables)


def _situations(regions: Regions, links: Mapping[str, str], caption: str, *, dated: bool = False) -> str:
    """A table of regions, each with its doubts under its name. Unless `dated`, a shared date is left out."""
    rows = {}
    for name, results in regions.items():
        found = [markup.prose(doubt["found"]) for doubt in results["situation"]["doubts"]]
        doubts = "".join(f'<small class="doubt">{each}</small>' for each in found)
        rows[markup.Html(links[name] + doubts)] = _situation_row(results)
    if not rows:
        return ""
    table = _frame(rows)
    if not dated and table[tr("Last report")].nunique() == 1:
        table = table.drop(columns=tr("Last report"))
    return f'<div class="regions">{markup.table(table, "", caption)}</div>'


def page(paper: Paper, regions: Regions, reports: Mapping[str, str], failures: list[str]) -> bytes:
    """The comparison's page. `reports` has the address of each region's own."""
    links = {name: markup.Html(f'<a href="{reports[name]}">{escape(name)}</a>') for name in regions}
    current, older = _by_alarm(regions)
    title = tr("Where cases are rising")
    if current:
        last = max(results["situation"]["last_report"] for results in current.values())
        where = next(iter(current.values()))["data"].get("where")
        title = tr("Where cases are rising, up to {last}", last=date.fromisoformat(last))
        title += f" ({', '.join(where)})" if where else ""
    caption = tr(
        "The direction and pace are those of each region's last weeks, and may not last. "
        "Doubts about a region's counts stand under its name, and its report says what to do about them. "
        "Each row of bars has its own scale, and leaves a week blank if it is not known or is in doubt. "
        "Next week's cases are our outlook, not the paper's."
    )
    parts = [f"<h1>{escape(title)}</h1>", markup.warnings(failures), _situations(current, links, caption)]
    if older:
        caption = tr("The reports of these regions end earlier, so each row describes its own last report.")
        parts += [
            f"<h2>{escape(tr('Not ranked: older reports'))}</h2>",
            _situations(older, links, caption, dated=True),
        ]
    applied = {name: results for name, results in regions.items() if not results["error"]}
    if applied:
        caption = tr(
            "The method of {credit}, run on each region. Its results are scenarios, not forecasts. "
            "Read a region's warnings in its report before you use them.",
            credit=tr(paper.CREDIT),
        )
        names = {name: name if results["situation"] else links[name] for name, results in applied.items()}
        table = _frame({names[name]: _method_row(results) for name, results in applied.items()})
        parts += [f"<h2>{escape(tr(paper.METHOD))}</h2>", markup.table(table, "", caption)]
    return report.page(title, "\n".join(parts))
