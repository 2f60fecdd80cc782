"""The site: for each language a copy of the book, executed, then typeset by Jupyter Book."""

import os
import re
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

from epimodels.errors import InputError, refusal, unknown_name
from epimodels.rerun import notebooks, shell, translation
from epimodels.site import catalogue, chromium, execution, pdf, quick, replace, settings, wheel
from epimodels.system import language, project
from epimodels.system.language import LANGUAGES, tr

# Sphinx runs in a process of its own, which is told the book in its first argument.
_JUPYTER_BOOK = """import sys
from epimodels.system.project import use_book
from jupyter_book.cli.main import main
use_book(sys.argv.pop(1))
main()"""


def _stage(folder: Path, executed: Mapping[str, NotebookNode], config: Mapping[str, Any]) -> None:
    """Write the book's sources in the current language, with these additions to Sphinx's settings."""
    ignore = shutil.ignore_patterns(".*", "*.ipynb", "*.py", "__pycache__")
    shutil.copytree(project.BOOK, folder / "book", ignore=ignore, copy_function=shutil.copyfile)
    for path in (folder / "book").glob("**/"):
        path.chmod(0o700)  # copytree keeps the mode of a read-only installation
    # The style, scripts and templates are ours, except for any that the book has under the same name.
    for path in (*project.OURS.glob("book/_static/*.*"), *project.OURS.glob("book/_templates/*.*")):
        target = folder / path.relative_to(project.OURS)
        if not target.exists():
            target.parent.mkdir(exist_ok=True)
            shutil.copyfile(path, target)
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
    # Jupyter Book would run the notebooks one after another. Here they have just been run side by side.
    ours = {
        "execute": {"execute_notebooks": "off"},
        "sphinx": {"config": {"language": language.current(), **config}},
    }
    files = {
        "_config.yml": settings.merged(catalogue.map_yaml(settings.of_book()), ours),
        "_toc.yml": catalogue.map_yaml(project.read_yaml(project.ROOT / "_toc.yml")),
    }
    for name, content in files.items():
        (folder / name).write_text(yaml.safe_dump(content), encoding="utf-8")


def _typeset(folders: Mapping[str, Path]) -> None:
    """Build each language's folder with warnings fatal, side by side."""
    command = [sys.executable, "-P", "-c", _JUPYTER_BOOK, str(project.ROOT), "build"]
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
                    env=os.environ | shell.environment() | {"PYTHONUTF8": "1", "EPIMODELS_LANGUAGE": code},
                )
            )
            stack.callback(started[folder].kill)
        for folder, process in started.items():
            _, errors = process.communicate()
            if process.returncode:
                messages = errors.split("Traceback (most recent call last)")[0].strip() or errors
                remedy = tr("Jupyter Book did not accept the pages. Mend these and build again:")
                raise InputError(f"{remedy}\n{messages.replace(str(folder), str(project.ROOT))}")


def _editions(
    scratch: Path,
    executed: Mapping[Path, Mapping[str, NotebookNode]],
    languages: Sequence[str],
    linked: Sequence[str],
    config: Mapping[str, str],
) -> dict[str, Path]:
    """Typeset an edition in each language, and give its folder. `linked` are all that the site will have."""
    folders = {code: scratch / code for code in languages}
    for code, folder in folders.items():
        other = {"other_edition": next((each for each in linked if each != code), "")}
        with language.speaking(code):
            _stage(folder, {path.name: each[code] for path, each in executed.items()}, {**config, **other})
            if "chapter" in config:
                quick.outline_the_rest(folder / "book", config["chapter"])
    _typeset(folders)
    return {code: folder / "_build" / "html" for code, folder in folders.items()}


def build(out: Path, languages: Sequence[str], *, with_pdf: bool = False) -> None:
    """Write the site in these languages. An earlier one stays until the new one is whole."""
    replace.check_folder(out)
    executed = execution.run(project.BOOK.glob("*.ipynb"), languages)
    with TemporaryDirectory() as scratch:
        site = Path(scratch, "site")
        # The wheel holds our papers, so only our site offers it.
        config = {"wheel": "" if project.named() else wheel.write(site).name, "pdf": pdf.NAME * with_pdf}
        for code, edition in _editions(Path(scratch), executed, languages, languages, config).items():
            if with_pdf:
                with language.speaking(code), chromium.launched() as browser:
                    pdf.write(browser, edition, edition / pdf.NAME)
            shutil.copytree(edition, site / settings.folder(code), dirs_exist_ok=True)
        replace.publish(site, out)


def build_chapter(out: Path, languages: Sequence[str], chapter: str) -> tuple[list[str], list[str]]:
    """Run one notebook, and put its page into the site in `out`. Gives the new pages, and the older ones."""
    listed = re.findall(r"(?m)^[^#]*?book/([\w-]+)", (project.ROOT / "_toc.yml").read_text("utf-8"))
    known = [name for name in listed if (project.BOOK / f"{name}.ipynb").is_file()]
    if chapter not in known:
        raise unknown_name("chapter", chapter, known)
    earlier = replace.written_by_a_build(out)
    present = [code for code in LANGUAGES if out / settings.folder(code) / "searchindex.js" in earlier]
    languages = [code for code in languages if code in present]
    if not languages:
        raise refusal("{out} has no such site to update. Build it once without --chapter.", out=out)
    executed = execution.run([project.BOOK / f"{chapter}.ipynb"], languages)
    config = {"chapter": chapter, "wheel": next((path.name for path in earlier if path.suffix == ".whl"), "")}
    files = {path.relative_to(out).as_posix(): path.read_bytes() for path in earlier}
    with TemporaryDirectory() as scratch:
        for code, edition in _editions(Path(scratch), executed, languages, present, config).items():
            for name in quick.files_of(edition, chapter):
                files[settings.folder(code) + name] = (edition / name).read_bytes()
    fresh = [f"{settings.folder(code)}book/{chapter}.html" for code in languages]
    older = quick.mark(files, fresh, chapter)
    replace.publish_files(files, out)
    return fresh, older
