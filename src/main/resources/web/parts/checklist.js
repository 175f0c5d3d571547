// Asks what the home has, which helps to name what is found.

import { element, form, hint } from "../base/dom.js";
import { change, state } from "../base/house.js";
import { tr } from "../base/texts.js";

export function checklist() {
  const answers = { "": tr("Not sure"), have: tr("Yes"), lacks: tr("No") };
  const rows = state.checklist.kinds.map(({ id, label, answer }) => {
    const choices = Object.entries(answers).map(([value, text]) => new Option(text, value, false, value === answer));
    return { id, label, select: element("select", { name: id }, ...choices) };
  });
  /** @param {string} answer */
  const kinds = (answer) =>
    rows
      .filter(({ select }) => select.value === answer)
      .map(({ id }) => id)
      .join(",");
  return element(
    "div",
    { id: "checklist" },
    hint(tr("Which of these run on electricity in your home? A load is never named as something that you lack.")),
    form(
      () => change("home", { have: kinds("have"), lacks: kinds("lacks") }),
      ...rows.map(({ label, select }) => element("label", {}, label, select)),
      element("button", "primary", tr("Save answers")),
    ),
  );
}
