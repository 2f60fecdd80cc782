"""What a reader asked for, checked before anything runs."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from epimodels import papers
from epimodels.errors import InputError, refusal, unknown_name
from epimodels.inputs import Inputs
from epimodels.rerun.job import Job
from epimodels.series import ReadOptions, fold, read_populations, read_table
from epimodels.series.provenance import Period, take
from epimodels.series.sources import checksum
from epimodels.system.files import name_as_text
from epimodels.system.language import tr


def parameters(paper: str, pairs: Sequence[Sequence[str]]) -> dict[str, Any]:
    """The command's NAME VALUE pairs, each as its own type."""
    known = {parameter.name: parameter for parameter in papers.load(paper).PARAMETERS}
    values = {}
    for name, value in pairs:
        if name in ("data", "region"):
            raise refusal("Give {name} as --{name}, not with -p.", name=name)
        if name not in known:
            raise unknown_name("parameter", name, known)
        if name in values:
            raise refusal("{name} is given twice. Keep one.", name=name)
        values[name] = known[name].parse(value)
    return values


def without_data(paper: str, given: Mapping[str, Any]) -> Job:
    """The job for a run on parameters alone."""
    module = papers.load(paper)
    Inputs(module.PARAMETERS, module.POPULATION, given)
    return Job(paper, given)


def _no_population(has_table: bool, several_regions: bool) -> str:
    if has_table:
        return tr("Your data need their own population. Add it to the file given as --populations.")
    if several_regions:
        return tr("Your data need their own population. Give --populations FILE.")
    return tr("Your data need their own population. Give it with -p population NUMBER.")


def with_data(
    paper: str,
    given: Mapping[str, Any],
    path: Path,
    regions: Sequence[str],
    options: ReadOptions,
    period: Period,
    populations_file: Path | None,
) -> dict[str, Job | Exception]:
    """A job for each region, or what is wrong with that region. The file is read once."""
    if len(regions) > 1 and given.get("population") is not None:
        raise refusal(
            "Each region needs its own population. Give --populations FILE, or add a population column."
        )
    file_name, populations_name = name_as_text(path), populations_file and name_as_text(populations_file)
    module, table = papers.load(paper), read_table(path, options)
    if len(regions) > 1 and not table.regions:
        raise refusal("Found no regions in {file}. Name their column with --region-column.", file=file_name)
    populations, sha256 = read_populations(populations_file) if populations_file else {}, checksum(path)

    def job(region: str | None) -> Job:
        series = table.series(region)
        counts, provenance = take(series, period, options, path, sha256)
        values = dict(given)
        if values.get("population") is None:
            listed = populations.get(fold(series.region or "")) or populations.get(fold(region or ""))
            if (population := listed or series.population) is None:
                raise InputError(_no_population(bool(populations_file), len(regions) > 1))
            source = tr("The population is from the file's own column.")
            if listed:
                source = tr("The population is from {file}.", file=populations_name)
            provenance = replace(provenance, assumptions=[*provenance.assumptions, source])
            values["population"] = round(population)
        Inputs(module.PARAMETERS, module.POPULATION, values, counts)
        return Job(paper, values, replace(series, counts=counts).to_csv(), provenance)

    jobs: dict[str, Job | Exception] = {}
    for region in regions or [""]:
        try:
            ready = job(region or None)
            jobs[(ready.provenance and ready.provenance.region) or region] = ready
        except InputError as error:
            jobs[region] = error
    return jobs
