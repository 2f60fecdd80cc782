"""The head of a reader's own run: the briefing on their counts, the method's results, and every input."""

from collections.abc import Mapping
from dataclasses import replace
from html import escape
from typing import Any

import pandas as pd

from epimodels import papers, text
from epimodels.errors import InputError
from epimodels.forecasting.weeks import WEEK
from epimodels.inputs import Inputs
from epimodels.pages import briefing, markup, results
from epimodels.pages.page import Page
from epimodels.pages.yours import YourRun
from epimodels.papers._contradictions import is_far
from epimodels.papers.assessment import Assessment, assess_counts, reported_total
from epimodels.series.provenance import Provenance, load_counts
from epimodels.study import Paper, Run, Study
from epimodels.system.language import tr


def _shown(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(map(_shown, value))
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    return text.number(value, 6) if is_number else str(value).lower()


def day_in_words(study: Study, day: float) -> str:
    """A day as a date, or by its number where the study has no dates."""
    return text.day(study.date(day)) if study.start else tr("day {day:,.0f}", day=day)


def show(page: Page, yours: YourRun) -> None:
    """Put the summary on the page."""
    paper, inputs, study, assessment = yours.paper, yours.inputs, yours.study, yours.assessment
    if assessment:
        briefing.show(page, yours, assessment)
        page.html(f"<h2>{markup.prose(tr(briefing.METHODS['paper']))}</h2>")
        if assessment.examination.doubts:
            page.say("The method is applied to your counts as they are, including those in doubt.")
    else:
        page.html(f'<h2 class="results">{escape(tr("Results"))}</h2>')
        page.html(markup.warnings(study.warnings))
    page.html(markup.warnings(results.borrowed_rates(paper, inputs, study)))
    page.say(
        """
        The run goes from {first} to {last}. It is a **scenario**, not a forecast: it shows what would follow
        if the method's assumptions held all that time. Nothing here judges the paper or repeats its findings.
        """,
        first=day_in_words(study, 0),
        last=day_in_words(study, max(run.first_day + run.days for run in study.runs.values())),
    )
    dates = {key: text.day(when) for key, when in results.headline_dates(study).items()}
    labels = results.labels(inputs, study)
    values = {labels[key]: dates.get(key, result.value) for key, result in study.headline.items()}
    page.table("", "", pd.Series(values, name=tr("Value")).rename_axis(tr("Result")).to_frame())
    _scenarios(page, paper, study, assessment)
    page.notes(study.notes)
    _inputs(page, yours.provenance)
    page.table("", "", _parameters(paper, inputs, study))


def _inputs(page: Page, provenance: Provenance | None) -> None:
    page.html(f"<h2>{markup.prose(tr('Inputs'))}</h2>")
    if provenance:
        lines = [tr("File: {name} (SHA-256 {sha256})", name=provenance.file, sha256=provenance.sha256)]
        flags = [("--since", provenance.since), ("--until", provenance.until)]
        flags += [("--where", condition) for condition in provenance.where]
        lines += [tr("Rows taken: {flag} {value}", flag=flag, value=value) for flag, value in flags if value]
        oddities = [tr("Warning: {warning}", warning=warning) for warning in provenance.warnings]
        page.notes([*lines, *provenance.assumptions, *oddities])


def without_method(cell: Mapping[str, Any]) -> None:
    """The whole of a notebook on counts to which a paper's method could not be applied, for `cell["reason"]`.

    Less than a week of counts has no situation, so the reason is then raised as an error.
    """
    page, paper = Page(cell["language"]), papers.load(cell["paper"])
    counts, provenance = load_counts(cell["data"], None, cell["reading"])
    inputs = Inputs(paper.PARAMETERS, paper.POPULATION, {"population": cell["population"]}, counts)
    total = reported_total(inputs)
    if not (total > 0).any() or total.index[-1] - total.index[0] < WEEK:
        raise InputError(cell["reason"])
    assessment = assess_counts(total)
    yours = YourRun(paper, inputs, provenance, Study(), assessment)
    results.save(cell["output"], yours, cell["reason"])
    warning = tr("The paper's method could not be applied. {reason}", reason=cell["reason"])
    briefing.show(page, replace(yours, study=Study(warnings=[warning])), assessment)
    _inputs(page, provenance)


def _ruled_out(run: Run, paper: Paper, study: Study, total: pd.Series) -> str:
    """The evidence against a scenario that has far more people ill at once than all the cases reported."""
    ill = [name for name, compartment in paper.COMPARTMENTS.items() if compartment.role == "infected"]
    by_day = total.set_axis([study.day(when) for when in total.index])
    both = pd.DataFrame({"ill": run.trajectory[ill].sum(axis=1), "total": by_day}).dropna()
    # Twice the total, since a paper may start from twice the reported cases.
    beyond = both[
        (both["ill"] > 2 * both["total"]) & both["ill"].combine(2 * both["total"], is_far).astype(bool)
    ]
    if beyond.empty:
        return ""
    day = beyond.index[int(beyond["ill"].argmax())]
    return tr(
        "Not what was reported: it has {ill:,.0f} ill at once on {when}, when your total was {total:,.0f}.",
        ill=beyond["ill"][day],
        when=study.date(day),
        total=by_day[day],
    )


def _scenarios(page: Page, paper: Paper, study: Study, assessment: Assessment | None) -> None:
    runs = {name: run for name, run in study.runs.items() if run.label}
    if len(runs) < 2 or len({run.first_day for run in runs.values()}) > 1:
        return  # Runs that follow each other are parts of one scenario.
    table = pd.DataFrame({tr("Scenario"): {name: run.label for name, run in runs.items()}})
    caption = ""
    if assessment and study.start:
        evidence = [_ruled_out(run, paper, study, assessment.total) for run in runs.values()]
        if any(evidence):
            table[tr("Against your data")] = evidence
        if assessment.account:
            drawn = study.runs[assessment.account.scenario or next(iter(study.runs))]
            caption = tr("The scenario in the first figure: {label}.", label=drawn.label.rstrip("."))
    page.table("", caption, table.rename_axis(tr("Name in the files")))


def _parameters(paper: Paper, inputs: Inputs, study: Study) -> pd.DataFrame:
    rows = {}
    for parameter in paper.PARAMETERS:
        name = parameter.name
        value = study.fitted.get(name, inputs.values[name])
        source = tr("default")
        if name in study.fitted:
            source = tr("derived")
        elif name in inputs.given:
            source = tr("given")
        if value is not None and (inputs.counts is not None or not parameter.needs_data):
            unit = parameter.unit and tr(parameter.unit)
            rows[name] = (_shown(value), unit, source, tr(parameter.meaning).split(";")[0])
    columns = [tr("Value"), tr("Unit"), tr("Source"), tr("Meaning")]
    return pd.DataFrame(list(rows.values()), pd.Index(list(rows), name=tr("Parameter")), columns)
