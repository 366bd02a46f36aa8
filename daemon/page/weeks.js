// What the shop has gained, week by week.

import { h } from "./dom.js";
import { fixed, listed, locale, t } from "./language.js";

/** @import { Week } from "./types.js" */

const HEADINGS = [
  t("weeks-week"),
  t("weeks-parts"),
  t("weeks-bad"),
  t("weeks-readings"),
  t("weeks-offsets"),
  t("weeks-median"),
  t("weeks-lowest"),
];

/** @param {Week} week */
function weekRow({ from_s, parts, bad_parts, readings, offsets, median_ppk, lowest_ppk, lowest_of }) {
  const rate = (/** @type {number} */ count) =>
    parts ? fixed((100 * count) / parts, 1) : t("weeks-in-all", { count });
  const cells = [
    new Date(from_s * 1000).toLocaleDateString(locale, { day: "numeric", month: "short" }),
    String(parts),
    ...[bad_parts, readings, offsets].map(rate),
    median_ppk === null ? "–" : fixed(median_ppk, 2),
  ];
  return h(
    "tr",
    "",
    cells.map((cell) => h("td", "whole", cell)),
    h("td", "whole", lowest_ppk === null ? "–" : listed([fixed(lowest_ppk, 2), lowest_of])),
  );
}

/** @param {Week[]} weeks */
export function weeksView(weeks) {
  const rows = weeks.filter(({ parts, readings }) => parts + readings > 0).map(weekRow);
  const headings = HEADINGS.map((heading) => h("th", "", heading));
  return h(
    "section",
    "card stack weeks",
    h("h2", "", t("weeks-title")),
    rows.length
      ? h("div", "scrolling", h("table", "", h("tr", "", headings), rows))
      : h("p", "faint", t("weeks-empty")),
    h("p", "faint", t("weeks-key")),
  );
}
