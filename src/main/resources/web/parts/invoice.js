// What the supplier asks beside the cost of the energy.

import { element } from "../base/dom.js";
import { cost, energy, money } from "../base/format.js";
import { tr } from "../base/texts.js";

/**
 * The use of a period, with the sum that is due as its cost.
 * @param {Summary} summary
 * @returns {Use}
 */
export const invoiced = ({ use, standing, earned }) => ({
  ...use,
  cost: use.cost === null ? null : use.cost + standing - earned,
});

/** @param {Summary} summary Nothing if the energy is all there is to pay. */
export function invoice(summary) {
  const { use, standing, earned, exported } = summary;
  if (use.cost === null || (standing === 0 && earned === 0)) return null;
  /** @type {(name: string, amount: string, className?: string) => HTMLElement} */
  const line = (name, amount, className = "") =>
    element("div", className, element("dt", {}, name), element("dd", {}, amount));
  return element(
    "dl",
    "invoice",
    line(tr("Energy from the grid"), cost(use)),
    standing !== 0 && line(tr("Standing charge"), money(standing)),
    earned !== 0 && line(tr("Earned by exporting {0}", energy(exported)), money(-earned)),
    line(tr("Total"), cost(invoiced(summary)), "strong"),
  );
}
