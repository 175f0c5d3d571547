// One appliance: its runs, its typical run, its trend, its health and how far it can be trusted.

import { button, card, element, fill, hint, tile } from "../base/dom.js";
import { cost, duration, energy, figure, joined, money, percent, UNKNOWN } from "../base/format.js";
import { change, placeOf, read, state } from "../base/house.js";
import { swatch } from "../base/palette.js";
import { barChart } from "../parts/bars.js";
import { askName } from "../parts/naming.js";
import { runList } from "../parts/runs.js";
import { outline, signature } from "../parts/signature.js";
import { ALARMS, briefly, course } from "../parts/status.js";
import { plural, tr } from "../base/texts.js";

const RUNS_AT_A_TIME = 10;
const TRUST = { rough: "●○○ A rough guess", fair: "●●○ Fair", good: "●●● Good", measured: "●●● Measured" };

/**
 * @param {string} id
 * @returns {View}
 */
export function applianceView(id) {
  const [title, tiles, health] = [element("div", "title"), element("dl", "tiles"), element("div", { id: "health" })];
  const [days, months, typical] = [element("div"), element("div"), element("div")];
  const [trust, runs] = [element("div", { id: "trust" }), element("div", { id: "runs" })];
  const current = () => state.appliances.find((one) => one.id === id);
  /** @type {Story | null} */
  let story = null;
  let shown = RUNS_AT_A_TIME;
  let all = false;

  function live() {
    const appliance = current();
    if (!appliance) return location.replace("#/appliances");
    fill(
      title,
      element("h1", "name grow", swatch(placeOf(id)), appliance.label),
      appliance.origin &&
        element(
          "div",
          "row",
          button("Rename", () => rename(appliance)),
          appliance.removable && button(tr("Remove"), () => change("remove", { id })),
        ),
    );
    fill(
      tiles,
      tile("Now", briefly(appliance), appliance.running && course(appliance)),
      ...(story ? headlines(story) : []),
    );
    return fill(health, ...healthOf(appliance));
  }

  async function load() {
    if (!current()) return;
    story = await read("appliance", all ? { id, all: "yes" } : { id });
    const place = placeOf(id);
    const steps = current()?.signature;
    live();
    fill(days, barChart(story.days, [place], "day"));
    fill(months, barChart(story.months, [place], "month"));
    fill(
      typical,
      steps && signature(steps, place),
      hint(steps ? tr("A run is usually {0}.", outline(steps)) : "It is measured, so it needs no model."),
    );
    fill(trust, element("p", "strong", TRUST[story.trust.level]), ...story.trust.reasons.map((text) => hint(text)));
    showRuns();
  }

  function showRuns() {
    const appliance = current();
    if (!story || !appliance) return;
    const newest = [...story.runs].reverse().slice(0, shown);
    fill(
      runs,
      ...(newest.length > 0 ? runList(appliance, newest) : [hint(`No run in the last ${story.runDays} days.`)]),
      (shown < story.runs.length || !all) && button("Show earlier runs", showEarlier),
    );
  }

  async function showEarlier() {
    const exhausted = shown >= (story?.runs.length ?? 0);
    shown *= 3;
    all ||= exhausted;
    await (exhausted ? load() : showRuns());
  }

  const node = element(
    "div",
    "view",
    title,
    tiles,
    element("div", "pair", card("Last 30 days", days), card("Last 12 months", months)),
    element("div", "trio", card("Typical run", typical), card("Health", health), card("How far to trust it", trust)),
    card("Runs", runs),
  );
  return { title: current()?.label ?? "Appliance", node, live, load };
}

/** @param {Story} story */
function headlines({ recent, recentOfHouse, recentDays, recentHeard, runs, days }) {
  const count = runs.filter(({ start }) => start >= days[days.length - recentDays].from).length;
  const perDay = count / Math.max(1, recentHeard);
  const costs = runs.flatMap((run) => (run.cost === null ? [] : [run.cost]));
  const share = recentOfHouse !== null && `${percent(recentOfHouse)} of the house`;
  return [
    recent.cost === null || recent.kilowattHours === 0
      ? tile(plural(recentDays, "Last {0} day", "Last {0} days"), energy(recent.kilowattHours), share)
      : tile(
          plural(recentDays, "Cost in {0} day", "Cost in {0} days"),
          cost(recent),
          joined(energy(recent.kilowattHours), share),
        ),
    runs.length === 0
      ? tile("A run", UNKNOWN, "")
      : tile(
          "A run",
          duration(median(runs.map(({ seconds }) => seconds))),
          joined(
            energy(median(runs.map(({ kilowattHours }) => kilowattHours))),
            costs.length > 0 && money(median(costs)),
          ),
        ),
    tile(
      "How often",
      perDay >= 1 ? `${figure(perDay, 1)} a day` : `${figure(7 * perDay, 1)} a week`,
      plural(recentDays, "{1} in the last {0} day", "{1} in the last {0} days", count),
    ),
  ];
}

/** @param {Appliance} appliance */
function healthOf({ label, alarm, origin, cycles }) {
  if (!origin) return [hint("Only appliances with a model are watched.")];
  if (alarm) return [element("p", "warning", `⚠ ${label} ${ALARMS[alarm]}`)];
  return [
    element("p", "strong", "✓ No sign of trouble"),
    hint(
      `It is watched for running too long${cycles ? ", for no longer cycling" : ""} and for a change in the energy of a run.`,
    ),
  ];
}

/** @param {Appliance} appliance */
async function rename({ id, label }) {
  const name = await askName({ title: `Rename ${label}`, action: "Rename", value: label });
  if (name) await change("rename", { id, name });
}

/** @param {number[]} values */
const median = (values) => values.sort((a, b) => a - b)[Math.floor(values.length / 2)];
