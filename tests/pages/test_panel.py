"""The sliders in a browser, held to what each paper's own Python gives for the same settings."""

import re
from dataclasses import replace
from functools import cache
from itertools import cycle, islice

import numpy as np
import pandas as pd
import pytest
import yaml
from browsing import PHONE

from epimodels import Flow, InputError, Model, Steps, papers
from epimodels.figures.style import COLOURS
from epimodels.inputs import Inputs
from epimodels.model.expressions import FUNCTIONS
from epimodels.pages.panel import panel_html
from epimodels.papers import costa_rica, lima_callao, peru_containment, peru_delta
from epimodels.study import Run, Study
from epimodels.system import language, project

STATIC = project.BOOK / "_static"


def printed(paper):
    return Inputs(paper.PARAMETERS, paper.POPULATION).values


def r0(run):
    return run.model.r0(state=run.initial, parameters=run.parameters)


def peak(curve):
    return [curve.max(), curve.idxmax()]


# Each takes the sliders by name and gives the panel's numbers, without reading panel.yml.
def lima_numbers(**sliders):
    run = lima_callao.two_intervals(printed(lima_callao) | {"days": 580} | sliders)
    return [*peak(run["N3"]), run["N2"].iloc[-1], run["N5"].iloc[-1]]


def containment_numbers(index=0.146, period=21, i0=832):
    values = printed(peru_containment) | {"index_after": index, "periods": [period] * 3, "i0": i0 / 2}
    run = peru_containment.twelve_runs(peru_containment.design(values), 365)["M12"]
    return [*peak(run["I"]), (run["I"] + run["R"]).iloc[-1], r0(run)]


def costa_rica_numbers(isolation=1, **sliders):
    values = printed(costa_rica) | sliders
    run = costa_rica.isolation(values | {name: isolation * values[name] for name in ("c1", "c2", "c3")})
    return [*peak(run["I"]), run["I"].iloc[-1], r0(run)]


def delta_numbers(exposure=1, transmission=1, lethality=1, vaccination=1, ticked=False):
    run = peru_delta.baseline(printed(peru_delta) | {"limit_vaccination": ticked})
    factors = {"alpha": exposure, "beta": transmission, "mu": lethality, "rv": vaccination}
    run = peru_delta.raised(run, factors, 56)
    return [*peak(peru_delta.active(run).loc[56:]), run["Iac"].iloc[-1], run["F"].iloc[-1]]


def lambayeque_numbers(infection=1, removal=1, ticked=False):
    runs = []
    for run in published("lambayeque").runs.values():
        month = run.using(lam=infection * run.parameters["lam"], gamma=removal * run.parameters["gamma"])
        runs.append(replace(month, initial=runs[-1].trajectory.iloc[-1]) if ticked and runs else month)
    return [*peak(pd.concat(run["I"] for run in runs)), runs[-1]["R"].iloc[-1], r0(runs[0]), r0(runs[-1])]


PYTHON = {
    "lima_callao": lima_numbers,
    "peru_containment": containment_numbers,
    "costa_rica": costa_rica_numbers,
    "peru_delta": delta_numbers,
    "lambayeque": lambayeque_numbers,
}


@cache
def published(name):
    paper = papers.load(name)
    return paper.study(Inputs(paper.PARAMETERS, paper.POPULATION))


@cache
def panel(name):
    return panel_html(name, published(name))


@pytest.fixture
def visit(tabs, tmp_path):
    """Opens HTML from a file, with the script and the stylesheet."""

    def opened(body, **options):
        path = tmp_path / "page.html"
        path.write_text(
            '<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">'
            f'<link rel="stylesheet" href="{(STATIC / "panel.css").as_uri()}">'
            f'<script src="{(STATIC / "panel.js").as_uri()}"></script>{body}',
            encoding="utf-8",
        )
        # West of Greenwich, a date read in local time would be a day early.
        return tabs(path.as_uri(), timezone_id="America/Lima", **options)

    return opened


