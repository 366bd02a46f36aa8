// "Will it hold until morning?": the forecast before leaving, and while nobody is there.

import { get, newKey, of, visitor } from "./api.js";
import { offsetEntry, reportInsertOf } from "./claims.js";
import { field, onEnter, open } from "./dialogs.js";
import { button, h, toast } from "./dom.js";
import { enter } from "./entries.js";
import { sentences, t } from "./language.js";
import { enterReadings } from "./readings.js";
import { kept } from "./storage.js";
import { clock, span } from "./words.js";

/** @import { Hold, Machine } from "./types.js" */

const REFRESH_MS = 3000;

const usualTime = kept("back at", "06:00", "localStorage");
/** The forecast for a machine that has been left, what it was asked for with, and when. */
let known = { hold: /** @type {Hold | null} */ (null), path: "", at: 0 };
addEventListener("changed", () => (known.at = 0));

/** The next time that the clock shows this. @param {string} text as 06:00 @param {number} now_s */
function next(text, now_s) {
  const [hours, minutes] = text.split(":").map(Number);
  const date = new Date(now_s * 1000);
  date.setHours(hours, minutes, 0, 0);
  if (date.getTime() <= now_s * 1000) date.setDate(date.getDate() + 1);
  return date.getTime() / 1000;
}

/** @param {number | null} chance @returns {[string, string]} its tone and its words */
function verdict(chance) {
  if (chance === null) return ["warning", `▲ ${t("hold-not-measured")}`];
  const percent =
    chance > 0.99
      ? t("hold-nearly-sure")
      : chance < 0.01
        ? t("hold-nearly-none")
        : `${Math.round(100 * chance)}%`;
  if (chance >= 0.9) return ["good", `✔ ${percent}`];
  return chance >= 0.6 ? ["warning", `▲ ${percent}`] : ["critical", `✖ ${percent}`];
}

/** @param {Machine} machine @param {Hold} hold */
function forecastView(machine, hold) {
  const at = (/** @type {number} */ seconds) => clock(machine.now_s + seconds);
  const row = (/** @type {Hold["features"][0]} */ { name, chance, likely_parts, likely_s, automatic }) => {
    const [tone, words] = verdict(chance);
    const until =
      likely_s !== null &&
      (likely_parts === null
        ? t("hold-safe-until", { time: at(likely_s) })
        : t("hold-safe-for-parts", { time: at(likely_s), count: likely_parts }));
    const safe =
      (chance ?? 0) >= 0.9 ? t("hold-safe-throughout") : likely_s === 0 ? t("hold-safe-never") : until;
    return h(
      "tr",
      "",
      h("td", "", name, automatic && h("div", "faint whole", t("hold-automatic"))),
      h("td", "whole", h("span", `state ${tone}`, words)),
      h("td", "", chance === null ? "–" : safe),
    );
  };
  const call = (/** @type {number | null} */ count, /** @type {string} */ time) =>
    count === null ? t("hold-call", { time }) : t("hold-call-after-parts", { time, count });
  const stop = (/** @type {number | null} */ count, /** @type {string} */ time) =>
    count === null ? t("hold-stop", { time }) : t("hold-stop-after-parts", { time, count });
  const { calls_after_s: calls_s, stops_after_s: stops_s } = hold;
  const [hours, made] = [span(hold.until_s - machine.now_s), hold.parts];
  const outlook = [
    made === null ? t("hold-away", { span: hours }) : t("hold-away-parts", { span: hours, count: made }),
    calls_s === null
      ? t("hold-no-call")
      : calls_s
        ? call(hold.calls_after_parts, at(calls_s))
        : t("hold-called"),
    !hold.can_stop
      ? t("hold-cannot-stop")
      : stops_s === null
        ? t("hold-no-stop")
        : stops_s
          ? stop(hold.stops_after_parts, at(stops_s))
          : t("hold-must-stop"),
  ];
  const headings = [
    t("hold-column-size"),
    t("hold-column-chance", { time: clock(hold.until_s) }),
    t("hold-column-safe"),
  ];
  return [
    h(
      "table",
      "",
      h(
        "tr",
        "",
        headings.map((heading) => h("th", "", heading)),
      ),
      hold.features.map(row),
    ),
    h("p", "", sentences(outlook)),
  ];
}

