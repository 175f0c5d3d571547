// All appliances, each with a way to its own view.

import { button, element, fill, hint } from "../base/dom.js";
import { capitalised, energy, joined } from "../base/format.js";
import { addressOf, state, undo } from "../base/house.js";
import { swatch } from "../base/palette.js";
import { clock, dayValue, shortDay } from "../base/time.js";
import { outline, signature } from "../parts/signature.js";
import { briefly } from "../parts/status.js";
import { tr } from "../base/texts.js";

/** @returns {View} */
export function appliancesView() {
  const undoing = element("span");
  const cards = element("ul", { id: "appliances", className: "cards" });
  const plugs = element("div");

  function live() {
    const { undoToken } = state;
    fill(
      undoing,
      state.undo !== null &&
        button(tr("Undo {0}", state.undo), () => undo(undoToken), { id: "undo", value: undoToken }),
    );
    fill(
      cards,
      ...state.appliances.map(applianceCard),
      element("li", {}, element("a", { className: "card new", href: "#/add" }, tr("+ Add an appliance"))),
    );
    fill(plugs, ...state.plugs.map((text) => hint(text)));
  }

  const node = element(
    "div",
    "view",
    element("div", "title", element("h1", "grow", tr("Appliances")), undoing),
    cards,
    plugs,
  );
  return { title: tr("Appliances"), node, live };
}

/**
 * @param {Appliance} appliance
 * @param {number} place
 */
function applianceCard(appliance, place) {
  const { label, measured, running, alarm, lastRun, signature: steps } = appliance;
  const last = lastRun && joined(lastRan(lastRun.start), energy(lastRun.kilowattHours));
  return element(
    "li",
    {},
    element(
      "a",
      { className: "card", href: addressOf(appliance) },
      element(
        "div",
        "name",
        swatch(place),
        element("h2", "grow", label),
        element("span", running ? "on" : "hint", briefly(appliance)),
      ),
      steps && signature(steps, place),
      steps && hint(capitalised(outline(steps))),
      alarm && element("p", "warning", tr("⚠ Needs a look")),
      hint(last ?? tr("No run seen yet")),
      measured && hint(tr("Measured by a meter of its own")),
    ),
  );
}

/** @param {number} time */
const lastRan = (time) =>
  dayValue(time) === state.today
    ? tr("Last ran today at {0}", clock(time))
    : tr("Last ran on {0} at {1}", shortDay(time), clock(time));
