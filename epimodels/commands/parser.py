"""argparse, speaking the current language and raising its complaints as `InputError`."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

from epimodels.errors import refusal
from epimodels.system.language import phrase, tr

# What argparse itself says to a user of these commands. Python ships no translation of it.
_ITS_OWN_WORDS = (
    phrase("usage: "),
    phrase("positional arguments"),
    phrase("options"),
    phrase("show this help message and exit"),
    phrase("argument %(argument_name)s: %(message)s"),
    phrase("unrecognized arguments: %s"),
    phrase("the following arguments are required: %s"),
    phrase("not allowed with argument %s"),
    phrase("expected one argument"),
    phrase("expected %s arguments"),
    phrase("ignored explicit argument %r"),
    phrase("invalid choice: %(value)r (choose from %(choices)s)"),
)


class Parser(argparse.ArgumentParser):
    """A parser whose errors take one line."""

    def error(self, message: str) -> NoReturn:
        """Raise the complaint, with where to find help."""
        raise refusal("{message}. See `{command} --help`.", message=message, command=self.prog)


@contextmanager
def translating() -> Iterator[None]:
    """Inside the block, argparse looks its messages up in our catalogue. It offers no other way in."""
    names = vars(argparse)
    before = {name: names[name] for name in ("_", "ngettext")}
    names.update(_=tr, ngettext=lambda one, several, count: tr(one if count == 1 else several))
    try:
        yield
    finally:
        names.update(before)
