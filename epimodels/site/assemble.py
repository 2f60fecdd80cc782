"""The site: for each language a copy of the book, executed, then typeset by Jupyter Book."""

import os
import shutil
import subprocess
import sys
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import yaml
from nbformat import NotebookNode

from epimodels.errors import InputError
from epimodels.rerun import notebooks, translation
from epimodels.site import catalogue, chromium, execution, pdf, replace, wheel
from epimodels.site.edition import FOLDERS
from epimodels.system import language, project
from epimodels.system.language import tr


def _stage(folder: Path, executed: Mapping[str, NotebookNode], config: Mapping[str, Any]) -> None:
    """Write the book's sources in the current language, with these additions to Sphinx's settings."""
    ignore = shutil.ignore_patterns(".*", "*.ipynb", "*.py", "__pycache__")
    shutil.copytree(project.BOOK, folder / "book", ignore=ignore, copy_function=shutil.copyfile)
    for path in (folder / "book").glob("**/"):
        path.chmod(0o700)  # copytree keeps the mode of a read-only installation
    for page in folder.glob("book/**/*.md"):
        page.write_text(translation.markdown(page.read_text("utf-8"), headings=False), "utf-8")
    for name, notebook in executed.items():
        for cell in notebook.cells:
            if "alt" in cell.metadata:
                cell.metadata.mystnb = {"image": {"alt": tr(cell.metadata.alt)}}
            if "solution" in cell.metadata.get("tags", ()):
                prompts = {
                    "code_prompt_show": tr("Show the solution"),
                    "code_prompt_hide": tr("Hide the solution"),
                }
                cell.metadata.mystnb = cell.metadata.get("mystnb", {}) | prompts
        (folder / "book" / name).write_bytes(notebooks.as_bytes(notebook))
    settings = {
        name: catalogue.map_yaml(project.read_yaml(project.ROOT / name))
        for name in ("_config.yml", "_toc.yml")
    }
    # Jupyter Book would run the notebooks one after another. Here they have just been run side by side.
    settings["_config.yml"]["execute"]["execute_notebooks"] = "off"
    settings["_config.yml"]["sphinx"]["config"] |= {"language": language.current(), **config}
    for name, content in settings.items():
        (folder / name).write_text(yaml.safe_dump(content), encoding="utf-8")


def _typeset(folders: Mapping[str, Path]) -> None:
    """Build each language's folder with warnings fatal, side by side."""
    command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()", "build"]
    with ExitStack() as stack:
        started = {}
        for code, folder in folders.items():
            started[folder] = stack.enter_context(
                subprocess.Popen(
                    [*command, str(folder), "-W", "-n", "--keep-going", "-q"],
                    stdout=subprocess.DEVNULL,
                    stderr=subprocess.PIPE,
                    encoding="utf-8",
                    errors="replace",
                    env=os.environ | {"PYTHONUTF8": "1", "EPIMODELS_LANGUAGE": code},
                )
            )
            stack.callback(started[folder].kill)
        for folder, process in started.items():
            _, errors = process.communicate()
            if process.returncode:
                messages = errors.split("Traceback (most recent call last)")[0].strip() or errors
                remedy = tr("Jupyter Book did not accept the pages. Mend these and build again:")
                raise InputError(f"{remedy}\n{messages.replace(str(folder), str(project.ROOT))}")


def build(out: Path, languages: Sequence[str], *, with_pdf: bool = False) -> None:
    """Write the site in these languages. An earlier one stays until the new one is whole."""
    replace.check_folder(out)
    executed = execution.run(project.BOOK.glob("*.ipynb"), languages)
    with TemporaryDirectory() as scratch:
        site, folders = Path(scratch, "site"), {code: Path(scratch, code) for code in languages}
        offered = {"wheel": wheel.write(site).name, "pdf": pdf.NAME if with_pdf else ""}
        for code, folder in folders.items():
            config = offered | {"other_edition": next((each for each in languages if each != code), "")}
            with language.speaking(code):
                _stage(folder, {path.name: editions[code] for path, editions in executed.items()}, config)
        _typeset(folders)
        for code, folder in folders.items():
            edition = folder / "_build" / "html"
            if with_pdf:
                with language.speaking(code), chromium.launched() as browser:
                    pdf.write(browser, edition, edition / pdf.NAME)
            shutil.copytree(edition, site / FOLDERS[code], dirs_exist_ok=True)
        replace.publish(site, out)
