"""Writing files safely: a failure or an interruption leaves what was there."""

import csv
import re
import secrets
import shutil
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

import pandas as pd

from epimodels.errors import refusal
from epimodels.system.language import tr


def _beside(path: Path) -> Path:
    return path.with_name(f".{path.name[:40]}.{secrets.token_hex(4)}.partial")


def _put_in_place(drafts: Mapping[Path, Path | None]) -> None:
    """Replace each file by its draft, or remove it if it has none. If one fails, put the others back."""
    copies = {path: _beside(path) for path in drafts if path.is_file()}
    begun = []
    try:
        for path, copy in copies.items():
            shutil.copy2(path, copy)
        for path, draft in drafts.items():
            begun.append(path)
            if draft:
                draft.replace(path)
            else:
                path.unlink(missing_ok=True)
    except BaseException as error:
        for changed in begun:
            with suppress(OSError):  # The file that could not be replaced needs no putting back.
                if changed in copies:
                    copies[changed].replace(changed)
                else:
                    changed.unlink()
        if not isinstance(error, PermissionError):
            raise
        message = tr(
            "{path} could not be replaced, so the earlier files are kept. "
            "Close any program that has it open, or check its permissions.",
            path=path,
        )
        raise PermissionError(message) from error
    finally:
        for copy in copies.values():
            with suppress(OSError):
                copy.unlink()


def write_together(folder: Path, files: Mapping[str, bytes], remove: Iterable[str] = ()) -> None:
    """Write files by their paths inside `folder`, and `remove` others. Either all of it is done, or none."""
    drafts = {folder / name: _beside(folder / name) for name in files}
    new_folders = {parent for path in drafts for parent in path.parents if not parent.exists()}
    try:
        for draft, content in zip(drafts.values(), files.values(), strict=True):
            draft.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(content)
        _put_in_place({**drafts, **dict.fromkeys(folder / name for name in remove)})
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
        for created in sorted(new_folders, reverse=True):
            with suppress(OSError):
                created.rmdir()  # Succeeds only where a failure left it empty.


def refuse_file_as_folder(folder: Path) -> None:
    """Refuse a place for results that is a file, or lies under one."""
    for path in (folder, *folder.parents):
        if path.is_file():
            raise refusal("{path} is a file. Choose a folder for the results.", path=path)


def refuse_foreign(folder: Path, signatures: Mapping[str, bytes]) -> None:
    """Refuse to replace someone else's file.

    `signatures` gives each file's name, and a regular expression that is found in it when we wrote it.
    """
    refuse_file_as_folder(folder)
    for name, signature in signatures.items():
        path = folder / name
        if path.exists() and not (path.is_file() and re.search(signature, path.read_bytes())):
            raise refusal(
                "{path} is not from an earlier run, so it is left alone. Move it, or choose another folder.",
                path=path,
            )


def name_as_text(path: Path) -> str:
    """A file's name, to be written into results. One whose bytes are not text on this system is refused."""
    try:
        path.name.encode()
    except UnicodeEncodeError:
        raise refusal(
            "The name of {name} is in another encoding than this system's. Rename the file.",
            name=re.sub("[\ud800-\udfff]", "?", path.name),
        ) from None
    return path.name


def inert(cell: object) -> object:
    """A cell that a spreadsheet will not take for a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@")) else cell


def spreadsheet(table: pd.DataFrame) -> bytes:
    """CSV that Excel opens with its accents intact, and in which no text starts a formula."""
    # Quoted, so that a spreadsheet that splits at semicolons finds no formula inside a name either.
    text = table.map(inert).to_csv(index=False, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    return text.encode("utf-8-sig")
