// A long shaft's correction table.

import { of } from "./api.js";
import { h } from "./dom.js";
import { t } from "./language.js";
import { change, signed, umPerUnit } from "./words.js";

/** @import { Feature, Machine } from "./types.js" */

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
  const title =
    shaft.error_um === null
      ? t("shaft-none-loaded")
      : t("shaft-off-by", { change: change(machine, shaft.error_um) });
  const due = machine.alerts.some((alert) => alert.kind === "shaft_table" && alert.features.includes(name));
  return h(
    "details",
    { open: due },
    h("summary", "", title),
    h(
      "table",
      "",
      h(
        "tr",
        "faint",
        h("td", "", `Z, ${machine.unit}`),
        h("td", "", t("shaft-move-out", { unit: machine.unit })),
      ),
      shaft.stations.map(({ z_mm, correction_um }) =>
        h("tr", "", h("td", "", amount(1000 * z_mm, -2)), h("td", "", amount(correction_um, 1))),
      ),
    ),
    h(
      "div",
      "row fill",
      link("fanuc", t("shaft-g-code", { control: "Fanuc" }), "O8001.nc"),
      link("linuxcnc", t("shaft-g-code", { control: "LinuxCNC" }), "shaft.ngc"),
    ),
  );
}
