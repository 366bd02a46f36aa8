// The cards for the process: what is watched of each cut, and a feature's quality.

import { of, send, visitor } from "./api.js";
import { choose } from "./dialogs.js";
import { button, chart, figures, h, toast } from "./dom.js";
import { fixed, listed, sentences, t } from "./language.js";
import { change, signed, span, toolName } from "./words.js";

/** @import { Cut, Feature, Machine, Power } from "./types.js" */

/** @param {Machine} machine @param {number} [tool] all, if none */
export function askRelearn(machine, tool) {
  const [all, name] = [tool === undefined, toolName(tool ?? 0)];
  const relearn = async (/** @type {string} */ key) => {
    await send(of(machine, "relearn"), { tool }, key);
    toast(t("process-relearning", { all, tool: name }));
  };
  choose(
    t("process-relearn-title"),
    [[t("process-relearn-confirm", { all, tool: name }), relearn]],
    t("process-relearn-lead"),
  );
}

/** @param {Power} power @param {Cut} cut */
function cutRow({ unit }, { tool, state, parts_to_learn, net, smallest_rise, force_n, trim }) {
  const load = (/** @type {number | null} */ value) =>
    unit === "W"
      ? `${Math.round((value ?? 0) / 10) * 10} W`
      : t("process-load", { percent: fixed(value ?? 0, 1) });
  const percent = (/** @type {number} */ share) => `${signed(100 * share, 0)}%`;
  const [usual, rise] = [load(net), load(smallest_rise)];
  const [tone, shape, detail] = {
    learning: ["info", "◆", t("process-parts-to-learn", { count: parts_to_learn })],
    too_light: ["idle", "○", t("process-too-light")],
    watched: [
      "good",
      "✔",
      force_n === null
        ? t("process-cuts-at", { load: usual, rise })
        : t("process-cuts-at-force", { load: usual, force: force_n, rise }),
    ],
  }[state];
  const advice =
    trim &&
    t("process-trim", { harder: trim.feed < 0, feed: percent(trim.feed), speed: percent(trim.speed) });
  return h(
    "tr",
    "",
    h("td", "whole", h("strong", "", tool === null ? t("process-cycle") : toolName(tool))),
    h("td", "", detail, advice && [t("between-sentences"), h("strong", "", advice)]),
    h("td", "whole", h("span", `state ${tone}`, `${shape} ${t("process-cut-state", { state })}`)),
  );
}

/** @param {Machine} machine */
export function cutsCard(machine) {
  if (!machine.power) return null;
  const { sees, cuts, channel } = machine.power;
  const off = [
    !sees.level && t("process-unwatched-cuts"),
    !sees.ripple && t("process-unwatched-chatter"),
    !sees.fast_overload && t("process-unwatched-overloads"),
  ].filter(Boolean);
  const things = listed(off);
  const unwatched =
    sees.refresh_s === null
      ? t("process-unwatched-silent", { things, channel })
      : t("process-unwatched-slow", { things, channel, seconds: Number(sees.refresh_s.toPrecision(2)) });
  return h(
    "section",
    "card stack",
    h("h2", "", t("process-cuts")),
    h(
      "table",
      "",
      cuts.map((cut) => cutRow(/** @type {Power} */ (machine.power), cut)),
    ),
    sees.level && cuts.length === 0 && h("p", "faint", t("process-no-cycle")),
    off.length > 0 && h("p", "faint", `○ ${unwatched}`),
    visitor.may !== "view" && cuts.length > 0 && button(t("process-relearn"), () => askRelearn(machine)),
  );
}

/** @param {Machine} machine @param {Feature} feature @param {string | undefined} charts */
export function qualityDetails(machine, { quality, ppk }, charts) {
  if (!quality) return null;
  const {
    capability,
    good_probability: good,
    reserve_um,
    seconds_to_risk: seconds,
    readings,
    stable,
  } = quality;
  const chance =
    good > 0.999
      ? t("process-next-good-nearly-sure")
      : t("process-next-good", { percent: fixed(100 * good, good > 0.9 ? 1 : 0) });
  const index = (/** @type {number} */ reached) =>
    ppk === null
      ? `Ppk ${fixed(reached, 2)}`
      : t("process-ppk-wanted", { ppk: fixed(reached, 2), wanted: ppk });
  const pair = (/** @type {number} */ a, /** @type {number} */ b, isStable = true) =>
    t("process-indices", { first: fixed(a, 2), second: fixed(b, 2), stable: isStable });
  return h(
    "details",
    { class: "quality", onclick: () => setTimeout(() => dispatchEvent(new Event("changed"))) },
    h("summary", "", chance, capability && ` · ${index(capability.ppk)}`),
    figures([
      [t("process-reserve"), change(machine, reserve_um)],
      [t("process-time-to-risk"), seconds === null ? "–" : seconds === 0 ? t("due-now") : span(seconds)],
      ["Cp, Cpk", capability ? pair(capability.cp, capability.cpk, stable !== false) : "–"],
      ["Pp, Ppk", capability ? pair(capability.pp, capability.ppk) : "–"],
    ]),
    h(
      "p",
      "faint",
      sentences([
        t("process-basis", { count: readings, enough: Boolean(capability) }),
        stable === false && t("process-unstable"),
      ]),
    ),
    chart(charts),
  );
}

/** What the operator should know, and need do nothing about. @param {Machine} machine */
export function notes({ warmth, note, automatic, setting_up, channels, unwatched, nodes }) {
  const isLost = (/** @type {string[]} */ ...roles) =>
    channels.some(({ role, fault }) => fault && roles.includes(role));
  const said = [
    setting_up && t("process-note-setting-up"),
    isLost("parts", "cycle") && t("process-note-no-count"),
    isLost("wear_offset") && t("process-note-no-offsets"),
    ...unwatched,
    ...nodes.map(
      ({ name, clock_error_s: error }) =>
        error && t("process-note-clock", { node: name, span: span(Math.abs(error)), ahead: error > 0 }),
    ),
    note,
    warmth === "warming" && t("process-note-warming"),
    automatic === "on" && !isLost("offsets") && t("process-note-automatic"),
    automatic === "shadow" && t("process-note-shadow"),
  ].filter(Boolean);
  return h("p", { class: "card notes", hidden: said.length === 0 }, sentences(said));
}
