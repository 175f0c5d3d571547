// Each appliance has a colour and a pattern, so that neither alone has to tell them apart.

import { element } from "./dom.js";

const COLOURS = ["#3b82f6", "#f59e0b", "#10b981", "#ef5a6f", "#8b5cf6", "#06b6d4", "#d96fb5", "#84a81b", "#b4734a"];
/** Of the stripes, as a step to the right and a step down. */
const DIRECTIONS = [
  [1, -1],
  [1, 0],
  [1, 1],
  [0, 1],
];
const SHADES = ["#ffffff66", "#00000059"];
const STRIPES = SHADES.flatMap((shade) => DIRECTIONS.map(([right, down]) => ({ shade, right, down })));
const PITCH = 6;

/** The place of everything else, beside the appliances' places in their list. */
export const REST = -1;
export const ALWAYS_ON = -2;

/** @param {string} name of a property in page.css */
export function theme(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
}

/** @param {number} place */
export const colour = (place) => (place < 0 ? `var(${greyOf(place)})` : COLOURS[place % COLOURS.length]);

/** @param {number} place */
const greyOf = (place) => (place === REST ? "--rest" : "--always-on");

/** @param {number} place The first, and everything else, are plain. */
const stripesOf = (place) => (place > 0 ? STRIPES[(place - 1) % STRIPES.length] : null);

/**
 * @param {number} place
 * @param {string} className
 */
export function painted(place, className = "") {
  const made = element("span", className);
  made.style.backgroundColor = colour(place);
  const stripes = stripesOf(place);
  if (stripes) {
    const angle = (Math.atan2(stripes.down, stripes.right) * 180) / Math.PI;
    made.style.backgroundImage = `repeating-linear-gradient(${angle}deg, ${stripes.shade} 0 1.5px, transparent 1.5px 5px)`;
  }
  return made;
}

/** @param {number} place */
export const swatch = (place) => painted(place, "swatch");

/**
 * The same paint for a canvas.
 * @param {number} place
 */
export function canvasPaint(place) {
  const size = Math.round(PITCH * devicePixelRatio);
  const patch = element("canvas", { width: size, height: size });
  const pen = /** @type {CanvasRenderingContext2D} */ (patch.getContext("2d"));
  pen.fillStyle = place < 0 ? theme(greyOf(place)) : colour(place);
  pen.fillRect(0, 0, size, size);
  const { shade, right, down } = stripesOf(place) ?? { shade: "", right: 0, down: 0 };
  pen.strokeStyle = shade;
  pen.lineWidth = 1.3 * devicePixelRatio;
  // The stripes of the neighbouring patches reach into the corners.
  for (const x of [-size / 2, size / 2, 1.5 * size].slice(right && down ? 0 : 1, right && down ? 3 : 2)) {
    pen.moveTo(x - size * right, size / 2 - size * down);
    pen.lineTo(x + size * right, size / 2 + size * down);
  }
  pen.stroke();
  return /** @type {CanvasPattern} */ (pen.createPattern(patch, "repeat"));
}
