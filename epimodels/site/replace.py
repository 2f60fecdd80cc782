"""A new site in the place of an earlier one. Only files that a build wrote are replaced or deleted."""

import json
import re
from contextlib import suppress
from pathlib import Path

from epimodels.errors import refusal
from epimodels.system.files import refuse_file_as_folder, write_together

# Each build lists its files here, for the next one.
MANIFEST = ".epimodels-site.json"
_UNLISTED = Path(__file__).with_name("unlisted.txt")


def _listed(out: Path) -> set[Path]:
    try:
        return {out / name for name in json.loads((out / MANIFEST).read_bytes())["files"]}
    except (ValueError, KeyError, TypeError):
        raise refusal(
            "{path} is damaged. Delete it, or give --out a new folder.", path=out / MANIFEST
        ) from None


def _unlisted(out: Path) -> set[Path]:
    """The files of a site that has no manifest: a fixed set, and the pages that its search index names."""
    marks = [out / name for name in ("searchindex.js", "_static/epimodels.css", "book/ledger.csv")]
    if not all(path.is_file() for path in marks):
        return set()
    index = re.search(rb'"docnames": ?(\[.*?\])', marks[0].read_bytes())
    pages = json.loads(index[1]) if index else []
    names = [f"{page}.html" for page in pages]
    names += [f"_sources/{page}{suffix}" for page in pages for suffix in (".md", ".ipynb")]
    names += [f"{page}.xml" for page in pages if (out / "_sources" / f"{page}.ipynb").exists()]
    patterns = _UNLISTED.read_text(encoding="utf-8").splitlines()[1:]
    return {out / name for name in names} | {path for pattern in patterns for path in out.glob(pattern)}


def written_by_a_build(out: Path) -> set[Path]:
    """The files of the site in this folder."""
    paths = _listed(out) if (out / MANIFEST).is_file() else _unlisted(out)
    # What a link or a `..` leads to was not written here.
    return {path for path in paths if path.is_file() and path.resolve() == path and out in path.parents}


def check_folder(out: Path) -> None:
    """Refuse a folder that is neither new, nor empty, nor an earlier site."""
    refuse_file_as_folder(out)
    is_site = written_by_a_build(out.resolve()) or (out / MANIFEST).is_file()
    if not is_site and out.exists() and any(out.iterdir()):
        raise refusal(
            "{out} holds something other than this site. Give --out a new or empty folder.", out=out
        )


def publish(site: Path, out: Path) -> None:
    """Copy a finished site into `out`, and delete what is left of the earlier one. Other files stay."""
    paths = (path for path in site.rglob("*") if path.is_file())
    publish_files({path.relative_to(site).as_posix(): path.read_bytes() for path in paths}, out)


def publish_files(files: dict[str, bytes], out: Path) -> None:
    """The same, for a site that is given as its files' contents."""
    check_folder(out)
    out = out.resolve()
    earlier = written_by_a_build(out)
    for path in (out / name for name in files):
        in_the_way = [path] if path.exists() and path not in earlier else []
        in_the_way += [each for each in (path, *path.parents) if each.is_symlink()]
        in_the_way += [each for each in path.parents if each.is_file()]
        if in_the_way:
            raise refusal(
                "{path} is not from an earlier build, and the site needs its name. Move it and build again.",
                path=in_the_way[0],
            )
    write_together(out, {MANIFEST: json.dumps({"files": sorted(files)}, indent=0).encode()} | files)
    for stale in earlier - {out / name for name in files}:
        stale.unlink()
        with suppress(OSError):
            for folder in stale.parents:
                folder.rmdir()  # Stops at the first that holds anything.
