// The outline of a model's typical run.

import { duration, power } from "../base/format.js";
import { colour } from "../base/palette.js";
import { tr } from "../base/texts.js";

const SVG = "http://www.w3.org/2000/svg";

/** @param {Step[]} steps */
const peakOf = (steps) => Math.max(1, ...steps.map(([, watts]) => watts));

/** @param {Step[]} steps */
const lengthOf = (steps) =>
  Math.max(
    1,
    steps.reduce((sum, [seconds]) => sum + seconds, 0),
  );

/** @param {Step[]} steps */
export const outline = (steps) => tr("up to {0} for {1}", power(peakOf(steps)), duration(lengthOf(steps)));

/**
 * @param {Step[]} steps
 * @param {number} place in the palette
 */
export function signature(steps, place) {
  const line = steps
    .map(([seconds, watts]) => `V${38 - (36 * watts) / peakOf(steps)}h${(88 * seconds) / lengthOf(steps)}`)
    .join("");
  const path = document.createElementNS(SVG, "path");
  path.setAttribute("d", `M0 38H6${line}V38H100`);
  path.style.fill = path.style.stroke = colour(place);
  const svg = document.createElementNS(SVG, "svg");
  const label = tr("A typical run: {0}", outline(steps));
  const attributes = {
    class: "signature",
    viewBox: "0 0 100 40",
    preserveAspectRatio: "none",
    role: "img",
    "aria-label": label,
  };
  Object.entries(attributes).forEach(([name, value]) => svg.setAttribute(name, value));
  svg.append(path);
  return svg;
}
