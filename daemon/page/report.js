// Choosing the lot or the job that a customer's report or an export is of.

import { address, download, get, localTime, of } from "./api.js";
import { field, open, select, timeField } from "./dialogs.js";
import { button, h, toast } from "./dom.js";
import { language, t } from "./language.js";
import { when } from "./words.js";

/** @import { Lot, Machine } from "./types.js" */

/** @param {Machine} machine */
export async function pickReport(machine) {
  /** @type {[Lot[], { part: string, revision?: string, from_s: number, to_s: number | null, lot?: undefined }[]]} */
  const [lots, runs] = await Promise.all([get(of(machine, "lots")), get(of(machine, "runs"))]);
  const choices = [...lots, ...runs];
  if (runs.length === 0) return toast(t("report-nothing"));
  const named = choices.map(({ lot, part, revision, from_s, to_s }) => {
    const made = lot === undefined ? (part ?? "") : t("lots-lot", { lot });
    return t("report-choice", {
      name: revision ? t("part-with-revision", { name: made, revision }) : made,
      from: when(from_s),
      ended: Boolean(to_s),
      to: to_s ? when(to_s) : "",
    });
  });
  const [source, name] = [
    select(t("results-source"), "0", Object.fromEntries(named.entries())),
    field(t("corrections-lot")),
  ];
  const [from, to] = [timeField(t("report-from")), timeField(t("report-to"))];
  const written = select(t("report-language"), language.code, language.offered);
  const query = () => {
    const chosen = choices[Number(source.text())];
    const [from_s, to_s] = [from.seconds() ?? chosen.from_s, to.seconds() ?? chosen.to_s];
    if (to_s !== null && to_s <= from_s) throw new Error(t("report-backwards"));
    const lot = name.text() || (chosen.lot ?? "");
    const isByName = lot && lots.length > 0 && !from.text() && !to.text();
    const times = { from_s: String(from_s), ...(to_s !== null && { to_s: String(to_s) }) };
    const keys = isByName
      ? { lot, ...(!name.text() && { part: chosen.part ?? "" }) }
      : { part: chosen.part ?? "", lot, ...times };
    return `${new URLSearchParams(keys)}&${localTime(from_s)}`;
  };
  const show = () => void window.open(address(of(machine, `report?${query()}&lang=${written.text()}`)));
  const save = (/** @type {string} */ format) => async () => {
    const file = await download(of(machine, `export?format=${format}&${query()}`));
    toast(t("report-saved", { file }));
    return false;
  };
  open(
    t("report-title"),
    (attempt) => [
      h("p", "", t("report-lead")),
      source.view,
      h(
        "details",
        { open: lots.length === 0 },
        h("summary", "", t("report-unlisted")),
        h("div", "stack", name.view, h("p", "faint", t("report-unlisted-hint")), from.view, to.view),
      ),
      written.view,
      button(t("report-show"), () => attempt(show), { class: "primary" }),
      h(
        "div",
        "row fill",
        button(t("report-export-qdas"), () => attempt(save("qdas"))),
        button(t("report-export-csv"), () => attempt(save("csv"))),
      ),
    ],
    "list",
  );
}
