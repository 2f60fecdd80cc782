"""A chapter's sliders: `data/<paper>/panel.yml` and the model's equations, as the payload of `panel.js`."""

import json
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date
from html import escape
from itertools import pairwise
from typing import Any

import numpy as np
import sympy

from epimodels import papers
from epimodels.claims import listing
from epimodels.errors import InputError, refusal, unknown_name
from epimodels.figures.style import COLOURS, shade
from epimodels.inputs import Inputs
from epimodels.model import Model
from epimodels.model.corners import switches
from epimodels.model.expressions import TIME, parse
from epimodels.model.values import Steps, finite, stretch_edges, value_on
from epimodels.study import Run, Study
from epimodels.system import project
from epimodels.system.language import grouped, phrase, tr, written

Entry = Mapping[str, Any]

_ROUND_IN_A_DECADE = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
_NUMBERS = ("peak", "peak_day", "final", "r0")
_SCALES = ("linear", "log", "fitted")
_MOST_STOPS = 10_000  # far more than a slider has pixels
# What a key's value must be, wherever it stands.
_VALUES = {
    phrase("text"): (str, "prompt label title unit show role data scale claim r0"),
    phrase("a number"): (int | float, "days from_day day"),
    phrase("a list"): (list, "charts curves numbers range"),
    phrase("a set of `key: value` lines"): (dict, "sliders sets inputs"),
}
# All that panel.js says. It fills the places itself.
_WORDS = {
    "yours": phrase("Yours"),
    "paper": phrase("Recomputed from the paper’s inputs"),
    "reported": phrase("Reported"),
    "reset": phrase("Reset"),
    "axis": phrase("day"),
    "day": phrase("day {day}"),
    "rising": phrase("still rising"),
    "log": phrase("{title} (log scale)"),
    "chart": phrase("{title}, over time. The table gives the main numbers."),
    "infinite": phrase("From {when} the equations have no finite solution."),
    "negative": phrase("From {when} “{compartment}” is below zero: later values mean nothing."),
}


def _known(kind: str, name: str, names: Iterable[str]) -> str:
    if name not in names:
        raise unknown_name(kind, name, names)
    return name


@contextmanager
def _entry(place: str, entry: Any, required: str = "", optional: str = "") -> Iterator[None]:
    """Check an entry's keys, and name its place in any error that using it raises."""
    try:
        if not isinstance(entry, dict):
            raise refusal("Write this as `key: value` lines, not as {value!r}.", value=entry)
        for key, value in entry.items():
            listing.refuse_slip(key, f"{required} {optional}".split())
            for wanted, (kind, keys) in _VALUES.items():
                if key in keys.split() and not isinstance(value, kind):
                    raise refusal(
                        "{key} must be {wanted}, not {value!r}.", key=key, wanted=tr(wanted), value=value
                    )
        for key in required.split():
            if entry.get(key) in (None, [], {}):
                raise refusal("It lacks {key!r}.", key=key)
        yield
    except (ValueError, TypeError) as error:
        raise InputError(f"{place}: {error}") from None


def _javascript(expressions: Iterable[Any], **arrays: Sequence[str]) -> str:
    """An array of these expressions. Names become items of `arrays`, so none can clash with JavaScript's."""
    items = {name: f"{array}[{place}]" for array, names in arrays.items() for place, name in enumerate(names)}
    items[TIME.name] = "t"
    codes = []
    for expression in map(parse, expressions):
        renamed = {
            old: sympy.Symbol(items[_known("name", old.name, items)]) for old in expression.free_symbols
        }
        codes.append(sympy.jscode(expression.xreplace(renamed)))
    return f"[{', '.join(codes)}]"


def _of_state(model: Model, *expressions: Any) -> str:
    return _javascript(expressions, y=model.compartments, p=model.parameters)


def _at_paper(expression: Any, run: Run, day: float, free: Iterable[str] = ()) -> sympy.Expr:
    """The expression with the run's first counts put in, and its parameters as they are on this day."""
    values = {name: value_on(day, value) for name, value in {**run.initial, **run.parameters}.items()}
    numbers = {sympy.Symbol(name): parse(float(value)) for name, value in values.items() if name not in free}
    for symbol in parse(expression).free_symbols:
        _known("name", symbol.name, [*values, *free])
    return parse(expression).xreplace(numbers)


def _from_day(run: Run, panel: Entry) -> float:
    """The panel's `from_day` by the run's own clock."""
    return max(0, panel.get("from_day", 0) - run.first_day)


