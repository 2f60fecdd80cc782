"""The first screen of a report on a reader's counts: where they stand, what may come, and how surely."""

from collections.abc import Collection
from html import escape

import numpy as np
import pandas as pd

from epimodels import text
from epimodels.figures.plot import Plot
from epimodels.forecasting.backtest import FEWEST_ERRORS
from epimodels.forecasting.scores import BANDS, paired, scored, skill, skill_interval
from epimodels.forecasting.weeks import DAYS_AHEAD, WEEK, day_numbers, rises
from epimodels.pages import markup, results, situation
from epimodels.pages.page import Page
from epimodels.pages.yours import YourRun
from epimodels.papers.assessment import Assessment
from epimodels.study import Study
from epimodels.system.language import phrase, tr

CLOSE_UP_DAYS = 70
# A week in doubt may run off the top of the figure, if it is over this many times the highest sound one.
HIGHEST_IN_DOUBT = 4
FEWEST_ORIGINS_TO_JUDGE = 4
METHODS = {"outlook": phrase("Our outlook"), "paper": phrase("The paper's method")}
LEGEND = {
    "reported": phrase("Reported"),
    "doubted": phrase("In doubt"),
    "fitted": phrase("Days fitted"),
    "paper": phrase("Paper's method"),
    "outlook": phrase("Outlook"),
}


def show(page: Page, yours: YourRun, assessment: Assessment) -> None:
    """Put the briefing on the page: doubts about the counts first, and warnings about the method later."""
    now = situation.of(assessment, yours.provenance)
    title = results.title(yours) or tr("Results")
    page.html(f'<h1 class="subject tex2jax_ignore">{escape(title)}</h1>')
    page.html(_doubts(now))
    page.html(_tiles(now))
    page.html(markup.warnings(yours.warnings))
    _figure(page, assessment, yours.study)
    _track_record(page, assessment)
    _weeks_ahead(page, assessment, now)


def _doubts(now: situation.Situation) -> str:
    label = escape(tr("Doubt about the counts."))
    words = [markup.prose(situation.doubt_in_words(doubt)) for doubt in now["doubts"]]
    items = "".join(f"<li><b>{label}</b> {each}</li>" for each in words)
    return f'<ul class="warnings doubts">{items}</ul>' if items else ""


def _tiles(now: situation.Situation) -> str:
    tiles = ""
    for name, value, remark in situation.rows(now):
        shown = situation.with_note(situation.badge(now) if name == tr("Direction") else value, remark)
        tiles += f"<div><dt>{escape(name)}</dt><dd>{shown}</dd></div>"
    return f'<dl class="situation">{tiles}</dl>'


def _reported(total: pd.Series) -> tuple[pd.Series, pd.Series]:
    """Cases in the week up to each report, by day number, or else the mean across the gap before it."""
    days, values = day_numbers(total), total.to_numpy(float)
    exact = pd.Series(rises(total, days), days)
    earlier = days.searchsorted(days - 7, "right") - 1
    means = pd.Series((values - values[earlier]) * 7 / (days - days[earlier]).clip(min=1), days)
    return exact, means[exact.isna() & (earlier >= 0) & (means >= 0)]


def _run_by_week(assessment: Assessment, study: Study) -> tuple[pd.Series, list[tuple[int, int]]]:
    """The run's cases in the week up to each day, and its fitted stretches, in days from the last report."""
    account = assessment.account
    if account is None:
        return assessment.paper_ahead().rename(lambda horizon: 7 * horizon), []
    last = study.day(assessment.total.index[-1])
    daily = account.new_cases.reindex(range(last + DAYS_AHEAD + 1))
    weekly = daily.rolling(7).sum()
    return weekly.set_axis(weekly.index - last), [(first - last, end - last) for first, end in account.fitted]


def _in_doubt(assessment: Assessment, days: pd.Index) -> np.ndarray:
    """Whether the seven days up to each of these have a day in doubt."""
    today = assessment.total.index[-1].date()
    touched = np.zeros(len(days), bool)
    for doubt in assessment.examination.doubts:
        touched |= (days >= (doubt.first - today).days) & (days < (doubt.last - today).days + 7)
    return touched


def _panel(assessment: Assessment, study: Study, title: str, since: int, keys: Collection[str]) -> Plot:
    def label(key: str) -> str:
        return tr(LEGEND[key]) if key in keys else ""

    exact, means = (points[points.index >= since] for points in _reported(assessment.total))
    run, fitted = _run_by_week(assessment, study)
    run = run[run.index >= since]
    ahead = assessment.outlook.rename(lambda horizon: 7 * horizon)
    # The reports set the scale, so that a run or a band that leaves them behind cannot flatten them.
    in_doubt = _in_doubt(assessment, exact.index)
    ceiling = HIGHEST_IN_DOUBT * exact[~in_doubt].max() or np.inf
    seen = np.nanmax([1, *exact.mask(exact > ceiling), *means, *ahead["forecast"], *ahead[BANDS[50][1]]])
    wanted = np.nanmax([seen, *run, *ahead[BANDS[95][1]]])
    alt = tr("Reported cases a week, the paper's method, and the outlook for the next four weeks.")
    top = 1.06 * min(wanted, 1.5 * seen)
    plot = Plot(title, alt, start=assessment.total.index[-1].date(), top=top, height=2.4)
    plot.bars(exact.mask(in_doubt, 0), "neutral", label("reported"))
    if exact[in_doubt].any():
        plot.bars(exact.where(in_doubt, 0), "exposed", label("doubted"))
    plot.points(means, "dead", hollow=True)
    plot.line(run.clip(lower=0), "infected", label("paper"))
    for number, (first, last) in enumerate(stretch for stretch in fitted if stretch[1] >= since):
        plot.span([max(first, since), last], label("fitted") * (number == 0))
    for low, high in BANDS.values():
        if len(band := ahead[[low, high]].dropna()):
            # A band that is known for one week alone is drawn half a week wide, so that it can be seen.
            band = band if len(band) > 1 else pd.concat([band.rename(lambda day: day - 3), band])
            plot.band(band[low], band[high], "susceptible")
    return plot.line(ahead["forecast"], "susceptible", label("outlook"), 1)


