"""`epimodels new`: a book with one paper, or one more paper in a book."""

import argparse
import keyword
import re
from pathlib import Path
from tempfile import TemporaryDirectory

from epimodels import Flow, Model, papers
from epimodels.claims import record
from epimodels.errors import refusal
from epimodels.site import refresh, scaffold
from epimodels.system import project
from epimodels.system.files import refuse_file_as_folder, write_together
from epimodels.system.language import tr

_CONTENTS = "_toc.yml"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments of `new`."""
    add = parser.add_argument
    add("folder", type=Path, metavar="DIR", help=tr("the book's folder"))
    add("--paper", required=True, metavar="NAME", help=tr("a name for the paper's files, such as sidarthe"))
    add("--sbml", type=Path, metavar="FILE", help=tr("the paper's model (default: an SIR model to edit)"))
    add("--title", metavar="TEXT", help=tr("the title of the chapter, and of a new book (default: NAME)"))


def _model(sbml: Path | None) -> tuple[Model, dict[str, float], dict]:
    if sbml:
        return Model.from_sbml(sbml)
    flows = [Flow("S", "I", "beta * S * I / (S + I + R)"), Flow("I", "R", "gamma * I")]
    model = Model(compartments=["S", "I", "R"], flows=flows, infected=["I"])
    return model, {"S": 999_999, "I": 1, "R": 0}, {"beta": 0.3, "gamma": 0.2}


def _contents_with(folder: Path, name: str) -> bytes:
    """The book's table of contents with one more line: before the ledger, or else before the last page."""
    text = (folder / _CONTENTS).read_bytes()
    lines = list(re.finditer(rb"(?m)^( *- file: )(\S+).*?(\r?)$", text))
    if not (lines and (folder / "papers").is_dir()):
        raise refusal("{path} lacks a folder papers/, or a line `- file:` in its _toc.yml.", path=folder)
    after = next((line for line in lines if line[2] == b"book/ledger"), lines[-1])
    added = b"%sbook/%s%s\n" % (after[1], name.encode(), after[3])
    return text[: after.start()] + added + text[after.start() :]


def _recorded(name: str, book: dict[str, bytes], paper: dict[str, bytes]) -> dict[str, bytes]:
    """The paper's files with their record. They run in a book apart, so that a failure leaves nothing."""
    with TemporaryDirectory() as scratch:
        write_together(Path(scratch), book | paper)
        with project.using(scratch):
            record.save(papers.load(name))
            refresh.of_paper(name)
        return {path: Path(scratch, path).read_bytes() for path in (*paper, f"data/{name}/{record.NAME}")}


def main(arguments: argparse.Namespace) -> int:
    """Write the files, or none of them."""
    folder, name = arguments.folder, arguments.paper
    is_plain = re.fullmatch("[A-Za-z][A-Za-z0-9_]{0,39}", name) and not keyword.iskeyword(name)
    if not is_plain or name.lower() in ("index", "ledger"):
        raise refusal(
            "{name!r} cannot name a paper. Use up to 40 letters, digits and underscores, with a letter "
            "first, and not index, ledger or a keyword of Python. --title takes any text.",
            name=name,
        )
    refuse_file_as_folder(folder)
    title = " ".join("".join(x if x.isprintable() else " " for x in arguments.title or "").split()) or name
    facts = scaffold.about(*_model(arguments.sbml))
    book, paper = (scaffold.files(part, name, title, facts) for part in ("book", "paper"))
    is_book = (folder / _CONTENTS).is_file()
    wanted = [f"papers/{name}", f"data/{name}", f"book/{name}.md", *paper, *([] if is_book else book)]
    for path in (folder / each for each in wanted):
        refuse_file_as_folder(path.parent)
        if path.exists() or path.is_symlink():
            raise refusal("{path} exists, so nothing was written. Choose another name or folder.", path=path)
    frame = {_CONTENTS: _contents_with(folder, name)} if is_book else book
    files = frame | _recorded(name, book, paper)
    write_together(folder, files)
    print(*(folder / path for path in sorted(files)), sep="\n")
    claims = folder / "data" / name / "claims.yml"
    print(tr("Its claims are placeholders. Type the paper's numbers in {path}.", path=claims))
    return 0
