"""Figures and tables, apart from any chapter."""

from datetime import date
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from bs4 import BeautifulSoup
from matplotlib.text import Annotation

from epimodels import Flow, Model
from epimodels.figures import diagram, plot
from epimodels.pages import markup
from epimodels.pages.paper_page import PaperPage
from epimodels.study import Compartment
from epimodels.system.language import speaking


@pytest.fixture
def drawn(monkeypatch):
    """Gives a plot's axes, laid out, in place of its picture."""

    def laid_out(figure):
        figure.draw_without_rendering()
        return figure.axes[0]

    monkeypatch.setattr(plot, "png", laid_out)
    return lambda chart, across=1: chart.png(across)


@pytest.mark.parametrize("log", [False, True])
@pytest.mark.parametrize("across", plot.SIZES)
def test_dense_reports_stay_apart_and_an_outlier_is_still_drawn(drawn, across, log):
    reports = pd.Series(np.linspace(100, 1000, 600))
    reports[301] = 900
    axes = drawn(plot.Plot("People", "", log=log).points(reports, "cases"), across)
    [dots] = axes.lines
    assert {301, 599} <= set(dots.get_markevery())
    places = axes.transData.transform(dots.get_xydata()[dots.get_markevery()]) * 72 / axes.figure.dpi
    assert len(places) > 20
    assert np.linalg.norm(np.diff(places, axis=0), axis=1).min() > dots.get_markersize()


def test_two_months_of_daily_reports_are_all_drawn(drawn):
    [dots] = drawn(plot.Plot("People", "").points(pd.Series(1.0, range(60)), "cases")).lines
    assert dots.get_markevery() is None


def test_long_words_stay_inside_a_narrow_figure(drawn):
    words = "Personas diagnosticadas que siguen enfermas, con aislamiento, $I_v + I_{nv}$"
    figure = drawn(plot.Plot(words, "", x=words).line(pd.Series([1e6, 2e6]), "cases", words), 2).figure
    box = figure.get_tightbbox()
    assert box.x0 >= 0
    assert box.x1 <= figure.get_figwidth()


def test_axes_are_in_the_language_of_the_page(drawn):
    with speaking("es"):
        axes = drawn(plot.Plot("", "", start=date(2020, 12, 1)).line(pd.Series({0: 0, 150: 5e4}), "cases"))
        assert "ene\n2021" in [label.get_text() for label in axes.get_xticklabels()]
        assert "50\N{NARROW NO-BREAK SPACE}000" in [label.get_text() for label in axes.get_yticklabels()]


def test_only_a_wide_table_is_stacked_and_no_header_is_empty():
    wide = pd.DataFrame(1_234_567, ["a", "b"], [f'<b>"{number}' for number in range(5)])
    table = BeautifulSoup(markup.table(wide), "html.parser")
    assert [cell["data-label"] for cell in table.select(".stacked tbody tr:first-child td")] == list(wide)
    assert all(head.text for head in table.select("th"))
    assert "stacked" not in markup.table(wide.iloc[:, :2])


def test_compartments_of_one_role_are_drawn_apart(drawn):
    names = [f"I{place}" for place in range(7)]
    page = PaperPage("lima_callao")
    page.paper = SimpleNamespace(COMPARTMENTS=dict.fromkeys(names, Compartment("", "infected")), SYMBOLS={})
    axes = page.compartments(plot.Plot("", ""), pd.DataFrame(1.0, range(3), names), *names).png()
    assert len({line.get_color() for line in axes.lines[:5]}) == 5
    assert len({(line.get_color(), str(line._unscaled_dash_pattern)) for line in axes.lines}) == 7


@pytest.fixture
def diagram_of(monkeypatch):
    """Gives a diagram's axes, laid out, and the labels of its arrows."""

    def laid_out(figure):
        figure.draw_without_rendering()
        [axes] = figure.axes
        return axes, [text for text in axes.texts if text.get_text() and text.get_size() == diagram.RATE_SIZE]

    def draw(flows, boxes=None, across=1):
        names = boxes or dict.fromkeys(end for flow in flows for end in flow[:2] if end)
        model = Model(compartments=list(names), flows=[Flow(*flow) for flow in flows])
        return diagram.Diagram(model, boxes).png(across)

    monkeypatch.setattr(diagram, "png", laid_out)
    return draw


@pytest.mark.parametrize(("rate", "is_written_out"), [("b * S", False), ("contacts * infectivity * S", True)])
def test_a_rate_wider_than_its_arrow_is_written_below(diagram_of, rate, is_written_out):
    _, labels = diagram_of([("S", "I", rate)])
    assert (labels[0].get_text() == "$f_{1}$") == is_written_out
    assert len(labels) == 1 + is_written_out


def test_an_arrow_past_a_box_bends_to_the_side_that_is_free(diagram_of):
    places = {"A": (0, 0), "B": (1, 0), "C": (2, 0), "D": (1, -0.6)}
    boxes = {name: Compartment("", "neutral", place) for name, place in places.items()}
    axes, _ = diagram_of([("A", "C", "A")], boxes)
    [arrow] = [text.arrow_patch for text in axes.texts if isinstance(text, Annotation)]
    assert arrow.get_connectionstyle().rad < 0  # upwards


@pytest.mark.parametrize("across", [1, 2])
def test_where_arrows_cross_no_label_lies_on_an_arrow_a_box_or_another_label(diagram_of, across):
    pairs = ["SE", "EI", "EA", "IH", "IR", "ID", "AR", "AD", "HR", "HD"]
    flows = [(source, target, f"k{number} * {source}") for number, (source, target) in enumerate(pairs)]
    axes, labels = diagram_of([*flows, (None, "S", "births"), ("R", None, "mu * R")], across=across)
    assert len(labels) == 12
    arrows = [text.arrow_patch for text in axes.texts if isinstance(text, Annotation)]
    # Matplotlib's own geometry, in pixels. A label's extent has room above and below its letters.
    lines = [arrow.get_transform().transform_path(arrow.get_path()) for arrow in arrows]
    extents = [label.get_window_extent().padded(0, -3) for label in labels]
    for extent in extents:
        assert extent.count_overlaps([*extents, *(box.get_window_extent() for box in axes.patches)]) == 1
        for line in lines:
            along = np.vstack([curve(np.linspace(0, 1, 200)) for curve, _ in line.iter_bezier()])
            assert not extent.count_contains(along)
