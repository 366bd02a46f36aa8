// What this tablet has entered: the entries that it can undo, and those whose fate is not settled.
// Both outlast a reload, so that nothing is lost and nothing counts twice.

import { Refusal, get, newKey, of, send } from "./api.js";
import { which } from "./dialogs.js";
import { button, h, toast } from "./dom.js";
import { sentences, t, word } from "./language.js";
import { kept } from "./storage.js";
import { span } from "./words.js";

/** @import { Machine } from "./types.js" */
/** @import { Phrase } from "./language.js" */

/**
 * @typedef {object} Entry
 * @property {string} what it says, as "journal: 39.990 mm"
 * @property {string} path
 * @property {Record<string, unknown>} body
 * @property {Undo} [undo]
 */
/**
 * @typedef {object} Undo
 * @property {Phrase} label its button
 * @property {Phrase} said what that has done
 * @property {string} of what it is an entry of. A later entry of the same thing takes the button over
 */
/**
 * @typedef {Entry & { machine: string, key: string, time_s: number, job: string | null, lot: string | null, parts: number,
 *   fate: "in_doubt" | "not_saved" | "saved", why?: string, place?: object }} Unsettled
 * @typedef {Undo & { machine: string, id: string, time_s: number, job: string | null, lot: string | null }} Made
 */

/** An entry has an undo button for this long. After that, it is voided in the log. */
const UNDO_S = 900;
const MOST_UNDOS = 4;

const unsettled = kept("unsettled", /** @type {Unsettled[]} */ ([]), "localStorage");
const made = kept("made", /** @type {Made[]} */ ([]), "sessionStorage");
/** The keys of the entries that are on their way. @type {Set<string>} */
const sending = new Set();

/** @param {string} key @param {Unsettled} [entry] none, once it is settled */
function note(key, entry) {
  unsettled.set([...unsettled.get().filter((other) => other.key !== key), ...(entry ? [entry] : [])]);
}

/** @param {Unsettled} entry @param {string | null | undefined} id */
function remember({ machine, undo, time_s, job, lot, body }, id) {
  if (!undo || !id) return;
  const others = made.get().filter((other) => other.machine !== machine || other.of !== undo.of);
  const lotAfter = undo.of === "lot" ? /** @type {string | null} */ (body.lot) : lot;
  made.set([...others.slice(-50), { machine, id, time_s, job, lot: lotAfter, ...undo }]);
}

/** @param {Unsettled} entry */
async function deliver(entry) {
  note(entry.key, { ...entry, fate: "in_doubt" });
  sending.add(entry.key);
  try {
    const answer = await send(entry.path, { ...entry.body, ...entry.place }, entry.key);
    note(entry.key);
    remember(entry, answer.event_id);
    return answer;
  } catch (error) {
    if (error instanceof Refusal && error.status < 500) {
      // A dialog shows its own refusal until that is dealt with.
      const isShown = document.querySelector("dialog[open]") !== null;
      note(entry.key, isShown ? undefined : { ...entry, fate: "not_saved", why: error.message });
    }
    throw error;
  } finally {
    sending.delete(entry.key);
  }
}

/**
 * Sends an entry, and gives the answer. One that is like an unsettled entry is another try of that.
 * @param {Machine} machine @param {Entry} entry @param {string} key
 */
export async function enter(machine, entry, key) {
  const told = (/** @type {Entry} */ { path, body }) => JSON.stringify([path, body]);
  const earlier = unsettled.get().find((other) => told(other) === told(entry));
  if (earlier?.key === key) return deliver(await placed(machine, earlier).catch(() => earlier));
  let isSame = earlier !== undefined;
  if (earlier?.fate === "saved") {
    const answer = await which(t("entries-twice"), t("entries-was-saved", { entry: entry.what }), [
      [t("entries-same"), true],
      [t("entries-second-time"), false],
    ]);
    if (answer === null) throw new Error(t("entries-nothing-more"));
    isSame = answer;
    note(earlier.key);
  }
  // A dialog keeps its key when its number is typed anew, but another number is another entry.
  const isTaken = unsettled.get().some((other) => other.key === key);
  const ownKey = earlier && isSame ? earlier.key : isTaken ? newKey() : key;
  const { name, now_s, job, lot, parts } = machine;
  return deliver({ ...entry, machine: name, key: ownKey, time_s: now_s, job, lot, parts, fate: "in_doubt" });
}

