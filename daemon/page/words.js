// Numbers and states in the operator's terms.

import { decimal, fixed, listed, locale, t } from "./language.js";

/** @import { Alert, Feature, Machine, Tile } from "./types.js" */

/** Each state has a shape and a word as well as a colour. @type {Record<string, string>} */
const SHAPES = { critical: "✖", warning: "▲", info: "◆", good: "✔", idle: "○" };
/** A node speaks at least every four seconds. */
const STALE_S = 8;

/** @param {number} value @param {number} decimals */
export function signed(value, decimals) {
  const digits = Math.abs(value).toFixed(decimals);
  return (Number(digits) === 0 ? "" : value < 0 ? "−" : "+") + decimal(digits);
}

/** Either decimal mark, and the padding that gauges type. @param {string} text */
export function parseNumber(text) {
  const plain = text
    .replace(/[ ,](OK|NOK|[+-]?NG)\s*$|[*!†Ø⌀]/g, "")
    .replace(/,?\s*(mm|in|inch|")\s*$/i, "")
    .replace(/\s/g, "")
    .replace(",", ".")
    .replace("−", "-");
  return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : null;
}

/** @param {{ unit: string }} machine */
export function umPerUnit(machine) {
  return machine.unit === "in" ? 25400 : 1000;
}

/** A whole size, as a gauge shows it. @param {Machine} machine @param {number} um */
export function size(machine, um) {
  return fixed(um / umPerUnit(machine), machine.decimals);
}

/** A size that a person has entered, with the zeros that a gauge shows at its end.
 * @param {Machine} machine @param {number} value in the machine's unit */
export function enteredSize(machine, value) {
  const padded = value.toFixed(machine.decimals);
  return `${decimal(Number(padded) === value ? padded : value)} ${machine.unit}`;
}

/** A length of the setup, which comes in µm, with at least the decimals that a gauge shows.
 * @param {{ unit: string }} machine @param {string | null | undefined} um */
export function typed(machine, um) {
  if (!um) return "";
  const digits = (parseFloat(um) / umPerUnit(machine)).toFixed(6);
  return Number(digits) === 0
    ? "0"
    : decimal(digits.replace(machine.unit === "in" ? /0{1,2}$/ : /0{1,3}$/, ""));
}

/** A small change, with its sign. @param {Machine} machine @param {number} um */
export function change(machine, um) {
  return machine.unit === "in" ? `${signed(um / 25400, 4)} in` : `${signed(um, 0)} µm`;
}

/** What has moved a size since its last offset, as far as that is known. @param {Machine} machine @param {Feature} feature */
export function causes(machine, { known_causes, heat_um, wear_um }) {
  const each = known_causes.map((cause) =>
    t("share-of-cause", { cause, change: change(machine, (cause === "heat" ? heat_um : wear_um) ?? 0) }),
  );
  return each.length ? t("shares-since-offset", { shares: listed(each) }) : t("shares-unknown");
}

/** Who has made an entry. The record names what is no person in English. @param {string} name */
export function author(name) {
  return t("author", { key: name.replaceAll(" ", "_"), name });
}

/** Tool 3 of turret 2 has the number 20003. */
export const PER_TURRET = 10000;

/** @param {number} number */
export function toolName(number) {
  const tool = `T${String(number % PER_TURRET).padStart(2, "0")}`;
  return number < PER_TURRET ? tool : t("tool-of-turret", { tool, turret: Math.floor(number / PER_TURRET) });
}

/** @param {number | null} count */
export function parts(count) {
  return count === null ? "–" : count === 0 ? t("due-now") : t("parts", { count });
}

/** @param {number} seconds */
export function span(seconds) {
  if (seconds < 90) return t("seconds", { count: Math.max(0, Math.round(seconds)) });
  if (seconds < 5400) return t("minutes", { count: Math.round(seconds / 60) });
  return t("hours", { count: Math.round(seconds / 3600) });
}

/** @param {number} seconds since 1970 */
export function when(seconds) {
  return new Date(seconds * 1000).toLocaleString(locale, { dateStyle: "medium", timeStyle: "short" });
}

/** A time of day. @param {number} seconds since 1970 */
export function clock(seconds) {
  return new Date(seconds * 1000).toLocaleTimeString(locale, { timeStyle: "short" });
}

/** The tone and the words for suspect parts that are not yet released. */
export const SUSPECTS = {
  open: ["critical", `✖ ${t("range-open")}`],
  held: ["warning", `▲ ${t("range-held")}`],
  sorted: ["info", `◆ ${t("range-sorted")}`],
};

/** When the first of some features is to be gauged. @param {Feature[]} features */
export function nextReading(features) {
  const due = features.filter((feature) => feature.seconds_to_reading !== null);
  if (due.length === 0) return "–";
  const seconds = Math.min(...due.map((feature) => feature.seconds_to_reading ?? 0));
  const count = due.find((feature) => feature.seconds_to_reading === seconds)?.parts_to_reading ?? null;
  if (count === 1 || seconds === 0) return t("due-next-part");
  return count === null ? span(seconds) : parts(count);
}

/** @param {Alert} alert */
export function heading(alert) {
  const isOwnCause = ["sensor", "coolant", "model", "silent_node", "node_fault"].includes(alert.kind);
  const notes = [
    alert.cause && alert.cause !== "unknown" && !isOwnCause && t("heading-cause", { cause: alert.cause }),
    alert.state !== "open" && t("heading-state", { state: alert.state }),
    alert.escalated && alert.state === "open" && t("heading-overdue"),
    alert.stale && t("heading-stale"),
  ];
  const kind = t("alert-kind", { kind: alert.kind });
  return [`${SHAPES[alert.severity]} ${kind}`, ...notes].filter(Boolean).join(" · ");
}

/** Why a machine's data cannot be trusted just now, if it cannot. @param {Tile} machine */
export function staleness(machine) {
  const quiet = machine.nodes.find((node) => node.silent || node.quiet_s >= STALE_S);
  return quiet
    ? t("state-no-data", { span: span(quiet.quiet_s) })
    : machine.catching_up
      ? t("state-catching-up")
      : null;
}

/** A machine's tone and the words for it. @param {Tile} machine @returns {[string, string]} */
export function state(machine) {
  const [alert] = machine.alerts;
  const stale = staleness(machine);
  const unanswered = machine.alerts.find(
    ({ severity, state }) => severity === "critical" && state === "open",
  );
  // A node that falls quiet does not make a bad part good.
  if (stale && unanswered && unanswered.kind !== "silent_node")
    return ["critical", `${heading(unanswered)} · ${stale}`];
  if (stale) return ["idle", `${SHAPES.idle} ${stale}`];
  if (alert) return [alert.state === "snoozed" ? "idle" : alert.severity, heading(alert)];
  if (machine.suspects === "open") return ["warning", `${SHAPES.warning} ${t("state-suspects")}`];
  const { channels = [] } = /** @type {{ channels?: Machine["channels"] }} */ (machine);
  if (channels.length > 1 && channels.every(({ fault }) => fault))
    return ["warning", `${SHAPES.warning} ${t("state-unreadable")}`];
  return machine.job === null && !machine.grinder
    ? ["idle", `${SHAPES.idle} ${t("state-no-job")}`]
    : ["good", `${SHAPES.good} ${t("state-well")}`];
}
