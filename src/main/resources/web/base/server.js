// Calls to the binding.

import { accessToken, isSignedIn, renew } from "./tokens.js";
import { tr } from "./texts.js";

/** How long a call may take. What is asked every few seconds is given up soon, so that the next try can begin. */
const QUICK_MILLIS = 10_000;
const SLOW_MILLIS = 600_000;
const READ_MILLIS = 60_000;

/** @type {Record<string, number>} */
const PATIENCE = { state: QUICK_MILLIS, trace: QUICK_MILLIS, backup: SLOW_MILLIS, report: SLOW_MILLIS };

/** A call that was not carried out, with the reason for the user. */
class Refusal extends Error {
  /**
   * @param {number} status of HTTP, or 0 if there was no answer
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * Reads, or with a body changes.
 * @param {string} name
 * @param {Record<string, string | number>} parameters
 * @param {object} [body]
 * @returns {Promise<Response>}
 */
export async function call(name, parameters, body) {
  let response = await send(name, parameters, body);
  if (response.status === 401 && isSignedIn()) {
    await renew();
    response = await send(name, parameters, body);
  }
  if (response.ok) return response;
  const answer = await response.json().catch(() => ({}));
  throw new Refusal(response.status, answer.message ?? tr("The server answered {0}.", response.status));
}

/** @type {typeof call} */
function send(name, parameters, body) {
  const token = accessToken();
  const query = new URLSearchParams(Object.entries(parameters).map(([key, value]) => [key, String(value)]));
  return fetch(`api/${name}?${query}`, {
    method: body ? "POST" : "GET",
    signal: AbortSignal.timeout(PATIENCE[name] ?? (body ? SLOW_MILLIS : READ_MILLIS)),
    headers: {
      "X-Requested-With": "nilm",
      "Content-Type": "application/json",
      ...(token && { "X-OPENHAB-TOKEN": token }),
    },
    body: body instanceof Blob ? body : body && JSON.stringify(body),
  }).catch(() => {
    throw new Refusal(0, tr("The server does not answer."));
  });
}

/** @param {unknown} error */
export function reason(error) {
  // An answer that breaks off is reported in the browser's own words.
  if (error instanceof DOMException) return tr("The server does not answer.");
  return error instanceof Error ? error.message : String(error);
}

/** @param {unknown} error */
export const statusOf = (error) => (error instanceof Refusal ? error.status : 0);
