// Reading the history that openHAB already has: the offer, and how far it has got.

import { button, card, element, fill, hint, track } from "../base/dom.js";
import { change, read, upload } from "../base/house.js";
import { tr } from "../base/texts.js";

/** @param {boolean} always false to show it only to a new meter, and from when it is at work */
export function historyCard(always) {
  const [progress, controls] = [element("div", { role: "status" }), element("div", "title")];
  const node = card(
    tr("Your history"),
    hint(
      tr(
        "Past readings of your meter can be read from openHAB or from a file. Appliances are then found at once, and the bill fills backwards. No counter moves.",
      ),
    ),
    progress,
    controls,
  );
  node.id = "history";
  node.hidden = true;
  /** @type {PastImport | undefined} */
  let shown;

  async function load() {
    const now = await read("history");
    node.hidden = !(now.possible && (always || now.offered || now.running || !node.hidden));
    fill(progress, now.message && element("p", {}, now.message), now.running && track(now.share));
    if (now.running !== shown?.running || now.services.length !== shown.services.length) {
      fill(controls, ...(now.running ? [button(tr("Cancel"), () => act("history-cancel", {}))] : choices(now)));
    }
    shown = now;
  }

  /**
   * @param {string} name
   * @param {object} body
   */
  async function act(name, body) {
    await change(name, body);
    await load();
  }

  /** @param {PastImport} now */
  function choices({ services }) {
    const file = element("input", { id: "history-file", type: "file", hidden: true });
    file.onchange = async () => {
      if (file.files?.[0]) await upload("history-file", {}, file.files[0]);
      file.value = "";
      await load();
    };
    return [
      ...services.map(({ id }) => button(tr("Read it from {0}", id), () => act("history", { source: id }))),
      button(tr("Read a file…"), () => file.click()),
      file,
    ];
  }

  /** Follows an import that is at work. The rest of the page says so if the binding does not answer. */
  function live() {
    if (shown?.running) load().catch(() => {});
  }

  return { node, load, live };
}
