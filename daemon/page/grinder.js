// A grinder's wheel: its feed, its dullness, and dressing it.

import { of, send } from "./api.js";
import { choose } from "./dialogs.js";
import { button, figures, h, toast } from "./dom.js";

/** @import { Grinder, Machine } from "./api.js" */

/** @param {Grinder} grinder */
export function feed({ feed_multiplier: times }) {
  return times === null ? "as programmed" : `× ${times.toFixed(2)}`;
}

/** @param {Grinder} grinder */
export function wheelFigures(grinder) {
  const { parts_since_dressing: parts, time_constant_s: seconds, dullness } = grinder;
  const energy = grinder.specific_energy_j_per_mm3;
  return [
    h("p", "where", `Next part: feed ${feed(grinder)}`),
    figures([
      ["Parts since dressing", String(parts ?? "–")],
      ["Time constant", seconds === null ? "–" : `${seconds.toFixed(2)} s`],
      ["Specific energy", energy === null ? "–" : `${energy.toFixed(0)} J/mm³`],
      ["Against a fresh wheel", dullness === null ? "–" : `× ${dullness.toFixed(2)}`],
    ]),
  ];
}

/** @param {Machine} machine */
export function dressButton(machine) {
  const dress = (/** @type {string} */ key) =>
    send(of(machine, "dressings"), {}, key).then(() => toast("Dressing noted."));
  return button("I dressed the wheel", () =>
    choose(
      "Has the wheel just been dressed?",
      [["Yes, it has", dress]],
      "The next part will be advised a faster feed.",
    ),
  );
}
