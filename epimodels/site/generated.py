"""The tables that Markdown pages take from the project: the ledger, the sources and this build's status."""

import subprocess
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime
from html import escape
from pathlib import Path
from typing import Any

import pandas as pd

from epimodels import papers
from epimodels.claims import ledger
from epimodels.pages import markup, verdicts
from epimodels.pages.markup import Html
from epimodels.pages.results import versions
from epimodels.rerun import notebooks
from epimodels.series import sources
from epimodels.system import project
from epimodels.system.language import tr


def _claims() -> list[ledger.Claim]:
    return [claim for paper in papers.names() for claim in ledger.recompute(papers.load(paper))]


def _two_columns(first: str, second: str, rows: dict[str, str]) -> Html:
    return markup.table(pd.Series(rows, name=second, dtype=object).rename_axis(first).to_frame())


def _credits(_: Path) -> Html:
    rows = {
        Html(
            f'<a href="{escape(source.get("home", source["url"]))}">{escape(tr(source["title"]))}</a>'
        ): source
        for source in sources.listed().values()
    }
    headings = {"vintage": tr("Vintage"), "credit": tr("Credit"), "licence": tr("Licence")}
    table = pd.DataFrame(rows, index=list(headings)).T.map(tr)
    return markup.table(table.rename(columns=headings).rename_axis(tr("Series")))


def _commit() -> str:
    if (project.ROOT / ".git").exists():
        with suppress(OSError, subprocess.CalledProcessError):
            dirty = f"--dirty= ({tr('with changes')})"
            command = ["git", "describe", "--always", "--abbrev=12", "--exclude=*", dirty]
            return subprocess.check_output(command, cwd=project.ROOT, text=True).strip()
    return tr("not built from a git checkout")


def _execution(path: Path) -> dict[str, Any]:
    return notebooks.read(path).metadata.get("papermill", {})


def _versions(book: Path) -> Html:
    ended = _execution(book / "book" / "index.ipynb").get("end_time")
    when = datetime.fromisoformat(ended) if ended else datetime.now(UTC)
    built = {tr("Built"): f"{when:%Y-%m-%d %H:%M} UTC", tr("Commit"): _commit()}
    return _two_columns(tr("This build"), tr("Version"), built | versions())


def _checksums(_: Path) -> Html:
    rows = {
        tr(source["title"]): Html(
            f"<code>{source.get('values_sha256', source['sha256'])}</code>"
            if sources.locate(name)
            else tr("Not available to this build")
        )
        for name, source in sources.listed().items()
    }
    return _two_columns(tr("Series"), tr("SHA-256 of the values, verified"), dict(rows))


def _run_times(book: Path) -> Html:
    seconds = {path.name: _execution(path).get("duration") for path in sorted(book.glob("book/*.ipynb"))}
    rows = {
        name: f"{value:.1f}" if value else tr("timed only by epimodels build")
        for name, value in seconds.items()
    }
    return _two_columns(tr("Notebook"), tr("Seconds"), rows)


TABLES: dict[str, Callable[[Path], Html]] = {
    "ledger": lambda _: verdicts.whole_ledger(_claims()),
    "scoreboard": lambda _: verdicts.scoreboard(map(papers.load, papers.names())),
    "credits": _credits,
    "versions": _versions,
    "checksums": _checksums,
    "run-times": _run_times,
}
