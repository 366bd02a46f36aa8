// The log of a machine or of the shop: who did what, by time and kind.

import { get, localTime, visitor } from "./api.js";
import { canBePutRight, putRight } from "./corrections.js";
import { field, open, timeField } from "./dialogs.js";
import { button, h } from "./dom.js";
import { listed, locale, sentences, t } from "./language.js";
import { weeksView } from "./weeks.js";
import { author, when } from "./words.js";

/** @import { Logged, Week } from "./types.js" */

const PAGE = 100;
const WEEKS = 13;
const WEEKS_MS = 300000;

const KINDS = {
  everything: "",
  readings: "reading,undo",
  offsets: "offset,offset_undone,automatic,insert_change,insert_change_undone,answer",
  alerts: "alert,response,cut,overload,sensor",
  lots: "job,lot,lot_undone,containment",
  setup: "setup,setting_up,relearn",
  notes: "handover,note,unattended",
};

/** @typedef {{ from_s?: number, to_s?: number }} Times */

/** @param {number} days ago @param {number} hour */
function at(days, hour) {
  const date = new Date();
  date.setDate(date.getDate() - days);
  return date.setHours(hour, 0, 0, 0) / 1000;
}

/** @type {Record<string, () => Times>} */
const TIMES = {
  latest: () => ({}),
  today: () => ({ from_s: at(0, 0) }),
  night: () => ({ from_s: at(1, 18), to_s: at(0, 8) }),
  yesterday: () => ({ from_s: at(1, 0), to_s: at(0, 0) }),
  week: () => ({ from_s: at(7, 0) }),
};

const unfiltered = () => ({
  kind: "everything",
  time: "latest",
  times: /** @type {Times} */ ({}),
  gauge: "",
  serial: "",
  /** Where each page of entries ends, of those after the first that have been turned to. @type {number[]} */
  pages: [],
});

let filter = unfiltered();
let weekly = { of: /** @type {string | null} */ (null), at: 0, weeks: /** @type {Week[]} */ ([]) };

export function resetLog() {
  [filter, weekly.of] = [unfiltered(), null];
}

/** @param {Partial<typeof filter>} change */
function choose(change) {
  filter = { ...filter, pages: [], ...change };
  dispatchEvent(new Event("changed"));
}

/** @param {string} machine none for the shop @returns {Promise<Logged[]>} */
export function fetchLog(machine) {
  const { kind, times, gauge, serial, pages } = filter;
  const keys = {
    machine,
    kind: KINDS[/** @type {keyof KINDS} */ (kind)],
    gauge,
    serial,
    limit: PAGE,
    from_s: times.from_s,
    to_s: pages.at(-1) ?? times.to_s,
  };
  if (weekly.of !== machine || Date.now() - weekly.at > WEEKS_MS) {
    const mine = (weekly = { of: machine, at: Date.now(), weeks: weekly.of === machine ? weekly.weeks : [] });
    const only = machine && `&machine=${encodeURIComponent(machine)}`;
    // The entries do not wait for these. If they fail, they are asked for again with the next entries.
    get(`weeks?weeks=${WEEKS}&${localTime()}${only}`, {}, 30000).then(
      (weeks) => ((mine.weeks = weeks), dispatchEvent(new Event("changed"))),
      () => (mine.at = 0),
    );
  }
  const given = Object.entries(keys).flatMap(([key, value]) => (value ? [[key, String(value)]] : []));
  return get(`log?${new URLSearchParams(given)}`, {}, 10000);
}

function find() {
  const [gauge, serial] = [field(t("log-gauge"), filter.gauge), field(t("log-serial"), filter.serial)];
  const [from, to] = [timeField(t("log-find-from")), timeField(t("log-find-until"))];
  const apply = () => {
    const times = { from_s: from.seconds(), to_s: to.seconds() };
    if ((times.to_s ?? Infinity) <= (times.from_s ?? 0)) throw new Error(t("log-find-backwards"));
    if (gauge.text() && serial.text()) throw new Error(t("log-find-not-both"));
    const isOfReadings = Boolean(gauge.text() || serial.text());
    choose({
      gauge: gauge.text(),
      serial: serial.text(),
      ...(isOfReadings && { kind: "readings" }),
      ...((from.text() || to.text()) && { time: "", times }),
    });
  };
  open(t("log-find-title"), (attempt) => [
    h("p", "", t("log-find-lead")),
    h("div", "fields wide", gauge.view, serial.view, from.view, to.view),
    button(t("log-find"), () => attempt(apply), { class: "primary" }),
  ]);
}

