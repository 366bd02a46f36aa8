// Beginning and ending a lot.

import { get, of } from "./api.js";
import { field, onEnter, open, sure } from "./dialogs.js";
import { button, h, toast } from "./dom.js";
import { enter } from "./entries.js";
import { phrase, t } from "./language.js";
import { when } from "./words.js";

/** @import { Lot, Machine } from "./types.js" */

/** @param {Machine} machine */
export function pickLot(machine) {
  const name = field(t("lots-name"));
  const change = async (/** @type {string | null} */ lot, /** @type {string} */ key) => {
    if (lot === "") throw new Error(t("lots-needs-name"));
    const old = /** @type {Lot[]} */ (await get(of(machine, "lots"))).find((one) => one.lot === lot);
    const known = old && t("lots-again", { lot: old.lot, part: old.part ?? "–", when: when(old.from_s) });
    if (known && !(await sure(t("lots-again-title"), known, t("lots-again-yes")))) return false;
    const what = lot === null ? t("lots-end-entry", { lot: machine.lot ?? "" }) : t("lots-lot", { lot });
    const undo = {
      label: lot === null ? phrase("lots-undo-end") : phrase("lots-undo-begin", { lot }),
      said: phrase("lots-undone"),
      of: "lot",
    };
    await enter(machine, { what, path: of(machine, "lots"), body: { lot }, undo }, key);
    toast(lot === null ? t("lots-ended") : t("lots-begun", { lot }));
    return true;
  };
  open(machine.lot === null ? t("lots-title-none") : t("lots-title", { lot: machine.lot }), (attempt) => {
    const begin = () => attempt((key) => change(name.text(), key));
    onEnter(name.input, begin);
    return [
      h("p", "", t("lots-lead")),
      name.view,
      button(t("lots-begin"), begin, { class: "primary" }),
      machine.lot !== null && button(t("lots-end"), () => attempt((key) => change(null, key))),
    ];
  });
}
