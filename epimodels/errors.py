"""The errors that a user can cause or cure. The command prints them without a traceback."""

import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches

from epimodels.system.language import tr


class InputError(ValueError):
    """A name, value or file that cannot be used. The message names the cause and the remedy.

    Example:
        >>> from epimodels import InputError, Steps
        >>> try:
        ...     Steps({30: 0.05})
        ... except InputError as error:
        ...     print(error)
        Steps must start on day 0, as in Steps({0: 0.25, 30: 0.05}).
    """


class SolverError(RuntimeError):
    """The equations could not be solved to the stated accuracy, or a compartment went below zero.

    Example:
        >>> from epimodels import Flow, Model, SolverError
        >>> doses = Model(compartments=["S", "V"], flows=[Flow("S", "V", 10)])
        >>> try:
        ...     doses.simulate(initial={"S": 25, "V": 0}, parameters={}, days=5)
        ... except SolverError as error:
        ...     print(str(error).partition(":")[0])
        S goes below zero on day 3 (-5)
    """


def refusal(message: str, /, **places: object) -> InputError:
    """The error with this message, in the current language and with its named places filled."""
    return InputError(tr(message, **places))


def as_python_reads(name: object) -> str:
    """A name as it is read inside a rate, where the keyboard's µ is the Greek μ (Unicode's form NFKC)."""
    return unicodedata.normalize("NFKC", str(name))


def look_alike(name: str, other: str) -> InputError:
    """The error for two spellings that differ only in their Unicode code points."""

    def codes(spelling: str) -> str:
        return " ".join(letter if letter.isascii() else f"U+{ord(letter):04X}" for letter in spelling)

    return refusal(
        "{name!r} ({codes}) only looks like {other!r} ({other_codes}). "
        "Write {other!r} everywhere, or rename one.",
        name=name,
        codes=codes(name),
        other=other,
        other_codes=codes(other),
    )


def unknown_name(kind: str, name: object, known: Iterable[str]) -> InputError:
    """The error for a name that does not exist, with the nearest one that does.

    `kind` is what the name should have been, such as "parameter". Mark it with `phrase` for translation.
    """
    names = list(known)
    for candidate in names:
        if isinstance(name, str) and as_python_reads(candidate) == as_python_reads(name):
            return look_alike(name, candidate)
    by_lower_case = {candidate.lower(): candidate for candidate in names}
    nearest = get_close_matches(str(name).lower(), by_lower_case, n=1, cutoff=0.5)
    unknown = tr("Unknown {kind} {name!r}.", kind=tr(kind), name=name)
    if nearest:
        remedy = tr("Did you mean {name!r}?", name=by_lower_case[nearest[0]])
    elif names:
        remedy = tr("Choose from: {names}.", names=", ".join(names[:20]) + (", …" if len(names) > 20 else ""))
    else:
        remedy = tr("There is none to choose from.")
    return InputError(f"{unknown} {remedy}")
