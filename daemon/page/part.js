// The form of one part, for a machine or for the library.

import { field, open, select } from "./dialogs.js";
import { button, h } from "./dom.js";
import { featureFields } from "./feature.js";
import { t } from "./language.js";

/** @import { FeatureSetup, Material, Part, Setup } from "./types.js" */
/** @import { Child } from "./dom.js" */
/** @typedef {(act: (key: string) => unknown) => Promise<void>} Attempt */

const MATERIALS = {
  "": t("part-material-steel"),
  stainless: t("part-material-stainless"),
  cast_iron: t("part-material-cast-iron"),
  aluminium: t("part-material-aluminium"),
  brass: t("part-material-brass"),
  bronze: t("part-material-bronze"),
  copper: t("part-material-copper"),
  titanium: t("part-material-titanium"),
  nickel_alloy: t("part-material-nickel-alloy"),
  acetal: t("part-material-acetal"),
};

/** Such as `shaft, revision B`. @param {Part} part */
export function partName({ name, revision }) {
  return revision ? t("part-with-revision", { name, revision }) : name;
}

/**
 * Of a part that follows the library, only how it is made can be changed. In the library itself, tools may be left out.
 * @param {{ title: string, unit: string, setup: Pick<Setup, "control" | "tools">, part?: Partial<Part>, inLibrary?: boolean,
 *   save: (part: Part, key: string) => unknown, more?: (attempt: Attempt) => Child[] }} form
 */
export function partForm({ title, unit, setup, part = {}, inLibrary = false, save, more }) {
  const drawn = {
    name: field(t("part-name"), part.name, t("part-name-example")),
    material: select(t("part-material"), part.material, MATERIALS),
    revision: field(t("part-revision"), part.revision ?? "", t("part-optional")),
    customer: field(t("part-customer"), part.customer ?? "", t("part-optional")),
  };
  const programs = field(t("part-programs"), part.programs?.join(", "), t("part-optional"));
  drawn.name.view.classList.add("broad");
  for (const { input } of Object.values(drawn)) input.disabled = Boolean(part.library);
  const fieldsOf = (/** @type {Partial<FeatureSetup>} */ feature) =>
    featureFields({ unit }, setup, feature, { isFixed: Boolean(part.library), needsTool: !inLibrary });
  const features = (part.feature ?? [{}]).map(fieldsOf);
  const list = h(
    "div",
    "stack",
    features.map((feature) => feature.view),
  );
  const add = () => {
    const added = fieldsOf({});
    features.push(added);
    list.append(added.view);
    added.focus();
  };
  const submit = async (/** @type {string} */ key) => {
    if (!drawn.name.text()) throw new Error(t("part-needs-name"));
    const feature = [];
    for (const fields of features.filter((one) => one.view.isConnected && !one.isBlank())) {
      const read = await fields.read();
      if (!read) return false;
      feature.push(/** @type {FeatureSetup} */ (read));
    }
    return save(
      {
        name: drawn.name.text(),
        material: /** @type {Material | ""} */ (drawn.material.text()) || null,
        revision: drawn.revision.text() || null,
        customer: drawn.customer.text() || null,
        library: Boolean(part.library),
        programs: programs
          .text()
          .split(",")
          .map((one) => one.trim())
          .filter(Boolean),
        feature,
      },
      key,
    );
  };
  const hint = part.library ? t("part-hint-library") : t("part-hint");
  open(
    title,
    (attempt) => [
      h(
        "div",
        "fields",
        [...Object.values(drawn), programs].map((one) => one.view),
      ),
      h("p", "faint", hint),
      list,
      h(
        "div",
        "row fill",
        !part.library && button(t("part-add-feature"), add),
        more?.(attempt),
        button(t("part-save"), () => attempt(submit), { class: "primary" }),
      ),
    ],
    "wide",
  );
}
