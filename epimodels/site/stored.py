"""The outputs that the notebooks keep in git: how they are stored, compared and shown in a build."""

import base64
import io
import json
import re
from collections.abc import Iterator, Sequence
from html import unescape
from itertools import zip_longest

from nbformat import NotebookNode
from nbformat.v4 import new_output
from PIL import Image

from epimodels.figures import digest
from epimodels.pages import markup, needs
from epimodels.system.language import tr

_IMAGE = re.compile(r"<img [^>]*>")
# A phone's second picture, and the sliders' data, which carry series that are not ours to store.
_UNSTORED = re.compile(r'</?picture>|<source [^>]*>|(?<= data-panel=")[^"]+')
# Pictures and their sizes differ between machines and versions, and digests are compared as numbers.
_NOT_TEXT = re.compile(r' (?:src="data:[^"]*|data-digest="[^"]*|width="\d+" height="\d+)"')
_OF_A_RUN = ("papermill", "execution", "jupyter")  # A cell's other metadata are its author's.
_COLOURS = 256  # The most that a palette holds. It halves the file, and keeps pale tints apart.


def as_compared(output: str) -> str:
    """An output's text, without what is not compared letter by letter."""
    return _NOT_TEXT.sub("", _UNSTORED.sub("", output))


def _html(outputs: Sequence[NotebookNode]) -> str:
    return "".join(output.get("data", {}).get("text/html", "") for output in outputs)


def _attribute(image: str, name: str) -> str:
    found = re.search(rf' {name}="([^"]*)"', image)
    return unescape(found[1]) if found else ""


def _changes(then: str, now: str) -> list[str]:
    """How the series of one picture have moved."""
    old, new = (json.loads(_attribute(image, "data-digest") or "[]") for image in (then, now))
    pairs = zip_longest(old, new, fillvalue={"series": "no series"})
    return [change for pair in pairs if (change := digest.change(*pair))]


def _pictures(html: str) -> Iterator[tuple[str, str]]:
    """Each picture, with its figure's name."""
    for figure in html.split("<figure")[1:]:
        label = re.search(r"<figcaption><b>(.*?)\.</b>", figure)
        for image in _IMAGE.findall(figure):
            yield label[1] if label else _attribute(image, "alt"), image


def moved_figures(stored: Sequence[NotebookNode], fresh: Sequence[NotebookNode]) -> list[str]:
    """A line for each picture of a cell whose data have moved, naming its figure and its series."""
    lines = []
    for (name, then), (_, now) in zip(_pictures(_html(stored)), _pictures(_html(fresh)), strict=False):
        changes = _changes(then, now)
        if changes:
            more = f" ({len(changes) - 1} more of its series moved)" if len(changes) > 1 else ""
            lines.append(f"{name} moved. {changes[0]}{more}")
    return lines


def _modest(image: str) -> str:
    """The same picture in fewer colours."""
    content = _attribute(image, "src").partition(",")[2]
    if not content:
        return image
    smaller = io.BytesIO()
    with Image.open(io.BytesIO(base64.b64decode(content))) as picture:
        palette = picture.convert("RGB").quantize(
            _COLOURS, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE
        )
    palette.save(smaller, "png", optimize=True)
    return image.replace(content, base64.b64encode(smaller.getvalue()).decode())


def for_git(executed: NotebookNode, earlier: NotebookNode) -> NotebookNode:
    """The executed notebook as it is kept. A picture whose data have not moved stays as it was."""
    kept = [image for cell in earlier.cells for _, image in _pictures(_html(cell.get("outputs", ())))]

    def stored(found: re.Match[str]) -> str:
        for image in kept:
            is_same = as_compared(image) == as_compared(found[0]) and not _changes(image, found[0])
            if is_same and _attribute(image, "src"):
                return image
        return _modest(found[0])

    executed.metadata = {"kernelspec": executed.metadata.kernelspec, "language_info": {"name": "python"}}
    for cell in executed.cells:
        cell.metadata = {key: value for key, value in cell.metadata.items() if value and key not in _OF_A_RUN}
        tags = cell.metadata.get("tags", ())
        # JupyterLab folds by these, and knows no tag.
        if "solution" in tags:
            cell.metadata.jupyter = {"source_hidden": True, "outputs_hidden": True}
        elif "remove-input" in tags:
            cell.metadata.jupyter = {"source_hidden": True}
        for output in cell.get("outputs", ()):
            if "text/html" in output.get("data", ()):
                output.data["text/html"] = _IMAGE.sub(stored, _UNSTORED.sub("", output.data["text/html"]))
    return executed


def fill_in(edition: NotebookNode, notebook: NotebookNode) -> None:
    """Give each cell that lacked its series the outputs that `notebook` keeps, marked as stored."""
    for cell, original in zip(edition.cells, notebook.cells, strict=True):
        absent = needs.absent(original.source, needs.NEEDS) if original.cell_type == "code" else []
        if not absent:
            continue
        notice = tr(
            "Stored, not recomputed: this build could not get {series}. What follows is from the last "
            "run that had them.",
            series=needs.titles(absent),
        )
        marked = new_output(
            "display_data", {"text/html": f'<p class="note left-out">{markup.prose(notice)}</p>'}
        )
        cell.outputs = [marked, *original.outputs] if original.outputs else []
