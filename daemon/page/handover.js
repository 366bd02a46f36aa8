// The note that one shift leaves for the next.

import { of } from "./api.js";
import { open } from "./dialogs.js";
import { button, h, toast } from "./dom.js";
import { enter } from "./entries.js";
import { t } from "./language.js";
import { nameField } from "./signing.js";
import { author, when } from "./words.js";

/** @import { Machine } from "./types.js" */

/** A note is on the machine's screen for this long, and in the log for good. */
const SHOWN_S = 24 * 3600;

/** @param {Machine} machine */
export function writeHandover(machine) {
  const [text, name] = [h("textarea", { rows: 5, maxlength: 4000 }), nameField()];
  const save = async (/** @type {string} */ key) => {
    const body = { text: text.value, ...name.signed() };
    await enter(
      machine,
      { what: t("handover-entry", { text: text.value }), path: of(machine, "notes"), body },
      key,
    );
    toast(t("handover-saved"));
  };
  open(t("handover-title"), (attempt) => [
    h("label", "", t("handover-note"), text),
    name.view,
    button(t("handover-save"), () => attempt(save), { class: "primary" }),
  ]);
}

/** @param {Machine} machine */
export function handoverCard({ handover, now_s }) {
  return h(
    "section",
    { class: "card handover", hidden: !handover || now_s - handover.time_s > SHOWN_S },
    handover &&
      h(
        "p",
        "faint",
        t("handover-from", {
          named: Boolean(handover.by),
          by: author(handover.by ?? ""),
          when: when(handover.time_s),
        }),
      ),
    h("p", "lines", handover?.text),
  );
}
