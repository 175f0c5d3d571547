// Calls to the binding, and signing in to openHAB with OAuth's code flow.

const ACCESS = "nilm.access";
const REFRESH = "nilm.refresh";
const ATTEMPT = "nilm.attempt";
// openHAB wants the client to be named by the address that it returns to.
const CLIENT = location.origin + location.pathname;

let renewal = null;

/** Reads, or with a body changes. A refusal is thrown as an Error with the HTTP status. */
export async function call(name, parameters, body) {
  let response = await send(name, parameters, body);
  if (response.status === 401 && isSignedIn()) {
    renewal ??= renew().finally(() => (renewal = null));
    await renewal;
    response = await send(name, parameters, body);
  }
  const answer = await response.json().catch(() => ({ message: `The server answered ${response.status}` }));
  if (!response.ok) throw Object.assign(new Error(answer.message), { status: response.status });
  return answer;
}

function send(name, parameters, body) {
  const token = sessionStorage.getItem(ACCESS);
  return fetch(`api/${name}?${new URLSearchParams(parameters)}`, {
    method: body ? "POST" : "GET",
    headers: { "X-Requested-With": "nilm", "Content-Type": "application/json", ...(token && { "X-OPENHAB-TOKEN": token }) },
    body: body && JSON.stringify(body),
  });
}

export function isSignedIn() {
  return Boolean(sessionStorage.getItem(ACCESS) ?? localStorage.getItem(REFRESH));
}

/** Uses an API token for as long as the tab is open. Returns whether openHAB took it. */
export async function useToken(token) {
  if (!/^[\x21-\x7e]+$/.test(token)) return false;
  sessionStorage.setItem(ACCESS, token);
  if ((await send("state", {})).status === 401) sessionStorage.removeItem(ACCESS);
  return isSignedIn();
}

export async function signIn() {
  const attempt = { state: randomText(), verifier: randomText() };
  sessionStorage.setItem(ATTEMPT, JSON.stringify(attempt));
  // Browsers offer hashing only over HTTPS and on localhost.
  const digest = await crypto.subtle?.digest("SHA-256", new TextEncoder().encode(attempt.verifier));
  location.href = `../auth?${new URLSearchParams({
    response_type: "code",
    client_id: CLIENT,
    redirect_uri: CLIENT,
    scope: "admin",
    state: attempt.state,
    code_challenge_method: digest ? "S256" : "plain",
    code_challenge: digest ? base64url(new Uint8Array(digest)) : attempt.verifier,
  })}`;
}

/** Completes a sign-in that has just returned, or picks up an earlier one. */
export async function resumeSignIn() {
  const returned = new URLSearchParams(location.search);
  const attempt = JSON.parse(sessionStorage.getItem(ATTEMPT));
  sessionStorage.removeItem(ATTEMPT);
  if (attempt && returned.get("state") === attempt.state) {
    history.replaceState(null, "", CLIENT);
    const grant = { grant_type: "authorization_code", code: returned.get("code"), code_verifier: attempt.verifier };
    if (!(await requestToken(grant)).ok) throw new Error("openHAB refused the sign-in");
  } else if (isSignedIn() && !sessionStorage.getItem(ACCESS)) {
    await renew();
  }
}

export async function signOut() {
  const refreshToken = localStorage.getItem(REFRESH);
  const token = sessionStorage.getItem(ACCESS);
  localStorage.removeItem(REFRESH);
  sessionStorage.removeItem(ACCESS);
  if (refreshToken) await post("logout", { refresh_token: refreshToken }, { "X-OPENHAB-TOKEN": token });
}

async function renew() {
  sessionStorage.removeItem(ACCESS);
  const refreshToken = localStorage.getItem(REFRESH);
  if (refreshToken && (await requestToken({ grant_type: "refresh_token", refresh_token: refreshToken })).status === 400) {
    localStorage.removeItem(REFRESH);
  }
}

async function requestToken(grant) {
  const response = await post("token", { client_id: CLIENT, redirect_uri: CLIENT, ...grant });
  if (response.ok) {
    const tokens = await response.json();
    sessionStorage.setItem(ACCESS, tokens.access_token);
    localStorage.setItem(REFRESH, tokens.refresh_token);
  }
  return response;
}

function post(name, form, headers) {
  return fetch(`../rest/auth/${name}`, { method: "POST", headers, body: new URLSearchParams(form) });
}

function randomText() {
  return base64url(crypto.getRandomValues(new Uint8Array(32)));
}

function base64url(bytes) {
  return btoa(String.fromCharCode(...bytes)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}
