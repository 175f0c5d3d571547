// The household on show: its latest state, and reading and changing it.

import { element } from "./dom.js";
import { useCurrency } from "./format.js";
import { notify } from "./notice.js";
import { call, reason, statusOf } from "./server.js";
import { tr } from "./texts.js";
import { useZone } from "./time.js";

const SITE = "nilm.site";
/** These leave the models as they are. */
const HARMLESS = ["start", "cancel", "history", "history-cancel"];

/** Tells of "changed", when all that was read is stale, and of "forbidden", when a change needs a sign-in. */
export const events = new EventTarget();

/** @type {State} No view is made before there is one. */
export let state;

let site = sessionStorage.getItem(SITE) ?? "";
let busy = false;

/** @param {string} id empty for the first */
export function useSite(id) {
  site = id;
  sessionStorage.setItem(SITE, id);
}

/** @returns {Promise<void>} */
export async function readState() {
  const asked = site;
  const answer = await read("state");
  if (asked !== site && answer.site !== site) return readState();
  state = answer;
  site = state.site;
  useCurrency(state.currency);
  useZone(state.zone);
}

/**
 * @template {keyof Reads} Name
 * @param {Name} name
 * @param {Record<string, string | number>} parameters
 * @returns {Promise<Reads[Name]>}
 */
export async function read(name, parameters = {}) {
  return (await call(name, { site, ...parameters })).json();
}

/**
 * Has the browser save the answer of a call.
 * @param {string} name
 * @param {Record<string, string>} parameters
 * @param {string} file
 */
export async function download(name, parameters, file) {
  try {
    const href = URL.createObjectURL(await (await call(name, { site, ...parameters })).blob());
    element("a", { href, download: file }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (error) {
    showRefusal(error);
  }
}

/**
 * Sends a file and shows the answer.
 * @param {string} name
 * @param {Record<string, string>} parameters
 * @param {Blob} file
 */
export async function upload(name, parameters, file) {
  notify(tr("Working…"), "working");
  try {
    notify((await (await call(name, { site, ...parameters }, file)).json()).message, "done");
    announceChange();
  } catch (error) {
    showRefusal(error);
  }
}

/** @param {unknown} error */
function showRefusal(error) {
  notify(reason(error), "refused");
  if (statusOf(error) === 403) events.dispatchEvent(new Event("forbidden"));
}

/**
 * Asks for a change and shows the answer. Returns whether it was made.
 * @param {string} name
 * @param {object} body
 * @param {string} meanwhile
 */
export async function change(name, body = {}, meanwhile = "Working…") {
  if (busy) {
    notify("The last step is still under way. Try again when it is done.", "working");
    return false;
  }
  busy = true;
  notify(meanwhile, "working");
  try {
    const { message } = await (await call(name, { site }, body)).json();
    const undoable = ![...HARMLESS, "undo", "discover"].includes(name);
    notify(message, "done", undoable ? () => change("undo") : undefined);
    // The binding would split the stored days again within a minute, so a failure here loses nothing.
    if (!HARMLESS.includes(name)) call("split", { site }, {}).then(announceChange, () => {});
    return true;
  } catch (error) {
    showRefusal(error);
    return false;
  } finally {
    busy = false;
    announceChange();
  }
}

export function announceChange() {
  events.dispatchEvent(new Event("changed"));
}

/** @param {string} id */
export const placeOf = (id) => state.appliances.findIndex((appliance) => appliance.id === id);

/** @param {number} time Whether the readings of a time are still there to learn from. */
export const isRemembered = (time) => time > state.now - 86_400 * state.daysRemembered;

/** @param {Named} appliance */
export const addressOf = ({ id }) => `#/appliances/${encodeURIComponent(id)}`;
