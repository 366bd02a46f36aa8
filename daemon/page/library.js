// The shop's library of parts: finding one, revising it, and importing or exporting them all.

import { download, get, newKey, send, visitor } from "./api.js";
import { field, open, select, sure } from "./dialogs.js";
import { button, h, toast } from "./dom.js";
import { decimal, listed, t } from "./language.js";
import { partForm, partName } from "./part.js";
import { typed } from "./words.js";

/** @import { Drawing, Effect, ImportedPart, Part, Setup } from "./types.js" */
/** @import { Child } from "./dom.js" */
/** @import { Attempt } from "./part.js" */

/** A longer list is narrowed by typing. */
const MOST_LISTED = 50;
const MOST_FILE_BYTES = 6e6;
/** A change is saved on each machine in turn. */
const PATIENCE_MS = 120000;
/** @type {Pick<Setup, "control" | "tools">} */
const NO_TOOLS = {
  control: { make: null, unit: "mm", x_offsets: "diameter", reversed: [], resolution: null },
  tools: [],
};

/** The unit that sizes are typed and shown in. It begins as that of the first machine. @type {string | undefined} */
let unit;

/** @param {Drawing[]} drawings @param {Attempt} attempt @param {(drawing: Drawing, key: string) => unknown} act */
function finder(drawings, attempt, act) {
  const [search, list] = [field(t("library-find"), "", t("library-find-hint")), h("div", "stack")];
  const draw = () => {
    const label = (/** @type {Drawing} */ one) =>
      [partName(one), one.customer, listed(one.machines ?? [])].filter(Boolean).join(" · ");
    const found = drawings.filter((one) => label(one).toLowerCase().includes(search.text().toLowerCase()));
    list.replaceChildren(
      ...found.slice(0, MOST_LISTED).map((one) => button(label(one), () => attempt((key) => act(one, key)))),
      found.length > MOST_LISTED
        ? h("p", "faint", t("library-more", { count: found.length - MOST_LISTED }))
        : "",
    );
  };
  // What is typed here is no entry, so Escape may still close the dialog.
  search.input.oninput = (event) => (event.stopPropagation(), draw());
  draw();
  return [drawings.length > 5 && search.view, list];
}

/** @param {Drawing[]} drawings @param {(drawing: Drawing, key: string) => unknown} act */
export function pickDrawing(drawings, act) {
  open(t("library-pick"), (attempt) => finder(drawings, attempt, act), "list");
}

/** @param {Effect[]} all */
function describe(all) {
  return all.flatMap(({ machine, part, effects }) =>
    (effects.length ? effects : [t("library-updated", { part })]).map((effect) => `${machine}: ${effect}`),
  );
}

/** With no `old`, the form may still start from a copy. @param {Drawing} [old] @param {Partial<Part>} [part] */
function editDrawing(old, part = old) {
  const path = (/** @type {string} */ name) => `parts/${encodeURIComponent(old?.name ?? name)}`;
  const save = async (/** @type {Part} */ saved, /** @type {string} */ key) => {
    const edit = { part: saved, version: old?.version ?? null };
    const effects = describe(await send(`${path(saved.name)}/preview`, edit, newKey(), "POST", PATIENCE_MS));
    if (effects.length && !(await sure(t("library-effects-title"), effects, t("library-effects-yes"))))
      return false;
    await send(path(saved.name), edit, key, "PUT", PATIENCE_MS);
    return showLibrary();
  };
  const remove = async (/** @type {string} */ key) =>
    (await sure(
      t("setup-delete-title"),
      t("library-delete-lead", { part: old?.name ?? "" }),
      t("setup-delete-yes"),
    )) && send(path(""), {}, key, "DELETE", PATIENCE_MS).then(() => showLibrary());
  partForm({
    title: old ? t("library-edit-title") : t("library-new-title"),
    unit: unit ?? "mm",
    setup: NO_TOOLS,
    part,
    inLibrary: true,
    save,
    more: (attempt) =>
      old
        ? [
            button(t("setup-copy"), () =>
              attempt(() => editDrawing(undefined, { ...old, name: "", programs: [] })),
            ),
            button(t("setup-delete"), () => attempt(remove)),
          ]
        : [],
  });
}

