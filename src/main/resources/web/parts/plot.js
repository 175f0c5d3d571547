// The stacked power of a day, on which a stretch can be marked or a spot picked by mouse, pen or finger.

import { element } from "../base/dom.js";
import { power } from "../base/format.js";
import { ALWAYS_ON, canvasPaint, REST, swatch, theme } from "../base/palette.js";
import { clock } from "../base/time.js";
import { follow, frame, STEPS } from "./chart.js";
import { tr } from "../base/texts.js";

const SHORTEST_DRAG_PIXELS = 4;
/** How far a finger may miss. */
const REACH_PIXELS = 10;

export class Plot {
  #box = element("div", {
    className: "plot",
    role: "img",
    ariaLabel: tr("The power of each appliance through the day, stacked"),
  });
  #legend = element("p", "legend");
  node = element("div", {}, this.#box, this.#legend);
  #listener;
  /** @type {uPlot | null} */
  #chart = null;
  /** @type {Past | null} */
  #past = null;
  /** @type {Stretch | null} */
  #zoom = null;
  /** @type {Stretch | null} */
  #mark = null;
  /** @type {Stretch[]} */
  #highlights = [];
  /** @type {number | null} */
  #dragFrom = null;
  /** @type {(number | null)[] | null} The mains, on a day with export. */
  #net = null;

  /** @param {{marked: (range: Stretch) => void, picked: (time: number, reach: number) => void}} listener */
  constructor(listener) {
    this.#listener = listener;
    follow(this.#box, () => this.#draw());
  }

  /** @param {Past} past */
  show(past) {
    this.#past = past;
    if (this.#dragFrom === null) this.#draw();
  }

  /** @param {Stretch | null} range */
  zoom(range) {
    this.#zoom = range;
    this.#draw();
  }

  /** @param {Stretch | null} range */
  mark(range) {
    this.#mark = range;
    const chart = this.#chart;
    if (!chart) return;
    const [left, right] = (range ?? [0, 0]).map((time) =>
      Math.min(chart.over.clientWidth, Math.max(0, chart.valToPos(time, "x"))),
    );
    chart.setSelect({ left, width: right - left, top: 0, height: right > left ? chart.over.clientHeight : 0 }, false);
  }

  /** @param {Stretch[]} ranges */
  highlight(ranges) {
    this.#highlights = ranges;
  }

  #layers() {
    if (!this.#past) return [];
    const used = this.#past.appliances
      .map((layer, place) => ({ ...layer, place }))
      .filter(({ kilowattHours }) => kilowattHours > 0);
    const { rest, alwaysOn } = this.#past;
    const base = rest.watts.map((watts) => (watts === null ? null : Math.max(0, Math.min(watts, alwaysOn))));
    return [
      { label: tr("Always on"), watts: base, place: ALWAYS_ON },
      ...used,
      { ...rest, watts: rest.watts.map((watts, i) => (watts === null ? null : watts - (base[i] ?? 0))), place: REST },
    ];
  }

  #draw() {
    if (!this.#past) return;
    const { from, rest } = this.#past;
    const layers = this.#layers();
    const times = rest.watts.map((_, i) => from + 60 * i);
    const plain = { paths: STEPS, points: { show: false } };
    // Each layer is filled from zero to its top, the highest first, so that the lower ones cover their share.
    /** @type {uPlot.Series[]} */
    const series = layers
      .map(({ place }) => ({ ...plain, fill: canvasPaint(place), stroke: "transparent", pxAlign: 0, width: 0 }))
      .reverse();
    const data = stack(layers, (watts) => Math.max(0, watts)).reverse();
    const net = stack(layers, (watts) => watts)[layers.length - 1];
    this.#net = net.some((watts) => watts !== null && watts < 0) ? net : null;
    if (this.#net) {
      series.push({ ...plain, stroke: theme("--text") });
      data.push(net);
    }
    this.#chart?.destroy();
    this.#chart = new uPlot(
      {
        ...frame(
          this.#box,
          this.#box.clientWidth < 600 ? 220 : 280,
          this.#zoom ?? [from, from + 60 * times.length],
          from,
        ),
        series: [{}, ...series],
        hooks: {
          ready: [() => this.mark(this.#mark)],
          draw: [(chart) => this.#drawHighlights(chart)],
          setCursor: [(chart) => this.#describe(chart.cursor.idx ?? null)],
        },
      },
      [times, ...data],
      this.#box,
    );
    this.#describe(null);
    this.#followPointer(this.#chart);
  }

  /** @param {uPlot} chart */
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

  /** @param {number | null} minute */
  #describe(minute) {
    /** @type {(key: HTMLElement, label: string, watts: (number | null)[]) => HTMLElement} */
    const entry = (key, label, watts) =>
      element("span", {}, key, label, element("b", {}, minute !== null && watts[minute] ? power(watts[minute]) : ""));
    this.#legend.replaceChildren(
      ...this.#layers().map(({ label, place, watts }) => entry(swatch(place), label, watts)),
      ...(this.#net ? [entry(element("span", "swatch line"), tr("Grid, with export below zero"), this.#net)] : []),
      element("span", "hint", minute !== null && this.#past ? clock(this.#past.from + 60 * minute) : ""),
    );
  }

  /** @param {uPlot} chart */
  #followPointer(chart) {
    const { over } = chart;
    /** @param {PointerEvent} event */
    const position = (event) =>
      Math.min(over.clientWidth, Math.max(0, event.clientX - over.getBoundingClientRect().left));
    /** @param {number} x */
    const timeAt = (x) => Math.round(chart.posToVal(x, "x"));
    /** @type {(from: number, to: number) => Stretch | null} */
    const dragged = (from, to) =>
      Math.abs(to - from) < SHORTEST_DRAG_PIXELS ? null : [timeAt(Math.min(from, to)), timeAt(Math.max(from, to))];
    let before = this.#mark;
    over.onpointerdown = (event) => {
      if (event.button !== 0) return;
      before = this.#mark;
      this.#dragFrom = position(event);
      over.setPointerCapture(event.pointerId);
    };
    over.onpointermove = (event) => this.#dragFrom !== null && this.mark(dragged(this.#dragFrom, position(event)));
    over.onpointerup = (event) => {
      if (this.#dragFrom === null) return;
      const range = dragged(this.#dragFrom, position(event));
      this.#dragFrom = null;
      if (range) this.#listener.marked(range);
      else this.#listener.picked(timeAt(position(event)), timeAt(REACH_PIXELS) - timeAt(0));
    };
    // A tap is followed by a click, which would land on the dialog that the tap has opened.
    over.addEventListener("touchend", (event) => event.cancelable && event.preventDefault());
    over.onpointercancel = () => {
      this.#dragFrom = null;
      this.mark(before);
    };
  }
}

/**
 * The running sums of the layers, with null where the meter was not heard.
 * @param {{watts: (number | null)[]}[]} layers
 * @param {(watts: number) => number} part
 */
function stack(layers, part) {
  /** @type {(number | null)[]} */
  let below = [];
  return layers.map(
    ({ watts }) => (below = watts.map((value, i) => (value === null ? null : (below[i] ?? 0) + part(value)))),
  );
}
