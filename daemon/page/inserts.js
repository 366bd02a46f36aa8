// Inserts: those that are due across the shop, and the wear and life of one machine's.

import { visitor } from "./api.js";
import { stationButtons, takeOverButton } from "./claims.js";
import { bar, h } from "./dom.js";
import { listed, sentences, t } from "./language.js";
import { change, span, toolName } from "./words.js";

/** @import { Insert, Life, Machine, Tool } from "./types.js" */

/** An insert that is due within this long is worth fetching now. */
const SOON_S = 3600;

/** @param {Life} life */
function left({ low, median, high }) {
  if (median === 0) return t("inserts-due-now");
  return low === high
    ? t("inserts-left", { count: median })
    : t("inserts-left-between", { count: median, low, high });
}

/** What a tool's loads show of its wear, a sentence for each. @param {Machine} machine @param {Tool} tool */
export function loadSentences(machine, { loads }) {
  return loads.map(({ channel, over_fresh_percent, rise_percent, flank_um_per_percent, tells }) => {
    const [over, rise] = [over_fresh_percent, rise_percent].map(Math.round);
    if (over <= 1) return t("inserts-load-level", { channel });
    const worn = change(machine, rise_percent * flank_um_per_percent).replace("+", "");
    return sentences([
      t("inserts-load-above", { channel, percent: over }),
      rise < 1
        ? t("inserts-load-no-wear")
        : t("inserts-load-wear", { percent: Math.min(rise, over), wear: worn }),
      !tells && rise >= 1 && t("inserts-load-guess"),
    ]);
  });
}

/** @param {Machine} machine @param {Tool} tool */
export function toolRow(machine, tool) {
  const { number, flank_um, wear_limit_um, life_parts: life, insert_parts, usual_parts, standing_by } = tool;
  const amount = (/** @type {number} */ um) => change(machine, um).replace("+", "");
  const worn =
    flank_um === null
      ? t("inserts-wear-unknown")
      : t("inserts-worn", { wear: amount(flank_um), limit: amount(wear_limit_um) });
  const made = usual_parts
    ? t("inserts-made-of", { count: insert_parts, usual: usual_parts })
    : t("inserts-made", { count: insert_parts });
  const used = Math.max(
    (flank_um ?? 0) / wear_limit_um,
    life ? insert_parts / (insert_parts + life.median) : 0,
  );
  return h(
    "div",
    "",
    h(
      "div",
      "spread",
      h(
        "strong",
        "",
        `${toolName(number)} `,
        life && `· ${left(life)} `,
        standing_by && `· ${t("inserts-standing-by")}`,
      ),
      h("span", "faint", listed([worn, made])),
    ),
    bar(worn, [
      ["track", 0, 100],
      ["used", 0, 100 * (used || 0)],
    ]),
    loadSentences(machine, tool).map((sentence) => h("p", "faint", sentence)),
    standing_by && visitor.may !== "view" && h("div", "row fill spaced", takeOverButton(machine, number)),
  );
}

/** After a change of job, asks which insert each station holds. @param {Machine} machine */
export function stationsCard(machine) {
  const asked = machine.tools.filter((tool) => tool.insert_unconfirmed && visitor.may !== "view");
  const question = (/** @type {Tool} */ { number }) => [
    h("h2", "", t("inserts-which", { tool: toolName(number) })),
    h("div", "row fill", stationButtons(machine, number)),
  ];
  return h("section", { class: "card stack", hidden: asked.length === 0 }, asked.flatMap(question));
}

/** @param {Insert} insert */
function insertRow({
  machine,
  job,
  tool,
  insert_parts,
  life_parts: life,
  life_basis,
  seconds_left,
  running,
}) {
  const [tone, shape] =
    seconds_left === null || seconds_left > SOON_S
      ? ["", ""]
      : seconds_left
        ? ["warning", "▲ "]
        : ["critical", "✖ "];
  const time = seconds_left ? t("inserts-due-in", { span: span(seconds_left), running }) : t("due-now");
  return h(
    "tr",
    "",
    h("td", "", h("a", { href: `#/${encodeURIComponent(machine)}` }, machine), h("span", "faint", ` ${job}`)),
    h("td", "whole", toolName(tool)),
    h("td", "whole", life ? h("span", tone && `state ${tone}`, shape + time) : t("inserts-due-unknown")),
    h("td", "", life ? left(life) : "–"),
    h("td", "", String(insert_parts)),
    h("td", "faint", t("inserts-basis", { basis: life_basis ?? "" })),
  );
}

/** @param {Insert[]} inserts the soonest first */
export function insertsView(inserts) {
  const headings = [
    t("inserts-column-machine"),
    t("inserts-column-tool"),
    t("inserts-column-due"),
    t("inserts-column-left"),
    t("inserts-column-made"),
    t("inserts-column-basis"),
  ].map((text) => h("th", "", text));
  return [
    h(
      "header",
      "",
      h("a", { class: "button", href: "#" }, `‹ ${t("log-back-to-shop")}`),
      h("h1", "", t("inserts-title")),
    ),
    h(
      "main",
      "",
      h(
        "section",
        "card stack",
        inserts.length
          ? h("table", "", h("tr", "", headings), inserts.map(insertRow))
          : h("p", "", t("inserts-empty")),
      ),
    ),
  ];
}
