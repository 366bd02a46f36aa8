// What the operator says was done: reporting it, and answering questions about it.

import { Refusal, newKey, of } from "./api.js";
import { askOffset, choose, open, sure } from "./dialogs.js";
import { button, h, toast } from "./dom.js";
import { enter } from "./entries.js";
import { phrase, t } from "./language.js";
import { signed, toolName } from "./words.js";

/** @import { Alert, Machine } from "./types.js" */
/** @import { Entry } from "./entries.js" */

const EDGES = ["worn", "chipped", "due"];
const STATIONS = ["same_insert", "fresh_insert", "other_insert"];

/**
 * Reports an act, and asks before counting it if another tablet has just reported the same.
 * @param {Machine} machine @param {Entry} entry @param {string} key @param {string} said
 */
async function report(machine, entry, key, said) {
  try {
    await enter(machine, entry, key);
  } catch (error) {
    if (!(error instanceof Refusal && error.status === 409)) throw error;
    if (
      !(await sure(
        t("entries-twice"),
        t("claims-already-counted", { what: error.message }),
        t("entries-second-time"),
      ))
    )
      return;
    await enter(machine, { ...entry, body: { ...entry.body, again: true } }, key);
  }
  toast(said);
}

/** How an offset is named on this tablet, and undone. @param {Machine} machine @param {string} name @param {number} entered */
export function offsetEntry(machine, name, entered) {
  const amount = `${signed(entered, machine.decimals)} ${machine.unit}`;
  const said = phrase("claims-offset-undone", { amount });
  return {
    what: t("claims-offset-entry", { offset: name, amount }),
    undo: { label: phrase("claims-offset-undo", { amount }), said, of: name },
  };
}

/** @param {Machine} machine */
export function reportOffset(machine) {
  const offsets = new Map(
    machine.features.filter(({ limit }) => !limit).map((feature) => [feature.offset_name, feature]),
  );
  choose(
    t("claims-which-offset"),
    [...offsets].map(([name, { turret, register, axis }]) => [
      name,
      () =>
        askOffset(machine, name, "", (entered, key) => {
          const told = { path: of(machine, "offsets"), body: { turret, register, axis, entered } };
          const entry = { ...offsetEntry(machine, name, entered), ...told };
          return report(machine, entry, key, t("instruction-offset-noted", { offset: entry.what }));
        }),
    ]),
  );
}

/**
 * Asks how the old edge was, and what was done to the wear offset, the shop's habit first.
 * @param {Machine} machine @param {number} tool @param {string} [edge] the likely answer to the first
 */
export function reportInsertOf(machine, tool, edge) {
  const name = toolName(tool);
  const entry = {
    what: t("claims-insert-entry", { tool: name }),
    path: of(machine, "insert-changes"),
    undo: {
      label: phrase("claims-insert-undo", { tool: name }),
      said: phrase("claims-insert-undone", { tool: name }),
      of: name,
    },
  };
  const pick = (/** @type {string} */ picked) => {
    edge = edge === picked ? undefined : picked;
    EDGES.forEach((own, at) => edges[at].setAttribute("aria-pressed", String(own === edge)));
  };
  const edges = EDGES.map((own) =>
    button(t("claims-edge", { edge: own }), () => pick(own), { "aria-pressed": String(own === edge) }),
  );
  const usual = machine.zeroes_wear ?? false;
  open(t("claims-insert-title", { tool: name }), (attempt) => [
    h("p", "", t("claims-edge-question")),
    h("div", "row fill", edges),
    h("p", "", t("claims-zero-question")),
    [usual, !usual].map((zeroed) =>
      button(t("claims-zeroed", { zeroed, usual: zeroed === machine.zeroes_wear }), () =>
        attempt((key) =>
          report(
            machine,
            { ...entry, body: { tool, zeroed, edge } },
            key,
            t("claims-insert-noted", { tool: name }),
          ),
        ),
      ),
    ),
  ]);
}

/** @param {Machine} machine */
export function reportInsert(machine) {
  choose(
    t("claims-which-insert"),
    machine.tools.map(({ number }) => [toolName(number), () => reportInsertOf(machine, number)]),
  );
}

/**
 * A button that tells the daemon one thing.
 * @param {Machine} machine @param {string} label @param {string} route @param {Entry["body"]} body
 * @param {string} said
 * @param {() => void} [then] what follows once it has been told
 */
function telling(machine, label, route, body, said, then) {
  return button(label, () =>
    enter(
      machine,
      { what: t("claims-button-entry", { label }), path: of(machine, route), body },
      newKey(),
    ).then(
      () => (toast(said), then?.()),
      (error) => toast(error.message),
    ),
  );
}

/** @param {Machine} machine @param {Alert} question @param {() => void} retype asks for a mistyped reading anew */
export function answerButtons(machine, { answers = [], features, tool }, retype) {
  const about = tool === undefined ? { feature: features[0] } : { tool };
  return answers.map((answer) =>
    telling(
      machine,
      t("claims-answer", { answer }),
      "answers",
      { ...about, answer },
      answer === "mistyped" ? t("claims-mistyped") : t("instruction-noted"),
      answer === "mistyped" ? retype : undefined,
    ),
  );
}

/** What can still be put right about fresh inserts. @param {Machine} machine */
export function insertButtons(machine) {
  return machine.tools.map(({ number: tool, zeroed }) => {
    if (zeroed === null) return null;
    const label = t("claims-correct-zeroing", { tool: toolName(tool), zeroed: !zeroed });
    const body = { tool, answer: zeroed ? "not_zeroed" : "zeroed" };
    // A stray tap would bring advice as large as all that the offset holds.
    const ask = async () =>
      (await sure(t("is-that-right"), "", label)) &&
      telling(machine, label, "answers", body, t("instruction-noted")).click();
    return button(label, ask);
  });
}

/** @param {Machine} machine @param {number} tool */
export function stationButtons(machine, tool) {
  return STATIONS.map((answer) =>
    telling(machine, t("claims-station", { answer }), "answers", { tool, answer }, t("instruction-noted")),
  );
}

/** For a sister tool that is standing by. @param {Machine} machine @param {number} tool */
export function takeOverButton(machine, tool) {
  const said = t("claims-taken-over", { tool: toolName(tool) });
  return telling(machine, t("claims-take-over", { tool: toolName(tool) }), "tools/in-use", { tool }, said);
}

/** @param {Machine} machine */
export function endSetUpButton(machine) {
  return telling(machine, t("claims-end-set-up"), "setting-up", { on: false }, t("claims-set-up-ended"));
}
