// The one thing to do now, in type that reads from two metres.

import { newKey, visitor } from "./api.js";
import { answerButtons, offsetEntry, reportInsertOf } from "./claims.js";
import { SETTLE_MS, askOffset, choose } from "./dialogs.js";
import { button, figures, h, toast } from "./dom.js";
import { enter } from "./entries.js";
import { t } from "./language.js";
import { askRelearn } from "./process.js";
import { enterReadings } from "./readings.js";
import { wheelFigures } from "./grinder.js";
import { firstPart } from "./setup.js";
import { whyButton } from "./why.js";
import { heading, nextReading, parts, signed, staleness, state } from "./words.js";

/** @import { Alert, Machine } from "./types.js" */

/** An operator may have keyed in an amount that was shown this long ago. */
const KEYING_MS = 90000;

/** How long an alert may be snoozed: in words, and as the daemon reads it. */
const SNOOZES = [
  [t("minutes", { count: 5 }), "5 min"],
  [t("minutes", { count: 15 }), "15 min"],
  [t("hours", { count: 1 }), "1 h"],
];

/** The alert that is shown, since when, and when each of its amounts was last on the screen. */
let shown = { id: "", since: 0, amounts: /** @type {Map<number, number>} */ (new Map()) };
/** An alert that the operator has brought to the front. */
let picked = "";

/**
 * @param {Machine} machine @param {Alert} alert @param {"confirm" | "acknowledge" | "snooze"} verb
 * @param {{ entered?: number, for?: string }} body @param {string} key @param {string} said
 */
async function answer(machine, alert, verb, body, key, said) {
  const named =
    body.entered === undefined
      ? { what: t("instruction-answer-entry", { verb, action: alert.action }) }
      : offsetEntry(machine, alert.offset_name ?? "", body.entered);
  await enter(machine, { ...named, path: `alerts/${encodeURIComponent(alert.id)}/${verb}`, body }, key);
  picked = "";
  toast(said);
}

/** @param {Machine} machine @param {Alert} alert */
function buttons(machine, alert) {
  const disabled = Date.now() - shown.since < 2 * SETTLE_MS;
  const atOnce = (/** @type {(key: string) => Promise<void>} */ act) => () =>
    act(newKey()).catch((error) => toast(error.message));
  const primary = (/** @type {string} */ label, /** @type {() => unknown} */ act) =>
    button(label, act, { class: "primary", disabled });
  const snooze = button(
    t("instruction-snooze"),
    () =>
      choose(
        t("instruction-snooze-title"),
        SNOOZES.map(([span, length]) => [
          span,
          (key) => answer(machine, alert, "snooze", { for: length }, key, t("instruction-snoozed", { span })),
        ]),
      ),
    { disabled },
  );
  const seen =
    alert.state !== "acknowledged" &&
    atOnce((key) => answer(machine, alert, "acknowledge", {}, key, t("instruction-noted")));

  if (alert.enter !== undefined) {
    const text = (/** @type {number} */ amount) => `${signed(amount, machine.decimals)} ${alert.unit}`;
    const confirm = (/** @type {number} */ entered, /** @type {string} */ key) =>
      answer(
        machine,
        alert,
        "confirm",
        { entered },
        key,
        t("instruction-offset-noted", { offset: text(entered) }),
      );
    const other = () =>
      askOffset(machine, alert.offset_name ?? "", (alert.enter ?? 0) < 0 ? "−" : "+", confirm);
    const done = () => {
      const recent = [...shown.amounts]
        .filter(([, seen]) => Date.now() - seen < KEYING_MS)
        .sort((a, b) => b[1] - a[1])
        .slice(0, 4);
      if (recent.length <= 1) return atOnce((key) => confirm(alert.enter ?? 0, key))();
      const amounts = recent.map(
        ([amount]) =>
          /** @type {[string, (key: string) => unknown]} */ ([text(amount), (key) => confirm(amount, key)]),
      );
      return choose(
        t("instruction-which-amount"),
        [...amounts, [t("instruction-other-amount"), other]],
        t("instruction-advice-changed"),
      );
    };
    return [
      primary(t("instruction-done"), done),
      button(t("instruction-entered-other"), other, { disabled }),
      snooze,
    ];
  }
  if (alert.answers) {
    const typed = machine.features.filter(({ name }) => name === alert.features[0]);
    return answerButtons(machine, alert, () => enterReadings(machine, typed)).map((one) =>
      Object.assign(one, { disabled }),
    );
  }
  if (["change_tool", "dress", "shaft_table"].includes(alert.kind)) {
    const confirm = atOnce((key) => answer(machine, alert, "confirm", {}, key, t("instruction-noted")));
    const isCounted = machine.tools.some((tool) => tool.number === alert.tool && tool.life_basis === "count");
    const edge = isCounted ? "due" : alert.cause === "chipping" ? "chipped" : "worn";
    return [
      primary(
        t("instruction-done"),
        alert.kind === "change_tool" ? () => reportInsertOf(machine, alert.tool ?? 0, edge) : confirm,
      ),
      seen && button(t("instruction-on-my-way"), seen, { disabled }),
      snooze,
    ];
  }
  const features = machine.features.filter((feature) => alert.features.includes(feature.name));
  const measure =
    features.length > 0 && alert.kind !== "offset_conflict" && (() => enterReadings(machine, features));
  if (alert.kind === "gauge" && measure) return [primary(t("instruction-enter-reading"), measure), snooze];
  if (alert.kind === "stop")
    return [
      seen && primary(t("instruction-run-again"), seen),
      measure && button(t("machine-enter-reading"), measure, { disabled }),
    ];
  return [
    seen && primary(t("instruction-seen"), seen),
    (alert.sign || alert.kind === "coolant") &&
      button(
        t("instruction-normal-now"),
        () => askRelearn(machine, alert.cause === "stock" ? undefined : alert.tool),
        { disabled },
      ),
    measure && button(t("instruction-enter-next-reading"), measure, { disabled }),
    snooze,
  ];
}

