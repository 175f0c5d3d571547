// The lists of the page: energy, suggestions and models.

import { clock, colour, duration, element, energy, power, swatch } from "./format.js";

const SVG = "http://www.w3.org/2000/svg";
const ORIGINS = { typed: "Typed in", starter: "Starter", taught: "Taught", plug: "From a plug" };

const hint = (text, tag = "p") => element(tag, { className: "hint" }, text);

export function dayEnergy(past) {
  return past.appliances.reduce((sum, use) => sum + use.kilowattHours, past.rest.kilowattHours);
}

export function energyRows(past) {
  const total = dayEnergy(past);
  if (total === 0) return [hint("Nothing was recorded on this day.", "li")];
  const uses = past.appliances.map((use, i) => ({ ...use, fill: colour(i) })).sort((a, b) => b.kilowattHours - a.kilowattHours);
  return [...uses, { ...past.rest, fill: "var(--rest)" }].map(({ name, kilowattHours, fill }) => {
    const share = (100 * kilowattHours) / total;
    const bar = element("div");
    Object.assign(bar.style, { width: `${share}%`, background: fill });
    return element("li", {}, element("span", {}, name), element("b", {}, energy(kilowattHours)),
      hint(`${Math.round(share)}%`, "span"), element("div", { className: "track" }, bar));
  });
}

export function suggestionRows(suggestions, { show, name }) {
  if (suggestions.length === 0) return [hint("None yet. A pattern shows up once it has been seen three times.", "li")];
  return suggestions.map((suggestion) => {
    const input = element("input", { placeholder: "Name", ariaLabel: `Name for ${suggestion.name}`, required: true, maxLength: 100 });
    const onsubmit = (event) => {
      event.preventDefault();
      name(suggestion, input.value);
    };
    return element("li", {}, element("p", {}, suggestion.name),
      element("form", { className: "row", onsubmit },
        element("button", { type: "button", ariaPressed: "false", onclick: (event) => show(suggestion, event.target) }, "Show"),
        input, element("button", {}, "Add")));
  });
}

export function modelCards(appliances, { rename, remove }) {
  if (appliances.length === 0) return [hint("No models yet. Teach one, name a suggestion or add a starter.", "li")];
  return appliances.map((appliance, i) => {
    const { name, origin, runs, lastRun, signature: steps } = appliance;
    const action = (label, act) => element("button", { type: "button", className: "quiet", onclick: () => act(appliance) }, label);
    const seconds = steps.reduce((sum, [length]) => sum + length, 0);
    const peak = Math.max(...steps.map(([, watts]) => watts));
    return element("li", { className: "card" },
      element("div", { className: "row" }, swatch(colour(i)), element("h3", {}, name), element("span", { className: "now" })),
      signature(steps, seconds, peak, colour(i)),
      hint(`${ORIGINS[origin]}${runs ? `, ${runs} run${runs > 1 ? "s" : ""}` : ""} · ${power(peak)} · ${duration(seconds)}`),
      hint(lastRun ? `Last ${clock(lastRun.start, { weekday: "short" })} · ${duration(lastRun.seconds)} · ${energy(lastRun.kilowattHours)}` : "No run seen yet"),
      element("div", { className: "row actions" }, action("Rename", rename), action("Remove", remove)));
  });
}

/** Changes only the live figures of the cards, so that the focus stays where it is. */
export function showLive(list, appliances) {
  list.querySelectorAll(".now").forEach((label, i) => {
    const { watts, running } = appliances[i];
    label.textContent = watts === null || running ? power(watts) : "Off";
    label.className = `now ${watts !== null && running ? "running" : "hint"}`;
  });
}

function signature(steps, seconds, peak, fill) {
  const outline = steps.map(([length, watts]) => `V${38 - (36 * watts) / peak}h${(88 * length) / seconds}`).join("");
  const path = document.createElementNS(SVG, "path");
  path.setAttribute("d", `M0 38H6${outline}V38H100`);
  Object.assign(path.style, { fill, stroke: fill });
  const svg = document.createElementNS(SVG, "svg");
  Object.entries({ viewBox: "0 0 100 40", preserveAspectRatio: "none", role: "img", "aria-label": "A typical run" })
    .forEach(([name, value]) => svg.setAttribute(name, value));
  svg.append(path);
  return svg;
}
