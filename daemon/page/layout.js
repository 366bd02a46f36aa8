// Saying how a kind of gauge-room table is read: tapping its columns, beside the sizes that would result.

import { newKey, of, send } from "./api.js";
import { open } from "./dialogs.js";
import { button, h } from "./dom.js";
import { decimal, t } from "./language.js";
import { size } from "./words.js";

/** @import { LayoutPreview, Machine } from "./types.js" */

/** @type {Record<string, string>} */
const ROLES = {
  size: t("layout-role-size"),
  name: t("layout-role-name"),
  sizes: t("layout-role-sizes"),
  axis: t("layout-role-axis"),
  unit: t("layout-role-unit"),
  part: t("layout-role-part"),
  serial: t("layout-role-serial"),
  date: t("layout-role-date"),
  time: t("layout-role-time"),
  lot: t("layout-role-lot"),
  gauge: t("layout-role-gauge"),
  mark: t("layout-role-mark"),
  "": t("layout-role-none"),
};

/** Gives a column a role, and takes that from any other column that cannot share it.
 * @param {LayoutPreview["columns"]} columns @param {string} heading @param {string} role */
function withRole(columns, heading, role) {
  const hasNames = Object.entries(columns).some(([other, own]) => other !== heading && own === "name");
  const shared = ["sizes", "mark"].includes(role) || (role === "size" && !hasNames);
  const clashes = (/** @type {string} */ own) =>
    (own === role && !shared) || (own !== role && [own, role].every((one) => one.startsWith("size")));
  const kept = Object.entries(columns).filter(([other, own]) => other !== heading && !clashes(own));
  return Object.fromEntries(role ? [...kept, [heading, role]] : kept);
}

/** A button for each label that rows have in place of a part's number or a name.
 * @param {LayoutPreview} preview @param {(label: string) => void} turn */
function rowChoices({ labels, columns }, turn) {
  const unlabelled = Object.values(columns).includes("name")
    ? t("layout-rows-no-name")
    : t("layout-rows-no-number");
  const buttons = Object.entries(labels).map(([label, isRead]) =>
    button(t("layout-rows-choice", { label: label || unlabelled, read: isRead }), () => turn(label), {
      "aria-pressed": String(isRead),
    }),
  );
  const heading = h("h3", "", t("layout-rows-title"));
  return buttons.length ? [heading, h("div", "row", buttons)] : [];
}

/** @param {Machine} machine @param {number[]} limits_um @param {boolean | null} isWithin */
function verdict(machine, limits_um, isWithin) {
  const [lower, upper] = limits_um.map((um) => size(machine, um));
  return isWithin ? t("layout-within", { lower, upper }) : `✖ ${t("layout-outside", { lower, upper })}`;
}

/** @param {Machine} machine @param {LayoutPreview} preview */
function outcome(machine, { problem, sizes, left_out }) {
  if (problem) return [h("p", "state warning", `▲ ${t("layout-problem", { problem })}`)];
  const rows = sizes.map(({ characteristic, value, part, feature, size_um, limits_um, in_tolerance }) =>
    h(
      "tr",
      "",
      h("td", "", feature ?? characteristic, part && h("span", "faint", ` ${t("layout-of-part", { part })}`)),
      h("td", "", h("strong", "", size_um === null ? decimal(value) : size(machine, size_um))),
      h(
        "td",
        in_tolerance === false ? "state critical" : "faint",
        feature === null && t("layout-unmatched"),
        limits_um && verdict(machine, limits_um, in_tolerance),
      ),
    ),
  );
  return [
    h("h3", "", t("layout-sizes-title")),
    rows.length
      ? h("div", "sheet", h("table", "", rows))
      : h("p", "state warning", `▲ ${t("layout-no-sizes")}`),
    ...Object.entries(left_out).map(([cause, count]) =>
      h("p", "faint", t("gauge-room-left-out", { count, cause })),
    ),
  ];
}

