// Managing users, and whether the page is on the network.

import { get, send } from "./api.js";
import { field, open, secretField, select, sure } from "./dialogs.js";
import { button, h } from "./dom.js";
import { language, t } from "./language.js";

/** @import { User } from "./types.js" */

/** @type {Record<string, string>} */
const RIGHTS = {
  operate: t("people-right-operate"),
  setup: t("people-right-setup"),
  view: t("people-right-view"),
};
/** Each secret takes a moment to hash. */
const PATIENCE_MS = 30000;

/** @param {User[]} users @param {User} [old] */
function editUser(users, old) {
  const [name, may] = [
    field(t("people-name")),
    select(t("people-right"), old?.may ?? (users.length ? "operate" : "setup"), RIGHTS),
  ];
  const spoken = select(t("people-language"), old?.language, {
    "": t("people-language-of-tablet"),
    ...language.offered,
  });
  const secrets = /** @type {const} */ ([
    ["password", t("people-password"), t("people-password-use")],
    ["pin", t("people-pin"), t("people-pin-use")],
    ["badge", t("people-badge"), t("people-badge-use")],
  ]).map(([key, label, use]) => ({
    key,
    one: secretField(label, old?.[key] ? t("people-secret-kept") : use),
  }));
  const path = () => `users/${encodeURIComponent(old?.name ?? name.text())}`;
  const put = async (/** @type {object} */ given, /** @type {string} */ key) => {
    await send(path(), { may: may.text(), language: spoken.text(), ...given }, key, "PUT", PATIENCE_MS);
    return listUsers();
  };
  const save = (/** @type {string} */ key) => {
    if (!old && !name.text()) throw new Error(t("people-needs-name"));
    if (!old && users.some((user) => user.name === name.text())) throw new Error(t("people-name-taken"));
    const given = secrets.map(({ key, one }) => [key, key === "password" ? one.text() : one.text().trim()]);
    return put(Object.fromEntries(given.filter(([, text]) => text)), key);
  };
  const remove = async (/** @type {string} */ key) =>
    (await sure(
      t("people-remove-title"),
      t("people-remove-lead", { name: old?.name ?? "" }),
      t("people-remove-yes"),
    )) && send(path(), {}, key, "DELETE").then(listUsers);
  open(old?.name ?? t("people-new-title"), (attempt) => [
    !users.length && h("p", "", t("people-first")),
    !old && name.view,
    may.view,
    spoken.view,
    secrets.map(({ one }) => one.view),
    button(t("people-save"), () => attempt(save), { class: "primary" }),
    h(
      "div",
      "row fill",
      secrets.map(
        ({ key: secret }) =>
          old?.[secret] &&
          button(t("people-remove-secret", { secret }), () => attempt((key) => put({ [secret]: "" }, key))),
      ),
      old && button(t("people-remove"), () => attempt(remove)),
    ),
  ]);
}

export async function listUsers() {
  /** @type {[User[], { access: { network: boolean, setters_only: boolean } }]} */
  const [users, { access }] = await Promise.all([get("users"), get("status")]);
  const turn = (/** @type {keyof typeof access} */ setting) => async (/** @type {string} */ key) => {
    await send("access", { ...access, [setting]: !access[setting] }, key, "PUT");
    return listUsers();
  };
  open(
    t("people-title"),
    (attempt) => [
      !users.length && h("p", "", t("people-none")),
      users.map((user) =>
        button(
          [user.name, RIGHTS[user.may], user.in_file && t("people-in-file")].filter(Boolean).join(" · "),
          () => attempt(() => editUser(users, user)),
          {
            disabled: user.in_file,
          },
        ),
      ),
      button(t("people-new"), () => attempt(() => editUser(users)), { class: "primary" }),
      users.length > 0 && [
        button(t("people-network", { on: access.network }), () => attempt(turn("network")), {
          "aria-pressed": String(access.network),
        }),
        access.network && location.protocol === "http:" && h("p", "state warning", `▲ ${t("people-no-tls")}`),
        button(t("people-setters-only", { on: access.setters_only }), () => attempt(turn("setters_only")), {
          "aria-pressed": String(access.setters_only),
        }),
      ],
    ],
    "list",
  );
}