@pytest.fixture
def own_panel(tmp_path, monkeypatch):
    """The HTML for a panel.yml and a run of the test's own, under the name of a paper that has S, I and R."""

    def written(run, content=None, **entries):
        plain = {
            "prompt": "Drag.",
            "sliders": {"k": {"label": "k", "range": [0, 2], "step": 0.5}},
            "charts": [{"title": "People", "curves": [{"show": "I", "label": "I", "role": "infected"}]}],
            "numbers": [{"label": "End", "final": "I"}],
        }
        (tmp_path / "lambayeque").mkdir(exist_ok=True)
        (tmp_path / "lambayeque/claims.yml").touch()
        (tmp_path / "lambayeque/panel.yml").write_text(
            content or yaml.safe_dump(plain | entries), encoding="utf-8"
        )
        monkeypatch.setattr(project, "DATA", tmp_path)
        return panel_html("lambayeque", Study(runs={"only": run}, headline={}))

    return written


def as_number(words):
    figures = re.search(r"-?\d[\d.]*(E-?\d+)?", words.replace(",", "").replace("−", "-"))[0]
    return float(figures) * (1e6 if words.endswith(" M") else 1)


def settings(page):
    """The controls as a reader sees them."""
    shown = page.eval_on_selector_all("[type=range]", "all => all.map(e => [e.name, e.ariaValueText])")
    ticked = {"ticked": True} if page.locator(":checked").count() else {}
    return {name: as_number(words) for name, words in shown} | ticked


def assert_shows(page, name, expected, column=".try-yours"):
    start, cells = pd.Timestamp(published(name).start), page.locator(column).all_inner_texts()
    shown = [as_number(cell) for cell in cells]
    date, remark = cells[1].splitlines()
    shown[1] = (pd.Timestamp(date) - start).days
    last = max(run.first_day + run.days for run in published(name).runs.values())
    assert remark == ("still rising" if shown[1] == last else f"day {shown[1]}")
    assert shown == pytest.approx(expected, rel=1e-3), settings(page)


def assert_agrees(page, name):
    assert_shows(page, name, PYTHON[name](**settings(page)))


def drawn(page, kind):
    """The values along the first chart's path of this kind, read off its axis as a reader would."""
    chart = page.locator(".try-canvas").first
    ticks = chart.locator("text.value").evaluate_all(
        "all => all.map(e => [e.getAttribute('y'), e.textContent])"
    )
    scale = np.polyfit([float(height) for height, _ in ticks], [as_number(label) for _, label in ticks], 1)
    heights = re.findall(r"[ML][-\d.]+ (-?[\d.]+)", chart.locator(f"path.{kind}").first.get_attribute("d"))
    return np.polyval(scale, np.array(heights, dtype=float))


@pytest.mark.parametrize("name", PYTHON)
def test_the_keyboard_reaches_both_ends_and_python_agrees(visit, name):
    page, at_paper = visit(panel(name)), PYTHON[name]()
    assert_shows(page, name, at_paper)
    ranges = project.read_yaml(project.DATA / name / "panel.yml")["sliders"]
    sliders, box = page.get_by_role("slider").all(), page.get_by_role("checkbox")
    for pattern in ((0, 0), (1, 1), (0, 1), (1, 0)):
        corner = list(islice(cycle(pattern), len(sliders)))
        for slider, end in zip(sliders, corner, strict=True):
            slider.press(("Home", "End")[end])
        wanted = {key: entry["range"][end] for (key, entry), end in zip(ranges.items(), corner, strict=True)}
        assert settings(page).items() >= wanted.items()
        assert_agrees(page, name)
        if box.count():
            box.press("Space")
            assert_agrees(page, name)
    assert_shows(page, name, at_paper, "tbody td:last-child")


