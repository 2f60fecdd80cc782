"""Opening someone else's SBML. libsbml sees the text only once it is known to be harmless."""

import codecs
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from xml.etree import ElementTree

import libsbml

from epimodels.errors import InputError, refusal
from epimodels.system.language import tr

MOST_MEGABYTES = 10
# libsbml recurses once for each level of tags and for each term of a sum, and crashes when its stack ends.
_MOST_LEVELS, _MOST_TERMS = 400, 5000
# libsbml's errors in annotations and notes, which bear on no number.
_ERRORS_OF_PROSE = {*range(10401, 10405), *range(10801, 10806)}
# These change what a model means, even in a file that does not mark them as required.
_PACKAGE_WITH_MEANING = re.compile(r"\{.*/level3/version./(arrays|comp|distrib|dyn|multi|qual|spatial)/")
_NAMESPACES: dict[tuple[str | None, str | None], str] = {
    ("2", "1"): "http://www.sbml.org/sbml/level2",
    **{("2", version): f"http://www.sbml.org/sbml/level2/version{version}" for version in "2345"},
    **{("3", version): f"http://www.sbml.org/sbml/level3/version{version}/core" for version in "12"},
}


class UnreadableError(Exception):
    """Why a part of a model cannot be read. `about` adds which part it is."""


@contextmanager
def about(element: libsbml.SBase) -> Iterator[None]:
    """Name this element in any refusal that no element inside it has claimed."""
    try:
        yield
    except (UnreadableError, RecursionError) as error:
        endless = tr("it is defined in terms of itself, or nested too deeply")
        raise refusal(
            "Cannot read the SBML's {construct} {name!r}: {reason}. Rewrite that part, or use a general "
            "SBML simulator such as COPASI.",
            construct=element.getElementName(),
            name=element.getId() or element.getIdAttribute() or element.getMetaId() or _place(element),
            reason=endless if isinstance(error, RecursionError) else str(error),
        ) from None


def _place(element: libsbml.SBase) -> str:
    return tr("on line {line}", line=element.getLine())


def opened(path: str | PathLike[str]) -> libsbml.SBMLDocument:
    """The document in a file or a text, if libsbml finds no error in it."""
    text = _text(path)
    _screen(text)
    document = libsbml.readSBMLFromString(text)
    for error in map(document.getError, range(document.getNumErrors())):
        is_of_core = error.getPackage() in ("", "core") and error.getErrorId() not in _ERRORS_OF_PROSE
        if is_of_core and (error.isError() or error.isFatal()):
            raise _broken(f"{error.getShortMessage()}, {_place(error)}")
    if document.getModel() is None:
        raise _broken(tr("it has no model of Level 2 or 3"))
    return document


def _text(path: str | PathLike[str]) -> str:
    most = MOST_MEGABYTES * 10**6
    try:
        if isinstance(path, str) and path.lstrip().startswith("<"):
            content = path.encode()
        elif Path(path).is_file():
            with Path(path).open("rb") as file:
                content = file.read(most + 1)
        else:
            raise refusal("There is no file {path}. Give the path of an SBML file.", path=str(path))
    except OSError as error:
        raise _broken(str(error)) from None
    if len(content) > most:
        raise _broken(tr("it is over the limit of {most} MB", most=MOST_MEGABYTES))
    is_wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    # Ids and numbers are ASCII, so a wrong guess can spoil only names and notes.
    text = content.decode("utf-16" if is_wide else "utf-8-sig", errors="replace")
    return '<?xml version="1.0" encoding="UTF-8"?>' + re.sub(r"^\s*<\?xml\s[^>]*>", "", text)


def _screen(text: str) -> None:
    """Refuse what could make libsbml fetch a file, crash, or misread a number such as 1,5."""
    if "<!DOCTYPE" in text:
        raise _broken(tr("it has a DOCTYPE, which could refer to other files"))
    terms = [0]  # For each open tag, the most terms on any path down from it.
    declared = set()
    try:
        for event, element in ElementTree.iterparse(io.StringIO(text), ("start-ns", "start", "end")):
            if event == "start":
                terms.append(0)
            elif event == "end":
                own = terms.pop() + _terms_of(element)
                terms[-1] = max(terms[-1], own)
            elif len(terms) == 1:
                declared.add(element[1])
            if len(terms) > _MOST_LEVELS or terms[-1] > _MOST_TERMS:
                raise _broken(tr("a formula is too long, or its tags are nested too deeply"))
    except ElementTree.ParseError as error:
        raise _broken(tr("it is not XML ({reason})", reason=str(error))) from None
    _check_root(element, declared)
    for number in element.iterfind(".//{*}cn"):
        _check_number(number)


def _terms_of(element: ElementTree.Element) -> int:
    return len(element) if element.tag.endswith(("}apply", "}piecewise")) else 0


def _check_root(root: ElementTree.Element, declared: set[str]) -> None:
    # libsbml aborts the process unless the level and version match the one core namespace.
    core = _NAMESPACES.get((root.get("level"), root.get("version")))
    cores = {name for name in declared if re.search(r"sbml.org/sbml/level.(/version.)?(/core)?$", name)}
    if root.tag != f"{{{core}}}sbml" or cores != {core}:
        raise _broken(tr("it has no model of Level 2 or 3"))
    marked = [name for name, value in root.items() if name.endswith("}required") and value in ("true", "1")]
    used = [element.tag for element in root.iter() if _PACKAGE_WITH_MEANING.match(element.tag)]
    for name in (*marked, *used):
        raise _broken(tr("it has the required package {package}", package=name[1:].partition("}")[0]))


def _check_number(element: ElementTree.Element) -> None:
    for part in element.itertext():
        is_decimal = re.fullmatch(r"(?ai)[+-]?((\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|inf|nan)", part.strip())
        if not is_decimal or element.get("base", "10") != "10":
            raise _broken(tr("{text!r} is not a decimal number", text=part.strip()[:30]))


def _broken(reason: str) -> InputError:
    return refusal(
        "Cannot read this file as SBML: {reason}. Give one uncompressed file of core SBML, Level 2 or 3.",
        reason=reason,
    )
