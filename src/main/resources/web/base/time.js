// Times, all in Unix seconds, as the clocks of the house show them, wherever the browser is.

import { locale } from "./texts.js";

/** @type {string | undefined} */
let timeZone;

/** @param {string} zone as Java names it */
export function useZone(zone) {
  try {
    timeZone = new Intl.DateTimeFormat("en", {
      timeZone: zone.replace(/^(GMT|UTC)(?=[+-])/, "").replace(/^Z$/, "UTC"),
    }).resolvedOptions().timeZone;
  } catch {
    timeZone = undefined;
  }
}

/**
 * @param {number} time
 * @param {Intl.DateTimeFormatOptions} options
 * @param {string} [manner] a locale other than the page's
 */
export function date(time, options, manner = locale) {
  return new Date(time * 1000).toLocaleString(manner, { timeZone, hourCycle: "h23", ...options });
}

/** @param {number} time */
export const clock = (time) => date(time, { hour: "2-digit", minute: "2-digit" });

/** @param {number} time */
export const shortDay = (time) => date(time, { weekday: "short", day: "numeric", month: "short" });

/** @param {number} time as the value of a date input, which is how Swedes write it */
export const dayValue = (time) => date(time, { dateStyle: "short" }, "sv-SE");

/** @param {number} time as the value of a time input */
export const timeValue = (time) => date(time, { timeStyle: "medium" }, "en-GB");

/**
 * The time at which the clocks show the value of a time input. Not every day has 24 hours.
 * @param {number} midnight
 * @param {string} value
 */
export function timeOn(midnight, value) {
  const guess = midnight + secondsOf(value);
  const error = secondsOf(timeValue(guess)) - secondsOf(value);
  return guess - (error - 86_400 * Math.round(error / 86_400));
}

/** @param {string} value */
function secondsOf(value) {
  const [hours, minutes, seconds = 0] = value.split(":").map(Number);
  return 3600 * hours + 60 * minutes + seconds;
}
