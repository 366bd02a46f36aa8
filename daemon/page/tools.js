// A machine's tools: how one is typed, and its clearance, wear limit and sister.

import { of, send } from "./api.js";
import { field, numberIn, open, select, sure, which } from "./dialogs.js";
import { button, h } from "./dom.js";
import { decimal, t } from "./language.js";
import { PER_TURRET, toolName, typed } from "./words.js";

/** @import { Machine, Setup, ToolSetup } from "./types.js" */
/** @typedef {{ station: number, register: number | null }} Call */

/** Every way to read a tool that is typed as a program calls it. @param {string} text @param {Setup["control"]["make"]} make @returns {Call[]} */
export function readCall(text, make) {
  const [, digits, edge] = /^T?\s*(\d{1,6})\s*(?:D(\d))?$/i.exec(text) ?? [];
  const number = Number(digits);
  // An offset of 0 cancels the offset, so it moves no size.
  if (!number || digits.length === 5 || edge === "0") return [];
  if (edge) return [{ station: number, register: Number(edge) > 1 ? 100 * number + Number(edge) : null }];
  const plain = { station: number, register: null };
  if (number < 100) return [plain];
  // Of Okuma's six digits, the first two are for the nose radius.
  const called = { station: Math.floor(number / 100) % 100, register: number % 100 };
  const callsSo = make !== "siemens" && make !== "linuxcnc";
  const clear =
    digits[0] === "0" ||
    digits.length > 4 ||
    (callsSo && (digits.length === 4 || called.station === called.register));
  return (clear ? [called] : [called, plain]).filter(({ register }) => register !== 0);
}

/** @param {Call} call */
export function callName({ station, register }) {
  if (isSiemensEdge({ station, register })) return `T${station} D${Number(register) % 100}`;
  return t("tools-call", { tool: station, offset: register ?? station });
}

/** A Siemens numbers its offsets by tool and edge, so that 302 is edge D2 of tool 3. @param {Call} call */
export function isSiemensEdge({ station, register }) {
  return Boolean(register) && Math.floor(Number(register) / 100) === station;
}

export const TOOL_HINT = t("tools-call-hint");

/** Asks, if it can be read two ways. Gives null for Cancel. @param {string} text @param {Call[]} calls */
export async function settleCall(text, calls) {
  if (calls.length === 0) throw new Error(TOOL_HINT);
  return calls.length === 1
    ? calls[0]
    : which(
        t("tools-which", { typed: text }),
        "",
        calls.map((call) => [callName(call), call]),
      );
}

/** @param {Pick<Setup, "tools">} setup @param {number} [tool] */
export function turretOf(setup, tool = 0) {
  return (
    setup.tools.find(({ number }) => number === tool)?.turret ?? Math.max(1, Math.floor(tool / PER_TURRET))
  );
}

/** @param {number} turret */
export function turretField(turret) {
  return select(t("tools-turret"), String(turret), { 1: "1", 2: "2", 3: "3", [turret]: String(turret) });
}

/** The daemon's number for a tool. @param {Pick<Setup, "tools">} setup @param {number} station @param {number} turret */
export function toolNumber(setup, station, turret) {
  return turretOf(setup, station) === turret ? station : turret * PER_TURRET + station;
}

/** Those that are set up, that a part names, or that have cut. @param {Machine} machine @param {Setup} setup */
function allTools(machine, { tools, parts }) {
  const named = parts.flatMap((part) => part.feature.map((feature) => feature.tool ?? 0));
  const numbers = new Set([...named, ...[...tools, ...machine.tools].map(({ number }) => number)]);
  return [...numbers]
    .sort((a, b) => a - b)
    .map((number) => tools.find((tool) => tool.number === number) ?? { number });
}

/** @param {ReturnType<field>} count */
function wholeIn(count) {
  if (!/^[1-9]\d{0,5}$/.test(count.text()))
    throw new Error(t("tools-needs-whole", { field: count.view.firstChild?.textContent ?? "" }));
  return Number(count.text());
}

