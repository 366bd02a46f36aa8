// The fields of one feature, whose size is typed as the drawing gives it.

import { get } from "./api.js";
import { field, numberIn, select, which } from "./dialogs.js";
import { button, h } from "./dom.js";
import { decimal, sentences, t } from "./language.js";
import {
  TOOL_HINT,
  callName,
  isSiemensEdge,
  readCall,
  settleCall,
  toolNumber,
  turretField,
  turretOf,
} from "./tools.js";
import { PER_TURRET, typed } from "./words.js";

/** @import { FeatureSetup, Meaning, Setup } from "./types.js" */

const KINDS = Object.fromEntries(
  ["outer", "bore", "length", "depth", "width", "other", "go_no_go"].map((kind) => [
    kind,
    t("feature-kind", { kind }),
  ]),
);

const RULES = Object.fromEntries(
  ["", "running_average", "small_step", "large_step", "by_count"].map((rule) => [
    rule,
    t("feature-rule", { rule }),
  ]),
);

/** The fields that say how a size is to be held. @param {{ unit: string }} machine @param {Partial<FeatureSetup>} old */
function holdingFields(machine, old) {
  const aimed = typed(machine, old.target);
  const target = field(t("feature-target", { unit: machine.unit }), aimed, t("feature-target-empty"));
  const ppk = field(t("feature-ppk"), decimal(old.ppk ?? ""), decimal(1.33));
  const kind = old.rule?.kind === "predictive" ? "" : (old.rule?.kind ?? "");
  const rule = select(t("feature-rule-label"), kind, RULES);
  const late = field(
    t("feature-delay"),
    old.delay_parts ?? "",
    old.delay ? t("feature-delay-by-time") : t("feature-delay-none"),
  );
  // What was not touched is sent as it was: a target unrounded, and a rule with its settings.
  const read = () => ({
    target:
      target.text() === aimed
        ? (old.target ?? null)
        : target.text()
          ? `${numberIn(target)} ${machine.unit}`
          : null,
    ppk: ppk.text() ? numberIn(ppk) : null,
    rule: rule.text() === kind ? (old.rule ?? null) : rule.text() ? { kind: rule.text() } : null,
    ...(late.text() ? { delay_parts: numberIn(late), delay: null } : { delay_parts: null }),
  });
  return {
    fields: [target, ppk, rule, late],
    isSet: Boolean(old.target || old.ppk || kind || old.delay_parts),
    read,
  };
}

/** The checks that the shop's control plan requires. @param {Partial<FeatureSetup>} old */
function planFields(old) {
  const fields = [
    field(t("feature-gauge-every-parts"), old.gauge_every ?? "", t("feature-gauge-empty")),
    field(
      t("feature-gauge-every-minutes"),
      old.gauge_within ? decimal(parseFloat(old.gauge_within) / 60) : "",
      t("feature-gauge-empty"),
    ),
    field(t("feature-sample"), old.sample ?? "", "1"),
  ];
  const read = () => {
    const [gauge_every, minutes, sample] = fields.map((one) => (one.text() ? numberIn(one) : null));
    return { gauge_every, gauge_within: minutes === null ? null : `${minutes} min`, sample };
  };
  return { fields, isSet: fields.some((one) => one.text()), read };
}

