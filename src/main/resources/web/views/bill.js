// Energy and cost by appliance in a day, week, month or year.

import { button, card, element, fill, hint, tile } from "../base/dom.js";
import { cost, energy, isPartlyPriced, percent, UNKNOWN } from "../base/format.js";
import { download, read, state } from "../base/house.js";
import { ALWAYS_ON, REST, swatch } from "../base/palette.js";
import { tr } from "../base/texts.js";
import { date } from "../base/time.js";
import { barChart } from "../parts/bars.js";
import { Day } from "../parts/day.js";
import { invoice, invoiced } from "../parts/invoice.js";
import { difference, isComparable, isRunning, nameOfBefore, ranking, sharing, SPANS } from "../parts/ranking.js";

/**
 * @param {string} span
 * @param {string} day any within the period; empty for today
 * @param {string} suggestion or find, whose occurrences are marked in a day's plot
 * @returns {View}
 */
export function billView(span = "month", day = "", suggestion = "") {
  const heading = element("h1");
  const steps = element("div", "row");
  const tabs = element("nav", { className: "tabs", ariaLabel: tr("Length of the period") });
  const picker = element("input", { type: "date", ariaLabel: tr("Go to a day"), required: true });
  const tiles = element("dl", "tiles");
  const chart = element("div", { id: "chart" });
  const table = element("div", { id: "ranking" });
  const exporter = button(tr("Export CSV"), () => {}, { id: "export" });
  /** @type {Day | null} */
  let plot = null;

  picker.onchange = () => picker.checkValidity() && (location.hash = `#/bill/${span}/${picker.value}`);
  picker.id = "picker";

  async function load() {
    const period = await read("period", { span, day });
    const anchor = isRunning(period) ? state.today : day;
    heading.textContent = nameOf(period);
    fill(
      tabs,
      ...Object.keys(SPANS).map((one) =>
        element(
          "a",
          { id: `span-${one}`, href: `#/bill/${one}/${anchor}`, ariaCurrent: one === span ? "page" : null },
          SPANS[one].name,
        ),
      ),
    );
    fill(
      steps,
      step("earlier", "‹", period.day > period.firstDay && period.earlier, span),
      step("later", "›", period.later <= state.today && period.later, span),
    );
    Object.assign(picker, { min: period.firstDay, max: state.today });
    picker.value ||= day || state.today;
    exporter.onclick = () => download("export", { span, day: period.day }, `energy-${span}-${period.day}.csv`);
    fill(tiles, ...headlines(period));
    fill(table, ...ranking(period), invoice(period.whole));
    if (period.span !== "day") {
      fill(chart, ...bars(period));
    } else if (period.from < state.now - 86_400 * state.daysKept) {
      fill(chart, hint(tr("The course of a day is kept for {0} days, and its totals for ten years.", state.daysKept)));
    } else {
      if (!plot) {
        const marked = suggestion ? await patternOf(suggestion) : undefined;
        plot = new Day(marked?.occurrences);
        chart.replaceChildren(...(marked ? [hint(tr("The bands mark: {0}.", marked.label))] : []), plot.node);
      }
      await plot.load(period);
    }
  }

  const node = element(
    "div",
    "view",
    element("div", "title", element("div", "row grow", steps, heading), tabs, picker, exporter),
    tiles,
    card(span === "day" ? tr("Power") : tr("Energy"), chart),
    card(tr("By appliance"), table),
  );
  return { title: tr("Bill"), node, load };
}

/** @param {string} wanted id */
async function patternOf(wanted) {
  return state.finds.find(({ id }) => id === wanted) ?? (await read("suggestions")).find(({ id }) => id === wanted);
}

/** @param {Period} period */
function nameOf({ span, from, to }) {
  if (span === "year") return date(from, { year: "numeric" });
  if (span === "month") return date(from, { month: "long", year: "numeric" });
  if (span === "day") return date(from, { weekday: "short", day: "numeric", month: "long", year: "numeric" });
  return `${date(from, { day: "numeric", month: "short" })} – ${date(to - 1, { day: "numeric", month: "short", year: "numeric" })}`;
}

/**
 * @param {"earlier" | "later"} id
 * @param {string} arrow
 * @param {string | false} day false if there is nothing to see
 * @param {string} span
 */
function step(id, arrow, day, span) {
  const ariaLabel = SPANS[span][id];
  return button(arrow, () => (location.hash = `#/bill/${span}/${day}`), { id, ariaLabel, disabled: !day });
}

/** @param {Period} period */
function headlines(period) {
  const { whole, before, unexplained } = period;
  const used = whole.use.kilowattHours;
  const comparable = isComparable(period);
  const own = used - whole.imported;
  const { shareOf, byCost } = sharing(period);
  const [first] = [...period.appliances].sort((a, b) => shareOf(b) - shareOf(a));
  const costRemark = isPartlyPriced(whole.use)
    ? tr("* {0} had no price", energy(whole.use.unpriced))
    : comparable && before.use.cost !== null && `${cost(invoiced(before))} ${nameOfBefore(period)}`;
  return [
    tile(
      tr("Cost"),
      whole.use.cost === null || used === 0 ? UNKNOWN : cost(invoiced(whole)),
      whole.use.cost === null ? tr("No price") : costRemark,
    ),
    tile(
      tr("Energy"),
      energy(used),
      comparable
        ? element(
            "span",
            {},
            difference(whole.use, before.use),
            ` · ${tr("{0} before", energy(before.use.kilowattHours))}`,
          )
        : whole.coverage < 0.99 && tr("{0} of the time recorded", percent(whole.coverage)),
    ),
    own > 0.02 * used
      ? tile(tr("From the grid"), energy(whole.imported), tr("You generated the rest"))
      : tile(
          tr("Largest"),
          first?.use.kilowattHours ? first.label : UNKNOWN,
          used > 0 &&
            first &&
            (byCost
              ? tr("{0} of the cost", percent(shareOf(first)))
              : tr("{0} of the energy", percent(shareOf(first)))),
        ),
    tile(
      tr("Unexplained energy"),
      used > 0 ? percent(unexplained.use.kilowattHours / used) : UNKNOWN,
      element("a", { href: "#/add" }, tr("Name more appliances")),
    ),
  ];
}

/** @param {Period} period */
function bars({ span, appliances, alwaysOn, unexplained, bars: all }) {
  const lines = [
    { ...alwaysOn, place: ALWAYS_ON },
    ...appliances.map((line, place) => ({ ...line, place })),
    { ...unexplained, place: REST },
  ];
  /** @param {Bar} bar whose last layer is the whole rest */
  const split = ({ layers, alwaysOn: base }) => [base, ...layers.slice(0, -1), (layers.at(-1) ?? 0) - base];
  return [
    barChart(
      all.map((bar) => ({ ...bar, layers: split(bar) })),
      lines.map(({ place }) => place),
      span === "year" ? "month" : "day",
    ),
    element(
      "p",
      "legend",
      ...lines
        .filter(({ use }) => use.kilowattHours > 0)
        .map(({ label, place }) => element("span", {}, swatch(place), label)),
    ),
  ];
}
