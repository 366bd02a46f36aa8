// The gauge room's files, and matching their characteristics to features by hand.

import { get, of, send, visitor } from "./api.js";
import { choose } from "./dialogs.js";
import { button, h } from "./dom.js";

/** @import { Machine, Setup } from "./api.js" */

/** @param {Machine} machine @param {string} characteristic */
function match(machine, characteristic) {
  const save = async (/** @type {string} */ name, /** @type {string} */ key) => {
    /** @type {Setup} */
    const { parts } = await get(of(machine, "setup"));
    const part = parts.find((one) => one.name === machine.job);
    const feature = part?.feature.map((one) => (one.name === name ? { ...one, characteristic } : one));
    return send(of(machine, "parts"), { ...part, feature }, key);
  };
  choose(
    `Which feature is ${characteristic}?`,
    machine.features.map(({ name, label }) => [label, (key) => save(name, key)]),
    "Its results then count for that feature, now and whenever this part is made.",
  );
}

/** @param {Machine} machine */
export function gaugeRoomCard(machine) {
  if (!machine.gauge_room) return null;
  const { problem, files, unmatched } = machine.gauge_room;
  const rows = files.map(({ name, taken, problem }) =>
    h(
      "tr",
      "",
      h(
        "td",
        "",
        h("strong", "", name),
        `: ${taken} taken. `,
        problem && h("span", "state warning", `▲ ${problem}`),
      ),
    ),
  );
  const buttons = unmatched.map((name) =>
    button(name, () => match(machine, name), { disabled: visitor.may !== "setup" }),
  );
  return h(
    "section",
    "card stack",
    h("h2", "", "Gauge room"),
    problem && h("p", "state critical", `✖ ${problem}`),
    rows.length ? h("table", "", rows) : h("p", "faint", "No file has come in the last week."),
    buttons.length && [
      h("p", "", "These are no feature of this job. Tap one to say which it is."),
      h("div", "row", buttons),
    ],
  );
}