/** The three fields of a size. @param {{ unit: string }} machine @param {Partial<FeatureSetup>} old @param {() => string} kind */
function sizeFields(machine, old, kind) {
  const signed = (/** @type {string | null | undefined} */ um) =>
    typed(machine, um).replace(/^(?=[\d.,]*[1-9])/, "+");
  const drawn = old.fit
    ? `${decimal(parseFloat(old.nominal ?? "") / 1000)} ${old.fit}`
    : [typed(machine, old.nominal), old.limit?.toUpperCase()].filter(Boolean).join(" ");
  const fields = [
    field(
      t("feature-nominal", { unit: machine.unit }),
      drawn,
      t("feature-nominal-example", { unit: machine.unit }),
    ),
    field(t("feature-upper"), signed(old.upper)),
    field(t("feature-lower"), signed(old.lower)),
  ];
  const holdsLimits = () => /.[+±/−-]|[a-z]\s*\d|max|min/i.test(fields[0].text());
  // The limits that were there give way to a size that is typed whole.
  fields[0].input.oninput = () => {
    for (const { input } of fields.slice(1))
      if (holdsLimits() && input.value === input.defaultValue) input.value = "";
  };
  const texts = () => fields.map((one) => one.text());
  const before = texts().join("\n");
  const isUntouched = () =>
    old.nominal !== undefined &&
    texts().join("\n") === before &&
    (!(old.fit || old.limit || kind() === "other") || kind() === old.kind);
  /** @returns {Promise<Meaning[]>} */
  const meanings = async () => {
    const [given, upper, lower] = kind() === "other" ? [texts()[0], "", ""] : texts();
    // The daemon would ask whether 12,000 is twelve thousand, which is no question if the page wrote it.
    const nominal = given === drawn ? drawn.replace(",", ".") : given;
    if (!upper !== !lower) throw new Error(t("feature-needs-both-limits"));
    const unit = isUntouched() ? ` ${old.fit ? "mm" : machine.unit}` : "";
    const text = [nominal, upper && `${upper}/${lower}`].filter(Boolean).join(" ") + unit;
    return get(`sizes?${new URLSearchParams({ text, kind: kind(), unit: machine.unit })}`);
  };
  /** A size that was not touched is sent as it was, and not as it was rounded for showing. @param {string} name */
  const read = async (name) => {
    const all = isUntouched() ? [old] : await meanings();
    const options = all.map(
      (one) => /** @type {[string, FeatureSetup]} */ (["understood" in one ? one.understood : "", one]),
    );
    const one =
      all.length === 1
        ? all[0]
        : await which(
            t("feature-which-title", { feature: name }),
            t("feature-which-lead", { text: texts().join(" ").trim() }),
            options,
          );
    return (
      one && { nominal: one.nominal, upper: one.upper, lower: one.lower, fit: one.fit, limit: one.limit }
    );
  };
  return { views: fields.map((one) => one.view), isEmpty: () => !fields[0].text(), meanings, read };
}

/** Keys that have no field stay as they were. What a drawing says may be fixed.
 * @param {{ unit: string }} machine @param {Pick<Setup, "control" | "tools">} setup @param {Partial<FeatureSetup>} old
 * @param {{ isFixed: boolean, needsTool: boolean }} rules */