@pytest.mark.parametrize("name", PYTHON)
def test_a_finger_drags_and_resets_on_a_phone(visit, name):
    page = visit(panel(name), **PHONE)
    screen, before = page.context.new_cdp_session(page), settings(page)
    for slider in page.get_by_role("slider").all():
        slider.scroll_into_view_if_needed()
        box = slider.bounding_box()
        for kind, share in (("Start", 0.5), ("Move", 0.6), ("Move", 0.7), ("Move", 0.9), ("End", None)):
            finger = (
                [{"x": box["x"] + share * box["width"], "y": box["y"] + box["height"] / 2}] if share else []
            )
            screen.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": finger})
        assert int(slider.input_value()) > 0.8 * int(slider.get_attribute("max"))
    for box in page.get_by_role("checkbox").all():
        box.tap()
    assert_agrees(page, name)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["viewport"]["width"]
    page.get_by_role("button", name="Reset").tap()
    assert settings(page) == before
    assert_shows(page, name, PYTHON[name]())


def test_the_curve_moves_while_the_papers_and_the_data_stay(visit):
    study = published("lambayeque")
    page = visit(panel("lambayeque"))
    page.get_by_role("slider").first.press("End")
    runs = study.runs.values()
    yours = pd.concat(run.using(lam=1.5 * run.parameters["lam"])["I"] for run in runs)
    expected = {"yours": yours, "paper": pd.concat(run["I"] for run in runs)}
    for kind, values in expected.items():
        np.testing.assert_allclose(drawn(page, kind), values, atol=1e-3 * yours.max())
    # Dots that would touch are left out, and each that is drawn is a report.
    reports, dots = study.observed["I"].dropna().to_numpy(), drawn(page, "data")
    assert 10 <= len(dots) <= len(reports)
    assert np.abs(dots[:, None] - reports).min(axis=1).max() < 1e-3 * yours.max()


def test_a_panel_takes_its_words_numbers_and_dates_from_the_language(visit, monkeypatch):
    monkeypatch.setattr(language, "_spanish", lambda: {"Reset": "Restablecer", "day {day}": "día {day}"})
    with language.speaking("es"):
        page = visit(panel_html("lima_callao", published("lima_callao")))
    shown = page.locator(".try-it").text_content()
    assert page.get_by_role("button", name="Restablecer").is_visible()
    assert "96\N{NARROW NO-BREAK SPACE}473" in shown
    assert re.search(r"día \d", shown)
    assert re.search(r"\d (ene|feb|mar|abr|may|jun|jul|ago|sept|oct|nov|dic) 202\d", shown)


def test_a_compartment_below_zero_is_dated_until_the_equations_are_mended(visit):
    page, study = visit(panel("peru_delta")), published("peru_delta")
    day = study.date(peru_delta.first_negative_day(study.main))
    assert f"{day.day} {day:%b %Y} “Exposed” is below zero" in page.get_by_role("status").inner_text()
    page.get_by_role("checkbox").check()
    assert page.locator(".try-warning").inner_text() == ""


def test_without_its_series_a_panel_has_curves_and_no_data(visit):
    page = visit(panel_html("peru_delta", replace(published("peru_delta"), observed=pd.DataFrame())))
    assert_agrees(page, "peru_delta")
    assert len(drawn(page, "yours")) and not len(drawn(page, "data"))
    assert "Reported" not in page.inner_text(".try-it")


def test_colours_are_the_books_and_the_dead_stay_visible_in_the_dark(visit):
    page = visit(panel("peru_delta"))
    dead = page.locator(".try-canvas .yours[data-role=dead]")
    assert (
        dead.evaluate("e => getComputedStyle(e).stroke") == f"rgb{tuple(bytes.fromhex(COLOURS['dead'][1:]))}"
    )
    page.add_style_tag(content="html { --pst-color-text-base: rgb(206, 214, 221) }")
    page.evaluate("document.documentElement.dataset.theme = 'dark'")
    assert dead.evaluate("e => getComputedStyle(e).stroke") == "rgb(206, 214, 221)"


