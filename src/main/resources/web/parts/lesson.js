// Teaching with Start and Done, while the meter's readings are drawn.

import { button, element, fill, form, hint } from "../base/dom.js";
import { duration, power } from "../base/format.js";
import { change, read, state } from "../base/house.js";
import { dismiss } from "../base/notice.js";
import { theme } from "../base/palette.js";
import { follow, frame, STEPS } from "./chart.js";
import { nameField } from "./naming.js";
import { tr } from "../base/texts.js";

const finish = () => change("done", {}, tr("Waiting for the meter to show the end…"));

export class Lesson {
  #name = nameField(tr("Its name, such as Kettle"));
  #beginning = element(
    "div",
    {},
    hint(tr("Pick something that you can switch on yourself. Name it, press Start, run it once, and press Done.")),
    form(() => this.#start(), this.#name.input, this.#name.list, element("button", "primary", tr("Start"))),
  );

  #again = element("div", "row");
  #instruction = element("p", { role: "status" });
  #elapsed = element("span", "hint");
  #done = button(tr("Done"), finish, { className: "primary" });
  #running = element(
    "div",
    {},
    this.#instruction,
    element(
      "div",
      "row",
      this.#done,
      button(tr("Cancel"), () => change("cancel")),
      this.#elapsed,
    ),
  );

  #box = element("div", { className: "plot", role: "img", ariaLabel: tr("The meter's latest readings") });
  node = element("div", "lesson", this.#again, this.#beginning, this.#running, this.#box);
  /** @type {uPlot | null} */
  #chart = null;
  /** @type {Trace | null} */
  #trace = null;

  constructor() {
    follow(this.#box, () => this.#draw());
  }

  async update() {
    const { lesson, mayGoOn } = state;
    fill(
      this.#again,
      mayGoOn && hint(tr("Was {0} only pausing? Then press this when it has really stopped.", mayGoOn)),
      mayGoOn && button(tr("Done again"), finish),
    );
    const hadFocus = this.node.contains(document.activeElement) && this.#running.hidden === Boolean(lesson);
    this.#beginning.hidden = Boolean(lesson);
    this.#running.hidden = !lesson;
    if (hadFocus) (lesson ? this.#done : this.#name.input).focus();
    fill(
      this.#instruction,
      ...(lesson
        ? [
            element("b", {}, tr("Now switch on {0}.", lesson.label)),
            " ",
            tr("When it has switched off again, press Done."),
          ]
        : []),
    );
    this.#trace = await read("trace");
    const latest = this.#trace.watts.at(-1) ?? null;
    this.#elapsed.textContent = lesson
      ? tr("{0} so far · The house draws {1}", duration(Math.max(0, state.now - lesson.since)), power(latest))
      : "";
    this.#draw();
  }

  async #start() {
    if (!(await change("start", { name: this.#name.input.value }))) return;
    this.#name.input.value = "";
    // The card says what to do next, and on a phone the answer would cover the readings.
    dismiss();
  }

  #draw() {
    if (!this.#trace) return;
    const { from, to, times, watts } = this.#trace;
    const accent = theme("--accent");
    this.#chart?.destroy();
    const chart = new uPlot(
      {
        ...frame(this.#box, 170, [from, to], 0),
        series: [{}, { paths: STEPS, stroke: accent, fill: `${accent}26`, width: 2, points: { show: false } }],
        hooks: { ready: [(ready) => shadeFrom(ready, state.lesson?.since ?? to)] },
      },
      times.length > 0
        ? [
            [...times, to],
            [...watts, watts[watts.length - 1]],
          ]
        : [[], []],
      this.#box,
    );
    this.#chart = chart;
  }
}

/**
 * @param {uPlot} chart
 * @param {number} time
 */
function shadeFrom(chart, time) {
  const left = Math.max(0, chart.valToPos(time, "x"));
  const width = chart.over.clientWidth - left;
  chart.setSelect({ left, width, top: 0, height: width > 1 ? chart.over.clientHeight : 0 }, false);
}
