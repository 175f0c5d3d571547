// Keeps the page up to date, and wires its controls to the binding.

import { dayEnergy, energyRows, modelCards, showLive, suggestionRows } from "./cards.js";
import { dateValue, element, energy, midnight, power, timeValue } from "./format.js";
import { Plot } from "./plot.js";
import { call, isSignedIn, resumeSignIn, signIn, signOut, useToken } from "./server.js";

const POLL_MILLIS = 5000;
const PAST_MILLIS = 60_000;
const SUGGESTIONS_MILLIS = 3_600_000;

const $ = (id) => document.getElementById(id);
const teachFields = $("teach").elements;
const plot = new Plot($("plot"), $("legend"), marked);
const shown = new Map();

let site = "";
let state = null;
/** The midnight of the day on show, or null to follow today. */
let day = null;
let mark = null;
let pastAt = 0;
let suggestionsAt = 0;
let busy = false;

const today = () => midnight(state.now);
const shownDay = () => day ?? today();

/** Whether a value differs from the last one given under this name. */
function changed(name, value) {
  const text = JSON.stringify(value);
  return shown.get(name) !== text && Boolean(shown.set(name, text));
}

async function refresh() {
  try {
    state = await call("state", { site });
    showState();
    if (changed("library", [state.site, state.appliances.map(({ name, signature }) => [name, signature])])) {
      pastAt = suggestionsAt = 0;
    }
    if (Date.now() - pastAt > PAST_MILLIS) await loadPast();
    if (Date.now() - suggestionsAt > SUGGESTIONS_MILLIS) await loadSuggestions();
  } catch (error) {
    if (error.status === 401) {
      document.querySelector("main").hidden = $("account").hidden = true;
      $("sign-in").hidden = false;
    } else if (error.status === 404) {
      site = "";
    }
    showTrouble(error.status === 401 ? [] : [error.status ? error.message : "The server does not answer."]);
  }
}

function showTrouble(messages) {
  $("trouble").hidden = messages.length === 0;
  $("trouble").textContent = messages.join("\n");
}

function showState() {
  const { appliances, sites, starters } = state;
  const main = document.querySelector("main");
  if (main.hidden || state.admin) $("sign-in").hidden = true;
  main.hidden = false;
  site = state.site;
  showTrouble([...(state.total === null ? ["The meter is not giving readings."] : []), ...state.problems]);
  $("account").hidden = !state.signIn;
  $("account").textContent = isSignedIn() ? "Sign out" : "Sign in";
  $("total").textContent = power(state.total);
  $("rest").textContent = power(state.rest);
  $("always-on").textContent = power(state.alwaysOn);
  $("undo").hidden = !state.undo;
  $("undo").textContent = `Undo ${state.undo}`;
  $("plugs").replaceChildren(...state.plugs.map((text) => element("li", {}, text)));
  if (changed("sites", [sites, site])) {
    $("site").hidden = sites.length < 2;
    $("site").replaceChildren(...sites.map(({ id, name }) => new Option(name, id, false, id === site)));
  }
  if (changed("starters", starters)) {
    $("starter").elements.kind.replaceChildren(...starters.map((kind) => new Option(kind.replaceAll("_", " "), kind)));
  }
  if (changed("models", appliances.map(({ watts, running, ...model }) => model))) {
    $("models").replaceChildren(...modelCards(appliances, { rename, remove }));
    $("names").replaceChildren(...appliances.map(({ name }) => new Option(name)));
  }
  showLive($("models"), appliances);
}

async function loadPast() {
  const asked = { site, from: shownDay(), to: midnight(shownDay(), 1) };
  const past = await call("past", asked);
  if (asked.site !== site || asked.from !== shownDay()) return;
  pastAt = Date.now();
  const first = midnight(state.now, -state.daysKept);
  Object.assign($("day"), { min: dateValue(first), max: dateValue(state.now), value: dateValue(asked.from) });
  $("earlier").disabled = asked.from <= first;
  $("later").disabled = day === null;
  $("day-name").textContent = day === null ? "Today" : new Date(day * 1000).toLocaleDateString(undefined, { dateStyle: "medium" });
  $("day-energy").textContent = energy(dayEnergy(past));
  $("energy").replaceChildren(...energyRows(past));
  plot.show(past);
}

