// A day's plot, and teaching from it: by an unexplained bump, by dragging or by typing times.

import { button, element, fill, form, hint } from "../base/dom.js";
import { duration, power } from "../base/format.js";
import { change, isRemembered, read, state } from "../base/house.js";
import { tr } from "../base/texts.js";
import { clock, timeOn, timeValue } from "../base/time.js";
import { askName, nameField } from "./naming.js";
import { Plot } from "./plot.js";

const BUMPS_OFFERED = 4;
/** Seconds around a bump, which show the level that it rises from. */
const MARGIN = 45;

export class Day {
  #plot = new Plot({ marked: (range) => this.#marked(range), picked: (time, reach) => this.#picked(time, reach) });
  #from = element("input", { name: "from", type: "time", step: "1", ariaLabel: tr("From"), required: true });
  #to = element("input", { name: "to", type: "time", step: "1", ariaLabel: tr("To"), required: true });
  #name = nameField(tr("What was it?"));
  #zoom = button(tr("Zoom"), () => this.#zoomIn(), { disabled: true });
  #whole = button(tr("Whole day"), () => this.#zoomTo(null), { hidden: true });
  #bumps = element("div", "bumps");
  #marking = element(
    "details",
    {},
    element("summary", {}, tr("Mark a run yourself")),
    hint(tr("Drag across one run in the plot, or type its times.")),
    form(
      () => this.#teach(),
      element("span", "row", this.#from, this.#to),
      this.#zoom,
      this.#whole,
      element("span", "row grow", this.#name.input, this.#name.list, element("button", "primary", tr("Teach"))),
    ),
  );

  node = element("div", "day", this.#plot.node, this.#bumps, this.#marking);
  /** @type {Past | null} */
  #past = null;
  /** @type {Stretch | null} */
  #mark = null;

  /** @param {Stretch[]} highlights */
  constructor(highlights = []) {
    this.#plot.highlight(highlights);
    this.#from.oninput = this.#to.oninput = () => this.#markTyped();
  }

  /** @param {Period} period */
  async load({ from, to }) {
    this.#past = await read("past", { from, to });
    this.#plot.show(this.#past);
    const largest = this.#teachable()
      .sort((a, b) => size(b) - size(a))
      .slice(0, BUMPS_OFFERED)
      .sort((a, b) => a.from - b.from);
    fill(
      this.#bumps,
      !isRemembered(to) && hint(tr("Runs can be taught for {0} days.", state.daysRemembered)),
      largest.length > 0 && hint(tr("Know what a grey bump was? Pick it in the plot, or here:")),
      ...largest.map((bump) =>
        button(`${clock(bump.from)} · ${power(bump.watts)}`, () => this.#nameBump(bump), { className: "chip" }),
      ),
    );
  }

  #teachable() {
    return this.#past?.bumps.filter(({ from }) => isRemembered(from)) ?? [];
  }

  /**
   * @param {number} time
   * @param {number} reach
   */
  #picked(time, reach) {
    /** @param {Bump} bump */
    const distance = ({ from, to }) => Math.max(0, from - time, time - to);
    const [nearest] = this.#teachable()
      .filter((bump) => distance(bump) <= reach)
      .sort((a, b) => distance(a) - distance(b));
    if (nearest) this.#nameBump(nearest);
    else this.#marked(null);
  }

  /** @param {Bump} bump */
  async #nameBump({ from, to, watts }) {
    this.#plot.mark([from - MARGIN, to + MARGIN]);
    const text = tr(
      "Something drew up to {0} for about {1}, from {2}.",
      power(watts),
      duration(to - from),
      clock(from),
    );
    const name = await askName({ title: tr("What was this?"), text, action: tr("Teach") });
    this.#marked(null);
    if (name) await change("teach", { name, from: from - MARGIN, to: to + MARGIN });
  }

  /** @param {Stretch | null} range */
  #marked(range) {
    this.#setMark(range);
    [this.#from.value, this.#to.value] = range ? range.map(timeValue) : ["", ""];
    if (range) this.#marking.open = true;
  }

  /** @param {Stretch | null} range */
  #setMark(range) {
    this.#mark = range;
    this.#plot.mark(range);
    this.#zoom.disabled = !range;
  }

  /** An end before the start lies on the next day. */
  #markTyped() {
    if (!this.#past || !this.#from.value || !this.#to.value) return this.#setMark(null);
    const midnight = this.#past.from;
    const from = timeOn(midnight, this.#from.value);
    const to = timeOn(midnight, this.#to.value);
    return this.#setMark([
      from,
      to >= from ? to : timeOn(midnight + 60 * this.#past.rest.watts.length, this.#to.value),
    ]);
  }

  #zoomIn() {
    if (!this.#mark) return;
    const [from, to] = this.#mark;
    const margin = Math.max(300, (to - from) / 5);
    this.#zoomTo([from - margin, to + margin]);
  }

  /** @param {Stretch | null} range */
  #zoomTo(range) {
    this.#whole.hidden = !range;
    this.#plot.zoom(range);
  }

  async #teach() {
    if (
      this.#mark &&
      (await change("teach", { name: this.#name.input.value, from: this.#mark[0], to: this.#mark[1] }))
    ) {
      this.#marked(null);
      this.#name.input.value = "";
    }
  }
}

/** @param {Bump} bump */
const size = ({ from, to, watts }) => watts * (to - from);
