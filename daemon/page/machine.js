// One machine: its instruction, its features, its tools and its sensors.

import { visitor } from "./api.js";
import { endSetUpButton, insertButtons, reportInsert, reportOffset } from "./claims.js";
import { commissioningCard } from "./commissioning.js";
import { choose } from "./dialogs.js";
import { button, chart, figures, h } from "./dom.js";
import { undoButtons, unsettledView } from "./entries.js";
import { gaugeRoomCard } from "./gauge-room.js";
import { handoverCard, writeHandover } from "./handover.js";
import { askHold, unattendedCard } from "./hold.js";
import { stationsCard, toolRow } from "./inserts.js";
import { instructionView } from "./instruction.js";
import { decimal, locale, t } from "./language.js";
import { ledgersCard } from "./ledger.js";
import { pickLot } from "./lots.js";
import { cutsCard, notes, qualityDetails } from "./process.js";
import { pickReading } from "./readings.js";
import { pickReport } from "./report.js";
import { enterLateResult } from "./results.js";
import { languageButton, userButton } from "./session.js";
import { pickJob } from "./setup.js";
import { dressButton } from "./grinder.js";
import { shaftTable } from "./shaft.js";
import { holdByHand, suspectsButton, suspectsCard } from "./suspects.js";
import { showCode } from "./tablet.js";
import { CHART_KEY } from "./why.js";
import { causes, nextReading, parts, size, span, toolName } from "./words.js";

/** @import { Channel, Charts, ControlCharts, Feature, Machine, SuspectRange } from "./types.js" */
/** @typedef {Charts & { control?: ControlCharts[] }} AllCharts The control charts come from a route of their own. */

/** @type {[string, number][]} */
const SPANS = [
  [t("hours", { count: 2 }), 7200],
  [t("machine-span-shift"), 28800],
  [t("machine-span-day"), 86400],
  [t("machine-span-week"), 604800],
  [t("machine-span-month"), 2592000],
];

/** The seconds of history that the charts show. */
export const chartSpan = { seconds: 7200 };

/** For a feature that is only judged. @param {Machine} machine @param {Feature} feature */
function resultCard(machine, feature) {
  const { limit, last_reading: last } = feature;
  const isGood = last && (limit === "min" ? -last.size_um : last.size_um) <= 0.01;
  const verdict = `${isGood ? "✔" : "✖"} ${t("machine-verdict", { passed: Boolean(isGood) })}`;
  const result =
    last &&
    (limit === "go_no_go" ? verdict : `${size(machine, feature.target_mm * 1000 + last.size_um)} ${verdict}`);
  return h(
    "section",
    "card stack",
    h("div", "spread", h("h2", "", feature.label), h("span", "faint", t("machine-only-checked"))),
    last && result
      ? figures([
          [t("machine-checked-ago", { span: span(machine.now_s - last.time_s) }), result],
          [
            t("machine-next-check"),
            feature.seconds_to_reading ? span(feature.seconds_to_reading) : nextReading([feature]),
          ],
        ])
      : h("p", "faint", t("machine-not-checked")),
  );
}

/** @param {Machine} machine @param {Feature} feature @param {AllCharts | null} charts */
function featureCard(machine, feature, charts) {
  if (feature.limit) return resultCard(machine, feature);
  const { size_um, last_reading: last } = feature;
  const drawn = charts?.features.find((other) => other.name === feature.name);
  const whole = (/** @type {number} */ um) => size(machine, feature.target_mm * 1000 + um);
  return h(
    "section",
    "card stack",
    h(
      "div",
      "spread",
      h("h2", "", feature.label),
      h("span", "faint", toolName(feature.tool), !feature.advised && ` · ${t("machine-only-watched")}`),
    ),
    shaftTable(machine, feature),
    size_um === null
      ? h("p", "faint", t("machine-not-measured"))
      : [
          figures([
            [t("machine-size-now"), whole(size_um)],
            [
              t("machine-gauged-ago", { span: span(machine.now_s - (last?.time_s ?? 0)) }),
              last ? whole(last.size_um) : "–",
            ],
            [t("machine-next-offset"), parts(feature.parts_to_offset)],
            [t("machine-next-reading"), nextReading([feature])],
          ]),
          chart(drawn?.size),
          feature.known_causes.length
            ? h("details", "", h("summary", "", causes(machine, feature)), chart(drawn?.causes))
            : h("p", "faint", t("machine-causes", { causes: causes(machine, feature) })),
          qualityDetails(
            machine,
            feature,
            charts?.control?.find((other) => other.feature === feature.name)?.html,
          ),
        ],
  );
}

/** @param {Machine} machine @param {Channel} channel */
function sensorRow(machine, { name, role, unit, value, fault, ailment }) {
  const number =
    typeof value === "number" &&
    (role === "gauge"
      ? `${size(machine, value)} ${machine.unit}`
      : `${decimal(Number(value.toFixed(1)))} ${{ C: "°C", um: "µm" }[unit ?? ""] ?? unit ?? ""}`);
  const text = typeof value === "boolean" ? t("machine-signal-flag", { on: value }) : String(value ?? "–");
  const wrong = fault ?? ailment;
  const health = wrong
    ? h("span", "state critical", `✖ ${t("sensor-fault", { fault: wrong })}`)
    : h("span", "state good", `✔ ${t("machine-sensor-good")}`);
  return h("tr", "", h("td", "", name), h("td", "", number || text), h("td", "", health));
}

