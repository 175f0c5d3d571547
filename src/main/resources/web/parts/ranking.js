// Where the energy and the money of a period went, beside the period before.

import { element, hint, track, unseen } from "../base/dom.js";
import { cost, energy, isPartlyPriced, percent, UNKNOWN } from "../base/format.js";
import { addressOf, state } from "../base/house.js";
import { ALWAYS_ON, painted, REST, swatch } from "../base/palette.js";
import { tr } from "../base/texts.js";

/** Periods that were heard less than this cannot be compared. */
const ENOUGH_COVERAGE = 0.9;

/** @type {Record<string, { name: string, before: string, earlier: string, later: string, soFar: string }>} */
export const SPANS = {
  day: {
    name: tr("Day"),
    before: tr("the day before"),
    earlier: tr("Day before"),
    later: tr("Day after"),
    soFar: tr("by this time yesterday"),
  },
  week: {
    name: tr("Week"),
    before: tr("the week before"),
    earlier: tr("Week before"),
    later: tr("Week after"),
    soFar: tr("by this time last week"),
  },
  month: {
    name: tr("Month"),
    before: tr("the month before"),
    earlier: tr("Month before"),
    later: tr("Month after"),
    soFar: tr("by this time last month"),
  },
  year: {
    name: tr("Year"),
    before: tr("the year before"),
    earlier: tr("Year before"),
    later: tr("Year after"),
    soFar: tr("by this time last year"),
  },
};

/** @param {Period} period */
export const isComparable = ({ whole, before }) => Math.min(whole.coverage, before.coverage) >= ENOUGH_COVERAGE;

/** @param {Period} period */
export const isRunning = ({ from, to }) => from <= state.now && state.now < to;

/** @param {Period} period */
export const nameOfBefore = (period) => (isRunning(period) ? SPANS[period.span].soFar : SPANS[period.span].before);

/**
 * Such as "▲ 12%".
 * @param {Use} use
 * @param {Use} before
 */
export function difference({ kilowattHours: now }, { kilowattHours: before }) {
  if (before < 0.01) return element("span", {}, now < 0.01 ? UNKNOWN : tr("new"));
  const growth = now / before - 1;
  if (Math.abs(growth) < 0.005) return element("span", {}, tr("same"));
  return element(
    "span",
    growth > 0 ? "more" : "less",
    element("span", { ariaHidden: "true" }, growth > 0 ? "▲\u00a0" : "▼\u00a0"),
    percent(Math.abs(growth)),
    unseen(` ${growth > 0 ? tr("more") : tr("less")}`),
  );
}

/** @param {Period} period Appliances are ranked by cost where all of it is known, and else by energy. */
export function sharing({ whole: { use: whole }, appliances, rest }) {
  const total = whole.cost ?? 0;
  const byCost = total > 0 && !isPartlyPriced(whole) && [...appliances, rest].every(({ use }) => (use.cost ?? 0) >= 0);
  /** @param {Line} line */
  const shareOf = ({ use }) => (byCost ? (use.cost ?? 0) / total : use.kilowattHours / whole.kilowattHours);
  return { shareOf, byCost };
}

/** @param {Period} period */
export function ranking(period) {
  const { use: whole } = period.whole;
  if (whole.kilowattHours === 0) return [hint(tr("Nothing was recorded in this time."))];
  const priced = whole.cost !== null;
  const compared = period.before.coverage > 0;
  const { shareOf, byCost } = sharing(period);
  const lines = period.appliances.map((line, place) => ({ ...line, place })).sort((a, b) => shareOf(b) - shareOf(a));
  const rows = [...lines, { ...period.alwaysOn, place: ALWAYS_ON }, { ...period.unexplained, place: REST }].map(
    (line) => {
      const share = shareOf(line);
      const name =
        line.place < 0 ? element("span", {}, line.label) : element("a", { href: addressOf(line) }, line.label);
      return element(
        "tr",
        {},
        element(
          "th",
          { scope: "row" },
          element("span", "name", swatch(line.place), name, line.measured && element("span", "tag", tr("measured"))),
          element("span", "share", track(share, painted(line.place)), element("span", "hint", percent(share))),
        ),
        element("td", priced ? "" : "strong", energy(line.use.kilowattHours)),
        priced && element("td", "strong", cost(line.use)),
        compared &&
          element(
            "td",
            "before hint",
            element("span", "caption", `${tr("Before")}: `),
            energy(line.before.kilowattHours),
            line.before.cost !== null && ` · ${cost(line.before)}`,
          ),
        compared && element("td", "change", isComparable(period) ? difference(line.use, line.before) : UNKNOWN),
      );
    },
  );
  /** @type {(text: string, className?: string) => HTMLElement} */
  const heading = (text, className = "") => element("th", { scope: "col", className }, text);
  return [
    element(
      "table",
      compared ? "ranking compared" : "ranking",
      element(
        "thead",
        {},
        element(
          "tr",
          {},
          heading(byCost ? tr("Share of the cost") : tr("Share of the energy")),
          heading(tr("Energy")),
          priced && heading(tr("Cost")),
          compared && heading(tr("Before"), "before"),
          compared && heading(tr("Change"), "change"),
        ),
      ),
      element("tbody", {}, ...rows),
    ),
    compared &&
      hint(
        tr("Before is what was used {0}.", nameOfBefore(period)),
        period.before.coverage < ENOUGH_COVERAGE &&
          ` ${tr("No change is shown, as only {0} of that time was recorded.", percent(period.before.coverage))}`,
      ),
    !compared && hint(tr("There is no comparison, as nothing was recorded in the period before.")),
    compared &&
      period.whole.coverage < ENOUGH_COVERAGE &&
      hint(tr("No change is shown, as only {0} of this period was recorded.", percent(period.whole.coverage))),
    isPartlyPriced(whole) &&
      hint(tr("* The price was missing for {0}, which the cost leaves out.", energy(whole.unpriced))),
    !priced &&
      state.price === null &&
      hint(
        state.live
          ? tr("For costs, give the bridge a price or a price Item in openHAB.")
          : tr("For costs, serve it with --price."),
      ),
  ];
}
