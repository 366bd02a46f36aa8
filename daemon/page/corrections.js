// Voiding or correcting an entry of the log, at any age.

import { of, send } from "./api.js";
import { field, numberIn, open } from "./dialogs.js";
import { button, h, toast } from "./dom.js";
import { decimal, t } from "./language.js";
import { nameField } from "./signing.js";

/** @import { Logged } from "./types.js" */

/** @typedef {{ key: string, input: ReturnType<field>, read: () => unknown }} Correctable */

/** The fields of an entry that can be put right. @param {Logged} logged @returns {Correctable[]} */
function correctable({ event, unit }) {
  /** @type {(key: string, label: string, value: unknown, as?: (input: ReturnType<field>) => unknown) => Correctable} */
  const one = (key, label, value, as = (input) => input.text()) => {
    const input = field(label, typeof value === "number" ? decimal(value) : String(value ?? ""));
    return { key, input, read: () => as(input) };
  };
  switch (event?.event) {
    case "reading": {
      const um = 1000 * (event.target_mm ?? 0) + (event.size_um ?? 0);
      const size = event.on_target ? "" : Number((um / (unit === "in" ? 25400 : 1000)).toFixed(6));
      return [
        // A wrong verdict is voided, and entered again.
        ...(event.limit === "go_no_go"
          ? []
          : [one("size", t("corrections-size", { unit }), size, (input) => `${numberIn(input)} ${unit}`)]),
        one("part", t("corrections-part"), event.part, numberIn),
        one("serial", t("log-serial"), event.serial),
        one("gauge", t("log-gauge"), event.gauge),
      ];
    }
    case "offset":
      return [
        one("entered", t("corrections-keyed-in", { unit: event.unit ?? unit }), event.entered, numberIn),
      ];
    case "insert_change":
      return [one("tool", t("corrections-tool"), event.tool, numberIn)];
    case "lot":
      return [one("lot", t("corrections-lot"), event.lot)];
    default:
      return [];
  }
}

/** @param {Logged} logged */
export function canBePutRight({ event }) {
  return (
    event !== null && !event.voided && ["reading", "offset", "insert_change", "lot"].includes(event.event)
  );
}

/** @param {Logged} logged */
export function putRight(logged) {
  const [fields, reason, name] = [correctable(logged), field(t("corrections-reason")), nameField()];
  /** @param {string} verb @param {object} instead @param {string} key @param {string} said */
  const tell = async (verb, instead, key, said) => {
    const path = of({ name: logged.machine }, `events/${encodeURIComponent(logged.event?.id ?? "")}/${verb}`);
    await send(path, { reason: reason.text(), ...instead, ...name.signed() }, key);
    toast(said);
  };
  const changed = () => fields.filter(({ input }) => input.text() !== input.input.defaultValue);
  const correct = (/** @type {string} */ key) => {
    if (changed().length === 0) throw new Error(t("corrections-unchanged"));
    return tell(
      "correct",
      Object.fromEntries(changed().map((one) => [one.key, one.read()])),
      key,
      t("corrections-saved"),
    );
  };
  const strike = (/** @type {string} */ key) => {
    if (changed().length > 0) throw new Error(t("corrections-changed"));
    return tell("void", {}, key, t("corrections-voided"));
  };
  open(t("corrections-title", { what: logged.what, subject: logged.subject }), (attempt) => [
    h("p", "", t("corrections-lead", { detail: logged.detail })),
    h(
      "div",
      "fields wide",
      fields.map(({ input }) => input.view),
    ),
    reason.view,
    name.view,
    button(t("corrections-save"), () => attempt(correct), { class: "primary" }),
    button(t("corrections-void"), () => attempt(strike)),
  ]);
}
