// The QR code that opens a machine on a tablet.

import { get, of, visitor } from "./api.js";
import { open } from "./dialogs.js";
import { button, chart, h } from "./dom.js";
import { t } from "./language.js";
import { listUsers } from "./people.js";

/** @import { Address, Machine } from "./types.js" */

/** @param {Machine} machine */
export async function showCode(machine) {
  const page = encodeURIComponent(location.origin + location.pathname);
  /** @type {Address} */
  const { url, reachable, svg } = await get(of(machine, `link?page=${page}`));
  const closed = [h("p", "state warning", `▲ ${t("tablet-closed")}`), h("p", "", t("tablet-closed-why"))];
  open(
    t("tablet-title", { machine: machine.name }),
    (attempt) => [
      reachable ? h("p", "", t("tablet-lead")) : closed,
      !reachable &&
        visitor.may === "setup" &&
        button(t("people-title"), () => attempt(listUsers), { class: "primary" }),
      chart(svg),
      h("p", "faint", url),
    ],
    "list",
  );
}
