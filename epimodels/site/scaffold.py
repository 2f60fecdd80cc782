"""The files that `epimodels new` writes: the templates in `epimodels/template/`, filled in from a model."""

import json
import keyword
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from jinja2 import Environment, StrictUndefined
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from epimodels.model import Model
from epimodels.model.values import Steps
from epimodels.rerun import notebooks
from epimodels.system import language
from epimodels.system.language import phrase, tr

TEMPLATES = Path(__file__).parents[1] / "template"
# A compartment takes the first role that its name suggests.
_ROLES = {
    "cases": "cumul|total",
    "susceptible": "^s$|suscep",
    "exposed": "^e$|expos|latent",
    "recovered": "^r$|recov|remov|heal|discharg",
    "dead": "dead|death|deceas|extinct",
    "infected": "^i$|infect|sympt|diagnos|hospit",
    "neutral": "",
}
_CHARTS = {
    phrase("During the infection"): ("exposed", "infected", "neutral"),
    phrase("Totals so far"): ("recovered", "dead", "cases"),
    phrase("Still susceptible"): ("susceptible",),
}
# What a chapter's notebook already calls by these names cannot be an input.
_TAKEN = "population days data region reading output language page plot run use_book open_page globals"
_MOST_SLIDERS = 4
_FILTERS = {
    "quoted": lambda value: "None" if value is None else json.dumps(value, ensure_ascii=False),
    "markdown": lambda words: re.sub(r"[\\`*_{}\[\]<>#$&!|~]", r"\\\g<0>", words),
    "number": lambda value: repr(float(value)).removesuffix(".0"),
    "yaml_key": lambda name: re.sub("(?i)^(yes|no|on|off|true|false|null)$", r'"\1"', name),
    "arithmetic": lambda rate: re.sub(
        r"\b(Min|Max|Abs)\(",
        lambda call: call[0].lower(),
        re.sub(r"(?<!\*)[*/](?!\*)", r" \g<0> ", str(rate)),
    ),
}


def _role(name: str) -> str:
    return next(role for role, words in _ROLES.items() if re.search(words, name.lower()))


def _symbols(model: Model) -> dict[str, str]:
    """Initials for the compartments with long names, numbered where two would be the same."""
    initials = {name: re.findall("(?:^|_)([A-Za-z0-9])", name) or ["X"] for name in model.compartments}
    symbols = {}
    for place, (name, (first, *rest)) in enumerate(initials.items(), 1):
        is_shared = list(initials.values()).count([first, *rest]) > 1
        below = "".join(rest) + str(place) * is_shared
        if len(name) > 3:
            symbols[name] = f"{first}_{{{below}}}" if below else first
    return symbols


def about(model: Model, initial: Mapping[str, float], parameters: Mapping[str, Any]) -> dict[str, Any]:
    """What the templates say of a model. Each starting count and each level of a parameter is an input."""
    inputs: dict[str, tuple[float, str]] = {}

    def add(key: str, value: float, meaning: str) -> str:
        while key in inputs or key in _TAKEN.split() or keyword.iskeyword(key):
            key += "_"
        inputs[key] = (value, meaning)
        return key

    levels: dict[str, dict[float, str]] = {name: {} for name in parameters}
    for name, value in parameters.items():
        steps = value if isinstance(value, Steps) else Steps({0: value})
        for day, level in zip(steps.days, steps.values, strict=True):
            key = re.sub(r"\W", "_", f"{name}_from_{day:g}") if day else name
            levels[name][day] = add(key, level, tr("{name} from day {day:g}", name=name, day=day))
    starts = {name: add(f"{name}_0", initial[name], tr("{name} on day 0", name=name)) for name in initial}
    roles = {name: _role(name) for name in initial}
    charts = {tr(title): [name for name in roles if roles[name] in drawn] for title, drawn in _CHARTS.items()}
    moving = [name for name in parameters if any(inputs[key][0] for key in levels[name].values())]
    return {
        "model": model,
        "inputs": inputs,
        "levels": levels,
        "starts": starts,
        "population": max(1, round(sum(initial[name] for name in roles if roles[name] != "cases"))),
        "roles": roles,
        "symbols": _symbols(model),
        "watched": min(roles, key=lambda name: roles[name] != "infected"),
        "charts": {title: names for title, names in charts.items() if names},
        "sliders": {name: f"factor_on_{name}" for name in moving[:_MOST_SLIDERS]},
    }


def _notebook(text: str) -> bytes:
    """A notebook from a template in which each cell begins with `#%%`, its type and its tags."""
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    notebook = new_notebook(metadata={"kernelspec": kernel})
    for cell in f"\n{text}".split("\n#%% ")[1:]:
        heading, _, source = cell.partition("\n")
        kind, *tags = heading.split()
        new_cell = new_code_cell if kind == "code" else new_markdown_cell
        notebook.cells.append(new_cell(source.strip(), metadata={"tags": tags}))
    return notebooks.as_bytes(notebook)


def files(part: str, name: str, title: str, facts: Mapping[str, Any]) -> dict[str, bytes]:
    """The files of a "book" or of a "paper", by their paths in the book."""
    jinja = Environment(trim_blocks=True, keep_trailing_newline=True, undefined=StrictUndefined)
    jinja.filters.update(_FILTERS)
    jinja.globals.update(facts, tr=tr, name=name, title=title, language=language.current())
    written = {}
    for template in sorted((TEMPLATES / part).rglob("*.j2")):
        path = template.relative_to(TEMPLATES / part).with_suffix("").as_posix()
        text = jinja.from_string(template.read_text(encoding="utf-8")).render()
        if facts["sliders"] or not path.endswith("panel.yml"):
            content = _notebook(text) if path.endswith(".ipynb") else text.encode()
            written[path.removeprefix("dot").replace("NAME", name)] = content
    return written
