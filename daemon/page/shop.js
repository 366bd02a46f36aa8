// The shop: a tile for each machine, in the daemon's order of urgency.

import { visitor } from "./api.js";
import { addMachine } from "./control.js";
import { bar, button, figures, h } from "./dom.js";
import { feed } from "./grinder.js";
import { t } from "./language.js";
import { showLibrary } from "./library.js";
import { listUsers } from "./people.js";
import { languageButton, userButton } from "./session.js";
import { SUSPECTS, clock, parts, signed, state } from "./words.js";

/** @import { Size, Tile } from "./types.js" */

const BARS = 4;
/** With more machines than this, a wide screen has small tiles, so that 24 fit on it. */
const MOST_LARGE = 10;

/** Where a size stands between its limits, which are at a tenth and nine tenths. @param {Size} feature */
function sizeBar({ name, size_um, sd_um, tolerance_um }) {
  /** @type {[string, number, number][]} */
  const marks = [
    ["track", 10, 90],
    ["edge", 9.5, 10.5],
    ["edge", 89.5, 90.5],
  ];
  if (size_um === null || tolerance_um === null) return bar(t("shop-size-unknown", { feature: name }), marks);
  const [at, doubt] = [
    Math.min(99, Math.max(1, 50 + (80 * size_um) / tolerance_um)),
    (160 * (sd_um ?? 0)) / tolerance_um,
  ];
  return bar(t("shop-size", { feature: name, change: `${signed(size_um, 0)} µm` }), [
    ...marks,
    ["doubt", at - doubt, at + doubt],
    ["needle", at - 1, at + 1],
  ]);
}

/** @param {Tile} machine */
function tile(machine) {
  const [tone, words] = state(machine);
  const { alerts } = machine;
  const alert =
    alerts.find(({ severity, state }) => severity === "critical" && state === "open") ?? alerts.at(0);
  const ask =
    alert?.enter === undefined
      ? alert?.action
      : t("shop-add-offset", {
          offset: alert.offset_name ?? "",
          amount: `${signed(alert.enter, machine.decimals)}\u00a0${alert.unit}`,
        });
  const more =
    machine.alerts.length > 1 &&
    h("span", "faint", t("shop-more-alerts", { count: machine.alerts.length - 1 }));
  return h(
    "a",
    { class: `card tile ${tone}`, href: `#/${encodeURIComponent(machine.name)}` },
    h(
      "div",
      "spread",
      h("h2", "", machine.name),
      h(
        "span",
        "faint",
        machine.job,
        machine.unattended_until_s !== null &&
          ` · ${t("shop-alone-until", { time: clock(machine.unattended_until_s) })}`,
      ),
    ),
    h("div", "spread", h("p", "state", words), more),
    h("p", "ask", ask),
    machine.suspects &&
      h(
        "p",
        `state ${SUSPECTS[machine.suspects][0]}`,
        t("shop-suspects", { state: SUSPECTS[machine.suspects][1] }),
      ),
    h(
      "div",
      "bars",
      machine.features
        .slice(0, BARS)
        .flatMap((feature) => [h("span", "faint", feature.name), sizeBar(feature)]),
    ),
    figures(
      machine.grinder
        ? [[t("shop-next-feed"), feed(machine.grinder)]]
        : [
            [t("machine-next-offset"), parts(machine.parts_to_offset)],
            [t("machine-next-insert"), parts(machine.parts_to_tool_change)],
          ],
    ),
  );
}

/** @param {Tile[]} machines */
export function shopView(machines) {
  const needy = machines.filter(
    (machine) => machine.suspects === "open" || machine.alerts.some((alert) => alert.state !== "snoozed"),
  ).length;
  const add =
    visitor.may === "setup" &&
    button(t("shop-add-machine"), addMachine, { class: !machines.length && "primary" });
  const welcome = h(
    "section",
    "card instruction stack info",
    h("p", "where", t("shop-empty")),
    h("p", "why", add ? t("shop-empty-begin") : t("shop-empty-ask")),
    h("div", "row fill", add),
  );
  const count = t("shop-needy", { count: needy, total: machines.length });
  return [
    h(
      "header",
      "",
      h("h1", "", "Lathewatch"),
      machines.length && [
        h("span", "faint", count),
        h("a", { class: "button", href: "#inserts" }, t("shop-inserts")),
        h("a", { class: "button", href: "#log" }, t("shop-log")),
        button(t("shop-parts"), () => showLibrary()),
        add,
      ],
      visitor.may === "setup" && button(t("shop-users"), listUsers),
      userButton(),
      languageButton(),
    ),
    machines.length
      ? h("main", "shop", h("div", machines.length > MOST_LARGE ? "tiles wall" : "tiles", machines.map(tile)))
      : h("main", "", welcome),
  ];
}
