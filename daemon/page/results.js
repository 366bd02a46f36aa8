// A result that comes after its part has left the machine: from an inspector, or from sorting.

import { get, of } from "./api.js";
import { field, numberIn, onEnter, open, select } from "./dialogs.js";
import { button, h, toast } from "./dom.js";
import { enter } from "./entries.js";
import { t } from "./language.js";
import { undoOfReading } from "./readings.js";
import { enteredSize } from "./words.js";

/** @import { Lot, Machine, Setup, SuspectRange } from "./types.js" */

/**
 * @param {Machine} machine @param {string} title @param {string} job @param {Record<string, unknown>} of_parts
 *   the keys that say which parts it is among
 * @param {{ feature?: string | null, part?: number, then?: () => void }} [known]
 */
async function askResult(machine, title, job, of_parts, { feature, part, then } = {}) {
  /** @type {Setup} */
  const { parts } = await get(of(machine, "setup"));
  const features = parts.find(({ name }) => name === job)?.feature ?? [];
  const names = features.map(({ name }) => name ?? "");
  if (names.length === 0) throw new Error(t("results-part-gone", { part: job }));
  const which = select(t("results-feature"), feature, Object.fromEntries(names.map((name) => [name, name])));
  const [size, number] = [
    field(t("corrections-size", { unit: machine.unit })),
    field(t("corrections-part"), part, t("results-part-hint")),
  ];
  const [serial, gauge] = [field(t("log-serial")), field(t("log-gauge"))];
  size.input.inputMode = number.input.inputMode = "decimal";
  const verdict = select(t("results-verdict"), "", {
    "": t("results-choose"),
    passed: t("results-passed"),
    failed: t("results-failed"),
  });
  const hasSize = () => features.find(({ name }) => name === which.text())?.limit !== "go_no_go";
  const follow = () => ((size.view.hidden = !hasSize()), (verdict.view.hidden = hasSize()));
  which.input.onchange = follow;
  follow();
  const save = async (/** @type {string} */ key) => {
    const result = hasSize() ? `${numberIn(size)} ${machine.unit}` : verdict.text();
    if (!result) throw new Error(t("results-needs-verdict"));
    const body = {
      feature: which.text(),
      ...(hasSize() ? { size: result } : { passed: result === "passed" }),
      ...of_parts,
      ...(number.text() && { part: numberIn(number) }),
      ...(serial.text() && { serial: serial.text() }),
      ...(gauge.text() && { gauge: gauge.text() }),
    };
    const shown = hasSize()
      ? enteredSize(machine, numberIn(size))
      : t("results-verdict-given", { verdict: result });
    const what = t("results-entry", { feature: which.text(), result: shown });
    await enter(
      machine,
      { what, path: of(machine, "readings"), body, undo: undoOfReading(which.text(), shown) },
      key,
    );
    toast(t("results-entered", { feature: which.text(), result: shown }));
    then?.();
  };
  open(title, (attempt) => {
    onEnter(size.input, () => attempt(save));
    return [
      h("div", "fields wide", which.view, size.view, verdict.view, number.view, serial.view, gauge.view),
      button(t("enter"), () => attempt(save), { class: "primary" }),
    ];
  });
}

/** @param {Machine} machine @param {SuspectRange} range @param {number | undefined} part @param {() => void} then */
export function enterSorted(machine, { id, job, feature }, part, then) {
  const title = part === undefined ? t("results-sorted-title") : t("results-sorted-part-title", { part });
  return askResult(machine, title, job ?? machine.job ?? "", { sorted: id }, { feature, part, then });
}

/** @param {Machine} machine */
export async function enterLateResult(machine) {
  /** @type {[Lot[], { part: string }[]]} */
  const [lots, runs] = await Promise.all([get(of(machine, "lots")), get(of(machine, "runs"))]);
  /** @type {Map<string, { job: string, keys: Record<string, string> }>} */
  const sources = new Map();
  for (const { lot, part } of lots) sources.set(t("lots-lot", { lot }), { job: part ?? "", keys: { lot } });
  for (const { part } of runs) sources.set(t("results-job", { part }), { job: part, keys: { job: part } });
  const source = select(
    t("results-source"),
    null,
    Object.fromEntries([...sources.keys()].map((key) => [key, key])),
  );
  const next = () => {
    const chosen = sources.get(source.text());
    if (!chosen) throw new Error(t("results-no-job"));
    return askResult(machine, source.text(), chosen.job, chosen.keys);
  };
  open(t("results-late-title"), (attempt) => [
    h("p", "", t("results-late-lead")),
    source.view,
    button(t("results-next"), () => attempt(next), { class: "primary" }),
  ]);
}