def test_no_dead_control_is_shown(visit):
    html, controls = panel("peru_delta"), "input:visible, button:visible"
    page = visit(html, java_script_enabled=False)
    assert not page.is_visible(".try-it")
    assert page.is_visible("noscript p")
    assert not visit(re.sub(r'data-panel="[^"]*"', 'data-panel=""', html)).is_visible(".try-it")
    page = visit(html)
    assert page.locator(controls).count()
    page.emulate_media(media="print")
    assert not page.locator(controls).count()


def inflow(rate, method="auto", **parameters):
    model = Model(compartments=["I"], flows=[Flow(None, "I", rate)])
    return Run(model, {"I": 20}, {"k": 1} | parameters, 12, method)


EVERY_FUNCTION = " + ".join(f"{f}(1/3 + k * t / 9{', 1' * (f in ('min', 'max'))})" for f in FUNCTIONS)


@pytest.mark.parametrize(
    "run",
    [
        inflow(EVERY_FUNCTION),
        inflow("k * I / 2", "euler"),
        inflow("k * I", "rk4"),
        inflow("40 * k * (t - I) + Math + new", Math=1, new=Steps({0: 0, 11.5: 90})),
        inflow("k * pulse * t", pulse=Steps({0: 0, 3.25: 40, 3.5: 0})),
        inflow("k * 4000 * max(0, 1 - abs(t - 3.1) / 0.02)"),
        inflow("k * I * 2 * (t - 6)"),
    ],
    ids=["functions", "euler", "rk4", "fast, with reserved names", "short Steps", "a pulse", "a trough"],
)
def test_any_declaration_is_solved_as_python_solves_it(visit, own_panel, run):
    page = visit(own_panel(run))
    page.get_by_role("slider").press("ArrowRight")
    assert as_number(page.inner_text(".try-yours")) == pytest.approx(run.using(k=1.5)["I"].iloc[-1], rel=1e-3)


SIR = Model(
    compartments=["S", "I", "R"],
    flows=[Flow("S", "I", "beta * S * I / 1000"), Flow("I", "R", "gamma * I")],
    infected=["I"],
)
PHASES = {0: 0.5, 10: 0.3, 20: 0.2}
LOCKDOWN = Run(SIR, {"S": 999, "I": 1, "R": 0}, {"beta": Steps(PHASES), "gamma": 0.1}, 40)
FACTOR = {
    "sliders": {"k": {"label": "k", "paper": 1, "range": [0, 2], "step": 0.5}},
    "sets": {"beta": "k * beta"},
}
LEVEL = {"sliders": {"beta": {"label": "beta", "range": [0, 0.4], "step": 0.1}}}


@pytest.mark.parametrize(
    ("entries", "day", "beta"),
    [
        (FACTOR, 0, {0: 1, 10: 0.6, 20: 0.4}),
        (FACTOR | {"from_day": 5}, 5, {0: 0.5, 5: 1, 10: 0.6, 20: 0.4}),
        (FACTOR | {"from_day": 10}, 10, {0: 0.5, 10: 0.6, 20: 0.4}),
        (FACTOR | {"from_day": 30.5}, 30.5, PHASES | {30.5: 0.4}),
        (LEVEL, 20, PHASES | {20: 0.4}),
        (LEVEL | {"from_day": 30}, 30, PHASES | {30: 0.4}),
    ],
)
def test_a_slider_on_steps_acts_from_its_day_and_r0_follows(visit, own_panel, entries, day, beta):
    numbers = [{"label": "End", "final": "R"}, {"label": "R0", "r0": "only"}]
    numbers.append({"label": "R0 in the second phase", "r0": "only", "day": 12})
    page = visit(own_panel(LOCKDOWN, numbers=numbers, **entries))
    page.get_by_role("slider").press("End")
    for column, run in ((".try-yours", LOCKDOWN.using(beta=Steps(beta))), ("tbody td:last-child", LOCKDOWN)):
        expected = [run["R"].iloc[-1]]
        expected += [SIR.r0(state=run.initial, parameters=run.parameters, day=each) for each in (day, 12)]
        shown = [as_number(cell) for cell in page.locator(column).all_inner_texts()]
        assert shown == pytest.approx(expected, rel=1e-3)


