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
const TRUST = {
  rough: `●○○ ${tr("A rough guess")}`,
  fair: `●●○ ${tr("Fair")}`,
  good: `●●● ${tr("Good")}`,
  measured: `●●● ${tr("Measured")}`,
};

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
          button(tr("Rename"), () => rename(appliance)),
          appliance.removable && button(tr("Remove"), () => change("remove", { id })),
        ),
    );
    fill(
      tiles,
      tile(tr("Now"), briefly(appliance), appliance.running && course(appliance)),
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
      hint(steps ? tr("A run is usually {0}.", outline(steps)) : tr("It is measured, so it needs no model.")),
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
      ...(newest.length > 0 ? runList(appliance, newest) : [hint(tr("No run in the last {0} days.", story.runDays))]),
      (shown < story.runs.length || !all) && button(tr("Show earlier runs"), showEarlier),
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
    element("div", "pair", card(tr("Last 30 days"), days), card(tr("Last 12 months"), months)),
    element(
      "div",
      "trio",
      card(tr("Typical run"), typical),
      card(tr("Health"), health),
      card(tr("How far to trust it"), trust),
    ),
    card(tr("Runs"), runs),
  );
  return { title: current()?.label ?? tr("Appliance"), node, live, load };
}

/** @param {Story} story */
function headlines({ recent, recentOfHouse, recentDays, recentHeard, runs, days }) {
  const count = runs.filter(({ start }) => start >= days[days.length - recentDays].from).length;
  const perDay = count / Math.max(1, recentHeard);
  const costs = runs.flatMap((run) => (run.cost === null ? [] : [run.cost]));
  const share = recentOfHouse !== null && tr("{0} of the house", percent(recentOfHouse));
  return [
    recent.cost === null || recent.kilowattHours === 0
      ? tile(plural(recentDays, "Last {0} day", "Last {0} days"), energy(recent.kilowattHours), share)
      : tile(
          plural(recentDays, "Cost in {0} day", "Cost in {0} days"),
          cost(recent),
          joined(energy(recent.kilowattHours), share),
        ),
    runs.length === 0
      ? tile(tr("A run"), UNKNOWN, "")
      : tile(
          tr("A run"),
          duration(median(runs.map(({ seconds }) => seconds))),
          joined(
            energy(median(runs.map(({ kilowattHours }) => kilowattHours))),
            costs.length > 0 && money(median(costs)),
          ),
        ),
    tile(
      tr("How often"),
      perDay >= 1 ? tr("{0} a day", figure(perDay, 1)) : tr("{0} a week", figure(7 * perDay, 1)),
      plural(recentDays, "{1} in the last {0} day", "{1} in the last {0} days", count),
    ),
  ];
}

/** @param {Appliance} appliance */
function healthOf({ label, alarm, origin, cycles }) {
  if (!origin) return [hint(tr("Only appliances with a model are watched."))];
  if (alarm) return [element("p", "warning", `⚠ ${label} ${ALARMS[alarm]}`)];
  return [
    element("p", "strong", tr("✓ No sign of trouble")),
    hint(
      cycles
        ? tr("It is watched for running too long, for no longer cycling and for a change in the energy of a run.")
        : tr("It is watched for running too long and for a change in the energy of a run."),
    ),
  ];
}

/** @param {Appliance} appliance */
async function rename({ id, label }) {
  const name = await askName({ title: tr("Rename {0}", label), action: tr("Rename"), value: label });
  if (name) await change("rename", { id, name });
}

/** @param {number[]} values */
const median = (values) => values.sort((a, b) => a - b)[Math.floor(values.length / 2)];
