// Figures, times and colours as the page shows them.

const COLOURS = ["#3b82f6", "#f59e0b", "#10b981", "#ef5a6f", "#8b5cf6", "#06b6d4", "#ec7bc0", "#84b81b", "#b4734a", "#5f6fd8"];

export function theme(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
}

/** The colour of the appliance at this place in the library. */
export function colour(index) {
  return COLOURS[index] ?? `hsl(${(index * 137.5) % 360} 55% 55%)`;
}

function figure(value, most, least = 0) {
  return value.toLocaleString(undefined, { maximumFractionDigits: most, minimumFractionDigits: least });
}

export function power(watts) {
  if (watts === null) return "–";
  return Math.abs(watts) < 1000 ? `${figure(watts, 0)}\u00a0W` : `${figure(watts / 1000, 2)}\u00a0kW`;
}

export function energy(kilowattHours) {
  return `${figure(kilowattHours, 2, 2)}\u00a0kWh`;
}

export function duration(seconds) {
  if (seconds < 90) return `${figure(seconds, 0)}\u00a0s`;
  return seconds < 5400 ? `${figure(seconds / 60, 0)}\u00a0min` : `${figure(seconds / 3600, 1)}\u00a0h`;
}

export function clock(time, options = {}) {
  return new Date(time * 1000).toLocaleString(undefined, { hour: "2-digit", minute: "2-digit", hourCycle: "h23", ...options });
}

const twoDigits = (numbers) => numbers.map((number) => String(number).padStart(2, "0"));

/** The value of a date input, in the browser's time zone. */
export function dateValue(time) {
  const date = new Date(time * 1000);
  return twoDigits([date.getFullYear(), date.getMonth() + 1, date.getDate()]).join("-");
}

/** The value of a time input, in the browser's time zone. */
export function timeValue(time) {
  const date = new Date(time * 1000);
  return twoDigits([date.getHours(), date.getMinutes(), date.getSeconds()]).join(":");
}

/** The local midnight that begins the day of a time, or a day so many later. Not every day has 24 hours. */
export function midnight(time, daysLater = 0) {
  const date = new Date(time * 1000);
  return new Date(date.getFullYear(), date.getMonth(), date.getDate() + daysLater).getTime() / 1000;
}

/** A new element. Strings among its children become text, never markup. */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function swatch(fill) {
  const made = element("span", { className: "swatch" });
  made.style.background = fill;
  return made;
}