/** @param {Machine} machine */
function unusedCard({ unused }) {
  const rows = Object.entries(unused).flatMap(([node, causes]) =>
    Object.entries(causes).map(([why, count]) =>
      h("tr", "", h("td", "whole", node), h("td", "", why), h("td", "whole", `${count} ×`)),
    ),
  );
  return (
    rows.length > 0 && h("section", "card stack", h("h2", "", t("machine-unused")), h("table", "", rows))
  );
}

/** What is entered too seldom to have a button of its own. @param {Machine} machine */
function pickOther(machine) {
  choose(t("machine-other-title"), [
    [t("machine-other-note"), () => writeHandover(machine)],
    [t("machine-other-result"), () => enterLateResult(machine)],
    [t("machine-other-hold"), () => holdByHand(machine)],
  ]);
}

/** @param {Machine} machine @param {AllCharts | null} charts @param {SuspectRange[]} suspects */
export function machineView(machine, charts, suspects) {
  const disabled = machine.features.length === 0;
  const changes = visitor.may !== "view" && [
    button(t("machine-enter-reading"), () => pickReading(machine), { disabled }),
    button(t("machine-changed-offset"), () => reportOffset(machine), { disabled }),
    machine.grinder
      ? dressButton(machine)
      : button(t("machine-changed-insert"), () => reportInsert(machine), {
          disabled: machine.tools.length === 0,
        }),
    button(t("machine-job"), () => pickJob(machine)),
    button(t("machine-lot"), () => pickLot(machine), { disabled }),
    button(t("machine-other"), () => pickOther(machine)),
  ];
  const actions = h(
    "div",
    "row fill",
    changes,
    !machine.grinder && button(t("hold-title"), () => askHold(machine), { disabled }),
    button(t("machine-report"), () => pickReport(machine)),
    h("a", { class: "button", href: `#/${encodeURIComponent(machine.name)}/log` }, t("machine-log")),
    button(t("machine-qr-code"), () => showCode(machine)),
  );
  // These come and go, so they have a row of their own, and move no other button under a finger.
  const corrections =
    visitor.may !== "view" &&
    h(
      "div",
      "row corrections",
      machine.setting_up && endSetUpButton(machine),
      insertButtons(machine),
      undoButtons(machine),
    );
  const spans = SPANS.map(([label, seconds]) =>
    button(label, () => ((chartSpan.seconds = seconds), dispatchEvent(new Event("changed"))), {
      "aria-pressed": String(seconds === chartSpan.seconds),
    }),
  );
  const faults = machine.channels.filter((channel) => channel.fault ?? channel.ailment);
  const card = (/** @type {string} */ title, /** @type {string | null | undefined} */ markup) =>
    markup && h("section", "card stack", h("h2", "", title), chart(markup));
  const rows = (/** @type {Channel[]} */ channels) =>
    h(
      "table",
      "",
      channels.map((channel) => sensorRow(machine, channel)),
    );
  return [
    h(
      "header",
      { "data-machine": machine.name },
      h("a", { class: "button", href: "#" }, `‹ ${t("machine-to-shop")}`),
      h("h1", "", machine.name),
      h(
        "span",
        "faint",
        machine.job,
        machine.lot !== null && ` · ${t("machine-lot-named", { lot: machine.lot })}`,
      ),
      suspectsButton(machine),
      userButton(),
      languageButton(),
    ),
    h(
      "main",
      "stack",
      unsettledView(machine),
      commissioningCard(machine),
      instructionView(machine),
      notes(machine),
      actions,
      corrections,
      stationsCard(machine),
      unattendedCard(machine),
      handoverCard(machine),
      suspectsCard(machine, suspects),
      h(
        "div",
        "columns",
        machine.features.map((feature) => featureCard(machine, feature, charts)),
      ),
      h(
        "div",
        { class: "spread", hidden: disabled && machine.channels.length === 0 },
        h("div", "row", spans),
        h("p", "faint", CHART_KEY),
        charts?.events_from_s &&
          h(
            "p",
            "state warning",
            `▲ ${t("machine-too-many-events", { time: new Date(1000 * charts.events_from_s).toLocaleString(locale) })}`,
          ),
      ),
      h(
        "div",
        "flowing",
        gaugeRoomCard(machine),
        ledgersCard(machine),
        machine.tools.length > 0 &&
          h(
            "section",
            "card stack",
            h("h2", "", t("machine-tools")),
            machine.tools.map((tool) => toolRow(machine, tool)),
            chart(charts?.wear),
          ),
        cutsCard(machine),
        unusedCard(machine),
        card(t("machine-temperatures"), charts?.temperatures),
        card(t("machine-spindle"), charts?.power),
        card(t("machine-feed-axis"), charts?.feed_load),
        machine.channels.length > 0 &&
          h(
            "section",
            "card stack",
            h(
              "div",
              "spread",
              h("h2", "", t("machine-sensors")),
              faults.length
                ? h("span", "state critical", `✖ ${t("machine-faults", { count: faults.length })}`)
                : h("span", "state good", `✔ ${t("machine-no-faults")}`),
            ),
            rows(faults),
            h(
              "details",
              "",
              h("summary", "", t("machine-every-signal", { count: machine.channels.length })),
              rows(machine.channels),
            ),
          ),
      ),
    ),
  ];
}
