// The first ten minutes, and adding appliances later: the meter, a lesson, what was discovered, and starters.

import { button, card, element, fill, form, hint } from "../base/dom.js";
import { duration, power } from "../base/format.js";
import { addressOf, change, read, state } from "../base/house.js";
import { notify } from "../base/notice.js";
import { tr } from "../base/texts.js";
import { checklist } from "../parts/checklist.js";
import { findRow, suggestionRow } from "../parts/finds.js";
import { Lesson } from "../parts/lesson.js";

/** @type {[number, string, string][]} Up to so many seconds between readings: the verdict, and what follows from it. */
const SPEEDS = [
  [15, tr("✓ Fast enough"), tr("Short runs such as a kettle's can be told apart.")],
  [35, tr("✓ Fast enough for most appliances"), tr("Short bursts, such as a microwave's, will often be missed.")],
  [
    90,
    tr("⚠ Slow"),
    tr("Large and long loads are found, and short ones missed. If you can, have the meter report every 10 seconds."),
  ],
  [
    Infinity,
    tr("⚠ Too slow"),
    tr("Appliances cannot be told apart. Have the meter report at least once a minute, and best every 10 seconds."),
  ],
];

/** @returns {View} */
export function addView() {
  const first = state.appliances.length === 0;
  const title = first ? tr("Let's find your appliances") : tr("Add an appliance");
  const meter = element("div", { id: "meter" });
  const finds = element("ul", { id: "finds", className: "list" });
  const known = element("p", { id: "known", className: "hint" });
  const lesson = state.live ? new Lesson() : null;
  /** @type {Suggestion[] | null} */
  let suggestions = null;

  function showFinds() {
    const rows = [...state.finds.map(findRow), ...(suggestions ?? []).map(suggestionRow)];
    const nothing = suggestions
      ? tr("Nothing yet. Fridges show within a day or two, and washers after a few runs.")
      : tr("Looking through the last week…");
    fill(finds, ...(rows.length > 0 ? rows : [element("li", {}, hint(nothing))]));
  }

  async function live() {
    fill(meter, ...meterCheck());
    fill(
      known,
      ...(state.appliances.length === 0
        ? [tr("One meter sees the whole house. Show it an appliance once, and it will know it from then on.")]
        : [
            `${tr("Known so far:")} `,
            ...state.appliances.flatMap((one, i) => [i > 0 && ", ", element("a", { href: addressOf(one) }, one.label)]),
            ".",
          ]),
    );
    showFinds();
    await lesson?.update();
  }

  async function load() {
    suggestions = await read("suggestions");
    showFinds();
  }

  const node = element(
    "div",
    "view steps",
    element("div", {}, element("h1", {}, title), known),
    card(tr("Check the meter"), meter),
    card(tr("Say what you have"), checklist()),
    card(
      tr("Teach an appliance"),
      lesson?.node,
      hint(
        `${tr("For a run that is over,")} `,
        element("a", { href: "#/bill/day" }, tr("pick it in the day's plot")),
        ".",
      ),
    ),
    card(tr("See what was discovered"), finds, button(tr("Look now"), lookNow)),
    card(
      tr("Or start from a ready-made model"),
      hint(tr("It is a rough guess at first, and adapts to your house.")),
      starterForm(),
    ),
  );
  return { title, node, live, load };
}

async function lookNow() {
  const before = state.finds.length;
  if (!(await change("discover", {}, tr("Looking through the stored readings…")))) return;
  // The answer repeats the list, and would cover it.
  const news = (await read("state")).finds.length - before;
  if (news > 1) notify(tr("Found {0} appliances.", news), "done");
}

function meterCheck() {
  const { reception, watts, interval } = state.meter;
  if (reception === "waiting") return [element("p", "strong", tr("Waiting for the first reading…"))];
  if (reception === "silent") {
    return [
      element("p", "warning", tr("⚠ The meter is not reporting")),
      hint(tr("The bridge's status in openHAB, under Settings and Things, says why.")),
    ];
  }
  const reporting = element("p", "strong", tr("✓ Reporting {0}", power(watts)));
  if (interval === null) return [reporting, hint(tr("Timing its readings…"))];
  const [, verdict, advice] = SPEEDS.find(([most]) => interval <= most) ?? SPEEDS[0];
  return [
    reporting,
    element("p", verdict.startsWith("✓") ? "strong" : "warning", verdict),
    hint(tr("A reading comes every {0}.", duration(Math.max(1, interval))), " ", advice),
  ];
}

function starterForm() {
  const kinds = element(
    "select",
    { name: "kind", ariaLabel: tr("Kind of appliance") },
    ...state.starterLabels.map((label) => new Option(label)),
  );
  const made = form(() => change("starter", { kind: freeName(kinds.value) }), kinds, element("button", {}, tr("Add")));
  made.id = "starter";
  return made;
}

/** @param {string} kind A second fridge is "Fridge 2". */
function freeName(kind) {
  const taken = new Set(state.appliances.filter(({ origin }) => origin).map(({ label }) => label.toLowerCase()));
  let name = kind;
  for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${kind} ${number}`;
  return name;
}