/** @param {Machine} machine @param {Alert} alert */
function instruction(machine, alert) {
  const label = machine.features.find((feature) => feature.name === alert.features[0])?.label;
  const what =
    alert.enter === undefined
      ? [h("p", "where", alert.action)]
      : [
          h("p", "where", alert.offset_name),
          h(
            "p",
            "amount",
            h("small", "", `${t("instruction-add")} `),
            h("span", "", signed(alert.enter, machine.decimals), h("small", "", ` ${alert.unit}`)),
          ),
          alert.new_value !== undefined &&
            h("p", "where", t("instruction-new-value", { value: signed(alert.new_value, machine.decimals) })),
          h("p", "why how", alert.how),
        ];
  return h(
    "section",
    { class: `card instruction stack ${alert.severity}`, "aria-live": "polite" },
    h(
      "div",
      "spread",
      h("p", "state", heading(alert)),
      alert.enter !== undefined && h("p", "why faint", label),
    ),
    what,
    h("p", "why", alert.reason),
    h("div", "row fill", visitor.may !== "view" && buttons(machine, alert), whyButton(machine, alert)),
  );
}

/** @param {Machine} machine */
function calm(machine) {
  const [tone, words] = state(machine);
  return h(
    "section",
    `card instruction stack ${tone}`,
    h("p", "where state", words),
    machine.grinder
      ? wheelFigures(machine.grinder)
      : machine.job === null
        ? [
            h("p", "why", t("instruction-no-job")),
            visitor.may === "setup" &&
              h(
                "div",
                "row fill",
                button(t("instruction-enter-part"), () => firstPart(machine), { class: "primary" }),
              ),
          ]
        : figures([
            [t("machine-next-offset"), parts(machine.parts_to_offset)],
            [t("machine-next-reading"), nextReading(machine.features)],
            [t("machine-next-insert"), parts(machine.parts_to_tool_change)],
            [t("instruction-parts-counted"), machine.parts ? String(machine.parts) : "–"],
          ]),
  );
}

/** @param {Machine} machine */
export function instructionView(machine) {
  const { alerts } = machine;
  const awake = alerts.filter((alert) => alert.state !== "snoozed" && !alert.stale);
  // What is being keyed in stays up, unless something graver comes.
  const kept = awake.find(
    (alert) => alert.id === shown.id && alert.state === "open" && alert.severity === awake[0].severity,
  );
  const stop = awake.find((alert) => alert.kind === "stop");
  const first = alerts.find((alert) => alert.id === picked) ?? stop ?? kept ?? awake.at(0);
  if ((first?.id ?? "") !== shown.id) shown = { id: first?.id ?? "", since: Date.now(), amounts: new Map() };
  if (first?.enter !== undefined) shown.amounts.set(first.enter, Date.now());

  const bring = (/** @type {Alert} */ alert) => () => (
    (picked = alert.id),
    dispatchEvent(new Event("changed"))
  );
  const later = (/** @type {Alert} */ alert) =>
    h(
      "button",
      { class: `later ${alert.severity}`, onclick: bring(alert) },
      h("span", "state", heading(alert)),
      alert.action,
    );
  const stale = staleness(machine);
  return h(
    "div",
    "stack",
    h(
      "p",
      { class: "stale", role: "alert", hidden: !stale },
      `✖ ${t("instruction-stale", { why: stale ?? "" })}`,
    ),
    first ? instruction(machine, first) : calm(machine),
    first && machine.grinder && h("section", "card stack", wheelFigures(machine.grinder)),
    alerts.filter((alert) => alert !== first).map(later),
  );
}
