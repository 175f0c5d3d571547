// Signs in to openHAB with OAuth's code flow. Tokens last no longer than the tab.

import { tr } from "./texts.js";

const ACCESS = "nilm.access";
const REFRESH = "nilm.refresh";
const ATTEMPT = "nilm.attempt";
// openHAB wants the client to be named by the address that it returns to.
const CLIENT = location.origin + location.pathname;

/** openHAB's own form posts to /auth, which behind a proxy's path prefix is not openHAB. */
export const IS_BEHIND_PREFIX = new URL("..", CLIENT).pathname !== "/";

/** @type {Promise<void> | null} */
let renewal = null;

export const accessToken = () => sessionStorage.getItem(ACCESS);

export const isSignedIn = () => Boolean(accessToken() ?? sessionStorage.getItem(REFRESH));

/** @param {string} token */
export function useApiToken(token) {
  sessionStorage.setItem(ACCESS, token);
}

/** Leaves for openHAB's form, which returns to {@link resumeSignIn}. */
export async function signInByForm() {
  location.href = await beginAttempt();
}

/**
 * Fills in openHAB's form and posts it to where it came from.
 * @param {string} username
 * @param {string} password
 */
export async function signInByPassword(username, password) {
  const page = await fetch(await beginAttempt()).then((response) => response.text());
  const body = new URLSearchParams();
  for (const [, name, value] of page.matchAll(/<input type="hidden" name="(\w+)" value="([^"]*)"/g))
    body.set(name, value);
  body.set("username", username);
  body.set("password", password);
  const landed = await fetch("../auth", { method: "POST", body });
  if (!(await finishAttempt(new URL(landed.url).searchParams)))
    throw new Error(tr("openHAB does not know this name and password."));
}

/** Completes a sign-in that has just returned. */
export async function resumeSignIn() {
  // Earlier releases kept the refresh token for good. It serves this tab, and is then forgotten.
  const kept = localStorage.getItem(REFRESH);
  localStorage.removeItem(REFRESH);
  if (kept) sessionStorage.setItem(REFRESH, kept);
  const returned = new URLSearchParams(location.search);
  if (returned.has("state")) history.replaceState(null, "", CLIENT);
  if (!(await finishAttempt(returned)) && isSignedIn() && !accessToken()) await renew();
}

export async function signOut() {
  const refreshToken = sessionStorage.getItem(REFRESH);
  const token = accessToken();
  sessionStorage.removeItem(REFRESH);
  sessionStorage.removeItem(ACCESS);
  if (refreshToken && token) await post("logout", { refresh_token: refreshToken }, { "X-OPENHAB-TOKEN": token });
}

/** Replaces an access token that was refused. Calls that fail together share one renewal. */
export function renew() {
  renewal ??= requestNewToken().finally(() => (renewal = null));
  return renewal;
}

async function requestNewToken() {
  sessionStorage.removeItem(ACCESS);
  const refreshToken = sessionStorage.getItem(REFRESH);
  if (
    refreshToken &&
    (await requestToken({ grant_type: "refresh_token", refresh_token: refreshToken })).status === 400
  ) {
    sessionStorage.removeItem(REFRESH);
  }
}

/** Returns the address of openHAB's form. */
async function beginAttempt() {
  const attempt = { state: randomText(), verifier: randomText(), view: location.hash };
  sessionStorage.setItem(ATTEMPT, JSON.stringify(attempt));
  // Browsers offer hashing only over HTTPS and on localhost.
  const digest = await crypto.subtle?.digest("SHA-256", new TextEncoder().encode(attempt.verifier));
  return `../auth?${new URLSearchParams({
    response_type: "code",
    client_id: CLIENT,
    redirect_uri: CLIENT,
    scope: "admin",
    state: attempt.state,
    code_challenge_method: digest ? "S256" : "plain",
    code_challenge: digest ? base64url(new Uint8Array(digest)) : attempt.verifier,
  })}`;
}

/**
 * Returns whether these parameters answer an attempt.
 * @param {URLSearchParams} returned
 */
async function finishAttempt(returned) {
  const attempt = JSON.parse(sessionStorage.getItem(ATTEMPT) ?? "null");
  sessionStorage.removeItem(ATTEMPT);
  if (!attempt || returned.get("state") !== attempt.state) return false;
  history.replaceState(null, "", CLIENT + attempt.view);
  const grant = { grant_type: "authorization_code", code: returned.get("code") ?? "", code_verifier: attempt.verifier };
  if (!(await requestToken(grant)).ok) throw new Error(tr("openHAB refused the sign-in."));
  return true;
}

/** @param {Record<string, string>} grant */
async function requestToken(grant) {
  const response = await post("token", { client_id: CLIENT, redirect_uri: CLIENT, ...grant });
  if (response.ok) {
    const tokens = await response.json();
    sessionStorage.setItem(ACCESS, tokens.access_token);
    sessionStorage.setItem(REFRESH, tokens.refresh_token);
  }
  return response;
}

/**
 * @param {string} name
 * @param {Record<string, string>} fields
 * @param {Record<string, string>} headers
 */
function post(name, fields, headers = {}) {
  return fetch(`../rest/auth/${name}`, { method: "POST", headers, body: new URLSearchParams(fields) });
}

function randomText() {
  return base64url(crypto.getRandomValues(new Uint8Array(32)));
}

/** @param {Uint8Array} bytes */
function base64url(bytes) {
  return btoa(String.fromCharCode(...bytes))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
}
