// Shows the view that the address names, and keeps it up to date.

import { element, fill, part } from "./base/dom.js";
import { events, onChange, readState, resumeChange, state, useSite } from "./base/house.js";
import { dismiss, notify } from "./base/notice.js";
import { reason, statusOf } from "./base/server.js";
import { tr } from "./base/texts.js";
import { resumeSignIn } from "./base/tokens.js";
import { offerSignIn, showAccount } from "./parts/sign-in.js";
import { addView } from "./views/add.js";
import { applianceView } from "./views/appliance.js";
import { appliancesView } from "./views/appliances.js";
import { billView } from "./views/bill.js";
import { dataView } from "./views/data.js";
import { nowView } from "./views/now.js";

import { savingView } from "./views/saving.js";

const POLL_MILLIS = 2000;
const LOAD_MILLIS = 60_000;

const main = part("main");
const sites = /** @type {HTMLSelectElement} */ (part("#site"));

/** @type {View | null} */
let view = null;
let loadedAt = 0;
/** What went wrong when the view last loaded. */
let loadFailure = "";

/** @type {Record<string, (...details: string[]) => View>} */
const SECTIONS = {
  now: nowView,
  bill: billView,
  saving: savingView,
  appliances: (id) => (id ? applianceView(id) : appliancesView()),
  add: addView,
  data: dataView,
};

function openView() {
  const [name, ...details] = location.hash.split("/").slice(1).map(decoded);
  const section = Object.hasOwn(SECTIONS, name) ? name : firstSection();
  if (section !== name) history.replaceState(null, "", `#/${section}`);
  const opened = SECTIONS[section](...details);
  document.title = `${opened.title} · ${tr("Energy")}`;
  for (const link of part("header nav").querySelectorAll("a"))
    link.ariaCurrent = link.hash === `#/${section}` ? "page" : null;
  main.replaceChildren(opened.node);
  loadedAt = 0;
  return opened;
}

function firstSection() {
  if (state.appliances.length === 0) return "add";
  return state.live ? "now" : "bill";
}

/** @param {string} text of an address, which anybody may have typed */
function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** @param {boolean} whole whether to wait for what changes slowly, which a poll does not, lest it hold up the next */
async function refresh(whole) {
  try {
    await readState();
    showHeader();
    view ??= openView();
    const loading = Date.now() - loadedAt > LOAD_MILLIS && load(view);
    await Promise.all([view.live?.(), whole && loading]);
    showTrouble(
      state.meter.reception === "silent" ? tr("The meter is not giving readings.") : "",
      loadFailure,
      ...state.problems,
    );
  } catch (error) {
    if (statusOf(error) === 401) {
      view = null;
      main.replaceChildren();
      part("header nav").hidden = part("#account").hidden = sites.hidden = true;
      offerSignIn();
    } else if (statusOf(error) === 404) {
      useSite("");
    }
    showTrouble(statusOf(error) === 401 ? "" : reason(error));
  }
}

/** @param {View} loading */
async function load(loading) {
  loadedAt = Date.now();
  try {
    await loading.load?.();
    loadFailure = "";
  } catch (error) {
    if (loading !== view) return;
    loadFailure = reason(error);
    loadedAt -= LOAD_MILLIS - 5 * POLL_MILLIS;
  }
}

function showHeader() {
  part("header nav").hidden = false;
  showAccount(state);
  sites.hidden = state.sites.length < 2;
  fill(sites, ...state.sites.map(({ id, label }) => new Option(label, id)));
  if (document.activeElement !== sites) sites.value = state.site;
}

/** @param {string[]} messages */
function showTrouble(...messages) {
  fill(part("#trouble"), ...messages.filter(Boolean).map((message) => element("p", {}, `⚠ ${message}`)));
}

/** A control that the next view has too, such as the step to the day before, keeps the focus. */
async function navigate() {
  const { id = "" } = main.contains(document.activeElement) ? (document.activeElement ?? {}) : {};
  view = null;
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  await refresh(true);
  const same = id ? main.querySelector(`#${id}:not(:disabled)`) : null;
  if (same instanceof HTMLElement) same.focus();
  else if (document.activeElement === document.body) main.focus({ preventScroll: true });
  if (!same) scrollTo(0, 0);
}

async function poll() {
  if (!document.hidden || !view) await refresh(false);
  setTimeout(poll, POLL_MILLIS);
}

addEventListener("hashchange", navigate);
part("header nav").onclick = dismiss;
// By the second click of a double one, another control may lie under the pointer. Steps through time may repeat.
addEventListener(
  "click",
  (event) => {
    if (event.detail > 1 && event.target instanceof Element && event.target.closest("button:not(#earlier, #later)")) {
      event.preventDefault();
      event.stopPropagation();
    }
  },
  { capture: true },
);
onChange(() => {
  loadedAt = 0;
  return refresh(true);
});
events.addEventListener("forbidden", () => state.signIn && offerSignIn());
sites.onchange = () => {
  useSite(sites.value);
  dismiss();
  history.replaceState(null, "", "#/");
  navigate();
};

await resumeSignIn().catch((error) => notify(reason(error), "refused"));
resumeChange();
poll();
