// A grinder's wheel: its feed, its dullness, and dressing it.

import { of, send } from "./api.js";
import { choose } from "./dialogs.js";
import { button, figures, h, toast } from "./dom.js";
import { fixed, t } from "./language.js";

/** @import { Grinder, Machine } from "./types.js" */

/** @param {Grinder} grinder */
export function feed({ feed_multiplier: times }) {
  return times === null ? t("grinder-feed-programmed") : `× ${fixed(times, 2)}`;
}

/** @param {Grinder} grinder */
export function wheelFigures(grinder) {
  const { parts_since_dressing: parts, time_constant_s: seconds, dullness } = grinder;
  const energy = grinder.specific_energy_j_per_mm3;
  return [
    h(
      "p",
      "where",
      t("grinder-next-feed", { programmed: grinder.feed_multiplier === null, factor: feed(grinder) }),
    ),
    figures([
      [t("grinder-parts"), String(parts ?? "–")],
      [t("grinder-time-constant"), seconds === null ? "–" : `${fixed(seconds, 2)} s`],
      [t("grinder-energy"), energy === null ? "–" : `${fixed(energy, 0)} J/mm³`],
      [t("grinder-dullness"), dullness === null ? "–" : `× ${fixed(dullness, 2)}`],
    ]),
  ];
}

/** @param {Machine} machine */
export function dressButton(machine) {
  const dress = (/** @type {string} */ key) =>
    send(of(machine, "dressings"), {}, key).then(() => toast(t("grinder-dressed-noted")));
  return button(t("grinder-dressed"), () =>
    choose(t("grinder-dressed-title"), [[t("grinder-dressed-confirm"), dress]], t("grinder-dressed-lead")),
  );
}
