// The household's data as files: a backup, a model for another home, and a bug report.

import { button, card, element, fill, hint } from "../base/dom.js";
import { download, read, state, upload } from "../base/house.js";
import { tr } from "../base/texts.js";
import { historyCard } from "../parts/history.js";
import { askName } from "../parts/naming.js";

/** @returns {View} */
export function dataView() {
  const [backups, report] = [element("div", "view"), element("ul", { id: "report" })];
  const models = element("select", { ariaLabel: tr("Appliance") });
  const exporter = button(tr("Download its model"), () =>
    download("model", { name: models.value }, `${models.value}.json`),
  );

  const past = historyCard(true);

  function live() {
    past.live();
    const modelled = state.appliances.filter(({ origin }) => origin);
    fill(models, ...modelled.map(({ label, name }) => new Option(label, name)));
    models.hidden = exporter.hidden = modelled.length === 0;
  }

  async function load() {
    const [offers] = await Promise.all([read("files"), past.load()]);
    if (offers.backups && !backups.firstChild) backups.append(backupCard());
    fill(
      report,
      ...offers.report.map(({ file, holds }) => element("li", {}, element("b", {}, file), " ", hint(holds))),
    );
  }

  const node = element(
    "div",
    "view narrow data",
    element("h1", {}, tr("Your data")),
    past.node,
    backups,
    card(
      tr("Share a model"),
      hint(
        tr(
          "A model says how an appliance runs, and helps anyone who owns the same one. It does not say when you use it, and holds nothing else about your home.",
        ),
      ),
      element("div", "title", models, exporter, ...picker("model", tr("Import a model…"), ".json", importModel)),
    ),
    card(
      tr("Report a bug"),
      hint(tr("One file holds what it takes to see a fault again. You decide who gets it. It holds:")),
      report,
      element(
        "div",
        "title",
        button(tr("Download the report"), () => download("report", {}, `nilm-report-${state.today}.zip`)),
      ),
    ),
  );
  return { title: tr("Your data"), node, live, load };
}

function backupCard() {
  return card(
    tr("Backup"),
    hint(
      tr(
        "A backup holds the learnt appliances, the counters, the bill and the recent readings. It can be restored on any bridge. The bridge's settings are not in it.",
      ),
    ),
    element(
      "div",
      "title",
      button(tr("Download a backup"), () => download("backup", {}, `nilm-backup-${state.today}.zip`)),
      ...picker("backup", tr("Restore a backup…"), ".zip", restore),
    ),
  );
}

/**
 * A button that asks for a file, and the hidden input behind it.
 * @param {string} id
 * @param {string} text
 * @param {string} accept
 * @param {(file: File) => Promise<unknown>} take
 */
function picker(id, text, accept, take) {
  const input = element("input", { id: `${id}-file`, type: "file", accept, hidden: true });
  input.onchange = async () => {
    const file = input.files?.[0];
    if (file) await take(file);
    input.value = "";
  };
  return [button(text, () => input.click()), input];
}

/** @param {File} file */
async function restore(file) {
  const question = tr("Replace this meter's appliances, counters and bill with those in {0}?", file.name);
  if (confirm(question)) await upload("restore", {}, file);
}

/** @param {File} file */
async function importModel(file) {
  // The binding says what is wrong with a file that cannot be read here.
  const models = await file
    .text()
    .then((text) => JSON.parse(text).appliances)
    .catch(() => null);
  const name =
    models?.length === 1
      ? await askName({ title: tr("What is it called in your home?"), action: tr("Import"), value: models[0]?.name })
      : "";
  if (name !== null) await upload("model", { name }, file);
}
