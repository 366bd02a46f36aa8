// Suspect parts, which stay in view until someone has held, sorted and released them.

import { get, localTime, of, visitor } from "./api.js";
import { field, numberIn, open, timeField } from "./dialogs.js";
import { button, h, toast } from "./dom.js";
import { enter } from "./entries.js";
import { sentences, t } from "./language.js";
import { enterSorted } from "./results.js";
import { nameField } from "./signing.js";
import { SUSPECTS, author, when } from "./words.js";

/** @import { Machine, SuspectRange } from "./types.js" */

/** So many ranges are in view, and the rest a tap away. Those that nobody has set aside come first. */
const FIRST = 8;
/** So many ranges, and so many parts of one, are listed. */
const MOST_LISTED = 200;

/** @param {Machine} machine @param {SuspectRange} range @param {string} [verb] */
const pathOf = (machine, range, verb) =>
  of(machine, `suspects/${encodeURIComponent(range.id)}${verb ? `/${verb}` : ""}`);

/** @param {Machine} machine @param {SuspectRange} range @param {string} verb @param {object} deed @param {string} key */
async function contain(machine, range, verb, deed, key) {
  const what = t("suspects-entry", { range: range.text, verb });
  // Parts that were made since the range was shown have not been dealt with.
  const body = { ...deed, ...(range.growing && verb !== "hold" && { to_s: range.to_s }) };
  await enter(machine, { what, path: pathOf(machine, range, verb), body }, key);
  toast(t("suspects-entered", { what }));
}

/** @param {SuspectRange} range */
function about({ reason, growing }) {
  const more = `▲ ${t("suspects-growing")}`;
  return [h("p", "", reason), growing && h("p", "state warning", more)];
}

/** @param {Machine} machine @param {SuspectRange} range */
function hold(machine, range) {
  const [note, name] = [field(t("suspects-hold-where"), "", t("suspects-hold-where-example")), nameField()];
  const save = (/** @type {string} */ key) =>
    contain(machine, range, "hold", { note: note.text(), ...name.signed() }, key);
  open(t("suspects-hold-title", { range: range.text }), (attempt) => [
    about(range),
    note.view,
    name.view,
    button(t("suspects-hold-save"), () => attempt(save), { class: "primary" }),
  ]);
}

/** The fields for a sorting's counts. @param {SuspectRange} range */
function countFields({ good, bad, count }) {
  const fields = [field(t("suspects-good-parts"), good ?? ""), field(t("suspects-bad-parts"), bad ?? "")];
  for (const { input } of fields) input.inputMode = "numeric";
  const note = field(t("suspects-note"));
  const read = () => {
    const [good, bad] = fields.map(numberIn);
    if (![good, bad].every((one) => Number.isInteger(one) && one >= 0))
      throw new Error(t("suspects-count-not-whole"));
    if (count !== null && good + bad !== count && !note.text())
      throw new Error(t("suspects-count-differs", { sum: good + bad, count }));
    return { good, bad };
  };
  const view = h(
    "div",
    "fields",
    fields.map((one) => one.view),
  );
  return { view, note, read, isEmpty: () => fields.every((one) => !one.text()) };
}

