"""A paper's model, at its printed inputs, as the SBML that its page links to."""

import json
import re
from html import escape

from epimodels import papers
from epimodels.errors import unknown_name
from epimodels.inputs import Inputs
from epimodels.pages.markup import Html
from epimodels.study import Study
from epimodels.system import project
from epimodels.system.language import tr


def _study(name: str) -> Study:
    paper = papers.load(name)
    return paper.study(Inputs(paper.PARAMETERS, paper.POPULATION))


def _id(name: str, scenario: str) -> str:
    """A run's name as SBML allows it, which also names its file."""
    return re.sub(r"\W", "_", f"{name}_{scenario}", flags=re.ASCII)


def _citation(name: str) -> str:
    """The paragraph under the chapter's title, as plain text."""
    path = project.BOOK / f"{name}.ipynb"
    opening = "".join(json.loads(path.read_bytes())["cells"][0]["source"]) if path.is_file() else ""
    paragraph = re.match(r"# .*\n\n((?:[^#\n].*\n?)+)", opening)
    words = tr(paragraph[1].strip()).replace("*", "") if paragraph else ""
    return " ".join(re.sub(r"\[([^]]*)\]\((\S*)\)", r"\1 (\2)", words).split())


def _sbml(name: str, study: Study, scenario: str) -> str:
    import libsbml  # It is slow to import, and a chapter needs only `links`.

    paper, run = papers.load(name), study.runs[scenario]
    notes = [
        f"{tr(paper.CREDIT)}. {tr(paper.METHOD)}.",
        _citation(name),
        run.label,
        tr("Time is in days, and the run lasts {days}.", days=run.days),
    ]
    if study.start:
        notes.append(tr("Time 0 is {when}.", when=study.date(run.first_day)))
    if run.method != "auto":
        notes.append(
            tr("We solve it by the paper's method, {method}, in steps of one day.", method=run.method.upper())
        )
    if run.allow_negative:
        notes.append(tr("The equations are as printed: a compartment can go below zero."))
    notes += [f"{key}: {tr(compartment.label)}." for key, compartment in paper.COMPARTMENTS.items()]

    document = libsbml.readSBMLFromString(run.model.to_sbml(**run.arguments))
    model = document.getModel()
    model.setId(_id(name, scenario))
    model.setName(f"{name}: {scenario}")
    paragraphs = "".join(f"<p>{escape(note)}</p>" for note in notes if note)
    model.setNotes(f'<body xmlns="http://www.w3.org/1999/xhtml">{paragraphs}</body>')
    return libsbml.writeSBMLToString(document)


def paper_sbml(name: str, scenario: str | None = None) -> str:
    """One run of a paper, its first unless named, with notes that say whose it is and how long it lasts."""
    study = _study(name)
    scenario = next(iter(study.runs)) if scenario is None else scenario
    if scenario not in study.runs:
        raise unknown_name("scenario", scenario, study.runs)
    return _sbml(name, study, scenario)


def files(name: str) -> dict[str, str]:
    """Each run's SBML by its file's name. The first is also under the paper's name alone."""
    study = _study(name)
    by_file = {f"{_id(name, scenario)}.xml": _sbml(name, study, scenario) for scenario in study.runs}
    return {f"{name}.xml": next(iter(by_file.values())), **by_file}


def links(name: str, study: Study) -> Html:
    """A link to each of those files, under its scenario's name."""
    if len(study.runs) == 1:
        return Html(f'<a href="{name}.xml" download>SBML</a>')
    each = (
        f'<a href="{_id(name, scenario)}.xml" download title="{escape(run.label)}">{escape(scenario)}</a>'
        for scenario, run in study.runs.items()
    )
    return Html(f'SBML: <span class="scenarios" lang="en">{", ".join(each)}</span>')