def _grid(entry: Entry) -> list[float]:
    """The round values of a slider's range, from end to end."""
    try:
        # YAML reads 1e-5 as text.
        low, high = (finite("range", float(end)) for end in entry["range"])
        if entry["step"] == "log":
            decades = np.arange(math.floor(math.log10(low)), math.log10(high))
            grid = np.outer(10.0**decades, _ROUND_IN_A_DECADE).ravel()
        elif 0 < (high - low) / float(entry["step"]) <= _MOST_STOPS:
            grid = np.arange(low, high, float(entry["step"]))
        else:
            raise ValueError
    except (ValueError, TypeError, ZeroDivisionError):
        raise refusal(
            "Write `range: [low, high]`, with a `step` that cuts it into at most {most:,} parts, "
            "or with `step: log` if it is above zero.",
            most=_MOST_STOPS,
        ) from None
    return [low, *sorted({float(f"{stop:.10g}") for stop in grid} - {low, high}), high]


def _slider(name: str, panel: Entry, run: Run) -> dict[str, Any]:
    """A slider stops at round values, and at the paper's own."""
    entry = panel["sliders"][name]
    with _entry(f"sliders: {name}", entry, "label range step", "unit paper"):
        day = _from_day(run, panel) if "from_day" in panel else math.inf
        paper, (low, *inner, high) = float(_at_paper(entry.get("paper", name), run, day)), _grid(entry)
        if not low <= paper <= high:
            raise refusal("The range must include the paper's value, {value:g}.", value=paper)
    others = [stop for stop in (low, *inner, high) if low <= stop <= high and not math.isclose(stop, paper)]
    stops = sorted([paper, *others])
    words = {"name": name, "label": tr(entry["label"]), "unit": tr(entry.get("unit", ""))}
    return words | {"stops": stops, "paper": stops.index(paper)}


def _moved(run: Run, panel: Entry) -> dict[str, tuple[float, Any]]:
    """For each count and parameter that the sliders move: from which day, and to what.

    An expression that uses the parameter's own value, as a factor does, applies to each of its Steps.
    Any other replaces one level: that of `from_day` or, without it, the last.
    """
    sliders, values = list(panel["sliders"]), {**run.initial, **run.parameters}
    sets, moved = {name: name for name in sliders if name in values} | panel.get("sets", {}), {}
    for name, expression in sets.items():
        with _entry(f"sets: {name}", {}):
            value = values[_known("name", name, values)]
            _at_paper(expression, run, 0, sliders)
            day = _from_day(run, panel) if name in run.parameters else 0
            is_relative = name not in sliders and parse(expression).has(sympy.Symbol(name))
            if isinstance(value, Steps) and not is_relative and value.days[-1] > day:
                if "from_day" in panel:
                    raise refusal(
                        "{name} changes again after from_day, so one value cannot stand for it. "
                        "Use a slider as a factor, as in `{name}: factor * {name}`.",
                        name=name,
                    )
                day = value.days[-1]
            moved[name] = (day, expression)
    used = {symbol.name for expression in sets.values() for symbol in parse(expression).free_symbols}
    if idle := [name for name in sliders if name not in used]:
        raise refusal("The slider {name!r} moves nothing. Use it under `sets`.", name=idle[0])
    return moved


def _run(run: Run, panel: Entry) -> dict[str, Any]:
    """The run's first counts, and its parameters between jumps, each in terms of the sliders."""
    sliders, moved = list(panel["sliders"]), _moved(run, panel)

    def on(day: float, names: Sequence[str], values: Mapping[str, Any]) -> str:
        levels = {name: float(value_on(day, values[name])) for name in names}
        for name, (first, expression) in moved.items():
            if name in levels and day >= first:
                levels[name] = _at_paper(expression, run, day, sliders)
        return _javascript(levels.values(), s=sliders)

    jumps = [*run.parameters.values(), Steps({0: 0, _from_day(run, panel): 0})]
    edges = stretch_edges(jumps, min(run.days, panel.get("days", math.inf) - run.first_day))
    return {
        "firstDay": run.first_day,
        "method": run.method,
        # A slider can move a pulse, so with corners in time the script looks at every 256th of a day.
        "fewestHalvings": 6 if switches(run.model) else 0,
        "slope": _of_state(run.model, *run.model.equations.values()),
        "initial": on(0, run.model.compartments, run.initial),
        "stretches": [
            {"end": end, "parameters": on(start, run.model.parameters, run.parameters)}
            for start, end in pairwise(edges)
        ],
    }


def _curve(place: int, entry: Entry, study: Study, model: Model, days: int) -> dict[str, Any]:
    with _entry(f"curves: {place}", entry, "show label role", "data"):
        data = []
        if "data" in entry and len(study.observed):
            column = _known("column", entry["data"], study.observed.columns)
            data = list(study.observed[column].dropna().loc[0:days].items())
        role = _known("role", entry["role"], COLOURS)
        look = {"label": tr(entry["label"]), "role": role}
        return look | {"show": _of_state(model, entry["show"]), "data": data}


def _printed(name: str, entry: Entry) -> dict[str, Any]:
    with _entry("printed", entry, "claim label"):
        claims = {claim["id"]: claim for claim in listing.contents(name)["claims"]}
        value = claims[_known("claim", entry["claim"], claims)].get("published")
        if not isinstance(value, str):
            raise refusal("Choose a claim that prints one number.")
        return {"label": tr(entry["label"]), "value": float(value)}


