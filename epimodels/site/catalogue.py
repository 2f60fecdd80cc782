"""`python -m epimodels.site.catalogue`: bring the Spanish catalogue up to date with the English text."""

import ast
import inspect
import io
import re
import textwrap
from collections.abc import Callable, Iterator
from importlib import import_module
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po

from epimodels import papers
from epimodels.rerun import notebooks, translation
from epimodels.system import language, project
from epimodels.system.files import write_together
from epimodels.system.language import tr
from epimodels.system.translation import code

# The keys under which a YAML file holds words for people.
SHOWN_KEYS = {
    *("title", "where", "what", "note", "missing", "labels", "explanation"),  # claims.yml
    *("prompt", "label", "unit"),  # panel.yml
    *("vintage", "credit", "licence"),  # sources.yml
    *("caption", "author", "search_bar_text", "nb_code_prompt_show", "nb_code_prompt_hide"),  # the book
}


def _in_python(source: str) -> Iterator[str]:
    calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call) and node.args]
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        name, first = getattr(call.func, "id", None) or getattr(call.func, "attr", None), call.args[0]
        if isinstance(first, ast.Constant) and isinstance(first.value, str):
            if name == "say":
                yield textwrap.dedent(first.value).strip()
            elif name in ("tr", "phrase", "unknown_name", "_known", "assume", "warn", "refusal"):
                yield first.value


def _asked_for(mapping: Callable[[Any, Callable[[str], str]], Any], content: Any) -> Iterator[str]:
    """The messages that `mapping` would translate in this content."""
    found: list[str] = []

    def collect(message: str) -> str:
        found.append(message)
        return message

    mapping(content, collect)
    return iter(found)


def _in_markdown(source: str) -> Iterator[str]:
    yield from _asked_for(translation.markdown, source)
    for name, options in re.findall(r"\.\. auto\w+:: ([\w.]+).*((?:\n +:.*)*)", source):
        documented = resolve_name(name)
        listed = re.search(r":members: (.+)", options)
        members = [getattr(documented, member) for member in listed[1].split(", ")] if listed else []
        for each in (documented, *members):
            yield from _in_markdown(inspect.getdoc(each) or "")


def _shown_sources(paper: str, cell: str) -> Iterator[str]:
    """The source that a chapter's cell puts on the page."""
    if "page.declaration()" in cell:
        module = papers.load(paper).__name__
        yield inspect.getsource(import_module(f"{module}.declaration"))
    for arguments in re.findall(r"page\.source\(([^)]*)\)", cell):
        for name in re.findall(r"(\w+)\s*(?:,|$)", arguments):
            yield inspect.getsource(getattr(papers.load(paper), name))


def _in_notebook(path: Path) -> Iterator[str]:
    for cell in notebooks.read(path).cells:
        yield from (_in_python if cell.cell_type == "code" else _in_markdown)(cell.source)
        if translation.shows_code(cell):
            yield from _asked_for(code, cell.source)
        for source in _shown_sources(path.stem, cell.source) if cell.cell_type == "code" else ():
            yield from _asked_for(code, source)
        if "alt" in cell.metadata:
            yield cell.metadata.alt


def map_yaml(node: Any, translate: Callable[[str], str] = tr, is_shown: bool = False) -> Any:
    """The content of a YAML file, with `translate` applied to its words for people."""
    if isinstance(node, dict):
        return {key: map_yaml(value, translate, is_shown or key in SHOWN_KEYS) for key, value in node.items()}
    if isinstance(node, list):
        return [map_yaml(item, translate, is_shown) for item in node]
    return translate(node) if is_shown and isinstance(node, str) else node


def _in_file(path: Path) -> Iterator[str]:
    if path.suffix == ".ipynb":
        return _in_notebook(path)
    if path.suffix == ".j2":
        return iter(re.findall(r'\btr\("([^"]+)"', path.read_text(encoding="utf-8")))
    if path.suffix == ".yml":
        return _asked_for(map_yaml, project.read_yaml(path))
    return (_in_python if path.suffix == ".py" else _in_markdown)(path.read_text(encoding="utf-8"))


def messages() -> Catalog:
    """Every English message of the project, with the files that it stands in."""
    found = Catalog()
    patterns = (
        "book/*.ipynb",
        "book/exhibits/*.py",
        "data/**/*.yml",
        "book/**/*.md",
        "_*.yml",
        "epimodels/**/*.py",
        "epimodels/**/*.j2",
    )
    for path in (path for pattern in patterns for path in sorted(project.ROOT.glob(pattern))):
        for message in filter(None, _in_file(path)):
            found.add(message, locations=[(path.relative_to(project.ROOT).as_posix(), None)])  # type: ignore[list-item]
    return found


def read() -> Catalog:
    """The catalogue as it is stored."""
    with language.CATALOGUE.open("rb") as file:
        return read_po(file)


def save(catalogue: Catalog) -> None:
    """Store the catalogue, without the messages that nothing shows any more."""
    for message in catalogue:
        message.flags &= {"fuzzy"}  # Babel takes "5 % of" for a printf format.
    content = io.BytesIO()
    write_po(content, catalogue, width=110, ignore_obsolete=True, include_lineno=False)
    write_together(language.CATALOGUE.parent, {language.CATALOGUE.name: content.getvalue()})


if __name__ == "__main__":
    spanish = read()
    spanish.update(messages(), update_creation_date=False)
    save(spanish)
    waiting = [message for message in spanish if message.id and (message.fuzzy or not message.string)]
    print(f"{len(waiting)} messages of {language.CATALOGUE} are empty or marked fuzzy.")
