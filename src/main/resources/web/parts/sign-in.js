// The card that offers to sign in, and the button that leads to it.

import { button, element, form, hint, part } from "../base/dom.js";
import { announceChange, read } from "../base/house.js";
import { dismiss, notify } from "../base/notice.js";
import { reason } from "../base/server.js";
import { tr } from "../base/texts.js";
import { IS_BEHIND_PREFIX, isSignedIn, signInByForm, signInByPassword, signOut, useApiToken } from "../base/tokens.js";

const box = part("#sign-in");

export function offerSignIn() {
  if (!box.hidden) return;
  box.replaceChildren(
    element("h2", {}, tr("Sign in")),
    hint(tr("Reading needs an openHAB user, and teaching an administrator.")),
    IS_BEHIND_PREFIX ? passwordForm() : button(tr("Sign in to openHAB"), signInByForm, { className: "primary" }),
    tokenForm(),
  );
  box.hidden = false;
  part("#sign-in :is(input, button)").focus();
}

/** @param {State} state */
export function showAccount({ signIn, admin }) {
  const account = part("#account");
  account.hidden = !signIn;
  account.textContent = isSignedIn() ? tr("Sign out") : tr("Sign in");
  account.onclick = () => (isSignedIn() ? signOut().finally(announceChange) : offerSignIn());
  if (admin) box.hidden = true;
}

function passwordForm() {
  const user = element("input", {
    name: "username",
    placeholder: tr("User name"),
    ariaLabel: tr("User name"),
    autocomplete: "username",
    required: true,
  });
  const password = secret("password", tr("Password"));
  password.autocomplete = "current-password";
  return form(
    () => attempt(() => signInByPassword(user.value, password.value), password),
    user,
    password,
    element("button", "primary", tr("Sign in to openHAB")),
  );
}

function tokenForm() {
  const token = secret("token", tr("Or paste an API token"));
  return form(() => attempt(() => tryToken(token.value.trim()), token), token, element("button", {}, tr("Use token")));
}

/** @param {string} token */
async function tryToken(token) {
  if (/^[!-~]+$/.test(token)) {
    useApiToken(token);
    // A token that is refused is dropped on the way.
    await read("state").catch(() => {});
  }
  if (!isSignedIn()) throw new Error(tr("openHAB does not know this token."));
}

/**
 * @param {() => Promise<void>} signIn
 * @param {HTMLInputElement} field
 */
async function attempt(signIn, field) {
  try {
    await signIn();
    box.hidden = true;
    dismiss();
    announceChange();
  } catch (error) {
    notify(reason(error), "refused");
  }
  field.value = "";
}

/**
 * @param {string} name
 * @param {string} label
 */
function secret(name, label) {
  return element("input", {
    name,
    type: "password",
    placeholder: label,
    ariaLabel: label,
    autocomplete: "off",
    required: true,
  });
}