/** The parts that are likeliest to be bad come first. @param {SuspectRange} range @param {(part?: number) => void} measure */
function partList({ parts = [] }, measure) {
  const order = [...parts].sort((a, b) => (b.chance_bad ?? -1) - (a.chance_bad ?? -1) || b.cut_s - a.cut_s);
  const estimate = (/** @type {number} */ chance) =>
    t("suspects-chance", {
      band: chance < 0.01 ? "low" : chance > 0.99 ? "high" : "between",
      percent: Math.round(100 * chance),
    });
  const rows = order.slice(0, MOST_LISTED).map(({ part, in_tolerance, chance_bad }) => {
    const unmeasured = chance_bad === null ? t("suspects-not-measured") : estimate(chance_bad);
    const verdict =
      in_tolerance === null
        ? h("span", "faint", unmeasured)
        : h(
            "span",
            `state ${in_tolerance ? "good" : "critical"}`,
            in_tolerance ? `✔ ${t("suspects-measured-good")}` : `✖ ${t("suspects-measured-bad")}`,
          );
    const enterSize = button(t("suspects-enter-size"), () => measure(part), {
      "aria-label": t("suspects-enter-size-of", { part }),
    });
    return h(
      "tr",
      "",
      h("td", "whole", t("suspects-part", { part })),
      h("td", "", verdict),
      h("td", "whole", enterSize),
    );
  });
  return [
    rows.length > 0 && h("p", "faint", t("suspects-sort-lead", { count: parts.length })),
    h("div", "scrolling", h("table", "", rows)),
    button(t("suspects-enter-unnumbered"), () => measure()),
  ];
}

/** @param {Machine} machine @param {SuspectRange} shown */
async function sort(machine, shown) {
  const load = () => /** @type {Promise<SuspectRange>} */ (get(`${pathOf(machine, shown)}?${localTime()}`));
  const range = await load();
  const [counts, name, list] = [countFields(range), nameField(), h("div", "stack")];
  const fill = (/** @type {SuspectRange} */ fresh) =>
    list.replaceChildren(h("div", "stack", partList(fresh, measure)));
  const measure = (/** @type {number | undefined} */ part) =>
    enterSorted(machine, range, part, () => load().then(fill, complain)).catch(complain);
  fill(range);
  const save = (/** @type {string} */ key) =>
    contain(machine, range, "sort", { ...counts.read(), note: counts.note.text(), ...name.signed() }, key);
  open(t("suspects-sort-title", { range: range.text }), (attempt) => [
    about(range),
    list,
    counts.view,
    counts.note.view,
    name.view,
    button(t("suspects-sort-save"), () => attempt(save), { class: "primary" }),
  ]);
}

/** @param {Machine} machine @param {SuspectRange} range */
function release(machine, range) {
  const [counts, name, isSorted] = [countFields(range), nameField(), range.good !== null];
  const save = (/** @type {string} */ key) => {
    const counted = isSorted || counts.isEmpty() ? {} : counts.read();
    return contain(
      machine,
      range,
      "release",
      { ...counted, note: counts.note.text(), ...name.signed() },
      key,
    );
  };
  const sorted = t("suspects-release-sorted", { good: range.good ?? 0, bad: range.bad ?? 0 });
  const unsorted = t("suspects-release-unsorted");
  open(t("suspects-release-title", { range: range.text }), (attempt) => [
    about(range),
    h("p", "lead", isSorted ? sorted : unsorted),
    !isSorted && counts.view,
    counts.note.view,
    name.view,
    button(t("suspects-release-save"), () => attempt(save), { class: "primary" }),
  ]);
}

/** @param {Error} error */
const complain = (error) => toast(error.message);

/** For parts that only a person knows to doubt. @param {Machine} machine */
export function holdByHand(machine) {
  const [first, last] = [
    field(t("suspects-by-hand-first")),
    field(t("suspects-by-hand-last"), machine.parts || ""),
  ];
  const [reason, name] = [field(t("suspects-by-hand-why")), nameField()];
  const save = async (/** @type {string} */ key) => {
    const [first_part, last_part] = [numberIn(first), numberIn(last)];
    const body = { first_part, last_part, reason: reason.text(), ...name.signed() };
    const what = t("suspects-by-hand-entry", { first: first_part, last: last_part });
    await enter(machine, { what, path: of(machine, "suspects"), body }, key);
    toast(t("suspects-entered", { what }));
  };
  open(t("suspects-by-hand-title"), (attempt) => [
    h("div", "fields", first.view, last.view),
    reason.view,
    name.view,
    button(t("suspects-hold-save"), () => attempt(save), { class: "primary" }),
  ]);
}

