// The stacked power of a day, on which a stretch can be marked by mouse, pen or finger.

import { clock, colour, element, power, swatch, theme } from "./format.js";

const SHORTEST_DRAG_PIXELS = 4;
const TIME_STEPS = [60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600];

export class Plot {
  #box;
  #legend;
  #onMark;
  #chart = null;
  #layers = [];
  #past = null;
  #zoom = null;
  #mark = null;
  #highlights = [];
  #dragFrom = null;

  /** onMark hears [from, to] in Unix seconds, or null when the mark is cleared. */
  constructor(box, legend, onMark) {
    this.#box = box;
    this.#legend = legend;
    this.#onMark = onMark;
    new ResizeObserver(() => this.#chart?.width !== box.clientWidth && this.#draw()).observe(box);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.#draw());
  }

  show(past) {
    this.#past = past;
    if (this.#dragFrom === null) this.#draw();
  }

  zoom(range) {
    this.#zoom = range;
    this.#draw();
  }

  mark(range) {
    this.#mark = range;
    if (!this.#chart) return;
    const { over } = this.#chart;
    const [left, right] = (range ?? [0, 0]).map((time) => Math.min(over.clientWidth, Math.max(0, this.#chart.valToPos(time, "x"))));
    this.#chart.setSelect({ left, width: right - left, top: 0, height: right > left ? over.clientHeight : 0 }, false);
  }

  highlight(ranges) {
    this.#highlights = ranges;
    this.#chart?.redraw(false);
  }

  #draw() {
    if (!this.#past) return;
    const { from, appliances, rest } = this.#past;
    this.#layers = [...appliances.map((use, i) => ({ ...use, fill: colour(i) })), { ...rest, fill: theme("--rest") }];
    const times = rest.watts.map((_, i) => from + 60 * i);
    const paths = uPlot.paths.stepped({ align: 1 });
    // Each layer is filled from zero to its top, the highest first, so that the lower ones cover their share.
    const series = this.#layers.map(({ fill }) => ({ fill, paths, pxAlign: 0, width: 0, stroke: fill, points: { show: false } })).reverse();
    const data = stack(this.#layers, (watts) => Math.max(0, watts)).reverse();
    if (stack(this.#layers, (watts) => watts).at(-1).some((watts) => watts < 0)) {
      series.push({ paths, stroke: theme("--text"), points: { show: false } });
      data.push(stack(this.#layers, (watts) => watts).at(-1));
    }
    const axis = { stroke: theme("--muted"), font: "12px system-ui, sans-serif", ticks: { show: false } };
    const width = this.#box.clientWidth;
    this.#chart?.destroy();
    this.#chart = new uPlot({
      width,
      height: width < 600 ? 230 : 310,
      padding: [10, 18, 0, 0],
      legend: { show: false },
      cursor: { y: false, points: { show: false }, drag: { x: false, y: false }, bind: { mousedown: () => null, dblclick: () => null } },
      scales: {
        x: { range: this.#zoom ?? [from, from + 60 * times.length] },
        y: { range: (_, least, most) => [Math.min(0, least * 1.05), Math.max(100, most * 1.05)] },
      },
      axes: [
        { ...axis, size: 30, space: 60, incrs: TIME_STEPS, grid: { show: false }, values: (_, ticks) => ticks.map((time) => clock(time)) },
        { ...axis, size: 58, space: 45, grid: { stroke: theme("--line"), width: 1 }, values: (_, ticks) => ticks.map(power) },
      ],
      series: [{}, ...series],
      hooks: {
        ready: [() => this.mark(this.#mark)],
        draw: [(chart) => this.#drawHighlights(chart)],
        setCursor: [(chart) => this.#describe(chart.cursor.idx)],
      },
    }, [times, ...data], this.#box);
    this.#describe(null);
    this.#followDrags(this.#chart);
  }

  #drawHighlights(chart) {
    const { ctx, bbox } = chart;
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    ctx.fillStyle = `${theme("--good")}44`;
    for (const range of this.#highlights) {
      const [left, right] = range.map((time) => chart.valToPos(time, "x", true));
      ctx.fillRect(left - 2, bbox.top, right - left + 4, bbox.height);
    }
    ctx.restore();
  }

  #describe(minute) {
    const pointing = Number.isInteger(minute);
    this.#legend.replaceChildren(
      ...this.#layers.map(({ name, fill, watts }) =>
        element("span", { className: "row" }, swatch(fill), name, element("b", {}, pointing && watts[minute] ? power(watts[minute]) : ""))),
      element("span", { className: "hint" }, pointing ? clock(this.#past.from + 60 * minute) : ""));
  }

  #followDrags(chart) {
    const { over } = chart;
    const position = (event) => Math.min(over.clientWidth, Math.max(0, event.clientX - over.getBoundingClientRect().left));
    const range = (event) => Math.abs(position(event) - this.#dragFrom) < SHORTEST_DRAG_PIXELS ? null
      : [this.#dragFrom, position(event)].sort((a, b) => a - b).map((x) => Math.round(chart.posToVal(x, "x")));
    let before = null;
    over.onpointerdown = (event) => {
      if (event.button !== 0) return;
      before = this.#mark;
      this.#dragFrom = position(event);
      over.setPointerCapture(event.pointerId);
    };
    over.onpointermove = (event) => this.#dragFrom !== null && this.mark(range(event));
    over.onpointerup = (event) => {
      if (this.#dragFrom === null) return;
      this.mark(range(event));
      this.#dragFrom = null;
      this.#onMark(this.#mark);
    };
    over.onpointercancel = () => {
      this.#dragFrom = null;
      this.mark(before);
    };
  }
}

/** The running sums of the layers, with null where the meter was not heard. */
function stack(layers, part) {
  let below = [];
  return layers.map(({ watts }) => (below = watts.map((value, i) => (value === null ? null : (below[i] ?? 0) + part(value)))));
}
