// Asks for the name of an appliance.

import { button, element, form, hint } from "../base/dom.js";
import { state } from "../base/house.js";
import { tr } from "../base/texts.js";

let lists = 0;

/**
 * A field that offers the names that are known, and the list that must stand beside it.
 * @param {string} label
 */
export function nameField(label) {
  const input = element("input", {
    name: "appliance",
    ariaLabel: label,
    placeholder: label,
    required: true,
    maxLength: 100,
    autocomplete: "off",
  });
  const list = element("datalist", { id: `names-${++lists}` });
  input.setAttribute("list", list.id);
  input.onfocus = () =>
    list.replaceChildren(...state.appliances.filter((one) => one.origin).map((one) => new Option(one.label)));
  return { input, list };
}

/**
 * Resolves to the name, or to null if the user thinks better of it.
 * @param {{title: string, text?: string, action: string, value?: string}} question
 * @returns {Promise<string | null>}
 */
export function askName({ title, text, action, value = "" }) {
  const { input, list } = nameField(tr("Name"));
  input.value = value;
  /** @type {HTMLDialogElement} */
  const dialog = element(
    "dialog",
    { ariaLabel: title },
    element("h2", {}, title),
    text ? hint(text) : null,
    form(
      () => dialog.close(input.value),
      input,
      list,
      element("button", "primary", action),
      button(tr("Cancel"), () => dialog.close()),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  input.select();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue.trim() || null);
    };
  });
}
