"""How far a notebook's backtest has got: told by the notebook, and read by the command that waits on it."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from IPython import get_ipython
from IPython.display import clear_output

from epimodels.system.language import tr


def shown(origins: Sequence[Any]) -> Iterator[Any]:
    """The origins, counted off in the cell's output, which is cleared at the end."""
    if get_ipython() is None:
        yield from origins
        return
    for number, origin in enumerate(origins):
        print(f"\r{tr('Backtests')} {number}/{len(origins)}", end="", flush=True)
        yield origin
    clear_output()


def share_done(output: str) -> float | None:
    """The share of the origins that a cell's output last counted, if it counted any."""
    found = re.search(r"(\d+)/([1-9]\d*)$", output)
    return int(found[1]) / int(found[2]) if found else None