/** @param {Machine} machine @param {Hold["actions"][0]} action */
function actionButton(
  machine,
  { kind, tool, features, turret, register, axis, enter: entered, offset_name },
) {
  if (kind === "change_tool")
    return button(t("instruction-done"), () => reportInsertOf(machine, tool ?? 0, "due"));
  const gauged = machine.features.filter(({ name }) => features?.includes(name));
  if (kind === "gauge") return button(t("instruction-enter-reading"), () => enterReadings(machine, gauged));
  const told = { path: of(machine, "offsets"), body: { turret, register, axis, entered } };
  const entry = { ...offsetEntry(machine, offset_name ?? "", entered ?? 0), ...told };
  return button(t("instruction-done"), () =>
    enter(machine, entry, newKey()).then(
      () => toast(t("instruction-offset-noted", { offset: entry.what })),
      (error) => toast(error.message),
    ),
  );
}

/** @param {Machine} machine @param {number | null} until_s @param {string} key */
function say(machine, until_s, key) {
  const what =
    until_s === null
      ? t("claims-button-entry", { label: t("hold-back") })
      : t("hold-left-until", { time: clock(until_s) });
  return enter(machine, { what, path: of(machine, "unattended"), body: { until_s } }, key);
}

/** @param {Machine} machine */
export function askHold(machine) {
  const [time, answer] = [field(t("hold-back-when")), h("div", "stack")];
  Object.assign(time.input, { type: "time", value: usualTime.get() });
  const until_s = () => {
    if (!time.text()) throw new Error(t("hold-needs-time"));
    return next(time.text(), machine.now_s);
  };
  const show = async () => {
    const asked = time.text();
    try {
      /** @type {Hold} */
      const hold = await get(of(machine, `hold?until_s=${until_s()}`), {}, 10000);
      // An offset is for a lathe that is left, so it is not offered to someone who only asks.
      const first = hold.actions.map(({ kind, text }) =>
        h("li", "", kind === "readjust" ? t("hold-make-offset") : text),
      );
      const todo = first.length > 0 && [h("h3", "", t("hold-before-you-go")), h("ul", "", first)];
      if (asked === time.text()) answer.replaceChildren(h("div", "stack", forecastView(machine, hold), todo));
    } catch (error) {
      answer.replaceChildren(h("p", "error", error instanceof Error ? error.message : String(error)));
    }
  };
  time.input.oninput = show;
  onEnter(time.input, show);
  const leave = async (/** @type {string} */ key) => {
    await say(machine, until_s(), key);
    usualTime.set(time.text());
  };
  open(
    t("hold-title"),
    (attempt) => [
      time.view,
      answer,
      visitor.may !== "view" && button(t("hold-leave"), () => attempt(leave), { class: "primary" }),
    ],
    "wide",
  );
  show();
}

/** It is shown while the machine has been left. @param {Machine} machine */
export function unattendedCard(machine) {
  const until_s = machine.unattended_until_s;
  const path = until_s === null ? "" : of(machine, `hold?until_s=${until_s}`);
  if (path !== known.path) known = { hold: null, path, at: 0 };
  if (path && Date.now() - known.at > REFRESH_MS) {
    const mine = Object.assign(known, { at: Date.now() });
    get(path, {}, 10000).then(
      (hold) => (mine.hold = hold),
      () => (mine.hold = null),
    );
  }
  const [{ hold }, operates] = [known, visitor.may !== "view"];
  const back = () => say(machine, null, newKey()).catch((error) => toast(error.message));
  return h(
    "section",
    { class: "card stack", hidden: until_s === null },
    until_s !== null &&
      h(
        "div",
        "spread",
        h("h2", "", t("hold-left-until", { time: clock(until_s) })),
        operates && button(t("hold-back"), back),
      ),
    hold && forecastView(machine, hold),
    hold?.actions.map((action) =>
      h("div", "spread", h("strong", "", action.text), operates && actionButton(machine, action)),
    ),
  );
}
