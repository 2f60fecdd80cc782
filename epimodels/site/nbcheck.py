"""A pytest plugin beside nbval: it compares what figures plot, and skips the cells that lack their series."""

from typing import Any

import pytest
from nbval.plugin import IPyNbCell

from epimodels.pages import needs
from epimodels.site import stored


def _compare_figures_too(item: IPyNbCell) -> None:
    compare_text = item.compare_outputs

    def compare(fresh: Any, kept: Any) -> bool:
        moved = stored.moved_figures(kept, fresh)
        if moved:
            item.raise_cell_error("\n".join(moved))
        return compare_text(fresh, kept)

    item.compare_outputs = compare
    item.sanitize = lambda output: stored.as_compared(output) if isinstance(output, str) else output


def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    """Prepare each cell that nbval has collected."""
    for item in items:
        if isinstance(item, IPyNbCell):
            _compare_figures_too(item)
            absent = needs.absent(item.cell.source, needs.NEEDS, needs.USES)
            if absent:
                item.add_marker(pytest.mark.skip(reason=f"Needs the observed series {', '.join(absent)}."))