def _figure(page: Page, assessment: Assessment, study: Study) -> None:
    first = int(day_numbers(assessment.total)[0])
    is_long = first < -2 * CLOSE_UP_DAYS
    keys = ("reported", "fitted") if is_long else LEGEND
    panels = [_panel(assessment, study, tr("New cases a week"), first, keys)]
    if is_long:
        title = tr("The last ten weeks, and four more")
        panels.append(_panel(assessment, study, title, -CLOSE_UP_DAYS, [*METHODS, "doubted"]))
    ahead = assessment.outlook
    sentences = [tr("All your data, as cases in the seven days up to each report.")]
    if len(_reported(assessment.total)[1]):
        sentences.append(tr("A circle is a mean across a gap."))
    banded = int(ahead[0.5].count())
    if ahead.empty and assessment.examination.doubts:
        sentences.append(tr("There is no outlook: it needs a recent week whose counts are not in doubt."))
    elif ahead.empty:
        sentences.append(tr("There is no outlook: it needs a recent week with a report at each end."))
    elif banded == 0:
        sentences.append(
            tr("There is too little history for a band, so none is drawn: the outlook may be far off.")
        )
    else:
        sentences.append(tr("The outlook's bands should hold half of all outcomes (dark) and 95 % (light)."))
        if banded < len(ahead):
            sentences.append(tr("There is too little history for a band in the later weeks."))
    page.figure("", " ".join(sentences), *panels)


def _verdict(pairs: pd.DataFrame) -> str:
    ratio, (low, high) = skill(pairs), skill_interval(pairs)
    if np.isnan(ratio):
        return tr("The baseline made no error")
    if pairs["origin"].nunique() < FEWEST_ORIGINS_TO_JUDGE:
        return tr("{ratio:.2f}: too few to judge", ratio=ratio)
    if 0.9 <= ratio <= 1.1 or low <= 1 <= high:
        return tr("{ratio:.2f}: no clear difference", ratio=ratio)
    return tr("{ratio:.2f}: better", ratio=ratio) if ratio < 1 else tr("{ratio:.2f}: worse", ratio=ratio)


def _held(inside: pd.Series) -> str:
    if inside.empty:
        return tr("No band yet")
    return tr("{count:,.0f} of {total:,.0f}", count=inside.sum(), total=len(inside))


def _track_record(page: Page, assessment: Assessment) -> None:
    scores = {name: scored(table) for name, table in assessment.forecasts.items()}
    rows, untested = {}, []
    for name in (name for name in METHODS if name in scores):
        pairs = paired(scores[name], scores["baseline"], "miss")
        if pairs.empty:
            untested.append(name)
            continue
        rows[tr(METHODS[name])] = {
            tr("Dates tried"): pairs["origin"].nunique(),
            tr("Error over the baseline's"): _verdict(pairs),
            tr("Off over twofold"): tr(
                "{share:.0%} (baseline {baseline:.0%})",
                share=(pairs["score"] > np.log(2)).mean(),
                baseline=(pairs["baseline"] > np.log(2)).mean(),
            ),
            tr("In its 95 % band"): _held(pairs["in_95"].dropna()),
        }
    if not rows:
        page.say("**There is no track record yet.** It takes four weeks of reports from the first case.")
        return
    caption = tr(
        "Track record on your series, one to four weeks ahead. Each method was applied afresh on past dates, "
        "to the counts known then. The baseline just repeats the last week: below 1 beats it."
    )
    if "paper" in untested:
        caption += " " + tr("The paper's method could not be applied on any of those dates.")
    page.table("", caption, pd.DataFrame.from_dict(rows, "index").rename_axis(tr("Method")))


def _weeks_ahead(page: Page, assessment: Assessment, now: situation.Situation) -> None:
    ahead = assessment.outlook
    if ahead.empty:
        return
    table = pd.DataFrame({tr(METHODS["outlook"]): ahead["forecast"].map(situation.expected)})
    for share, ends in BANDS.items():
        if len(band := ahead[list(ends)].dropna()):
            name = tr("{share:.0%} band", share=share / 100)
            table[name] = pd.Series([situation.between(*row) for row in band.to_numpy()], band.index)
    theirs = assessment.paper_ahead()
    if len(theirs):
        table[tr("The paper's method, applied afresh")] = theirs.map(situation.expected)
    last = assessment.total.index[-1]
    table.index = pd.Index(
        [text.day((last + week * WEEK).date()) for week in table.index], name=tr("Week ending")
    )
    caption = tr(
        "New cases in the coming weeks. The outlook is ours, not the paper's: it carries on the recent "
        "level and growth, and cannot foresee a new wave. A band takes {count} earlier errors.",
        count=FEWEST_ERRORS,
    )
    if now["outlook_from"] != now["last_report"]:
        caption += " " + tr(
            "The outlook is made from the counts up to {when}, when the last sound week ends.",
            when=ahead["origin"].iloc[0].date(),
        )
    page.table("", caption, table)
