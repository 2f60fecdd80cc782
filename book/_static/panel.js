// The "try it" panels. epimodels/pages/panel.py writes each one's equations and layout into data-panel.
(() => {
  "use strict";

  // Solving. In generated code, t is time, y the counts, p the parameters and s the sliders.

  const TOLERANCE = 1e-9;
  const MOST_HALVINGS = 10;
  const ofState = (code) => new Function("t", "y", "p", `return ${code}`);
  const ofSliders = (code, sliders) => new Function("s", `return ${code}`)(sliders);
  const along = (y, slope, step) => y.map((count, i) => count + step * slope[i]);
  const euler = (f, t, y, step) => along(y, f(t, y), step);

  function rk4(f, t, y, step) {
    const k1 = f(t, y);
    const k2 = f(t + step / 2, along(y, k1, step / 2));
    const k3 = f(t + step / 2, along(y, k2, step / 2));
    const k4 = f(t + step, along(y, k3, step));
    return y.map((count, i) => count + (step / 6) * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]));
  }

  // Halves a step until doing so no longer changes its result, and at least `fewest` times.
  // The error is relative down to the smallest counts, so a wave returns on time from a deep trough.
  function auto(f, t, y, step, fewest, halvings = 0) {
    const half = step / 2;
    const coarse = rk4(f, t, y, step);
    const fine = rk4(f, t + half, rk4(f, t, y, half), half);
    const settled = fine.every((count, i) => Math.abs(count - coarse[i]) <= TOLERANCE * (Math.abs(count) + 1e-280));
    if (settled && halvings >= fewest) return fine;
    if (halvings === MOST_HALVINGS || !y.every(Number.isFinite)) return fine;
    return auto(f, t + half, auto(f, t, y, half, fewest, halvings + 1), half, fewest, halvings + 1);
  }

  // For each run, a row a day, and `on`, which gives its parameters at a time.
  // With carryOn, a run starts where the one before it ended.
  function solve(runs, sliders, carryOn) {
    let y = null;
    return runs.map((run) => {
      const slope = ofState(run.slope);
      const advance = { auto, euler, rk4 }[run.method];
      const rows = [];
      let t = 0;
      if (!carryOn || !y) y = ofSliders(run.initial, sliders);
      const stretches = run.stretches.map(({ end, parameters }) => ({ end, p: ofSliders(parameters, sliders) }));
      const on = (time) => (stretches.find(({ end }) => time < end) ?? stretches.at(-1)).p;
      const record = () => rows.push({ day: run.firstDay + t, t, y, p: on(t) });
      for (const { end, p } of stretches) {
        if (t === 0) record();
        while (t < end) {
          const next = Math.min(Math.floor(t) + 1, end);
          y = advance((time, counts) => slope(time, counts, p), t, y, next - t, run.fewestHalvings);
          t = next;
          if (Number.isInteger(t)) record();
        }
      }
      return Object.assign(rows, { on });
    });
  }

  function points(rows, code) {
    const show = ofState(code);
    return rows.map(({ day, t, y, p }) => [day, show(t, y, p)[0]]);
  }

  function headline({ kind, show, run, t, fromDay }, solved) {
    if (kind === "r0") return ofState(show)(t, solved[run][0].y, solved[run].on(t))[0];
    const all = points(solved.flat(), show).filter(([day]) => day >= fromDay);
    if (all.some(([, value]) => !Number.isFinite(value))) return NaN;
    const [day, peak] = all.reduce((best, point) => (point[1] > best[1] ? point : best));
    return { peak, peak_day: day, final: all.at(-1)[1] }[kind];
  }

  // Words, as the book prints them. A page has one language, which each panel's payload carries.

  let words, months, thousands;
  const say = (key, places) => words[key].replace(/\{(\w+)\}/g, (_, name) => places[name]);
  const dateOf = (start, day) => new Date(Date.parse(start) + day * 86400000);
  const dayAndMonth = (date) => `${date.getUTCDate()} ${months[date.getUTCMonth()]}`;

  function number(value) {
    if (!Number.isFinite(value)) return "–";
    const digits = Math.abs(value) >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 4 };
    const notation = value !== 0 && Math.abs(value) < 1e-6 ? "scientific" : "standard";
    return value.toLocaleString("en-GB", { notation, ...digits }).replaceAll(",", thousands).replaceAll("-", "−");
  }

  function when(start, day) {
    if (!Number.isFinite(day)) return "–";
    return start ? `${dayAndMonth(dateOf(start, day))} ${dateOf(start, day).getUTCFullYear()}` : say("day", { day });
  }

  // Axes.

  function roundTicks(low, high, most) {
    const decade = 10 ** Math.floor(Math.log10((high - low) / most));
    const step = decade * [1, 2, 5, 10].find((factor) => (high - low) / (factor * decade) <= most);
    const first = Math.floor(low / step + 1e-9);
    return Array.from({ length: Math.ceil(high / step - 1e-9) - first + 1 }, (_, i) => (first + i) * step);
  }

  function valueAxis(scale, values, most) {
    const high = Math.max(...values);
    if (scale !== "log") {
      // A deficit too small to see is not worth a whole band below zero.
      const least = Math.min(...values);
      const low = scale === "fitted" || least < -0.02 * high ? least : 0;
      return { ticks: roundTicks(low, high > low ? high : low + 1, most), warp: (value) => value };
    }
    const low = Math.floor(Math.log10(Math.max(1, Math.min(...values))));
    const decades = Math.max(1, Math.ceil(Math.log10(Math.max(1, high))) - low);
    const stride = Math.ceil(decades / most);
    const ticks = Array.from({ length: Math.ceil(decades / stride) + 1 }, (_, i) => 10 ** (low + i * stride));
    return { ticks, warp: Math.log10 };
  }

  // Each tick as [day, label, label below].
  function dayTicks(start, days, most) {
    if (!start) return roundTicks(0, days, most).filter((day) => day <= days).map((day) => [day, number(day), day ? "" : words.axis]);
    const dates = Array.from({ length: days + 1 }, (_, day) => [day, dateOf(start, day)]);
    const on = (...wanted) => (date) => wanted.includes(date.getUTCDate());
    const every = (gap) => (date) => on(1)(date) && (12 * date.getUTCFullYear() + date.getUTCMonth()) % gap === 0;
    const rules = [on(1, 8, 15, 22), on(1, 15), ...[1, 2, 3, 4, 6, 12, 24, 60, 120].map(every)];
    const ticks = rules.map((rule) => dates.filter(([, date]) => rule(date))).find((found) => found.length <= most);
    const monthly = ticks.every(([, date]) => on(1)(date));
    return ticks.map(([day, date], i) => {
      const newYear = date.getUTCFullYear() !== ticks[i - 1]?.[1].getUTCFullYear();
      return [day, monthly ? months[date.getUTCMonth()] : dayAndMonth(date), newYear ? date.getUTCFullYear() : ""];
    });
  }

  // Drawing.

  function filled(node, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    node.append(...children);
    return node;
  }
  const html = (tag, attributes, ...children) => filled(document.createElement(tag), attributes, children);
  const svg = (tag, attributes, ...children) =>
    filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
  const coloured = ({ role, colour }) => ({ "data-role": role, style: `--role: ${colour}` });

  const dot = (x, y) => `M${x - 2.6} ${y}a2.6 2.6 0 1 0 5.2 0a2.6 2.6 0 1 0-5.2 0`;

  // As in the figures, a dot that would touch the one before it is left out, so that reports never form a line.
  function dots(places) {
    const drawn = [];
    for (const [x, y] of [...places].reverse()) {
      if (!drawn.length || Math.hypot(x - drawn.at(-1)[0], y - drawn.at(-1)[1]) > 7.5) drawn.push([x, y]);
    }
    return drawn.map(([x, y]) => dot(x, y));
  }

  function legend(chart) {
    const key = (kind, label, look = {}) => {
      const mark = svg("path", { class: kind, d: kind === "data" ? dot(10, 5) : "M1 5h18" });
      return html("span", {}, svg("svg", { width: 20, height: 10, "aria-hidden": true, ...look }, mark), label);
    };
    const shared = chart.curves.length === 1 ? coloured(chart.curves[0]) : {};
    const keys = chart.curves.map((curve) => key("yours", curve.label, coloured(curve)));
    keys.push(key("paper", words.paper, shared));
    if (chart.curves.some((curve) => curve.data.length)) keys.push(key("data", words.reported, shared));
    if (chart.printed) keys.push(key("printed", chart.printed.label));
    return html("div", { class: "try-legend" }, ...keys);
  }

  function draw(canvas, chart, start, yours, paper) {
    const { width, height } = canvas.getBoundingClientRect();
    if (!width) return;
    const drawable = ([day, value]) => day <= chart.days && Number.isFinite(value) && (chart.scale !== "log" || value >= 1);
    const lines = (solved, curve) => solved.map((rows) => points(rows, curve.show).filter(drawable));
    const layers = chart.curves.flatMap((curve) => [
      { curve, kind: "data", lines: [curve.data.filter(drawable)] },
      { curve, kind: "paper", lines: lines(paper, curve) },
      { curve, kind: "yours", lines: lines(yours, curve) },
    ]);
    if (chart.printed) layers.push({ kind: "printed", lines: [[0, chart.days].map((day) => [day, chart.printed.value])] });

    const values = layers.flatMap((layer) => layer.lines.flat().map(([, value]) => value));
    const { ticks, warp } = valueAxis(chart.scale, values.length ? values : [1], height < 180 ? 4 : 5);
    const [left, right, top, bottom] = [54, width - 12, 12, height - 36];
    const [low, high] = [warp(ticks[0]), warp(ticks.at(-1))];
    const x = (day) => (left + ((right - left) * day) / chart.days).toFixed(2);
    const y = (value) => (bottom - ((bottom - top) * (warp(value) - low)) / (high - low)).toFixed(2);
    const inMillions = ticks.at(-1) >= 1e6 && (chart.scale === "log" || ticks.every((tick) => tick % 1e4 === 0));
    const tickLabel = (tick) => (inMillions && Math.abs(tick) >= 1e6 ? `${number(tick / 1e6)} M` : number(tick));

    canvas.setAttribute("viewBox", `0 0 ${width} ${height}`);
    canvas.replaceChildren(
      ...ticks.flatMap((tick) => [
        svg("path", { class: tick === ticks[0] || tick === 0 ? "axis" : "rule", d: `M${left} ${y(tick)}H${right}` }),
        svg("text", { class: "value", x: left - 6, y: y(tick), dy: "0.35em" }, tickLabel(tick)),
      ]),
      ...dayTicks(start, chart.days, Math.max(3, (right - left) / 48)).flatMap(([day, label, below]) => [
        svg("path", { class: "axis", d: `M${x(day)} ${bottom}v4` }),
        svg("text", { x: x(day), y: bottom + 17 }, label),
        svg("text", { x: x(day), y: bottom + 30 }, below),
      ]),
      ...layers.map(({ curve, kind, lines }) => {
        const placed = lines.map((line) => line.map(([day, value]) => [x(day), y(value)]));
        const d = placed.flatMap(kind === "data" ? dots : (line) => line.map(([x, y], i) => `${i ? "L" : "M"}${x} ${y}`));
        return svg("path", { class: kind, d: d.join(""), ...(curve && coloured(curve)) });
      }),
    );
  }

  // The panel.

  // The input counts stops, not values, so that the paper's own value is always one of them.
  function slider({ name, label, unit, stops, paper }) {
    const input = html("input", { type: "range", name, max: stops.length - 1, value: paper, "aria-label": label });
    const shown = html("span", { class: "try-value", "aria-hidden": true });
    const track = html("span", { class: "try-track", style: `--paper: ${paper / (stops.length - 1)}` }, input);
    const read = () => {
      const value = stops[input.value];
      shown.textContent = unit === "×" ? `× ${number(value)}` : `${number(value)} ${unit}`.trim();
      input.setAttribute("aria-valuetext", shown.textContent);
      return value;
    };
    const node = html("label", { class: "try-slider" }, html("span", {}, label), shown, track);
    return { node, read, reset: () => (input.value = paper) };
  }

  function warning(panel, solved) {
    for (const { day, y } of solved.flat()) {
      const negative = y.findIndex((count) => count < -0.5);
      if (!y.every(Number.isFinite)) return say("infinite", { when: when(panel.start, day) });
      if (negative >= 0) return say("negative", { when: when(panel.start, day), compartment: panel.compartments[negative] });
    }
    return "";
  }

  function build(root) {
    const panel = JSON.parse(root.dataset.panel);
    ({ words, months, thousands } = panel);
    const paper = solve(panel.runs, panel.sliders.map((entry) => entry.stops[entry.paper]));
    let yours = paper;

    const sliders = panel.sliders.map(slider);
    const box = html("input", { type: "checkbox" });
    const reset = html("button", { type: "button" }, words.reset);
    const alarm = html("p", { class: "try-warning", role: "status" });
    const canvases = panel.charts.map(({ title }) =>
      svg("svg", { class: "try-canvas", role: "img", "aria-label": say("chart", { title }) }),
    );
    const cells = panel.numbers.map(() => html("td", { class: "number try-yours" }));
    const write = (cell, entry, solved) => {
      const value = headline(entry, solved);
      cell.textContent = entry.kind === "peak_day" ? when(panel.start, value) : number(value);
      if (entry.kind === "peak_day" && Number.isFinite(value)) {
        const rising = value === solved.at(-1).at(-1).day;
        cell.append(html("small", {}, rising ? words.rising : panel.start ? say("day", { day: value }) : ""));
      }
      return cell;
    };
    const redraw = () => panel.charts.forEach((chart, i) => draw(canvases[i], chart, panel.start, yours, paper));
    const update = () => {
      const switched = box.checked ? panel.switch : {};
      yours = solve(switched.runs ?? panel.runs, sliders.map((each) => each.read()), switched.carryOn);
      panel.numbers.forEach((entry, i) => write(cells[i], entry, yours));
      alarm.textContent = warning(panel, yours);
      redraw();
    };

    const charts = panel.charts.map((chart, i) => {
      const title = html("div", { class: "try-title" }, chart.scale === "log" ? say("log", chart) : chart.title);
      return html("div", {}, title, canvases[i], legend(chart));
    });
    const controls = sliders.map((each) => each.node);
    if (panel.switch) controls.push(html("label", { class: "try-switch" }, box, panel.switch.label));
    const heads = [words.yours, words.paper].map((head) => html("th", { class: "number", scope: "col" }, head));
    const rows = panel.numbers.map((entry, i) =>
      html("tr", {}, html("th", { scope: "row" }, entry.label), cells[i], write(html("td", { class: "number" }), entry, paper)),
    );
    const head = html("thead", {}, html("tr", {}, html("td", {}, reset), ...heads));
    root.replaceChildren(
      html("p", { class: "try-prompt" }, panel.prompt),
      html("div", { class: "try-charts" }, ...charts),
      html("div", { class: "try-desk" }, html("div", {}, ...controls), html("table", {}, head, html("tbody", { "aria-live": "polite" }, ...rows))),
      alarm,
    );
    root.hidden = false;
    root.addEventListener("input", update);
    reset.addEventListener("click", () => {
      sliders.forEach((each) => each.reset());
      box.checked = false;
      update();
    });
    update();
    new ResizeObserver(redraw).observe(root);
  }

  // A stored notebook has its payload blanked, and its panel stays hidden.
  const start = () => document.querySelectorAll('.try-it[hidden]:not([data-panel=""])').forEach(build);
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
  else start();
})();
