// Entering a reading.

import { get, of } from "./api.js";
import { askNumber, choose, field, numberIn, onEnter, open, sure } from "./dialogs.js";
import { button, h, toast } from "./dom.js";
import { enter, undoButtons } from "./entries.js";
import { decimal, listed, phrase, sentences, t } from "./language.js";
import { kept } from "./storage.js";
import { enteredSize, size, span, umPerUnit } from "./words.js";

/** @import { Feature, Machine } from "./types.js" */

/**
 * What is said of the part that was measured.
 * @typedef {object} Measured
 * @property {boolean} earlier it was cut before the last offset or insert change
 * @property {boolean} [again] it is the part that was last measured, and its reading replaces that one
 * @property {string} [temperature] with its unit, if it was warm
 * @property {string} [serial]
 * @property {number} [count] its number by the part counter, if it is not the latest part
 */

/** The gauge that was last named for each feature, by `gaugeKey`. */
const gauges = kept("gauges", /** @type {Record<string, string>} */ ({}), "localStorage");

/** @param {Machine} machine @param {Feature} feature */
const gaugeKey = (machine, feature) => JSON.stringify([machine.name, machine.job, feature.name]);

/** @param {string} feature @param {string} shown its size */
export function undoOfReading(feature, shown) {
  const said = phrase("readings-undone", { feature });
  return { label: phrase("readings-undo", { feature, result: shown }), said, of: `reading:${feature}` };
}

/** A typed size this near a feature's target may be of that feature. */
const NEAR_UM = 1000;

/** Whether a size is hard to believe, as it is "out" of tolerance or "far" from what was expected.
 * @param {Feature} feature @param {number} um from the middle */
function doubt({ size_um, sd_um, scatter_um, tolerance_um, limit }, um) {
  if (limit) return (limit === "min" ? -um : um) > 0.01 ? "out" : null;
  if (tolerance_um !== null && Math.abs(um) > tolerance_um / 2 + 0.01) return "out";
  const far =
    size_um !== null && Math.abs(um - size_um) > Math.max(8, 5 * Math.hypot(sd_um ?? 0, scatter_um ?? 0));
  return far ? "far" : null;
}

/** The last reading may be another tablet's, and of another part. @param {Machine} machine @param {Feature} feature */
async function mayReplace(machine, { name }) {
  /** @type {Machine} */
  const { features, now_s } = await get(`machines/${encodeURIComponent(machine.name)}`);
  const { last_reading: last, target_mm = 0 } = features.find((one) => one.name === name) ?? {};
  if (!last) return true;
  const old = `${size(machine, target_mm * 1000 + last.size_um)} ${machine.unit}`;
  const text = t("readings-replace-lead", { feature: name, size: old, span: span(now_s - last.time_s) });
  return sure(t("readings-replace-title"), text, t("readings-replace", { size: old }));
}

/**
 * @param {Machine} machine @param {Feature} feature @param {number | boolean | null} value none for "on target", and
 *   whether it passed for a go/no-go check
 * @param {Measured} part @param {string} key
 */
async function sendReading(machine, feature, value, { earlier, again, temperature, serial, count }, key) {
  const isSize = typeof value === "number";
  const shown = isSize
    ? enteredSize(machine, value)
    : value === null
      ? t("readings-was-on-target")
      : t("machine-verdict", { passed: value });
  // A trial cut may be anywhere. An earlier part is not expected to be like the next, and what is
  // expected may rest on the reading that is being replaced.
  const expectation = earlier || again || count !== undefined ? { ...feature, size_um: null } : feature;
  const why =
    isSize &&
    !feature.setting_up &&
    !temperature &&
    doubt(expectation, value * umPerUnit(machine) - feature.target_mm * 1000);
  const expected = size(machine, feature.target_mm * 1000 + (feature.size_um ?? 0));
  if (
    why &&
    !(await sure(
      t("is-that-right"),
      sentences([
        t("readings-doubt", { feature: feature.name, size: shown, why }),
        feature.limit
          ? t("readings-doubt-limit", { size: expected })
          : expectation.size_um !== null && t("readings-doubt-expected", { size: expected }),
      ]),
      t("readings-doubt-confirm"),
    ))
  )
    return false;
  if (again && !(await mayReplace(machine, feature))) return false;
  const gauge = gauges.get()[gaugeKey(machine, feature)];
  const body = {
    feature: feature.name,
    ...(isSize
      ? { size: `${value} ${machine.unit}` }
      : value === null
        ? { on_target: true }
        : { passed: value }),
    ...(earlier && { before_change: true }),
    ...(again && feature.last_reading && { again: true }),
    ...(isSize && { part_temperature: temperature }),
    ...(serial && { serial }),
    ...(gauge && { gauge }),
    part: count,
  };
  const what = t("readings-entry", { feature: feature.name, result: shown });
  const entry = { what, path: of(machine, "readings"), body, undo: undoOfReading(feature.name, shown) };
  /** @type {Machine} */
  const after = await enter(machine, entry, key);
  const last = after.features.find(({ name }) => name === feature.name)?.last_reading;
  const cold =
    temperature && last && feature.kind !== "other"
      ? size(machine, feature.target_mm * 1000 + last.size_um)
      : "";
  const taken = t("readings-taken", {
    reading: what,
    named: Boolean(gauge),
    gauge: gauge ?? "",
    warm: Boolean(cold),
    cold,
    replaced: Boolean(again && feature.last_reading),
  });
  toast(last?.fate === "too_old" ? t("readings-too-old", { taken }) : taken, undoButtons(machine).at(-1));
  return true;
}

