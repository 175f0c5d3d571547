// The household on show: its latest state, and reading and changing it.

import { element } from "./dom.js";
import { useCurrency } from "./format.js";
import { notify } from "./notice.js";
import { call, reason, statusOf } from "./server.js";
import { tr } from "./texts.js";
import { useZone } from "./time.js";

const SITE = "nilm.site";
const PENDING = "nilm.pending";

/** Tells of "forbidden", when a change needs a sign-in. */
export const events = new EventTarget();

/** @type {State} No view is made before there is one. */
export let state;

let site = sessionStorage.getItem(SITE) ?? "";
/** @typedef {{name: string, ticket: string, meanwhile: string}} PendingStep */
/** @type {PendingStep | null} */
let pending = null;
/** @type {() => Promise<unknown>} */
let showNewFigures = () => Promise.resolve();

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
export function change(name, body = {}, meanwhile = tr("Working…")) {
  // The end of a lesson can wait half a minute for the meter, and may be called off meanwhile.
  if (pending && !(pending.name === "done" && name === "cancel")) {
    notify(tr("The last step is still under way. Try again when it is done."), "working");
    return Promise.resolve(false);
  }
  const ticket = crypto.getRandomValues(new Uint32Array(2)).join("-");
  return follow({ name, ticket, meanwhile }, call(name, { site, ticket }, body));
}

/** Fetches the answer to a change that was under way when the page was reloaded. */
export function resumeChange() {
  const step = JSON.parse(sessionStorage.getItem(PENDING) ?? "null");
  if (step) follow(step, call("answer", { ticket: step.ticket }, {}));
}

/**
 * @param {PendingStep} step
 * @param {Promise<Response>} answer
 */
async function follow(step, answer) {
  pending = step;
  sessionStorage.setItem(PENDING, JSON.stringify(step));
  notify(step.meanwhile, "working");
  /** Returns false if the step was called off meanwhile. */
  const end = () => {
    const current = pending === step;
    if (current) pending = null;
    return current;
  };
  try {
    const { message, undo: what, undoToken } = await (await answer).json();
    const current = end();
    if (current) sessionStorage.removeItem(PENDING);
    await showNewFigures();
    if (current && !pending) notify(message, "done", what ? { what, act: () => undo(undoToken) } : undefined);
    return true;
  } catch (error) {
    if (end()) {
      showRefusal(error);
      // A reload breaks the call off with no status, and is to find the step again.
      if (statusOf(error) !== 0) sessionStorage.removeItem(PENDING);
    }
    announceChange();
    return false;
  }
}

/** @param {string} token names the change, so that one made elsewhere since is not taken back in its place */
export const undo = (token) => change("undo", { token });

/** @param {() => Promise<unknown>} refresh reads everything anew, and resolves when it is on show */
export function onChange(refresh) {
  showNewFigures = refresh;
}

export function announceChange() {
  showNewFigures();
}

/** @param {string} id */
export const placeOf = (id) => state.appliances.findIndex((appliance) => appliance.id === id);

/** @param {number} time Whether the readings of a time are still there to learn from. */
export const isRemembered = (time) => time > state.now - 86_400 * state.daysRemembered;

/** @param {Named} appliance */
export const addressOf = ({ id }) => `#/appliances/${encodeURIComponent(id)}`;