/** The table is named by its header in every request, as another tablet may answer for it meanwhile.
 * @param {Machine} machine @param {string} file @param {string[]} [header] */
export async function editLayout(machine, file, header) {
  /** The labels of the rows that have been tapped. @type {LayoutPreview["labels"]} */
  let labels = {};
  /** @type {(columns?: LayoutPreview["columns"]) => Promise<LayoutPreview>} */
  const tryOut = (columns) =>
    send(of(machine, "gauge-room/preview"), { file, header, columns, labels }, newKey());
  let preview = await tryOut();
  header = preview.header;
  const all = preview.headers.map(String).sort();
  const place = all.indexOf(String(header));
  const next = preview.headers.find((other) => String(other) === all[(place + 1) % all.length]);
  /** @type {string | null} */
  let tapped = null;
  const [sheet, rest] = [h("div", "sheet"), h("div", "stack")];
  open(
    all.length > 1
      ? t("layout-title-of-several", { place: place + 1, count: all.length, file })
      : t("layout-title", { file }),
    (attempt) => {
      const draw = () => {
        const { header, rows, columns } = preview;
        const used = (/** @type {string} */ heading) =>
          Object.hasOwn(columns, heading) ? columns[heading] : "";
        const head = header.map((heading) =>
          h(
            "th",
            "",
            button(heading, () => ((tapped = tapped === heading ? null : heading), draw()), {
              "aria-pressed": String(tapped === heading),
              class: used(heading).startsWith("size") ? "primary" : "",
            }),
            h("div", used(heading) ? "" : "faint", ROLES[used(heading)]),
          ),
        );
        const cells = rows.map((row) =>
          h(
            "tr",
            "",
            header.map((heading, at) => h("td", used(heading) ? "" : "faint", row[at])),
          ),
        );
        const give =
          (/** @type {string} */ role, adds = false) =>
          async () => {
            const heading = tapped ?? "";
            const wanted = adds ? { ...columns, [heading]: role } : withRole(columns, heading, role);
            preview = await tryOut(/** @type {LayoutPreview["columns"]} */ (wanted));
            tapped = null;
            draw();
            return false;
          };
        const roles = Object.entries(ROLES).map(([role, label]) => button(label, () => attempt(give(role))));
        const turn = (/** @type {string} */ label) =>
          attempt(async () => {
            labels = { ...labels, [label]: !preview.labels[label] };
            preview = await tryOut(columns);
            draw();
            return false;
          });
        const hasOther = Object.entries(columns).some(([other, own]) => other !== tapped && own === "size");
        if (hasOther && Object.values(columns).includes("name"))
          roles.splice(
            1,
            0,
            button(t("layout-role-another-size"), () => attempt(give("size", true))),
          );
        sheet.replaceChildren(h("table", "", h("tr", "", head), cells));
        rest.replaceChildren(
          ...(tapped === null
            ? [...rowChoices(preview, turn), ...outcome(machine, preview)]
            : [h("h3", "", t("layout-which-role", { column: tapped })), h("div", "row", roles)]),
        );
      };
      draw();
      const keep = (/** @type {() => object} */ columns) => () =>
        attempt((key) =>
          send(of(machine, "gauge-room/layouts"), { file, header, columns: columns(), labels }, key),
        );
      return [
        h("p", "faint", t("layout-lead")),
        sheet,
        rest,
        machine.gauge_room?.files.some(({ name, layout }) => name === file && layout === "read") &&
          h("p", "state warning", `▲ ${t("layout-change-voids")}`),
        button(
          t("layout-save"),
          keep(() => preview.columns),
          { class: "primary" },
        ),
        button(
          t("layout-no-results"),
          keep(() => ({})),
        ),
        all.length > 1 && button(t("layout-next"), () => attempt(() => editLayout(machine, file, next))),
      ];
    },
    "wide",
  );
  sheet.querySelector(".primary")?.scrollIntoView({ block: "nearest", inline: "center" });
}