/**
 * The switch for a part's serial number, its count and the gauge. The gauge stays for the next reading.
 * @param {Machine} machine @param {Measured} part @param {Feature} [feature] if it is known yet
 */
function identitySwitch(machine, part, feature) {
  const gauge = () => (feature && gauges.get()[gaugeKey(machine, feature)]) ?? "";
  const ask = () => {
    const fields = [
      field(t("readings-serial"), part.serial),
      field(t("readings-count"), part.count, t("readings-count-empty")),
    ];
    const named = field(t("readings-gauge"), gauge(), t("readings-gauge-example"));
    const save = () => {
      Object.assign(part, {
        serial: fields[0].text(),
        count: fields[1].text() ? numberIn(fields[1]) : undefined,
      });
      if (feature) gauges.set({ ...gauges.get(), [gaugeKey(machine, feature)]: named.text() });
      show();
    };
    open(t("readings-identity-title"), (attempt) => {
      onEnter(fields[0].input, () => attempt(save));
      return [
        fields.map((one) => one.view),
        feature && [named.view, h("p", "faint", t("readings-gauge-kept"))],
        button(t("readings-back"), () => attempt(save), { class: "primary" }),
      ];
    });
  };
  const view = button("", ask, { class: "switch" });
  function show() {
    const said = [
      part.serial,
      part.count !== undefined && t("readings-identity-part", { number: part.count }),
      gauge() && t("readings-identity-gauge", { gauge: gauge() }),
    ];
    view.textContent = listed(said) || t("readings-identity");
    view.ariaPressed = String(said.some(Boolean));
  }
  show();
  return view;
}

/**
 * The keypad's switches, for a part from a tray, one that is measured again, a warm one and a named one.
 * @param {Machine} machine @param {Measured} part @param {Feature} [feature]
 */
function switches(machine, part, feature) {
  const earlier = button(t("readings-cut-earlier"), () => mark({ earlier: !part.earlier }), {
    class: "switch",
  });
  const again = button(t("readings-same-part"), () => mark({ again: !part.again }), { class: "switch" });
  const unit = machine.unit === "in" ? "F" : "C";
  const askWarmth = () =>
    askNumber(t("readings-warmth-title"), t("readings-warmth-hint", { unit: `°${unit}` }), "", (value) =>
      mark({ temperature: `${value} ${unit}` }),
    );
  const warm = button("", () => (part.temperature ? mark({ temperature: undefined }) : askWarmth()), {
    class: "switch",
  });
  /** @param {Partial<Measured>} said */
  function mark(said) {
    Object.assign(part, said);
    earlier.ariaPressed = String(part.earlier);
    again.ariaPressed = String(Boolean(part.again));
    warm.ariaPressed = String(Boolean(part.temperature));
    warm.textContent = part.temperature
      ? t("readings-warm-at", { temperature: decimal(part.temperature).replace(" ", " °") })
      : t("readings-warm");
  }
  mark({});
  const isMeasured = machine.features.some(({ last_reading }) => last_reading);
  return [earlier, ...(isMeasured ? [again] : []), warm, identitySwitch(machine, part, feature)];
}

/**
 * Asks for each of these features in turn, all of one part.
 * @param {Machine} machine @param {Feature[]} features @param {string} [typed] @param {Measured} [part]
 */
export function enterReadings(machine, [feature, ...others], typed = "", part = { earlier: false }) {
  const take = async (/** @type {number | boolean | null} */ value, /** @type {string} */ key) =>
    (await sendReading(machine, feature, value, part, key)) &&
    void (others.length && enterReadings(machine, others, "", part));
  if (feature.limit === "go_no_go")
    return void choose(t("readings-check-title", { feature: feature.name }), [
      [t("readings-check-passed"), (key) => take(true, key)],
      [t("readings-check-failed"), (key) => take(false, key)],
    ]);
  askNumber(feature.label, t("readings-hint", { unit: machine.unit }), typed, take, {
    other: feature.limit ? undefined : [t("readings-on-target"), (key) => take(null, key)],
    options: switches(machine, part, feature),
  });
}

/** @param {Machine} machine @param {string} [typed] what a gauge has begun to type */
export function pickReading(machine, typed) {
  if (machine.features.length === 1) return enterReadings(machine, machine.features, typed);
  if (typed === undefined) {
    return void choose(t("readings-pick-title"), [
      ...machine.features.map(
        (feature) =>
          /** @type {[string, () => void]} */ ([feature.label, () => enterReadings(machine, [feature])]),
      ),
      [t("readings-pick-all"), () => enterReadings(machine, machine.features)],
    ]);
  }
  const part = { earlier: false };
  const take = (/** @type {number} */ value, /** @type {string} */ key) => {
    const near = machine.features.filter(
      (feature) =>
        feature.limit !== "go_no_go" &&
        Math.abs(value * umPerUnit(machine) - feature.target_mm * 1000) < NEAR_UM,
    );
    if (near.length === 0) throw new Error(t("readings-none-near"));
    if (near.length === 1) return sendReading(machine, near[0], value, part, key);
    return void choose(
      t("readings-which-feature", { size: decimal(value) }),
      near.map((feature) => [feature.label, (key) => sendReading(machine, feature, value, part, key)]),
    );
  };
  askNumber(t("readings-any-title"), t("readings-any-hint"), typed, take, {
    options: switches(machine, part),
  });
}
