// A long shaft's correction table.

import { of } from "./api.js";
import { h } from "./dom.js";
import { change, signed, umPerUnit } from "./words.js";

/** @import { Feature, Machine } from "./api.js" */

/** @param {Machine} machine @param {Feature} feature */
export function shaftTable(machine, { name, shaft }) {
  if (!shaft) return null;
  const amount = (/** @type {number} */ um, /** @type {number} */ more) =>
    signed(um / umPerUnit(machine), machine.decimals + more);
  const link = (/** @type {string} */ dialect, /** @type {string} */ label, /** @type {string} */ download) =>
    h(
      "a",
      {
        class: "button",
        download,
        href: `api/v1/${of(machine, "gcode")}?${new URLSearchParams({ feature: name, dialect })}`,
      },
      label,
    );
  const state =
    shaft.error_um === null ? "none loaded" : `the control's is ${change(machine, shaft.error_um)} off`;
  const due = machine.alerts.some((alert) => alert.kind === "shaft_table" && alert.features.includes(name));
  return h(
    "details",
    { open: due },
    h("summary", "", `Correction table: ${state}`),
    h(
      "table",
      "",
      h(
        "tr",
        "faint",
        h("td", "", `Z, ${machine.unit}`),
        h("td", "", `Move out, ${machine.unit} on the radius`),
      ),
      shaft.stations.map(({ z_mm, correction_um }) =>
        h("tr", "", h("td", "", amount(1000 * z_mm, -2)), h("td", "", amount(correction_um, 1))),
      ),
    ),
    h(
      "div",
      "row fill",
      link("fanuc", "Fanuc G-code", "O8001.nc"),
      link("linuxcnc", "LinuxCNC G-code", "shaft.ngc"),
    ),
  );
}
