"""The `epimodels` command. A subcommand is imported only when chosen, so that --help is quick."""

import atexit
import errno
import gc
import io
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from importlib import import_module
from typing import NoReturn

from epimodels.commands.parser import Parser, translating
from epimodels.errors import InputError, SolverError, refusal
from epimodels.system import language
from epimodels.system.language import phrase, tr

COMMANDS = {
    "build": phrase("run every chapter afresh and write the site"),
    "check": phrase("recompute the papers' printed numbers and compare them with the record"),
    "run": phrase("rerun a chapter on your own parameters or case counts"),
    "read": phrase("show how a file of case counts is understood"),
    "export": phrase("write a paper's model as SBML"),
    "new": phrase("start a book of your own, or add a paper to one"),
}
_TAKE_A_BOOK = ("build", "check", "run", "export")
# The system gives its reasons in English.
_REASONS = {
    errno.ENOENT: phrase("No such file or directory"),
    errno.EACCES: phrase("Permission denied"),
    errno.ENOSPC: phrase("No space left on device"),
    errno.EROFS: phrase("Read-only file system"),
    errno.ENOTDIR: phrase("Not a directory"),
    errno.EISDIR: phrase("Is a directory"),
    errno.ENAMETOOLONG: phrase("File name too long"),
}


class _Ended(KeyboardInterrupt):
    """A signal to end, such as SIGTERM. Its argument is the signal's number."""


@contextmanager
def _ending_tidily() -> Iterator[None]:
    """Take `kill` and a closed terminal as Ctrl-C, so that no kernel or temporary file is left behind."""

    def end(number: int, _: object) -> NoReturn:
        raise _Ended(number)

    asked = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    may_listen = threading.current_thread() is threading.main_thread()
    taken = [number for number in asked if may_listen and signal.getsignal(number) is signal.SIG_DFL]
    for number in taken:
        signal.signal(number, end)
    try:
        yield
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)


def _language_flag() -> Parser:
    parser = Parser(prog="epimodels", add_help=False, allow_abbrev=False)
    explained = tr("the language of messages and reports (default: EPIMODELS_LANGUAGE, or en)")
    parser.add_argument("--language", choices=language.LANGUAGES, help=explained)
    return parser


def _book_flag() -> Parser:
    parser = Parser(prog="epimodels", add_help=False, allow_abbrev=False)
    explained = tr("use the book in this folder, and run its code (default: the book of the five papers)")
    parser.add_argument("--book", metavar="DIR", help=explained)
    return parser


def _dispatch(words: Sequence[str], chosen_language: str | None, stack: ExitStack) -> int:
    if words and words[0] in _TAKE_A_BOOK:
        from epimodels.system import project

        # Taken before the other arguments, whose help and checks depend on the book's papers.
        flags, words = _book_flag().parse_known_args(words)
        if flags.book == "":  # As from an unset shell variable. A path would take it for the current folder.
            raise refusal("--book is empty. Name the book's folder.")
        stack.enter_context(project.using(flags.book))
    description = tr("Five COVID-19 models of Peru and Costa Rica, reproduced.")
    parser = Parser(prog="epimodels", description=description, parents=[_language_flag()])
    subparsers = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        shared = [_language_flag(), _book_flag()] if name in _TAKE_A_BOOK else [_language_flag()]
        subparser = subparsers.add_parser(
            name, help=tr(summary), description=tr(summary), allow_abbrev=False, parents=shared
        )
        if words and words[0] == name:
            command = import_module(f"epimodels.commands.{name}")
            command.add_arguments(subparser)
            subparser.set_defaults(main=command.main, language=chosen_language)
    arguments = parser.parse_args(words or ["--help"])
    return int(arguments.main(arguments))


def _reason(error: Exception) -> str:
    if isinstance(error, OSError) and error.errno in _REASONS and error.filename:
        return f"{tr(_REASONS[error.errno])}: {error.filename}"
    return str(error)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    if argv is None:
        # The process is ours. Searching the libraries' objects for cycles, as they load and again at exit,
        # would take a sixth of a rerun's time.
        gc.set_threshold(50_000)
        atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        # A pipe on Windows defaults to a code page that has no Greek letters.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    with translating(), ExitStack() as stack:
        try:
            stack.enter_context(_ending_tidily())
            # Taken first, from anywhere in the line, since --help and every complaint need it.
            flags, words = _language_flag().parse_known_args(argv)
            stack.enter_context(language.speaking(flags.language))
            if language.current() not in language.LANGUAGES:
                raise InputError(f"EPIMODELS_LANGUAGE must be en or es, not {language.current()!r}.")
            return _dispatch(words, flags.language, stack)
        except BrokenPipeError:
            # The reader, such as `head`, has had enough. Python would complain again when it flushes on exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 141
        except (InputError, SolverError, OSError) as error:
            print(f"epimodels: {_reason(error)}", file=sys.stderr)
            return 2
        except KeyboardInterrupt as stop:
            print("epimodels:", tr("interrupted."), file=sys.stderr)
            return 128 + (stop.args[0] if isinstance(stop, _Ended) else signal.SIGINT)
