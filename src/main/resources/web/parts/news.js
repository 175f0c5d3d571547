// What asks for the user's attention: a lesson, new finds and alarms.

import { element } from "../base/dom.js";
import { addressOf, state } from "../base/house.js";
import { plural, tr } from "../base/texts.js";
import { date } from "../base/time.js";
import { question } from "./finds.js";
import { ALARMS } from "./status.js";

export function newsItems() {
  const { appliances, finds, lesson, live, now } = state;
  /** @type {(href: string, text: string, className?: string) => HTMLElement} */
  const item = (href, text, className = "") => element("a", { href, className }, text);
  return [
    question(finds),
    !live &&
      element(
        "p",
        {},
        tr("This is a recording. “Now” is its end: {0}.", date(now, { dateStyle: "long", timeStyle: "short" })),
      ),
    ...appliances.map((one) => one.alarm && item(addressOf(one), `⚠ ${one.label} ${ALARMS[one.alarm]}`, "warning")),
    lesson && item("#/add", tr("{0} is being taught. Finish the lesson", lesson.label)),
    finds.length > 0 &&
      item(
        "#/add",
        plural(finds.length, "An appliance was discovered. Have a look", "{0} appliances were discovered. Have a look"),
      ),
  ];
}
