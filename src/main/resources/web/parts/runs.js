// The list of an appliance's runs, and correcting them.

import { button, element, hint, unseen } from "../base/dom.js";
import { cost, duration, energy, isPartlyPriced } from "../base/format.js";
import { change, isRemembered, state } from "../base/house.js";
import { clock, dayValue, shortDay } from "../base/time.js";
import { askName } from "./naming.js";
import { tr } from "../base/texts.js";

/**
 * @param {Appliance} appliance
 * @param {Run[]} runs newest first
 */
export function runList(appliance, runs) {
  const priced = runs.some((run) => run.cost !== null);
  const headings = [tr("When"), tr("Length"), tr("Energy"), ...(priced ? [tr("Cost")] : [])].map((text) =>
    element("th", { scope: "col" }, text),
  );
  const rows = runs.map((run) => {
    const when = `${shortDay(run.start)}, ${clock(run.start)}`;
    const goingOn =
      run === runs[0] && appliance.running && run.start + run.seconds > (appliance.since ?? state.now - 180);
    const correctable = !appliance.measured && isRemembered(run.start);
    return element(
      "tr",
      {},
      element("th", { scope: "row" }, element("a", { href: `#/bill/day/${dayValue(run.start)}` }, when)),
      element("td", {}, duration(run.seconds), goingOn && ` ${tr("so far")}`),
      element("td", {}, energy(run.kilowattHours)),
      priced && element("td", {}, cost(run)),
      element(
        "td",
        "actions",
        run.vouched && element("span", "tag", tr("confirmed")),
        correctable &&
          !run.vouched &&
          !goingOn &&
          button(tr("Right"), () => change("confirm", about(appliance, run)), {
            className: "quiet",
            ariaLabel: tr("Right: {0}", when),
          }),
        correctable &&
          button(tr("Not this"), () => change("not", about(appliance, run)), {
            className: "quiet",
            ariaLabel: tr("Not this: {0}", when),
          }),
        correctable &&
          button(tr("It was…"), () => itWas(appliance, run, when), {
            className: "quiet",
            ariaLabel: tr("It was…: {0}", when),
          }),
      ),
    );
  });
  return [
    element(
      "table",
      "runs",
      element(
        "thead",
        {},
        element(
          "tr",
          {},
          ...headings,
          element("th", { scope: "col", className: "actions" }, unseen(tr("Corrections"))),
        ),
      ),
      element("tbody", {}, ...rows),
    ),
    runs.some(isPartlyPriced) && hint(tr("* The price was missing for part of the run.")),
    !appliance.measured &&
      hint(
        tr("What you say of a run stays, whatever is learnt later. You can say it for {0} days.", state.daysRemembered),
      ),
  ];
}

/**
 * @param {Appliance} appliance
 * @param {Run} run
 */
const about = ({ id }, { start, seconds }) => ({ id, from: start, to: start + seconds });

/**
 * @param {Appliance} appliance
 * @param {Run} run
 * @param {string} when
 */
async function itWas(appliance, run, when) {
  const text = tr("{0}, for {1}. Give a known appliance or a new one.", when, duration(run.seconds));
  const name = await askName({ title: tr("What was it?"), text, action: tr("Correct") });
  if (name) await change("was", { ...about(appliance, run), name });
}
