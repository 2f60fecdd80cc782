"""What a figure's digest sees, and how notebooks keep their pictures."""

from copy import deepcopy
from datetime import date

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from nbformat.v4 import new_code_cell, new_notebook, new_output

from epimodels.figures import digest
from epimodels.figures.plot import Plot
from epimodels.pages import markup
from epimodels.series import sources
from epimodels.site import stored

DAYS = np.arange(200)
WAVE = pd.Series(1e4 * np.exp(-(((DAYS - 90) / 25) ** 2)), DAYS)


@settings(derandomize=True)
@given(
    st.lists(st.floats(1e-3, 1e9) | st.floats(-1e9, -1e-3), min_size=1, max_size=40),
    st.sampled_from([0.99, 1.01]),
)
def test_one_percent_is_seen_and_the_solvers_error_is_not(values, factor):
    days, values = range(len(values)), np.array(values)
    then = digest.of("I", days, values)
    assert digest.change(then, digest.of("I", days, factor * values))
    assert not digest.change(then, digest.of("I", days, values * (1 + 1e-7)))


def test_a_fit_is_compared_more_coarsely():
    then = digest.of("I", DAYS, WAVE, fitted=True)
    assert not digest.change(then, digest.of("I", DAYS, 1.01 * WAVE, fitted=True))
    assert digest.change(then, digest.of("I", DAYS, 1.1 * WAVE, fitted=True))


def test_a_digest_does_not_grow_with_its_series():
    assert len(digest.of("I", DAYS, WAVE)) == len(digest.of("I", DAYS[:3], WAVE[:3])) < 10


class Flat(Plot):
    """Drawn once, since only its digest matters."""

    drawn = Plot("People", "A wave.").line(WAVE, "infected").png(3)

    def png(self, across=1):
        return self.drawn


def shown(plot):
    return [new_output("display_data", {"text/html": str(markup.figure("Figure 3", "A wave.", [plot], 1))})]


def wave(factor=1, **options):
    return Flat("People", "A wave.", **options).line(factor * WAVE, "infected", "Ill")


@pytest.mark.parametrize(
    "draw",
    [
        lambda plot, x: plot.line(x * WAVE, "cases", "It"),
        lambda plot, x: plot.line(WAVE.shift(round(100 * x) - 100), "cases", "It"),
        lambda plot, x: plot.line(WAVE.set_axis(x * DAYS), "cases", "It"),
        lambda plot, x: plot.points(x * WAVE, "cases", "It"),
        lambda plot, x: plot.bars(x * WAVE, "cases", "It"),
        lambda plot, x: plot.printed({3: x * 5}, "It"),
        lambda plot, x: plot.band(x * WAVE, 2 * WAVE, "cases", "It"),
        lambda plot, x: plot.band(WAVE, 2 * x * WAVE, "cases", "It"),
        lambda plot, x: plot.span([10, 20 * x], "It"),
        lambda plot, x: plot.level(x, "It"),
        lambda plot, x: plot.mark(40 * x, "It"),
    ],
)
def test_each_kind_of_layer_is_named_when_it_moves(draw):
    then = shown(draw(wave(), 1))
    assert stored.moved_figures(then, shown(draw(wave(), 1))) == []
    [line] = stored.moved_figures(then, shown(draw(wave(), 1.01)))
    assert line.startswith("Figure 3 moved. “It")


def test_a_lost_series_and_other_dates_are_seen():
    assert stored.moved_figures(shown(wave().level(1)), shown(wave()))
    assert stored.moved_figures(shown(wave(start=date(2020, 3, 1))), shown(wave(start=date(2020, 3, 2))))


def test_a_picture_of_another_size_is_the_same_output_and_another_caption_is_not():
    def compared(caption, across):
        plot = wave()
        plot.drawn = Plot("People", "A wave.").png(across)
        return stored.as_compared(markup.figure("", caption, [plot], 1))

    assert compared("A wave.", 1) == compared("A wave.", 3) != compared("A dip.", 1)


def notebook(plot, source=""):
    return new_notebook(
        cells=[new_code_cell(source, outputs=shown(plot))],
        metadata={"kernelspec": {"name": "python3", "display_name": "Python"}},
    )


def test_a_picture_is_stored_again_only_if_its_data_moved():
    first = stored.for_git(notebook(wave()), new_notebook())
    redrawn = {factor: wave(factor) for factor in (1.0001, 1.01)}
    for plot in redrawn.values():
        plot.drawn = Plot("As another machine draws it", "").png(3)
    same, moved = (stored.for_git(notebook(plot), deepcopy(first)) for plot in redrawn.values())
    assert same.cells[0].outputs == first.cells[0].outputs != moved.cells[0].outputs


def test_a_build_shows_what_is_stored_only_where_a_series_is_missing(monkeypatch):
    monkeypatch.setattr(sources, "locate", lambda name: None if name == "minsa" else name)
    for first_line, is_stored in [
        ("# needs: minsa", True),
        ("# needs: jhu_2021", False),
        ("# uses: minsa", False),
    ]:
        kept, built = notebook(wave(), first_line), notebook(wave(2), first_line)
        stored.fill_in(built, kept)
        outputs = built.cells[0].outputs
        assert (outputs[-1] == kept.cells[0].outputs[0]) == is_stored
        assert ("Stored, not recomputed" in outputs[0].data["text/html"]) == is_stored
