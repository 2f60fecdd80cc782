"""The observed series that a cell declares in its first line, and what happens when one is missing.

`# needs: minsa` marks a cell that cannot run without the series. `# uses: minsa` marks one that runs all
the same and shows less, as the ledger does. nbval skips both kinds.
"""

import re

from IPython import get_ipython
from IPython.display import display

from epimodels.errors import unknown_name
from epimodels.pages import markup
from epimodels.series import sources
from epimodels.system.language import tr

NEEDS, USES = "needs", "uses"


def declared(source: str, *kinds: str) -> list[str]:
    """The series that a cell declares in one of these ways."""
    found = re.match(rf"\s*# (?:{'|'.join(kinds)}): (\w+(?:, *\w+)*) *$", source, re.MULTILINE)
    names = re.findall(r"\w+", found[1]) if found else []
    for name in names:
        if name not in sources.listed():
            raise unknown_name("series", name, sources.listed())
    return names


def absent(source: str, *kinds: str) -> list[str]:
    """Those of the declared series that cannot be had."""
    return [name for name in declared(source, *kinds) if sources.locate(name) is None]


def titles(names: list[str]) -> str:
    """These series in words."""
    return "; ".join(tr(sources.listed()[name]["title"]) for name in names)


def say_not_run(names: list[str]) -> None:
    """Stand in for a cell whose series are missing."""
    notice = tr("Not run. This cell needs a series that could not be had: {series}.", series=titles(names))
    display({"text/html": f'<p class="note left-out">{markup.prose(notice)}</p>'}, raw=True)


def _unless_absent(lines: list[str]) -> list[str]:
    names = absent("".join(lines), NEEDS)
    return [f"__import__({__name__!r}, fromlist=['']).say_not_run({names!r})\n"] if names else lines


def honour_declarations() -> None:
    """From here on, this kernel passes over a cell whose series are missing, and goes on to the next."""
    shell = get_ipython()
    if shell is not None and _unless_absent not in shell.input_transformers_cleanup:
        shell.input_transformers_cleanup.append(_unless_absent)