/** A feature's name and its size, for a list. @param {Part["feature"][number]} feature */
function sizeOf({ name = "", nominal, upper, lower, fit, limit: single }) {
  const shown = (/** @type {string | null | undefined} */ um) => typed({ unit: unit ?? "mm" }, um);
  const limit = (/** @type {string} */ um) => shown(`${parseFloat(nominal ?? "") + parseFloat(um)}`);
  if (single) return t("library-size-single", { name, size: shown(nominal), limit: single });
  if (fit) return `${name} ${decimal(parseFloat(nominal ?? "") / 1000)} ${fit}`;
  return upper && lower
    ? t("library-size-between", { name, lower: limit(lower), upper: limit(upper) })
    : t("library-size-no-limits", { name, size: shown(nominal) });
}

/** @param {string} title @param {[Part, string][]} rows each with a word to go under its name @param {(attempt: Attempt) => Child[]} [rest] */
function listParts(title, rows, rest) {
  const row = (/** @type {[Part, string]} */ [part, word]) =>
    h(
      "tr",
      "",

      h(
        "td",
        "whole",
        part.name,
        h("div", "faint", part.revision && t("library-revision", { revision: part.revision })),
        h("div", "faint", word),
      ),
      h("td", "", part.feature.map(sizeOf).join("; ")),
    );
  open(
    title,
    (attempt) => [...(rest?.(attempt) ?? []), h("table", "", rows.map(row))],
    rest ? "wide" : "wide list",
  );
}

/** @param {File} chosen */
async function previewImport(chosen) {
  if (chosen.size > MOST_FILE_BYTES)
    throw new Error(t("library-too-large", { megabytes: MOST_FILE_BYTES / 1e6 }));
  const file = btoa(
    Array.from(new Uint8Array(await chosen.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(""),
  );
  /** @type {{ version: string, parts: ImportedPart[], machines: Effect[] }} */
  const { version, parts, machines } = await send("library", { file, unit }, newKey(), "POST", PATIENCE_MS);
  const count = (/** @type {string} */ kind) => parts.filter(({ change }) => change === kind).length;
  const apply = async (/** @type {string} */ key) => {
    await send("library", { file, unit, version }, key, "POST", PATIENCE_MS);
    return showLibrary();
  };
  listParts(
    t("library-import-title", { file: chosen.name }),
    parts.map(({ part, change }) => [part, t("library-import-change", { change })]),
    (attempt) => [
      h(
        "p",
        "",
        t("library-import-counts", {
          added: count("new"),
          changed: count("changed"),
          same: count("same"),
          unit: unit ?? "mm",
        }),
      ),
      ...describe(machines).map((text) => h("p", "state warning", `▲ ${text}`)),
      button(t("library-import-yes"), () => attempt(apply), { class: "primary" }),
    ],
  );
}

export async function showLibrary() {
  /** @type {Drawing[]} */
  const drawings = await get("parts", {}, 10000);
  const [first] = unit ? [] : await get("shop");
  unit ??= first ? (await get(`machines/${encodeURIComponent(first.name)}`)).unit : "mm";
  const units = select(t("library-unit"), unit, { mm: t("control-unit-mm"), in: t("control-unit-in") });
  units.input.oninput = (event) => (event.stopPropagation(), (unit = units.text()));
  const setter = visitor.may === "setup";
  const save = (/** @type {string} */ format) => async () => {
    toast(t("report-saved", { file: await download(`library?format=${format}`) }));
    return false;
  };
  open(
    t("library-title"),
    (attempt) => {
      const chooser = h("input", { type: "file", hidden: true, accept: ".csv,.txt,.tsv,.xlsx,.json" });
      chooser.oninput = (event) => {
        event.stopPropagation();
        const [chosen] = chooser.files ?? [];
        if (chosen) attempt(() => previewImport(chosen).finally(() => (chooser.value = "")));
      };
      const look = (/** @type {Drawing} */ drawing) => listParts(partName(drawing), [[drawing, ""]]);
      return [
        !drawings.length && h("p", "", t("library-empty")),
        h(
          "div",
          "row fill",
          setter && [
            button(t("setup-new-part"), () => attempt(() => editDrawing()), { class: "primary" }),
            button(t("library-import"), () => chooser.click()),
          ],
          drawings.length > 0 && [
            button(t("report-export-csv"), () => attempt(save("csv"))),
            button(t("library-export-all"), () => attempt(save("json"))),
          ],
        ),
        units.view,
        chooser,
        ...finder(drawings, attempt, setter ? (drawing) => editDrawing(drawing) : look),
      ];
    },
    "list wide",
  );
}
