// Switching jobs, and setting up parts.

import { get, newKey, of, send, visitor } from "./api.js";
import { editControl, removeMachine } from "./control.js";
import { open, sure } from "./dialogs.js";
import { button, h, toast } from "./dom.js";
import { sentences, t } from "./language.js";
import { pickDrawing } from "./library.js";
import { partForm, partName } from "./part.js";
import { listTools } from "./tools.js";

/** @import { Drawing, Machine, Part, Setup } from "./types.js" */

/** Says first what it will do to the running job. Gives false if the setter thinks better of it.
 * @param {Machine} machine @param {Setup} setup @param {Part | undefined} old @param {Part} part @param {string} key */
async function savePart(machine, setup, old, part, key) {
  const path = of(machine, `parts/${encodeURIComponent((old ?? part).name)}`);
  const edit = { part, version: old ? setup.versions[old.name] : null };
  /** @type {string[]} */
  const effects = await send(`${path}/preview`, edit, newKey());
  if (effects.length && !(await sure(t("setup-effects-title"), effects, t("setup-effects-yes"))))
    return false;
  await send(path, edit, key, "PUT");
  return true;
}

/** Has a machine's own part follow the library, which is given its drawing if it has none of that name.
 * @param {Machine} machine @param {Setup} setup @param {Part} part @param {string} key */
async function followLibrary(machine, setup, part, key) {
  const drawing = /** @type {Drawing[]} */ (await get("parts", {}, 10000)).find(
    ({ name }) => name === part.name,
  );
  const text = drawing ? t("setup-library-has", { part: partName(drawing) }) : t("setup-library-gets");
  if (!(await sure(t("setup-use-library-title"), text, t("setup-use-library")))) return false;
  if (!drawing)
    await send(`parts/${encodeURIComponent(part.name)}`, { part, version: null }, newKey(), "PUT");
  return savePart(machine, setup, part, { ...part, library: true }, key);
}

/** With no `old`, the form may still start from a copy.
 * @param {Machine} machine @param {Setup} setup @param {Part} [old] @param {Partial<Part>} [part] */
function editPart(machine, setup, old, part = old) {
  const listed = async (/** @type {Promise<boolean>} */ saved) => (await saved) && pickJob(machine);
  const remove = async (/** @type {string} */ key) => {
    const running = old?.name === machine.job && t("setup-delete-running");
    const text = sentences([t("setup-delete-lead", { part: old?.name ?? "" }), running]);
    return (
      (await sure(t("setup-delete-title"), text, t("setup-delete-yes"))) &&
      send(of(machine, "parts"), { part: old?.name, force: true }, key, "DELETE")
    );
  };
  const copy = () => editPart(machine, setup, undefined, { ...old, name: "", programs: [], library: false });
  partForm({
    title: old ? t("setup-edit-title") : part?.library ? t("setup-which-tools-title") : t("setup-new-title"),
    unit: machine.unit,
    setup,
    part,
    save: (saved, key) => listed(savePart(machine, setup, old, saved, key)),
    more: (attempt) =>
      old
        ? [
            button(t("setup-copy"), () => attempt(copy)),
            !old.library &&
              button(t("setup-use-library"), () =>
                attempt((key) => listed(followLibrary(machine, setup, old, key))),
              ),
            button(t("setup-delete"), () => attempt(remove)),
          ]
        : [],
  });
}

/** A setter says which tools cut it. An operator can start it only with those that the library names.
 * @param {Machine} machine @param {Setup} setup @param {Drawing} drawing @param {string} key */
async function takeFromLibrary(machine, setup, drawing, key) {
  const own = setup.parts.find(({ name }) => name === drawing.name);
  if (visitor.may === "setup")
    return own
      ? editPart(machine, setup, own)
      : editPart(machine, setup, undefined, { ...drawing, library: true });
  const cut = (own ?? drawing).feature.filter(({ kind }) => kind !== "other");
  const tools = cut.map(({ name, tool, register }) =>
    t("setup-cut-by", { feature: name ?? "", tool: tool ?? 0, offset: register ?? tool ?? 0 }),
  );
  const isKnown = own || cut.some(({ tool }) => !tool);
  return (
    (isKnown || (await sure(t("setup-tools-right-title"), tools, t("setup-tools-right-yes")))) &&
    send(of(machine, "job"), { part: drawing.name }, key)
  );
}

/** Goes straight to the form on a machine that has no part. @param {Machine} machine */
export async function firstPart(machine) {
  /** @type {Setup} */
  const setup = await get(of(machine, "setup"));
  const hasAny = setup.parts.length || (await get("parts", {}, 10000)).length;
  return hasAny ? pickJob(machine) : editPart(machine, setup);
}

/** @param {Machine} machine */
export async function pickJob(machine) {
  /** @type {Setup} */
  const setup = await get(of(machine, "setup"));
  const { parts, control, signs } = setup;
  // A save may just have started a job.
  machine = await get(`machines/${encodeURIComponent(machine.name)}`);
  const { job, setting_up } = machine;
  /** @type {Drawing[]} */
  const drawings = await get("parts", {}, 10000);
  const setter = visitor.may === "setup";
  const start = async (/** @type {Part} */ part, /** @type {string} */ key) => {
    await send(of(machine, "job"), { part: part.name }, key);
    toast(t("setup-started", { part: part.name }));
  };
  open(
    t("setup-title"),
    (attempt) => [
      parts.map((part) =>
        h(
          "div",
          "row fill",
          button(
            part.name === job
              ? `✔ ${t("setup-running", { part: partName(part) })}`
              : t("setup-start", { part: partName(part) }),
            () => attempt((key) => start(part, key)),
            { disabled: part.name === job, class: job === null && "primary" },
          ),
          setter &&
            button(t("setup-edit"), () => attempt(() => editPart(machine, setup, part)), {
              "aria-label": t("setup-edit-named", { part: part.name }),
            }),
        ),
      ),
      drawings.length > 0 &&
        button(t("library-pick"), () =>
          attempt(() =>
            pickDrawing(drawings, (drawing, key) => takeFromLibrary(machine, setup, drawing, key)),
          ),
        ),
      job !== null &&
        (setter || !visitor.access.setters_only) &&
        !setting_up &&
        button(t("setup-again"), () => attempt((key) => send(of(machine, "setting-up"), { on: true }, key))),
      setter && [
        button(t("setup-new-part"), () => attempt(() => editPart(machine, setup)), {
          class: (job !== null || !parts.length) && "primary",
        }),
        button(t("tools-title"), () => attempt(() => listTools(machine, setup))),
        button(t("setup-control"), () => attempt(() => editControl(machine, control))),
        !parts.length &&
          !machine.nodes.length &&
          button(t("setup-remove-machine"), () => attempt((key) => removeMachine(machine, key))),
      ],
      signs.length > 0 && h("h3", "", t("setup-check-signs")),
      signs.map((sign) => h("p", "", sign)),
    ],
    "list",
  );
}
