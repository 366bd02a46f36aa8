// The ledgers: every change of each wear offset, and the total for the insert in use.

import { wiring } from "./commissioning.js";
import { h } from "./dom.js";
import { listed, t } from "./language.js";
import { signed, span } from "./words.js";

/** @import { Change, Ledger, Machine } from "./types.js" */

/** The statuses of a change that are worth telling. */
const DOUBTS = ["claimed", "not_seen", "withdrawn"];
/** So many changes are in view, and the rest a tap away. */
const LATEST = 4;

/** @param {Machine} machine @param {Change[]} changes */
function table(machine, changes) {
  const row = (/** @type {Change} */ { time_s, entered, purpose, status, by }) =>
    h(
      "tr",
      "",
      h("td", "whole", t("ledger-ago", { span: span(machine.now_s - time_s) })),
      h("td", "whole", h(status === "withdrawn" ? "s" : "strong", "", signed(entered, machine.decimals))),
      h(
        "td",
        "",
        listed([t("ledger-purpose", { purpose }), DOUBTS.includes(status) && t("ledger-doubt", { status })]),
      ),
      h("td", "faint", by),
    );
  return h("table", "", changes.map(row));
}

/** @param {Machine} machine @param {Ledger} ledger */
function ledgerView(machine, ledger) {
  const { changes, insert_total, insert_heat, insert_wear } = ledger;
  const amount = (/** @type {number} */ entered) => signed(entered, machine.decimals);
  const total = t("ledger-total", {
    total: `${amount(insert_total)} ${machine.unit}`,
    wear: amount(insert_wear),
    heat: amount(insert_heat),
  });
  return h(
    "div",
    "stack",
    h("div", "spread", h("strong", "", ledger.offset_name), h("span", "", total)),
    wiring(machine, ledger),
    changes.length > 0 ? table(machine, changes.slice(0, LATEST)) : h("p", "faint", t("ledger-empty")),
    changes.length > LATEST &&
      h("details", "", h("summary", "", t("ledger-earlier")), table(machine, changes.slice(LATEST))),
  );
}

/** @param {Machine} machine */
export function ledgersCard(machine) {
  return (
    machine.ledgers.length > 0 &&
    h(
      "section",
      "card stack ledgers",
      h("h2", "", t("ledger-title")),
      machine.ledgers.map((ledger) => ledgerView(machine, ledger)),
    )
  );
}
