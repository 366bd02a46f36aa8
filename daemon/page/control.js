// Adding a machine, and saying how its control takes an offset.

import { of, send } from "./api.js";
import { field, open, select, sure } from "./dialogs.js";
import { button, h } from "./dom.js";
import { t } from "./language.js";

/** @import { Control, Machine } from "./types.js" */

const MAKES = {
  "": t("control-make-other"),
  fanuc: "Fanuc",
  haas: "Haas",
  okuma: "Okuma",
  mazak: "Mazak",
  siemens: "Siemens",
  citizen: "Citizen",
  star: "Star",
  linuxcnc: "LinuxCNC",
};

/** @param {Partial<Control>} old */
function controlFields(old) {
  const make = select(t("control-make"), old.make, MAKES);
  const unit = select(t("control-unit"), old.unit, { mm: t("control-unit-mm"), in: t("control-unit-in") });
  const x = select(t("control-x"), old.x_offsets ?? "diameter", {
    diameter: t("control-x-diameter"),
    radius: t("control-x-radius"),
  });
  const radius = h("p", { hidden: true }, t("control-x-siemens"));
  make.view.addEventListener("change", () => {
    const input = x.view.querySelector("select");
    const asks = make.text() === "siemens" && old.make !== "siemens";
    radius.hidden = !asks;
    if (input && (asks || !input.value)) input.value = asks ? "" : (old.x_offsets ?? "diameter");
  });
  const chosenX = () => {
    if (!x.text()) throw new Error(t("control-x-needed"));
    return x.text();
  };
  const reversed = select(t("control-reversed"), old.reversed?.join(), {
    "": t("control-reversed-none"),
    X: t("control-reversed-x"),
    Z: t("control-reversed-z"),
    "X,Z": t("control-reversed-both"),
  });
  const read = () => ({
    ...old,
    make: make.text() || null,
    unit: unit.text(),
    x_offsets: chosenX(),
    reversed: reversed.text().split(",").filter(Boolean),
    resolution: unit.text() === old.unit ? old.resolution : null,
  });
  const warning = h("p", "", t("control-warning"));
  return { views: [make.view, warning, unit.view, radius, x.view, reversed.view], read };
}

export function addMachine() {
  const [name, control] = [field(t("control-name"), "", t("control-name-example")), controlFields({})];
  const add = async (/** @type {string} */ key) => {
    const plain = name.text().replace(/\s+/g, "-");
    if (!/^\w[\w.-]{0,63}$/.test(plain)) throw new Error(t("control-name-not-plain"));
    await send("machines", { name: plain, control: control.read() }, key);
    location.hash = `#/${plain}`;
  };
  open(t("control-add-title"), (attempt) => [
    name.view,
    control.views,
    button(t("control-add"), () => attempt(add), { class: "primary" }),
  ]);
}

/** @param {Machine} machine @param {Control} old */
export function editControl(machine, old) {
  const control = controlFields(old);
  const save = (/** @type {string} */ key) => send(of(machine, "control"), control.read(), key, "PUT");
  open(t("control-title"), (attempt) => [
    control.views,
    button(t("control-save"), () => attempt(save), { class: "primary" }),
  ]);
}

/** @param {Machine} machine @param {string} key */
export async function removeMachine(machine, key) {
  const text = t("control-remove-lead", { machine: machine.name });
  if (!(await sure(t("control-remove-title"), text, t("control-remove-yes")))) return false;
  await send(`machines/${machine.name}`, {}, key, "DELETE");
  location.hash = "";
  return true;
}