def test_from_day_is_the_studys_day_in_a_run_that_starts_later(visit, own_panel):
    page = visit(own_panel(replace(inflow("k"), first_day=100), from_day=110))
    page.get_by_role("slider").press("End")
    assert as_number(page.inner_text(".try-yours")) == 20 + 10 * 1 + 2 * 2


def test_one_value_cannot_stand_for_several_steps(own_panel):
    with pytest.raises(InputError, match=r"sets: beta: beta changes again after from_day.*factor \* beta"):
        own_panel(LOCKDOWN, from_day=15, **LEVEL)


def slider(**entry):
    return {"sliders": {"k": {"label": "k", "range": [0, 3], "step": 1} | entry}}


def curve(**entry):
    return {"charts": [{"title": "A", "curves": [{"show": "I", "label": "I", "role": "infected"} | entry]}]}


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ({"sets": {"kk": "k"}}, "sets: kk: .*Did you mean 'k'"),
        ({"sets": {"k": "k *"}}, "sets: k: "),
        ({"sets": ["k"]}, "sets must be a set of"),
        ({"numbers": [{"label": "End", "final": "II"}]}, "numbers: 1: .*Did you mean 'I'"),
        ({"numbers": [{"label": "End", "finale": "I"}]}, "numbers: 1: .*Did you mean 'final'"),
        ({"numbers": [{"label": "End"}]}, "numbers: 1: Give one of peak"),
        ({"numbers": [{"label": "End", "r0": "onyl"}]}, "numbers: 1: .*Did you mean 'only'"),
        ({"numbers": ["final"]}, "numbers: 1: Write this as `key: value` lines, not as 'final'"),
        (slider(range=[2, 3]), "sliders: k: The range must include the paper's value, 1"),
        (slider(step=None), "sliders: k: It lacks 'step'"),
        (slider(range=3), "sliders: k: range must be a list"),
        *((slider(range=ends), "sliders: k: Write `range") for ends in ([3, 0], [0], ["a", 2], [0, 1e400])),
        *((slider(step=step), "sliders: k: Write `range") for step in (0, -1, 1e-12, "log", "lin")),
        ({"sliders": {"x": {"label": "x", "paper": 1, "range": [0, 3], "step": 1}}}, "'x' moves nothing"),
        (curve(role="infectd"), "charts: 1: curves: 1: .*Did you mean 'infected'"),
        (curve(lable="I"), "charts: 1: curves: 1: .*Did you mean 'label'"),
        ({"charts": []}, "It lacks 'charts'"),
        ({"form_day": 3}, "Did you mean 'from_day'"),
        ({"from_day": "3 May"}, "from_day must be a number"),
        ({"from_day": 12}, "before the last day, 12"),
        ({"scenarios": ["M1"]}, "Unknown scenario 'M1'"),
        ({"switch": {"carry_on": True}}, "switch: It lacks 'label'"),
        ({"content": "# Nothing yet."}, "Write this as"),
    ],
)
def test_a_mistake_in_the_file_is_named(own_panel, entries, message):
    with pytest.raises(InputError, match=f"^data/lambayeque/panel.yml: .*{message}"):
        own_panel(inflow("k"), **entries)


def test_a_file_that_is_not_yaml_is_named_with_the_line(own_panel):
    with pytest.raises(InputError, match=r"panel.yml is not valid YAML.*line 1"):
        own_panel(inflow("k"), content="prompt: [\nsliders: 3")


def test_a_paper_needs_no_panel():
    assert panel_html("a_sixth_paper", published("lambayeque")) == ""