export function featureFields(machine, setup, old, { isFixed, needsTool }) {
  const oldKind = old.limit === "go_no_go" ? old.limit : old.kind;
  const [name, kind] = [
    field(t("feature-name"), old.name, t("feature-name-example")),
    select(t("feature-kind-label"), oldKind, KINDS),
  ];
  const size = sizeFields(machine, oldKind === "go_no_go" ? {} : old, kind.text);
  const [hasSize, hasTool] = [
    () => kind.text() !== "go_no_go",
    () => !["other", "go_no_go"].includes(kind.text()),
  ];
  const kept = { station: (old.tool ?? 0) % PER_TURRET, register: old.register ?? null };
  const isEdge = setup.control.make === "siemens" && isSiemensEdge(kept);
  const [called, offset] = isEdge
    ? [callName(kept), ""]
    : [String(kept.station || ""), String(old.register ?? "")];
  const [tool, register] = [
    field(t("feature-tool"), called, needsTool ? t("feature-tool-example") : t("feature-tool-optional")),
    field(t("feature-offset"), offset, t("feature-offset-empty")),
  ];
  const turret = turretField(turretOf(setup, old.tool));
  const spindle = select(t("feature-spindle"), old.spindle, {
    "": t("feature-spindle-main"),
    sub: t("feature-spindle-sub"),
  });
  const advise = select(t("feature-advice"), old.advise === false ? "no" : "", {
    "": t("feature-advice-on"),
    no: t("feature-advice-off"),
  });
  const plan = planFields(old);
  const holding = holdingFields(machine, old);

  // What is typed as a call names its offset too, in place of the one that was there.
  const calls = () => {
    const own = register.text() ? numberIn(register) : null;
    if (called && !isEdge && tool.text() === called) return [{ ...kept, register: own }];
    const isNew = register.text() !== offset;
    return readCall(tool.text(), setup.control.make).map((call) =>
      isNew ? { ...call, register: own } : call,
    );
  };
  const understood = h("p", { class: "understood", "aria-live": "polite" });
  let turn = 0;
  const explain = async () => {
    const mine = ++turn;
    size.views.forEach((view, at) => (view.hidden = at === 0 ? !hasSize() : !hasTool()));
    const isJudged = !hasTool() || /max|min|[≤≥]/i.test(size.views[0].querySelector("input")?.value ?? "");
    for (const one of [tool, turret]) one.view.hidden = !hasTool();
    for (const one of [register, spindle, advise, ...holding.fields]) one.view.hidden = isJudged;
    /** @type {(ways: string[]) => string} */
    const told = (ways) =>
      ways.length > 1
        ? `▲ ${t("feature-will-ask", { meanings: ways.join(t("feature-between-meanings")) })}`
        : ways.length
          ? `✔ ${t("feature-understood", { meaning: ways[0] })}`
          : "";
    const words = async () => [
      size.isEmpty() || !hasSize() ? "" : told((await size.meanings()).map((one) => one.understood)),
      hasTool() ? told(calls().map(callName)) || (tool.text() && `✖ ${TOOL_HINT}`) : "",
      kind.text() === "width" ? t("feature-width-watched") : "",
    ];
    const text = await words().then(
      sentences,
      (error) => `✖ ${t("feature-not-understood", { why: error.message })}`,
    );
    if (mine === turn) understood.textContent = text;
  };
  const isUnusual =
    (old.kind !== "other" && old.register) ||
    turret.text() !== "1" ||
    old.spindle === "sub" ||
    old.advise === false ||
    plan.isSet ||
    holding.isSet;
  size.views[0].classList.add("broad");
  /** @type {HTMLFieldSetElement} */
  const view = h(
    "fieldset",
    { class: "stack", oninput: explain },
    h("div", "fields", name.view, kind.view, size.views, tool.view),
    understood,
    h(
      "details",
      { open: Boolean(isUnusual) },
      h("summary", "", t("feature-more")),
      h(
        "div",
        "fields wide",
        [register, turret, spindle, advise, ...plan.fields, ...holding.fields].map((one) => one.view),
        !isFixed && button(t("feature-remove"), () => view.remove()),
      ),
    ),
  );
  explain();
  for (const label of isFixed
    ? [name.view, kind.view, ...size.views, ...plan.fields.map((one) => one.view), holding.fields[1].view]
    : [])
    label.lastElementChild?.setAttribute("disabled", "");

  /** Gives null if a question was cancelled. */
  const read = async () => {
    if (!name.text()) throw new Error(t("feature-needs-name"));
    try {
      const limits = hasSize() ? await size.read(name.text()) : { limit: "go_no_go" };
      const named = {
        name: name.text(),
        formerly: old.name && old.name !== name.text() ? [old.name] : [],
        ...plan.read(),
      };
      const same = kind.text() === oldKind ? old : {};
      if (!hasTool()) return limits && { ...same, ...named, kind: "other", ...limits };
      const none = { station: 0, register: null };
      const call = limits && (needsTool || tool.text() ? await settleCall(tool.text(), calls()) : none);
      return (
        call && {
          ...same,
          ...named,
          kind: kind.text(),
          ...limits,
          tool: call.station && toolNumber(setup, call.station, Number(turret.text())),
          register: call.register === call.station ? null : call.register,
          spindle: spindle.text() || null,
          advise: advise.text() ? false : null,
          ...holding.read(),
        }
      );
    } catch (error) {
      throw new Error(
        t("feature-refused", { feature: name.text(), why: /** @type {Error} */ (error).message }),
      );
    }
  };
  const isBlank = () => !name.text() && size.isEmpty() && !tool.text();
  return { view, read, isBlank, focus: () => name.input.focus() };
}