/** @param {Logged} logged @param {boolean} ofShop */
function entryRow(logged, ofShop) {
  const { machine, time_s, what, subject, detail, by, lot, event } = logged;
  const voided = event?.voided;
  const verdict = event?.event === "reading" && !voided && !event.trial ? event.in_tolerance : null;
  // An alert has no event, and its subject is only its id. English would say "Suspect parts Parts 3 to 9".
  const named = !event ? "" : subject.replace(/^Parts? (?=\d)/, "");
  // A size comes with five decimals, of which the last are mostly padding.
  const told = event?.event === "reading" ? detail.replace(/^(\d+[.,]\d{3,}?)0+ /, "$1 ") : detail;
  return h(
    "div",
    "logged",
    h("span", "faint", when(time_s), ofShop && h("strong", "", ` ${machine}`)),
    h(
      "div",
      "",
      h(
        voided ? "s" : "span",
        "lines",
        h(
          "strong",
          "",
          [what.replace(/^./, (first) => first.toLocaleUpperCase(locale)), named].filter(Boolean).join(" "),
        ),
        told && `: ${told}`,
        lot && t("between-items") + t("log-lot", { lot }),
      ),
      typeof verdict === "boolean" &&
        h(
          "span",
          `state ${verdict ? "good" : "critical"}`,
          verdict ? ` ✔\u00a0${t("log-good")}` : ` ✖\u00a0${t("log-bad")}`,
        ),
      voided &&
        h(
          "p",
          "faint",
          sentences([
            t("log-voided", { by: author(voided.by ?? "Lathewatch"), when: when(voided.time_s) }),
            voided.reason,
          ]),
        ),
    ),
    h("span", "faint", by),
    h(
      "span",
      "",
      visitor.may !== "view" && canBePutRight(logged) && button(t("log-put-right"), () => putRight(logged)),
    ),
  );
}

/** What the buttons do not already say of the filter. */
function filterWords() {
  const { gauge, serial, times } = filter;
  const words = [
    gauge && t("log-only-gauge", { gauge }),
    serial && t("log-only-serial", { serial }),
    times.from_s && t("log-only-from", { when: when(times.from_s) }),
    times.to_s && t("log-only-until", { when: when(times.to_s) }),
  ];
  return listed(words);
}

/** @param {string} machine none for the shop @param {Logged[]} entries */
export function logView(machine, entries) {
  const { pages } = filter;
  const pick = (
    /** @type {string} */ label,
    /** @type {boolean} */ isChosen,
    /** @type {() => void} */ act,
  ) => button(label, act, { "aria-pressed": String(isChosen) });
  const turn = (/** @type {number[]} */ pages) => () => (choose({ pages }), scrollTo(0, 0));
  return [
    h(
      "header",
      "",
      h(
        "a",
        { class: "button", href: machine ? `#/${encodeURIComponent(machine)}` : "#" },
        `‹ ${machine || t("log-back-to-shop")}`,
      ),
      h("h1", "", machine ? t("log-title", { machine }) : t("log-shop-title")),
      h("span", "faint"),
      button(t("weeks-title"), () => document.querySelector(".weeks")?.scrollIntoView()),
    ),
    h(
      "main",
      "stack",
      h(
        "div",
        "row filters",
        Object.entries(TIMES).map(([time, times]) =>
          pick(t("log-time", { time }), time === filter.time, () => choose({ time, times: times() })),
        ),
        button(t("log-find-button"), find),
      ),
      h(
        "div",
        "row filters",
        Object.keys(KINDS).map((kind) =>
          pick(t("log-kind", { kind }), kind === filter.kind, () => choose({ kind, gauge: "", serial: "" })),
        ),
      ),
      h(
        "section",
        "card log",
        h("p", { class: "lead", hidden: !filterWords() }, t("log-only", { filters: filterWords() })),
        h("p", { class: "faint", hidden: entries.length > 0 }, t("log-empty")),
        entries.map((logged) => entryRow(logged, !machine)),
      ),
      h(
        "div",
        "row",
        pages.length > 0 && button(t("log-later"), turn(pages.slice(0, -1))),
        entries.length >= PAGE &&
          button(t("log-earlier"), turn([...pages, entries[entries.length - 1].time_s])),
      ),
      weeksView(weekly.weeks),
    ),
  ];
}
