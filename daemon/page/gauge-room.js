// The gauge room's files, and matching their characteristics to features by hand.

import { get, of, send, visitor } from "./api.js";
import { choose, open, sure } from "./dialogs.js";
import { button, h } from "./dom.js";
import { decimal, listed, t } from "./language.js";
import { editLayout } from "./layout.js";

/** @import { GaugeFile, Machine, Setup } from "./types.js" */

/** @type {Record<string, number>} */
const UM = { um: 1, mm: 1000, in: 25400, thou: 25.4, cm: 1e4, m: 1e6 };

/** @param {Machine} machine @param {object} body @param {string} key */
const keepMatch = (machine, body, key) => send(of(machine, "gauge-room/matches"), body, key);

/** @param {Machine} machine @param {string} characteristic */
function match(machine, characteristic) {
  const all = machine.gauge_room?.values ?? {};
  const values = Object.hasOwn(all, characteristic) ? all[characteristic] : [];
  const shown = listed(values.map(({ value, unit }) => [decimal(value), unit].join(" ").trim()));
  /** @type {[string, (key: string) => unknown][]} */
  const features = machine.features
    .filter(({ limit }) => limit !== "go_no_go")
    .map(({ name, label, target_mm, tolerance_um }) => {
      const isNear = (/** @type {number} */ um) =>
        Math.abs(um - 1000 * target_mm) <= 1.5 * (tolerance_um ?? 100);
      const isFar = !values.some(({ value, unit }) =>
        (unit ? [UM[unit]] : [UM.mm, UM.in]).some((um) => isNear(um * value)),
      );
      const doubt = t("gauge-room-far", { characteristic, sizes: shown, feature: label });
      const save = async (/** @type {string} */ key) =>
        (!isFar || (await sure(t("is-that-right"), doubt, t("gauge-room-far-yes")))) &&
        keepMatch(machine, { characteristic, feature: name }, key);
      return [label, save];
    });
  choose(
    t("gauge-room-match-title", { characteristic }),
    [
      ...features,
      [t("gauge-room-ignore"), (key) => keepMatch(machine, { characteristic, ignore: true }, key)],
    ],
    t("gauge-room-match-lead", { sizes: shown }),
  );
}

/** @param {Machine} machine */
async function showMatches(machine) {
  /** @type {Setup} */
  const { parts } = await get(of(machine, "setup"));
  const features = parts.find((one) => one.name === machine.job)?.feature ?? [];
  const said = [
    ...features.flatMap(({ name, characteristic }) =>
      characteristic ? [[characteristic, t("gauge-room-matched", { feature: name ?? "" })]] : [],
    ),
    ...(machine.gauge_room?.ignored ?? []).map((characteristic) => [characteristic, t("gauge-room-ignored")]),
  ];
  open(
    t("gauge-room-matches"),
    (attempt) => [
      h("p", "faint", said.length ? t("gauge-room-matches-lead") : t("gauge-room-no-matches")),
      said.map(([characteristic, what]) =>
        h(
          "div",
          "row",
          h("span", "", h("strong", "", characteristic), ` ${what}`),
          button(
            t("gauge-room-take-back"),
            () => attempt((key) => keepMatch(machine, { characteristic }, key)),
            {
              disabled: visitor.may !== "setup",
            },
          ),
        ),
      ),
    ],
    "list",
  );
}

/** @param {Machine} machine @param {GaugeFile} file */
function fileRow(machine, { name, rows, taken, left_out, waiting, notes, layout }) {
  const counts = waiting
    ? t("gauge-room-taken-and-waiting", { taken, waiting })
    : t("gauge-room-taken", { taken });
  const asks = layout === "asks";
  return h(
    "tr",
    "",
    h(
      "td",
      "",
      h("strong", "", name),
      rows > 0 && `: ${counts}`,
      Object.entries(left_out).map(([cause, count]) =>
        h("div", "faint", t("gauge-room-left-out", { count, cause })),
      ),
      notes.map((note) => h("div", "state warning", `▲ ${note}`)),
    ),
    h(
      "td",
      "",
      layout &&
        button(asks ? t("gauge-room-ask-layout") : t("gauge-room-layout"), () => editLayout(machine, name), {
          class: asks ? "primary" : "",
          disabled: visitor.may !== "setup",
        }),
    ),
  );
}

/** @param {Machine} machine */
function showStrays(machine) {
  const strays = machine.gauge_room?.files.filter(({ stray }) => stray) ?? [];
  open(
    t("gauge-room-strays"),
    () => [
      h(
        "table",
        "",
        strays.map((file) => fileRow(machine, file)),
      ),
    ],
    "list",
  );
}

/** @param {Machine} machine */
export function gaugeRoomCard(machine) {
  if (!machine.gauge_room) return null;
  const { problem, files, unmatched } = machine.gauge_room;
  const rows = files.filter(({ stray }) => !stray).map((file) => fileRow(machine, file));
  const buttons = unmatched.map((name) =>
    button(name, () => match(machine, name), { disabled: visitor.may !== "setup" }),
  );
  return h(
    "section",
    "card stack",
    h("h2", "", t("gauge-room-title")),
    problem && h("p", "state critical", `✖ ${problem}`),
    buttons.length && [h("p", "", t("gauge-room-unmatched")), h("div", "row", buttons)],
    rows.length ? h("table", "", rows) : h("p", "faint", t("gauge-room-no-files")),
    h(
      "div",
      "row",
      button(t("gauge-room-matches"), () => showMatches(machine)),
      rows.length < files.length && button(t("gauge-room-strays"), () => showStrays(machine)),
    ),
  );
}