def _chart(place: int, entry: Entry, name: str, study: Study, model: Model, last_day: int) -> dict[str, Any]:
    with _entry(f"charts: {place}", entry, "title curves", "days scale printed"):
        days = min(entry.get("days", last_day), last_day)
        curves = [_curve(at, each, study, model, days) for at, each in enumerate(entry["curves"], 1)]
        roles = [curve["role"] for curve in curves]
        for at, curve in enumerate(curves):
            curve["colour"] = shade(roles[at], roles[:at].count(roles[at]))
        return {
            "title": tr(entry["title"]),
            "days": days,
            "scale": _known("scale", entry.get("scale", "linear"), _SCALES),
            "curves": curves,
            "printed": _printed(name, entry["printed"]) if "printed" in entry else None,
        }


def _number(place: int, entry: Entry, runs: Mapping[str, Run], panel: Entry) -> dict[str, Any]:
    with _entry(f"numbers: {place}", entry, "label", " ".join([*_NUMBERS, "day"])):
        kinds = [key for key in entry if key in _NUMBERS]
        if len(kinds) != 1 or ("day" in entry and "r0" not in entry):
            raise refusal("Give one of {names}. Only r0 takes a day.", names=", ".join(_NUMBERS))
        number = {"label": tr(entry["label"]), "kind": kinds[0]}
        if "r0" not in entry:
            model = next(iter(runs.values())).model
            return number | {"show": _of_state(model, entry[kinds[0]]), "fromDay": panel.get("from_day", 0)}
        run = runs[_known("scenario", entry["r0"], runs)]
        # Unless a day is named, R0 is that of the first day on which every slider acts.
        day = entry.get("day", run.first_day + max(first for first, _ in _moved(run, panel).values()))
        formula = _of_state(run.model, run.model.r0_formula())
        return number | {"show": formula, "run": list(runs).index(entry["r0"]), "t": day - run.first_day}


def _switch(name: str, panel: Entry, scenarios: Iterable[str]) -> dict[str, Any]:
    paper, entry = papers.load(name), panel["switch"]
    with _entry("switch", entry, "label", "carry_on inputs"):
        switch = {"label": tr(entry["label"]), "carryOn": entry.get("carry_on", False)}
        if "inputs" in entry:
            other = paper.study(Inputs(paper.PARAMETERS, paper.POPULATION, entry["inputs"]))
            switch["runs"] = [_run(other.runs[key], panel) for key in scenarios]
        return switch


def _payload(name: str, panel: Entry, study: Study) -> dict[str, Any]:
    chosen = panel.get("scenarios") or list(study.runs)[:1]
    if isinstance(chosen, str):
        chosen = list(study.runs) if chosen == "all" else [chosen]
    runs = {key: study.runs[_known("scenario", key, study.runs)] for key in chosen}
    first, last = runs[chosen[0]], runs[chosen[-1]]
    last_day = min(last.first_day + last.days, panel.get("days", math.inf))
    if not 0 <= panel.get("from_day", 0) < last_day:
        raise refusal("from_day must be 0 or later, and before the last day, {day}.", day=last_day)
    compartments = papers.load(name).COMPARTMENTS
    return {
        "prompt": tr(panel["prompt"]),
        "words": {key: tr(words) for key, words in _WORDS.items()},
        "months": [written(date(2020, month, 1), "MMM") for month in range(1, 13)],
        "thousands": grouped(","),
        "start": study.start and study.start.isoformat(),
        "compartments": [tr(compartments[key].label) for key in first.model.compartments],
        "sliders": [_slider(key, panel, first) for key in panel["sliders"]],
        "runs": [_run(run, panel) for run in runs.values()],
        "charts": [
            _chart(place, entry, name, study, first.model, last_day)
            for place, entry in enumerate(panel["charts"], 1)
        ],
        "numbers": [
            _number(place, entry, runs, panel) for place, entry in enumerate(panel.get("numbers", ()), 1)
        ],
        "switch": _switch(name, panel, runs) if "switch" in panel else None,
    }


def panel_html(name: str, study: Study) -> str:
    """The panel, hidden until the script fills it; nothing for a paper that has no `panel.yml`."""
    path, file = project.DATA / name / "panel.yml", f"data/{name}/panel.yml"
    if not path.exists():
        return ""
    panel = project.read_yaml(path)
    with _entry(file, panel, "prompt sliders charts", "numbers scenarios days from_day sets switch"):
        payload = _payload(name, panel, study)
    attribute = escape(json.dumps(payload, separators=(",", ":"), allow_nan=False))
    without = tr("The sliders need JavaScript. The figures on this page do not.")
    return (
        f'<div class="try-it tex2jax_ignore" data-panel="{attribute}" hidden></div>'
        f"<noscript><p>{escape(without)}</p></noscript>"
    )