/** Asks the daemon what became of the entries that got no answer. @param {Machine} machine */
export async function settle(machine) {
  for (const entry of unsettled.get()) {
    if (entry.machine !== machine.name || entry.fate === "saved" || sending.has(entry.key)) continue;
    const { taken, event_id } = await get(of(machine, `requests/${entry.key}`));
    if (sending.has(entry.key) || !unsettled.get().some(({ key }) => key === entry.key)) continue;
    note(entry.key, { ...entry, fate: taken ? "saved" : "not_saved" });
    remember(entry, event_id);
  }
}

/** A reading that is sent again is still of the part that was then the latest. @param {Machine} machine @param {Unsettled} entry */
function placeOf(machine, { path, body, time_s, job, lot, parts }) {
  const isPlaced = ["part", "lot", "job", "sorted", "before_change", "again"].some(
    (key) => body[key] !== undefined,
  );
  if (!path.endsWith("/readings") || isPlaced) return {};
  if (parts === 0) return { job, cut_s: time_s };
  return parts === machine.parts && job === machine.job && lot === machine.lot ? {} : { job, part: parts };
}

/** An entry as its dialog is to try it again. One that was saved must go just as it went before.
 * @param {Machine} machine as it was when the dialog opened @param {Unsettled} entry */
async function placed(machine, entry) {
  const { taken } = await get(of(machine, `requests/${entry.key}`));
  if (taken) return entry;
  return { ...entry, place: placeOf(await get(`machines/${encodeURIComponent(machine.name)}`), entry) };
}

/** @param {Machine} machine @param {Unsettled} entry */
function unsettledRow(machine, entry) {
  const age_s = machine.now_s - entry.time_s;
  const drop = () => (note(entry.key), dispatchEvent(new Event("changed")));
  const again = () =>
    deliver({ ...entry, place: placeOf(machine, entry) }).then(
      () => toast(t("entries-is-saved", { entry: entry.what })),
      (error) => toast(error.message),
    );
  const [tone, shape] = {
    in_doubt: ["warning", "▲"],
    not_saved: ["critical", "✖"],
    saved: ["good", "✔"],
  }[entry.fate];
  return h(
    "section",
    { class: `card stack unsettled ${tone}`, role: "alert" },
    h("p", "state", `${shape} ${t("entries-fate", { fate: entry.fate })}`),
    h(
      "p",
      "lead",
      sentences([
        t("entries-entered-ago", { entry: entry.what, span: span(age_s) }),
        entry.why && t("entries-refused", { why: entry.why }),
      ]),
    ),
    h(
      "div",
      "row fill",
      entry.fate === "saved"
        ? button(t("entries-understood"), drop)
        : [
            !entry.why && button(t("entries-send-again"), again, { class: "primary" }),
            button(t("entries-discard"), drop),
          ],
    ),
  );
}

/** @param {Machine} machine */
export function unsettledView(machine) {
  const own = unsettled.get().filter((entry) => entry.machine === machine.name && !sending.has(entry.key));
  return h(
    "div",
    { class: "stack", hidden: own.length === 0 },
    own.map((entry) => unsettledRow(machine, entry)),
  );
}

/** @param {Machine} machine @param {Made} entry */
function undoButton(machine, { id, label, said }) {
  const path = of(machine, `events/${encodeURIComponent(id)}/void`);
  const forget = () => made.set(made.get().filter((other) => other.id !== id));
  const undo = () =>
    enter(machine, { what: word(label), path, body: { reason: t("entries-undo-reason") } }, newKey()).then(
      () => (forget(), toast(word(said))),
      (error) => (error instanceof Refusal && error.status < 500 && forget(), toast(error.message)),
    );
  return button(word(label), undo);
}

/** For this tablet's own entries in the running job and lot, the latest last. @param {Machine} machine */
export function undoButtons(machine) {
  const { name, now_s, job, lot } = machine;
  const isOwn = (/** @type {Made} */ one) => one.machine === name && one.job === job && one.lot === lot;
  const own = made.get().filter((one) => isOwn(one) && now_s - one.time_s < UNDO_S);
  return own.slice(-MOST_UNDOS).map((entry) => undoButton(machine, entry));
}
