// An appliance's state in words.

import { duration, joined, percent, power } from "../base/format.js";
import { state } from "../base/house.js";
import { tr } from "../base/texts.js";

const NEARLY_DONE = 90;

/** @type {Record<string, string>} */
const PHASES = {
  heating: tr("Heating"),
  washing: tr("Washing"),
  cooling: tr("Cooling"),
  charging: tr("Charging"),
  paused: tr("Paused"),
  finishing: tr("Finishing"),
};

/** What follows an appliance's name. */
export const ALARMS = {
  running_long: tr("has been running far longer than it ever has. Was it left on?"),
  stopped_cycling: tr("has not run for far longer than usual. Check that it is still cold."),
  energy_drift: tr("takes clearly more or less energy for a run than it used to."),
};

/** @param {Appliance} appliance */
export function briefly({ watts, running, countedUnder }) {
  if (countedUnder) return tr("Counted as {0}", countedUnder);
  if (watts === null) return tr("Unknown");
  return running ? tr("On · {0}", power(watts)) : tr("Off");
}

/** @param {Appliance} appliance What a running appliance is doing, for how long yet, and how sure that is. */
export function course({ measured, running, watts, confidence, phase, since, remaining }) {
  if (measured) return tr("Measured");
  // A run is announced as finished only once a pause is ruled out.
  if (watts === 0 && (confidence ?? 0) < 0.5 && (remaining ?? 0) < NEARLY_DONE) return tr("Seems to have stopped");
  return joined(
    !running && tr("Starting"),
    phase && PHASES[phase],
    typeof remaining === "number"
      ? remaining < NEARLY_DONE
        ? tr("Nearly done")
        : tr("About {0} left", duration(rounded(remaining)))
      : typeof since === "number" && tr("On for {0}", duration(Math.max(0, state.now - since))),
    // Nothing that is estimated is certain.
    watts !== 0 && typeof confidence === "number" && tr("{0}\u00a0sure", percent(Math.min(0.99, confidence))),
  );
}

/** @param {number} seconds that are only a forecast */
function rounded(seconds) {
  const step = seconds < 1200 ? 60 : 300;
  return step * Math.round(seconds / step);
}
