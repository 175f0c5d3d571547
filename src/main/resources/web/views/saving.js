// What this month will cost, and what could be done about the bill.

import { card, element, fill, hint, tile } from "../base/dom.js";
import { money } from "../base/format.js";
import { addressOf, read, state } from "../base/house.js";
import { tr } from "../base/texts.js";
import { date } from "../base/time.js";

/** @returns {View} */
export function savingView() {
  const forecast = element("dl", { id: "forecast" });
  const tips = element("div", { id: "tips" }, hint(tr("Working…")));
  let loadedFor = "";

  async function load() {
    // The tips rest on whole days, and take a small computer some seconds.
    const day = state.today;
    if (loadedFor === day) return;
    const saving = await read("saving");
    loadedFor = day;
    fill(forecast, saving.forecast && forecastTile(saving.forecast));
    fill(tips, ...(saving.ready ? advice(saving) : [hint(tr("Tips come after a week of readings with a price."))]));
  }

  const node = element(
    "div",
    "view narrow",
    element("h1", "unseen", tr("Save")),
    forecast,
    card(tr("What you could do"), tips),
  );
  return { title: tr("Save"), node, load };
}

/** @param {Forecast} forecast */
function forecastTile({ expected, low, high }) {
  return tile(
    tr("Forecast for {0}", date(state.now, { month: "long" })),
    money(expected, 0),
    tr("Probably between {0} and {1}, if you go on as in the last weeks.", money(low, 0), money(high, 0)),
  );
}

/** @param {Saving} saving */
function advice({ tips, unsure }) {
  return [
    tips.length > 0 ? element("ol", "list", ...tips.map(tipRow)) : hint(tr("Nothing stands out in your home.")),
    unsure.length > 0 &&
      hint(
        tr("Left out, because their figures are not sure enough: {0}.", unsure.map(({ label }) => label).join(", ")),
      ),
  ];
}

/** @param {Tip} tip */
function tipRow({ topic, subject, yearly, reason }) {
  const [name, amount] = [subject?.label ?? "", money(yearly, 0)];
  const [title, stake] = {
    always_on: [tr("Find what is always on"), tr("costs {0} a year", amount)],
    cheap_hours: [tr("{0}: run it in the cheap hours", name), tr("saves up to {0} a year", amount)],
    spare_solar: [tr("{0}: run it on spare solar power", name), tr("saves up to {0} a year", amount)],
    cold_store: [tr("{0}: it takes more than it used to", name), tr("costs {0} more a year", amount)],
  }[topic];
  return element(
    "li",
    {},
    element("div", "name strong", subject ? element("a", { href: addressOf(subject) }, title) : title),
    element("span", "strong", stake),
    hint(reason),
  );
}
