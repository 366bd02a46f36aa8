// Keeps the page in step with the daemon, and says at once when it is not.

import { Refusal, chartsOf, get, localTime, of, visitor } from "./api.js";
import { closeDialogs } from "./dialogs.js";
import { h, morph } from "./dom.js";
import { settle } from "./entries.js";
import { insertsView } from "./inserts.js";
import { follow, listed, sentences, t } from "./language.js";
import { fetchLog, logView, resetLog } from "./log.js";
import { chartSpan, machineView } from "./machine.js";
import { pickReading } from "./readings.js";
import { signInView } from "./session.js";
import { shopView } from "./shop.js";

/** @import { Machine, Status, SuspectRange } from "./types.js" */
/** @import { AllCharts } from "./machine.js" */

const POLL_MS = 1000;
const CHARTS_MS = 3000;

const app = /** @type {HTMLElement} */ (document.getElementById("app"));
/** @type {Machine | null} */
let machine = null;
/** The charts, what they were asked for with, and when. */
let drawn = { charts: /** @type {AllCharts | null} */ (null), query: "", at: 0 };
/** @type {SuspectRange[]} */
let suspects = [];
let suspectsAt = 0;
/** Counts refreshes, so that a slow answer cannot overwrite a newer one. */
let turn = 0;
let timer = 0;

/** @param {Node[]} view */
function show(view) {
  app.querySelector(".sign-in")?.remove();
  morph(app, h("div", { id: "app" }, view));
}

/** What is wrong with the daemon itself. @param {Status} status @param {string} name of the machine shown */
function showTroubles(
  { database_error, damaged, backup_error, mqtt, contested, outlets, gauge_rooms },
  name,
) {
  const disputed = contested.filter((other) => !name || other === name);
  // A machine's own screen has a card for its gauge room, and its operator cannot mend an outlet.
  const ofShop = [
    ...damaged,
    backup_error,
    ...Object.entries(outlets).map(([outlet, { error }]) => error && t("trouble-outlet", { outlet, error })),
    ...Object.entries(gauge_rooms).map(([lathe, problem]) =>
      t("trouble-gauge-room", { machine: lathe, problem }),
    ),
  ];
  const troubles = [
    database_error ? t("trouble-disk") : "",
    mqtt.connected ? "" : t("trouble-broker"),
    disputed.length ? t("trouble-second-daemon", { machines: listed(disputed) }) : "",
    ...(name ? [] : ofShop),
  ].filter(Boolean);
  const banner = /** @type {HTMLElement} */ (document.getElementById("trouble"));
  morph(
    banner,
    h("p", { id: "trouble", role: "alert", hidden: !troubles.length }, `✖ ${sentences(troubles)}`),
  );
}

/** @param {boolean} lost */
function setLost(lost) {
  const banner = /** @type {HTMLElement} */ (document.getElementById("lost"));
  morph(banner, h("p", { id: "lost", role: "alert", hidden: !lost }, `✖ ${t("trouble-lost")}`));
  document.body.classList.toggle("lost", lost);
  app.inert = lost;
}

/** Nothing of the shop stays in view, and what is being typed into the form is left alone. */
function showSignIn() {
  machine = null;
  follow(null);
  setLost(false);
  if (app.querySelector(".sign-in")) return;
  closeDialogs();
  document.getElementById("toast")?.replaceChildren();
  app.replaceChildren(signInView());
  app.querySelector("input")?.focus();
}

/** Charts come by themselves, so that the instruction never waits for one. @param {Machine} current */
async function refreshCharts(current) {
  const width = Math.round(document.querySelector(".columns .stack > *")?.clientWidth || 600);
  const query = chartsOf(current, chartSpan.seconds, width);
  if (query === drawn.query && Date.now() - drawn.at < CHARTS_MS * Math.max(1, chartSpan.seconds / 86400))
    return;
  Object.assign(drawn, { query, at: Date.now() });
  const charts = await get(query, {}, 10000).catch(() => null);
  if (charts && document.querySelector(".quality[open]"))
    charts.control = await get(of(current, `quality?width=${width}`)).catch(() => []);
  if (query !== drawn.query || !machine) return;
  drawn.charts = charts;
  show(machineView(machine, charts, suspects));
}

/** If they cannot be fetched, the last that were known stay in view. @param {Machine} current */
async function refreshSuspects(current) {
  const isInStep = Boolean(current.suspects) === suspects.length > 0;
  if (isInStep && Date.now() - suspectsAt < CHARTS_MS) return;
  suspectsAt = Date.now();
  const path = of(current, `suspects?open=true&${localTime()}`);
  const ranges = current.suspects ? await get(path, {}, 10000).catch(() => suspects) : [];
  if (machine?.name !== current.name) return;
  suspects = ranges;
  show(machineView(machine, drawn.charts, suspects));
}

/** The screen that the address names: `#`, `#log`, `#inserts`, `#/MACHINE` or `#/MACHINE/log`. */
function screen() {
  const [shop, name = "", own] = location.hash.slice(1).split("/");
  try {
    return {
      name: decodeURIComponent(name),
      isLog: shop === "log" || own === "log",
      isInserts: shop === "inserts",
    };
  } catch {
    return { name, isLog: false, isInserts: false };
  }
}

async function refresh() {
  const [mine, { name, isLog, isInserts }] = [++turn, screen()];
  clearTimeout(timer);
  try {
    const ofShop = isInserts ? "inserts" : "shop";
    const asked = isLog ? fetchLog(name) : get(name ? `machines/${encodeURIComponent(name)}` : ofShop);
    const [status, answer] = await Promise.all([get("status"), asked]);
    if (name && !isLog && !status.database_error) await settle(answer);
    if (mine !== turn) return;
    Object.assign(visitor, { language: null }, status.you, {
      signed_in: status.signed_in,
      access: status.access,
    });
    // A reload would throw away what is being entered.
    if (!document.querySelector("dialog[open]")) follow(visitor.language);
    showTroubles(status, name);
    machine = name && !isLog ? answer : null;
    show(
      isLog
        ? logView(name, answer)
        : machine
          ? machineView(machine, drawn.charts, suspects)
          : (isInserts ? insertsView : shopView)(answer),
    );
    document.title = name ? `${name} · Lathewatch` : "Lathewatch";
    setLost(false);
    if (machine) [refreshSuspects, refreshCharts].forEach((fetchMore) => fetchMore(answer));
  } catch (error) {
    if (mine !== turn) return;
    if (error instanceof Refusal && error.status === 404) location.hash = "";
    else if (error instanceof Refusal && error.status === 401) showSignIn();
    else setLost(true);
  }
  timer = setTimeout(refresh, isLog ? CHARTS_MS : POLL_MS);
}

addEventListener("hashchange", () => {
  drawn = { charts: null, query: "", at: 0 };
  [machine, suspects] = [null, []];
  resetLog();
  scrollTo(0, 0);
  refresh();
});
addEventListener("changed", () => {
  drawn.at = suspectsAt = 0;
  refresh();
});
// A tablet that wakes shows what it knew when it fell asleep.
document.addEventListener("visibilitychange", () => {
  setLost(true);
  refresh();
});
// A gauge that types needs no tap first.
addEventListener("keydown", (event) => {
  const idle = !document.querySelector("dialog[open]") && !event.ctrlKey && !event.metaKey && !event.altKey;
  if (idle && machine?.features.length && visitor.may !== "view" && /^[\d+.,-]$/.test(event.key)) {
    event.preventDefault();
    pickReading(machine, event.key);
  }
});
refresh();
