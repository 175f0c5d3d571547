// Figures as the page shows them.

import { locale, tr } from "./texts.js";

export const UNKNOWN = "–";

let currency = "";

/** @param {string} code such as EUR, or any other text */
export function useCurrency(code) {
  currency = code;
}

/**
 * @param {number} value
 * @param {number} most decimals
 * @param {number} least decimals
 */
export function figure(value, most, least = 0) {
  return value.toLocaleString(locale, { maximumFractionDigits: most, minimumFractionDigits: least });
}

/** @param {number | null} watts */
export function power(watts) {
  if (watts === null) return UNKNOWN;
  return Math.abs(watts) < 1000 ? `${figure(watts, 0)}\u00a0W` : `${figure(watts / 1000, 2)}\u00a0kW`;
}

/** @param {number} kilowattHours */
export function energy(kilowattHours) {
  const decimals = kilowattHours >= 100 ? 0 : kilowattHours >= 10 ? 1 : 2;
  return `${figure(kilowattHours, decimals, decimals)}\u00a0kWh`;
}

/**
 * @param {number} amount
 * @param {number} decimals
 */
export function money(amount, decimals = 2) {
  if (!/^[A-Z]{3}$/.test(currency)) return `${figure(amount, decimals, decimals)}\u00a0${currency}`.trim();
  return amount.toLocaleString(locale, {
    style: "currency",
    currency,
    currencyDisplay: "narrowSymbol",
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
}

/** @param {Use} use */
export const isPartlyPriced = (use) => use.cost !== null && use.unpriced >= 0.005;

/** @param {Use} use whose cost gets a star if part of it had no price */
export function cost(use) {
  return use.cost === null ? tr("no price") : money(use.cost) + (isPartlyPriced(use) ? "*" : "");
}

/** @param {number} share from 0 to 1 */
export function percent(share) {
  const tiny = share > 0 && share < 0.005;
  return (tiny ? "<" : "") + (tiny ? 0.01 : share).toLocaleString(locale, { style: "percent" });
}

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 90) return `${figure(seconds, 0)}\u00a0s`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 90) return `${minutes}\u00a0min`;
  if (minutes >= 48 * 60) return tr("{0}\u00a0days", Math.round(minutes / 1440));
  return `${Math.floor(minutes / 60)}\u00a0h${minutes % 60 ? ` ${minutes % 60}\u00a0min` : ""}`;
}

/** @param {string} words such as an id with underscores, to begin a sentence */
export function capitalised(words) {
  return words.charAt(0).toUpperCase() + words.slice(1).replaceAll("_", " ");
}

/** @param {(string | false | null | undefined)[]} parts */
export function joined(...parts) {
  return parts.filter(Boolean).join(" · ");
}
