"""The observed series listed in data/sources.yml: found or downloaded, verified, then read."""

import hashlib
import os
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pandas as pd

from epimodels.errors import InputError, refusal, unknown_name
from epimodels.series import pinned
from epimodels.system import machine, project
from epimodels.system.language import phrase, tr

HOW_TO_GET = phrase(
    "To get the series, build again with a network connection and EPIMODELS_OFFLINE unset, or download the "
    "files listed in data/sources.yml into one folder and set EPIMODELS_DATA to it."
)
# Seconds to connect and to wait for data: short, since a machine with no network pays them at every address.
TIMEOUTS = (4, 20)


class SeriesUnavailableError(InputError):
    """A listed series is not on this machine and cannot be downloaded."""


@project.per_book
def listed() -> dict[str, dict[str, Any]]:
    """The entries of data/sources.yml, by name. A book without that file has no series."""
    path = project.DATA / "sources.yml"
    if not path.is_file():
        return {}
    return project.read_yaml(path) or {}


def addresses(name: str) -> list[str]:
    """Where a series can be downloaded, in the order in which they are tried."""
    source = listed()[name]
    return [source["url"], *source.get("copies", [])]


def checksum(path: Path) -> str:
    """A file's SHA-256."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _is_listed_series(path: Path, source: dict[str, Any]) -> bool:
    """Whether a file has the listed bytes or, which takes longer to tell, the listed values."""
    if checksum(path) == source["sha256"]:
        return True
    try:
        return pinned.digest(pinned.load(path, source)) == source["values_sha256"]
    except (AttributeError, KeyError, TypeError, ValueError):  # It is no table of that layout.
        return False


@project.per_book
def locate(name: str) -> Path | None:
    """The verified file, or None if it cannot be had."""
    source = listed()[name]
    folders = [Path(named)] if (named := os.environ.get("EPIMODELS_DATA")) else []
    if project.IN_CHECKOUT:
        folders.append(project.ROOT.parent / "shared" / "sources")
    for path in (folder / source["file"] for folder in folders):
        if path.is_file():
            if not _is_listed_series(path, source):
                raise refusal(
                    "{path} does not hold the values that data/sources.yml pins. "
                    "Remove it, or replace it with {url}",
                    path=path,
                    url=addresses(name)[-1],
                )
            return path.resolve()
    cached = machine.cache_folder() / "sources" / source["file"]
    if cached.is_file() and _is_listed_series(cached, source):
        return cached
    return None if os.environ.get("EPIMODELS_OFFLINE") == "1" else _download(name, cached)


_failed_downloads: dict[str, list[Exception]] = {}


def _download(name: str, target: Path) -> Path | None:
    import requests

    errors = _failed_downloads[name] = []
    for address in addresses(name):
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
            with TemporaryDirectory(dir=target.parent) as folder:
                answer = requests.get(address, timeout=TIMEOUTS)
                answer.raise_for_status()
                arrived = Path(folder, target.name)
                arrived.write_bytes(answer.content)
                if not _is_listed_series(arrived, listed()[name]):
                    raise ValueError(address)
                return arrived.replace(target)
        except (OSError, ValueError) as error:
            errors.append(error)
    return None


def _cause(error: Exception) -> str:
    from requests import exceptions

    match error:
        case exceptions.HTTPError(response=answer) if answer is not None:
            return tr("The server answered {status}.", status=f"{answer.status_code} {answer.reason}")
        case exceptions.SSLError():
            return tr("The server's certificate could not be verified.")
        case exceptions.ProxyError():
            return tr("The proxy did not connect to the server.")
        case exceptions.Timeout():
            return tr("The server did not answer in time.")
        case exceptions.RequestException():
            return tr("The server could not be reached, or the connection broke.")
        case OSError():
            return tr(
                "It could not be saved ({error}). Set EPIMODELS_CACHE to another folder.", error=str(error)
            )
    return tr("What arrived does not hold the pinned values. It may be a revision, or a proxy's login page.")


def missing() -> list[str]:
    """The names of the series that cannot be had."""
    names = list(listed())
    # Side by side, so that a network that is down costs one wait.
    with ThreadPoolExecutor() as pool:
        return [name for name, path in zip(names, pool.map(locate, names), strict=True) if path is None]


def why_missing(*names: str) -> str:
    """Which of these series, or of all, cannot be had, with the cause of each and the remedy."""
    files_by_cause: dict[str, list[str]] = {}
    for name in names or missing():
        causes = dict.fromkeys(map(_cause, _failed_downloads.get(name, [])))
        cause = " ".join(causes) or tr("EPIMODELS_OFFLINE is set, so no download was tried.")
        files_by_cause.setdefault(cause, []).append(listed()[name]["file"])
    lines = [
        tr("Could not get {files}. {cause}", files=", ".join(files), cause=cause)
        for cause, files in files_by_cause.items()
    ]
    return "\n".join([*lines, tr(HOW_TO_GET)])


@cache
def _by_region(name: str) -> dict[str, pd.DataFrame]:
    path = locate(name)
    if path is None:
        raise SeriesUnavailableError(why_missing(name))
    if not {"columns", "counts"} <= listed()[name].keys():
        raise refusal("Give {name} its `columns` and `counts` in data/sources.yml.", name=name)
    groups = pinned.load(path, listed()[name]).groupby("region", sort=False)
    return {str(region): rows.droplevel("region").sort_index() for region, rows in groups}


def counts(name: str, region: str | None = None, *, confirmed_column: str | None = None) -> pd.DataFrame:
    """A region's running totals by date, as the source reports them, with cases from the column named."""
    tables = _by_region(name)
    if region is None and len(tables) == 1:
        [region] = tables
    if region not in tables:
        raise unknown_name("region", str(region), tables)
    columns = listed()[name]["counts"]
    if confirmed_column:
        columns = columns | {"confirmed": confirmed_column}
    return pd.DataFrame({measure: tables[region][column] for measure, column in columns.items()})


def regions(name: str) -> list[str]:
    """The regions that a source has."""
    return list(_by_region(name))
