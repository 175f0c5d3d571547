// What is running now, and how today and this month are going.

import { card, element, fill, hint, tile, track } from "../base/dom.js";
import { cost, duration, energy, money, power, UNKNOWN } from "../base/format.js";
import { addressOf, placeOf, read, state } from "../base/house.js";
import { ALWAYS_ON, painted, REST, swatch } from "../base/palette.js";
import { clock } from "../base/time.js";
import { Day } from "../parts/day.js";
import { historyCard } from "../parts/history.js";
import { newsItems } from "../parts/news.js";
import { ranking } from "../parts/ranking.js";
import { course } from "../parts/status.js";
import { tr } from "../base/texts.js";

const FINISHED_SHOWN = 3;

/** @returns {View} */
export function nowView() {
  const news = element("div", "news");
  const tiles = element("dl", "tiles");
  const running = element("ul", { id: "running", className: "list" });
  const delay = element("div", { id: "delay" });
  const finished = element("div", { id: "finished" });
  const month = element("div", { id: "month" });
  const day = new Day();
  const past = historyCard(false);
  /** @type {Period[]} */
  let periods = [];

  function live() {
    const { total, price, alwaysOn, alwaysOnYearly } = state;
    fill(news, ...newsItems());
    past.live();
    fill(
      tiles,
      tile(
        total !== null && total < 0 ? tr("Exporting") : tr("Now"),
        power(total === null ? null : Math.abs(total)),
        price === null ? tr("No price") : tr("{0} a kWh", money(price, 3)),
      ),
      periodTile(tr("Today"), tr("Cost today"), periods[0]),
      periodTile(tr("This month"), tr("Cost this month"), periods[1]),
      tile(
        tr("Always on"),
        power(alwaysOn),
        alwaysOn === null ? tr("Known after an hour") : yearly(alwaysOn, alwaysOnYearly),
      ),
    );
    fill(running, ...runningRows());
    fill(
      delay,
      state.live &&
        state.lag >= 5 &&
        hint(tr("This is how it was {0} ago. It takes that long to tell the appliances apart.", duration(state.lag))),
    );
    fill(finished, ...lastFinished());
  }

  async function load() {
    periods = await Promise.all(["day", "month"].map((span) => read("period", { span })));
    live();
    fill(month, ...ranking(periods[1]));
    await Promise.all([day.load(periods[0]), past.load()]);
  }

  const node = element(
    "div",
    "view",
    element("h1", "unseen", tr("Now")),
    news,
    past.node,
    tiles,
    element("div", "pair uneven", card(tr("Running now"), running, delay, finished), card(tr("Today"), day.node)),
    card(tr("This month"), month),
  );
  return { title: tr("Now"), node, live, load };
}

/**
 * @param {string} name
 * @param {string} pricedName
 * @param {Period | undefined} period
 */
function periodTile(name, pricedName, period) {
  if (!period) return tile(name, UNKNOWN, "");
  const { use } = period.whole;
  return use.cost === null || (use.kilowattHours === 0 && state.price === null)
    ? tile(name, energy(use.kilowattHours), tr("No price"))
    : tile(pricedName, cost(use), energy(use.kilowattHours));
}

/**
 * @param {number} watts
 * @param {number | null} amount
 */
function yearly(watts, amount) {
  return amount === null
    ? tr("{0} a year", energy((watts * 24 * 365) / 1000))
    : tr("Costs {0} a year", money(amount, 0));
}

function runningRows() {
  const { appliances, rest, restAlwaysOn, meter } = state;
  const on = appliances
    .filter(({ running, standby, watts, countedUnder }) => (running || (watts && !standby)) && !countedUnder)
    .sort((a, b) => (b.watts ?? 0) - (a.watts ?? 0));
  const idle = appliances.filter((one) => one.watts && !on.includes(one));
  const base = Math.max(0, Math.min(rest ?? 0, restAlwaysOn));
  const unknown =
    meter.reception === "reporting" ? tr("Working out what is running…") : tr("Not known until the meter reports.");
  return [
    ...on.map((appliance) =>
      element(
        "li",
        {},
        element(
          "div",
          {},
          element(
            "p",
            "name",
            swatch(placeOf(appliance.id)),
            element("a", { href: addressOf(appliance) }, appliance.label),
          ),
          hint(course(appliance)),
          typeof appliance.progress === "number" && track(appliance.progress, painted(placeOf(appliance.id))),
        ),
        element("b", {}, power(appliance.watts)),
      ),
    ),
    idle.length > 0 &&
      plainRow(
        [tr("On standby")],
        idle.map(({ label }) => label).join(", "),
        idle.reduce((sum, { watts }) => sum + (watts ?? 0), 0),
      ),
    base > 0 &&
      plainRow([swatch(ALWAYS_ON), tr("Always on")], tr("Drawn day and night by things that have no name yet"), base),
    rest === null
      ? element("li", {}, hint(unknown))
      : plainRow(
          [swatch(REST), tr("Everything else")],
          rest < 0 ? tr("Less what you generate") : tr("What else is on, and has no name yet"),
          rest - base,
        ),
  ];
}

/**
 * @param {Child[]} name
 * @param {string} remark
 * @param {number} watts
 */
function plainRow(name, remark, watts) {
  return element(
    "li",
    {},
    element("div", {}, element("p", "name", ...name), hint(remark)),
    element("b", {}, power(watts)),
  );
}

/** The latest runs of the last twelve hours, of what people switch on themselves. */
function lastFinished() {
  const ended = state.appliances
    .flatMap((one) =>
      one.lastRun && one.origin && !one.running && one.standby && !one.cycles
        ? [{ ...one, end: one.lastRun.start + one.lastRun.seconds }]
        : [],
    )
    .filter(({ end }) => state.now - end < 12 * 3600)
    .sort((a, b) => b.end - a.end)
    .slice(0, FINISHED_SHOWN);
  const rows = ended.map((one) =>
    element(
      "li",
      {},
      element("div", "name", swatch(placeOf(one.id)), element("a", { href: addressOf(one) }, one.label)),
      element("span", "hint", tr("at {0}", clock(one.end))),
    ),
  );
  return rows.length > 0 ? [element("h2", {}, tr("Finished")), element("ul", "list", ...rows)] : [];
}