/** For ranges whose parts have long been dealt with in some other way. @param {Machine} machine */
function releaseOld(machine) {
  const [until, reason, name] = [
    timeField(t("suspects-older-until")),
    field(t("suspects-older-why")),
    nameField(),
  ];
  const save = async (/** @type {string} */ key) => {
    const to_s = until.seconds();
    if (to_s === undefined) throw new Error(t("suspects-older-needs-time"));
    const body = { release: true, from_s: 0, to_s, reason: reason.text(), ...name.signed() };
    const what = t("suspects-older-entry", { when: when(to_s) });
    await enter(machine, { what, path: of(machine, "suspects"), body }, key);
    toast(t("suspects-entered", { what }));
  };
  open(t("suspects-older-title"), (attempt) => [
    h("p", "", t("suspects-older-lead")),
    until.view,
    reason.view,
    name.view,
    button(t("suspects-release-save"), () => attempt(save), { class: "primary" }),
  ]);
}

/** @param {Machine} machine @param {SuspectRange} range */
function rangeView(machine, range) {
  const { state, text, reason, lots, job, acts } = range;
  // The page asks only for the ranges that someone has still to deal with.
  const [tone, words] = SUSPECTS[/** @type {keyof typeof SUSPECTS} */ (state)];
  /** @type {(label: string, nextWhen: SuspectRange["state"], begin: () => unknown) => HTMLElement} */
  const act = (label, nextWhen, begin) => button(label, begin, { class: state === nextWhen && "primary" });
  const done = acts.map(({ action, time_s, by, good, bad, note }) => {
    const deed = t("suspects-deed", { action, named: Boolean(by), by: author(by ?? ""), when: when(time_s) });
    const told = t("suspects-deed-told", {
      deed,
      counted: good !== undefined,
      good: good ?? 0,
      bad: bad ?? 0,
    });
    return h("p", "faint", sentences([told, note]));
  });
  return h(
    "div",
    "stack range",
    h(
      "div",
      "spread",
      h("strong", "lead", text),
      h("span", "faint", [job, ...lots.map((lot) => t("suspects-lot", { lot }))].filter(Boolean).join(" · ")),
      h("span", `state ${tone}`, words),
    ),
    h("p", "", reason),
    done,
    visitor.may !== "view" &&
      h(
        "div",
        "row fill",
        state === "open" && act(t("suspects-hold"), "open", () => hold(machine, range)),
        act(t("suspects-sort"), "held", () => sort(machine, range).catch(complain)),
        act(t("suspects-release"), "sorted", () => release(machine, range)),
      ),
  );
}

/** For the top of the screen, as a large instruction can push the card out of view. @param {Machine} machine */
export function suspectsButton({ suspects }) {
  if (!suspects) return null;
  const [tone, words] = SUSPECTS[suspects];
  const show = () => document.querySelector(".suspects")?.scrollIntoView({ block: "center" });
  return button(t("suspects-button", { state: words }), show, { class: `state ${tone}` });
}

/** @param {Machine} machine @param {SuspectRange[]} ranges that are not yet released */
export function suspectsCard(machine, ranges) {
  const isOpen = (/** @type {SuspectRange} */ range) => Number(range.state === "open");
  const order = [...ranges].sort((a, b) => isOpen(b) - isOpen(a) || b.from_s - a.from_s);
  const views = order.slice(0, MOST_LISTED).map((range) => rangeView(machine, range));
  return h(
    "section",
    { class: "card stack suspects", hidden: ranges.length === 0 },
    h("h2", "", t("suspects-title")),
    views.slice(0, FIRST),
    views.length > FIRST &&
      h(
        "details",
        "",
        h("summary", "", t("suspects-more", { count: ranges.length - FIRST })),
        h("div", "stack", views.slice(FIRST)),
      ),
    views.length > FIRST &&
      visitor.may === "setup" &&
      button(t("suspects-older-title"), () => releaseOld(machine)),
  );
}
