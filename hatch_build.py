"""Packs the project's own files, and nothing else that lies in a checkout, such as someone's case counts."""

import re
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The installed package carries these, so that the book can be built and rerun anywhere.
CARRIED = ("book", "data", "_config.yml", "_toc.yml")
KINDS = (
    "epimodels/**/*.py",
    "epimodels/py.typed",
    "epimodels/site/unlisted.txt",
    "epimodels/system/*.po",
    "epimodels/template/**/*.j2",
    "book/_static/*.css",
    "book/_static/*.js",
    "book/_static/favicon.svg",
    "book/_templates/*.html",
    "book/exhibits/*.py",
    "book/references.bib",
    "book/ruff.toml",
    "data/departments.csv",
    "data/sources.yml",
    "_config.yml",
    "_toc.yml",
)
# Any other CSV in a paper's folder is packed only if git tracks it or the paper names it as a table.
PAPER_DATA = ("claims.yml", "inputs.yml", "panel.yml", "record.json", "table_[0-9]*.csv", "plot_*.csv")


def tracked(root: Path) -> set[Path]:
    """The files that git knows, or none where there is no checkout or no git."""
    if not (root / ".git").exists():
        return set()
    try:
        names = subprocess.check_output(["git", "ls-files", "-z"], cwd=root, encoding="utf-8")
    except (OSError, subprocess.CalledProcessError):
        return set()
    return {root / name for name in names.split("\0") if (root / name).is_file()}


def of_page(root: Path, page: str) -> set[Path]:
    """A page's source. For a paper also its code, and the files in data/ that are the paper's."""
    name = Path(page).name
    patterns = [f"{page}.md", f"{page}.ipynb", f"epimodels/papers/{name}.py", f"epimodels/papers/{name}/*.py"]
    patterns += [f"book/exhibits/{name}.py"]
    patterns += [f"data/{name}/{kind}" for kind in PAPER_DATA]
    files = {path for pattern in patterns for path in root.glob(pattern)}
    text = "".join(path.read_text(encoding="utf-8") for path in files)
    tables = re.findall(r"""(?:\btable: ['"]?|printed_table\([^,()]+, ["'])([\w-]+)""", text)
    return files | {path for table in tables for path in root.glob(f"data/{name}/{table}.csv")}


def own_files(root: Path) -> set[Path]:
    """What git tracks or, without git, the known kinds of file; and every page that _toc.yml lists."""
    if (root / "PKG-INFO").exists():  # An sdist, whose files were chosen here already.
        return {path for path in root.rglob("*") if path.is_file() and "__pycache__" not in path.parts}
    files = tracked(root) or {path for pattern in KINDS for path in root.glob(pattern)}
    for page in re.findall(r"book/[\w/-]+", (root / "_toc.yml").read_text(encoding="utf-8")):
        if not files & {root / f"{page}.md", root / f"{page}.ipynb"}:
            files |= of_page(root, page)
    return files


class OwnFiles(BuildHookInterface):
    """Hatch's hook for the wheel and the sdist."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """List each file with its place in the archive."""
        if version == "editable":
            return
        for path in sorted(own_files(Path(self.root))):
            name = path.relative_to(self.root)
            if self.target_name == "sdist" or name.parts[0] == "epimodels":
                build_data["force_include"][str(path)] = name.as_posix()
            elif name.parts[0] in CARRIED:
                build_data["force_include"][str(path)] = f"epimodels/_project/{name.as_posix()}"
