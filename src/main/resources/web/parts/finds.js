// What the binding has found by itself, to accept or reject: whole appliances, and patterns that have no name yet.

import { button, element, hint } from "../base/dom.js";
import { capitalised } from "../base/format.js";
import { change } from "../base/house.js";
import { tr } from "../base/texts.js";
import { dayValue } from "../base/time.js";
import { askName } from "./naming.js";

/** @param {Find} find */
export function findRow({ id, name: own, label, added, evidence, certainty, offers, occurrences }) {
  const rename = async () => {
    const name = await askName({
      title: tr("What is it?"),
      text: capitalised(evidence),
      action: tr("Accept"),
      value: label,
    });
    if (name) await change("accept", { id, name });
  };
  return element(
    "li",
    {},
    element(
      "div",
      {},
      element("p", "name", element("b", {}, label), added && element("span", "tag", tr("counted, unconfirmed"))),
      hint(capitalised(evidence)),
      hint(capitalised(certainty), occurrences.length > 0 && " · ", showLink(id, label, occurrences)),
    ),
    element(
      "div",
      "row",
      offers.some(({ name }) => name === own) || offers.length === 0
        ? button(tr("Accept"), () => change("accept", { id, name: "" }), {
            className: "primary",
            ariaLabel: tr("Accept {0}", label),
          })
        : null,
      ...offers
        .filter(({ name }) => name !== own)
        .map((offer) =>
          button(offer.label, () => change("accept", { id, name: offer.name }), {
            ariaLabel: tr("{0} is: {1}", label, offer.label),
          }),
        ),
      button(tr("It is…"), rename, { ariaLabel: tr("It is…: {0}", label) }),
      button(tr("Reject"), () => change("reject", { id }), { ariaLabel: tr("Reject {0}", label) }),
    ),
  );
}

/**
 * Asks about the costliest find that nobody has confirmed, since its name matters most to the bill.
 * @param {Find[]} finds the costliest first
 */
export function question(finds) {
  const costliest = finds.find(({ added }) => added);
  return (
    costliest &&
    element(
      "section",
      { id: "question", className: "card" },
      element("h2", {}, tr("What is this?")),
      element("ul", "list", findRow(costliest)),
    )
  );
}

/** @param {Suggestion} suggestion */
export function suggestionRow({ id, label, occurrences }) {
  const text = capitalised(label);
  const nameIt = async () => {
    const name = await askName({ title: tr("What is it?"), text, action: tr("Add") });
    if (name) await change("name", { id, name });
  };
  return element(
    "li",
    {},
    element("div", {}, element("p", {}, text)),
    element(
      "div",
      "row",
      showLink(id, text, occurrences),
      button(tr("Name it"), nameIt, { ariaLabel: tr("Name it: {0}", text) }),
      button(tr("Reject"), () => change("reject", { id }), { ariaLabel: tr("Reject: {0}", text) }),
    ),
  );
}

/**
 * Leads to the plot of the last day on which it was seen.
 * @param {string} id
 * @param {string} label
 * @param {Stretch[]} occurrences
 */
function showLink(id, label, occurrences) {
  const latest = occurrences.at(-1);
  return (
    latest &&
    element("a", { href: `#/bill/day/${dayValue(latest[0])}/${id}`, ariaLabel: tr("Show: {0}", label) }, tr("Show"))
  );
}
