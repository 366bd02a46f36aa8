// Commissioning: proving that an offset is wired rightly, before anything is written to it.

import { newKey, of, send, visitor } from "./api.js";
import { field, open, sure } from "./dialogs.js";
import { button, h, toast } from "./dom.js";
import { t } from "./language.js";
import { parseNumber, signed } from "./words.js";

/** @import { Commissioning, Ledger, Machine } from "./types.js" */

/** @param {number} step */
const stepHeading = (step) => `◆ ${t("commissioning-title")} · ${t("commissioning-step", { step })}`;

/** @type {Record<Commissioning["step"], string>} */
const HEADINGS = {
  key_in: stepHeading(1),
  measure: stepHeading(2),
  take_out: stepHeading(3),
  passed: `✔ ${t("commissioning-passed")}`,
  failed: `✖ ${t("commissioning-failed")}`,
};

/** @param {Promise<unknown>} request */
function tell(request) {
  request.catch((/** @type {Error} */ failure) => toast(failure.message));
}

/** @param {Machine} machine @param {Commissioning} check */
function enterSizes(machine, check) {
  const fields = ["before", "after"].map((when) =>
    field(t("commissioning-size", { when, unit: machine.unit })),
  );
  const save = (/** @type {string} */ key) => {
    const sizes = fields.map((one) => parseNumber(one.text()));
    if (sizes.includes(null)) throw new Error(t("commissioning-needs-sizes"));
    const [before, after] = sizes.map((size) => `${size} ${machine.unit}`);
    return send(of(machine, "commissioning/sizes"), { before, after }, key);
  };
  open(t("commissioning-sizes-title", { feature: check.feature }), (attempt) => [
    fields.map((one) => one.view),
    button(t("commissioning-check"), () => attempt(save), { class: "primary" }),
  ]);
}

/** @param {Machine} machine */
export function commissioningCard(machine) {
  const check = machine.commissioning;
  if (!check) return null;
  const over = check.step === "passed" || check.step === "failed";
  const end = async () =>
    (over ||
      (await sure(
        t("commissioning-give-up-title"),
        t("commissioning-give-up-lead"),
        t("commissioning-give-up"),
      ))) &&
    tell(send(of(machine, "commissioning"), {}, newKey(), "DELETE"));
  const tone = check.finding ? "critical" : check.step === "passed" ? "good" : "info";
  return h(
    "section",
    "card stack commissioning",
    h("strong", `state ${tone}`, HEADINGS[check.finding ? "failed" : check.step]),
    h("h2", "", check.instruction),
    check.finding && h("p", "", check.finding),
    check.step === "key_in" && h("p", "faint", t("commissioning-key-in-hint")),
    visitor.may === "setup" &&
      h(
        "div",
        "row fill",
        check.step === "measure" &&
          button(t("commissioning-enter-sizes"), () => enterSizes(machine, check), { class: "primary" }),
        button(over ? t("close") : t("commissioning-give-up"), end),
      ),
  );
}

/** What the control shows of an offset, and whether that has been proven. @param {Machine} machine @param {Ledger} ledger */
export function wiring(machine, { shown, commissioned, turret, register, axis }) {
  if (shown === null) return null;
  const start = async () =>
    (await sure(
      t("commissioning-start-title"),
      t("commissioning-start-lead"),
      t("commissioning-start-yes"),
    )) &&
    tell(send(of(machine, "commissioning"), { turret, register, axis }, newKey()).then(() => scrollTo(0, 0)));
  const needed = machine.mailbox && machine.automatic === "on";
  return h(
    "div",
    "spread",
    h("span", "", t("commissioning-shown", { amount: `${signed(shown, machine.decimals)} ${machine.unit}` })),
    commissioned
      ? h("span", "state good", `✔ ${t("commissioning-passed")}`)
      : needed && h("span", "state warning", `▲ ${t("commissioning-needed")}`),
    visitor.may === "setup" &&
      button(commissioned ? t("commissioning-start-again") : t("commissioning-start"), start),
  );
}