/** @param {Machine} machine @param {Setup} setup @param {ToolSetup} [old] */
function editTool(machine, setup, old) {
  const [number, turret] = [field(t("tools-tool"), "", t("tools-tool-example")), turretField(1)];
  const clearance = field(
    t("tools-clearance"),
    old?.clearance ? decimal(parseFloat(old.clearance)) : "",
    t("tools-if-empty", { usual: 7 }),
  );
  const usual = machine.unit === "in" ? 0.012 : 0.3;
  const limit = field(
    t("tools-wear-limit", { unit: machine.unit }),
    typed(machine, old?.wear_limit),
    t("tools-if-empty", { usual }),
  );
  const count = field(t("tools-life"), old?.life_parts ?? "", t("tools-life-if-empty"));
  const leads = allTools(machine, setup).filter((tool) => tool.number !== old?.number && !tool.sister_of);
  const sister = select(t("tools-sister-of"), old?.sister_of ? `T${old.sister_of}` : "", {
    "": t("tools-sister-of-none"),
    ...Object.fromEntries(leads.map((tool) => [`T${tool.number}`, toolName(tool.number)])),
  });
  const offset = field(
    t("tools-own-offset"),
    old?.register ?? "",
    old ? t("tools-own-offset-by-number") : t("tools-own-offset-as-called"),
  );
  const kept = old?.parts?.join(", ") ?? "";
  const scope = select(t("tools-sister-for"), old?.sister_of ? kept : (machine.job ?? ""), {
    ...(machine.job !== null && { [machine.job]: machine.job }),
    ...(kept && { [kept]: kept }),
    "": t("tools-sister-for-all"),
  });
  const ofSister = h("div", { class: "fields wide", hidden: !old?.sister_of }, offset.view, scope.view);
  sister.input.onchange = () => ofSister.toggleAttribute("hidden", !sister.text());
  const save = async (/** @type {string} */ key) => {
    const call = old ? null : await settleCall(number.text(), readCall(number.text(), setup.control.make));
    const own = old?.number ?? (call && toolNumber(setup, call.station, Number(turret.text())));
    if (!own) return false;
    if (!old && setup.tools.some((tool) => tool.number === own))
      throw new Error(t("tools-listed-already", { tool: toolName(own) }));
    const register = offset.text() ? wholeIn(offset) : (call?.register ?? null);
    if (!sister.text() && call?.register && call.register !== call.station)
      throw new Error(t("tools-offset-not-sister"));
    const parts = scope.text() === kept ? (old?.parts ?? []) : [scope.text()].filter(Boolean);
    const tool = {
      ...old,
      number: own,
      clearance: clearance.text() ? `${numberIn(clearance)} deg` : null,
      wear_limit: limit.text() ? `${numberIn(limit)} ${machine.unit}` : null,
      life_parts: count.text() ? wholeIn(count) : null,
      sister_of: Number(sister.text().slice(1)) || null,
      ...(sister.text() ? { register, parts } : { register: null, parts: [] }),
    };
    return send(of(machine, "tools"), tool, key);
  };
  const isNeeded = setup.parts.some((part) => part.feature.some(({ tool }) => tool === old?.number));
  const remove = async (/** @type {string} */ key) =>
    (await sure(t("tools-remove-title"), t("tools-remove-lead"), t("tools-remove-yes"))) &&
    send(of(machine, "tools"), { tool: old?.number }, key, "DELETE");
  open(old ? toolName(old.number) : t("tools-new-title"), (attempt) => [
    !old && h("div", "fields", number.view, turret.view),
    clearance.view,
    h("p", "faint", t("tools-clearance-hint")),
    limit.view,
    count.view,
    sister.view,
    ofSister,
    h("p", "faint", t("tools-sister-hint")),
    h(
      "div",
      "row fill",
      old && !isNeeded && button(t("tools-remove"), () => attempt(remove)),
      button(t("tools-save"), () => attempt(save), { class: "primary" }),
    ),
  ]);
}

/** @param {Machine} machine @param {Setup} setup */
export function listTools(machine, setup) {
  const label = (/** @type {ToolSetup} */ { number, sister_of, register }) =>
    t("tools-listed", {
      tool: toolName(number),
      has_offset: Boolean(register),
      offset: register ?? 0,
      is_sister: Boolean(sister_of),
      lead: toolName(sister_of ?? 0),
    });
  open(
    t("tools-title"),
    (attempt) => [
      allTools(machine, setup).map((tool) =>
        button(label(tool), () => attempt(() => editTool(machine, setup, tool))),
      ),
      button(t("tools-new"), () => attempt(() => editTool(machine, setup)), { class: "primary" }),
    ],
    "list",
  );
}
