// The answer to what the user has just done.

import { button, element, part } from "./dom.js";
import { tr } from "./texts.js";

/**
 * @param {string} message
 * @param {"working" | "done" | "refused"} outcome
 * @param {{what: string, act: () => unknown}} [undo]
 */
export function notify(message, outcome, undo) {
  const sign = { working: "…", done: "✓", refused: "!" }[outcome];
  part("#notice").replaceChildren(
    element(
      "div",
      outcome,
      element("b", { ariaHidden: "true" }, sign),
      element("span", {}, message),
      undo && button(tr("Undo {0}", undo.what), undo.act),
      button("×", dismiss, { ariaLabel: tr("Dismiss"), className: "quiet" }),
    ),
  );
}

export function dismiss() {
  part("#notice").replaceChildren();
}