async function loadSuggestions() {
  suggestionsAt = Date.now();
  const suggestions = await call("suggestions", { site });
  if (changed("suggestions", [site, suggestions])) {
    plot.highlight([]);
    $("suggestions").replaceChildren(...suggestionRows(suggestions, {
      show: showOccurrences,
      name: ({ id }, name) => change("name", { id, name }),
    }));
  }
}

function showOccurrences({ occurrences }, button) {
  const showing = button.ariaPressed !== "true";
  $("suggestions").querySelectorAll("[aria-pressed]").forEach((other) => (other.ariaPressed = showing && other === button));
  plot.highlight(showing ? occurrences : []);
  if (!showing) return;
  showDay(occurrences.some(([from]) => midnight(from) === shownDay()) ? shownDay() : occurrences.at(-1)[0]);
  $("plot").scrollIntoView({ behavior: "smooth", block: "nearest" });
}

function showDay(time) {
  day = midnight(time) < today() ? midnight(time) : null;
  pastAt = 0;
  marked(null);
  zoom(null);
  refresh();
}

function zoom(range) {
  $("whole-day").hidden = !range;
  plot.zoom(range);
}

function marked(range) {
  setMark(range);
  [teachFields.from.value, teachFields.to.value] = range ? range.map(timeValue) : ["", ""];
}

function setMark(range) {
  mark = range;
  plot.mark(range);
  $("zoom").disabled = !range;
}

/** Follows times that are typed in. An end before the start lies on the next day. */
function markTyped() {
  const at = (field, days) => new Date(`${dateValue(midnight(shownDay(), days))}T${field.value}`).getTime() / 1000;
  const from = at(teachFields.from, 0);
  const to = at(teachFields.to, at(teachFields.to, 0) < from ? 1 : 0);
  setMark(from <= to ? [from, to] : null);
}

function notify(message, refused) {
  $("notice").hidden = false;
  $("notice").className = refused ? "refused" : "";
  $("notice").firstElementChild.textContent = message;
}

/** Asks for a change and shows the answer. Returns whether it was made. */
async function change(name, body) {
  if (busy) return false;
  busy = true;
  notify("Working…", false);
  try {
    notify((await call(name, { site }, body)).message, false);
    return true;
  } catch (error) {
    notify(error.status ? error.message : "The server does not answer.", true);
    if (error.status === 403 && state.signIn) offerSignIn();
    return false;
  } finally {
    busy = false;
    refresh();
  }
}

function rename({ id, name }) {
  const newName = prompt(`A new name for ${name}`, name);
  if (newName) change("rename", { id, name: newName });
}

function remove({ id }) {
  change("remove", { id });
}

function offerSignIn() {
  $("sign-in").hidden = false;
  $("sign-in-openhab").focus();
}

function onSubmit(id, act) {
  $(id).onsubmit = (event) => {
    event.preventDefault();
    act($(id).elements);
  };
}

onSubmit("teach", async ({ appliance }) => {
  if (mark && await change("teach", { name: appliance.value, from: mark[0], to: mark[1] })) {
    marked(null);
    appliance.value = "";
  }
});
onSubmit("starter", ({ kind }) => change("starter", { kind: kind.value }));
onSubmit("token-form", async ({ token }) => {
  if (await useToken(token.value.trim())) {
    $("sign-in").hidden = $("notice").hidden = true;
  } else {
    notify("openHAB does not know this token.", true);
  }
  token.value = "";
  refresh();
});
teachFields.from.oninput = teachFields.to.oninput = markTyped;
$("zoom").onclick = () => {
  const margin = Math.max(300, (mark[1] - mark[0]) / 5);
  zoom([mark[0] - margin, mark[1] + margin]);
};
$("whole-day").onclick = () => zoom(null);
$("earlier").onclick = () => showDay(midnight(shownDay(), -1));
$("later").onclick = () => showDay(midnight(shownDay(), 1));
$("day").onchange = () => $("day").checkValidity() && showDay(new Date(`${$("day").value}T12:00`).getTime() / 1000);
$("site").onchange = () => {
  site = $("site").value;
  showDay(shownDay());
};
$("undo").onclick = () => change("undo", {});
$("notice").lastElementChild.onclick = () => ($("notice").hidden = true);
$("sign-in-openhab").onclick = signIn;
$("account").onclick = () => (isSignedIn() ? signOut().finally(refresh) : offerSignIn());

async function poll() {
  if (!document.hidden) await refresh();
  setTimeout(poll, POLL_MILLIS);
}

marked(null);
await resumeSignIn().catch((error) => notify(error.message, true));
poll();
