// Why a piece of advice is given: the size against time, with the heat, the wear and the offsets.

import { chartsOf, get } from "./api.js";
import { open } from "./dialogs.js";
import { button, chart, figures, h } from "./dom.js";
import { loadSentences } from "./inserts.js";
import { sentences, t } from "./language.js";
import { causes, size, toolName } from "./words.js";

/** @import { Alert, Charts, Feature, Machine } from "./types.js" */

const HOURS = 2;
const LONGEST_S = 7 * 86400;

export const CHART_KEY = t("why-chart-key");

/** @param {Machine} machine @param {Alert} alert @param {Feature} feature @param {Charts} charts */
function featureView(machine, alert, feature, charts) {
  const { size_um, last_reading: last } = feature;
  const drawn = charts.features.find(({ name }) => name === feature.name);
  const whole = (/** @type {number} */ um) => size(machine, feature.target_mm * 1000 + um);
  const step_um = feature.name === alert.features[0] ? alert.step_um : undefined;
  if (size_um === null) return [h("h3", "", feature.label), h("p", "", t("why-not-measured"))];
  /** @type {[string, string][]} */
  const after = step_um === undefined ? [] : [[t("why-after-offset"), whole(size_um + step_um)]];
  return [
    h("h3", "", feature.label),
    figures([
      [t("why-last-measured"), last ? whole(last.size_um) : "–"],
      [t("machine-size-now"), whole(size_um)],
      ...after,
      [feature.aim_um ? t("why-target") : t("why-middle"), whole(feature.aim_um)],
    ]),
    chart(drawn?.size),
    h("p", "", t("machine-causes", { causes: causes(machine, feature) })),
    feature.known_causes.length > 0 && chart(drawn?.causes),
  ];
}

/** @param {Machine} machine @param {Alert} alert */
async function explain(machine, alert) {
  const features = machine.features.filter(({ name, limit }) => alert.features.includes(name) && !limit);
  const pictures = h("div", "stack", h("p", "faint", t("why-drawing")));
  open(
    t("why-title"),
    () => [
      h("p", "lead", alert.enter === undefined ? sentences([alert.action, alert.reason]) : alert.reason),
      pictures,
    ],
    "wide list",
  );
  // The last reading is in the picture, however long ago it was.
  const ages_s = features.map(({ last_reading }) => machine.now_s - (last_reading?.time_s ?? machine.now_s));
  const seconds = Math.min(LONGEST_S, Math.round(Math.max(HOURS * 3600, ...ages_s.map((age) => 1.5 * age))));
  try {
    /** @type {Charts} */
    const charts = await get(chartsOf(machine, seconds, pictures.clientWidth), {}, 10000);
    const [title, other] =
      alert.kind === "change_tool"
        ? [t("why-wear"), charts.wear]
        : alert.sign || alert.kind === "power" || alert.kind === "dress"
          ? [t("why-spindle-load"), charts.power]
          : [t("machine-temperatures"), features.length ? null : charts.temperatures];
    const tools = machine.tools.filter(
      ({ number }) => number === alert.tool || features.some(({ tool }) => tool === number),
    );
    const loads = tools.flatMap((tool) =>
      loadSentences(machine, tool).map((sentence) =>
        h("p", "", t("why-load-of-tool", { tool: toolName(tool.number), sentence })),
      ),
    );
    const views = [
      other && [h("h3", "", title), chart(other)],
      features.flatMap((feature) => featureView(machine, alert, feature, charts)),
      features.length && h("p", "faint", CHART_KEY),
      loads.length && [h("h3", "", t("why-cutting-load")), ...loads, chart(charts.feed_load)],
    ];
    pictures.replaceChildren(h("div", "stack", ...views));
  } catch {
    pictures.replaceChildren(h("p", "error", t("why-failed")));
  }
}

/** @param {Machine} machine @param {Alert} alert */
export function whyButton(machine, alert) {
  return (
    !["silent_node", "node_fault"].includes(alert.kind) &&
    button(t("why-title"), () => explain(machine, alert))
  );
}
