// Asking the operator things.

import { newKey } from "./api.js";
import { button, h } from "./dom.js";
import { t } from "./language.js";
import { parseNumber, signed, umPerUnit } from "./words.js";

/** @import { Machine } from "./types.js" */
/** @import { Child } from "./dom.js" */

/** The second tap of a double tap must not land on whatever the first one brought up. */
export const SETTLE_MS = 500;

/** Nor must it land on what a dialog has covered, once that has closed, or on another screen. */
function shieldPage() {
  const shield = h("div", "shield");
  // An open dialog lies above everything else in the page.
  ([...document.querySelectorAll("dialog[open]")].at(-1) ?? document.body).append(shield);
  setTimeout(() => shield.remove(), SETTLE_MS);
}

/** The machine that the address names, if any. */
function machineShown() {
  return document.querySelector("header[data-machine]")?.getAttribute("data-machine");
}

export function closeDialogs() {
  document.querySelectorAll("dialog").forEach(close);
}

// A dialog is about the screen that it was opened on.
addEventListener("hashchange", () => {
  closeDialogs();
  shieldPage();
});

/** A field that gets the focus back from a dialog has lost its caret, and would take no key. */
function resumeTyping() {
  const input = document.activeElement;
  if (!(input instanceof HTMLInputElement) || input.selectionStart === null) return;
  const [start, end] = [input.selectionStart, input.selectionEnd];
  input.blur();
  input.focus();
  input.setSelectionRange(start, end);
}

/**
 * Closes a dialog, and has the page ready for the next key at once. The browser's close event comes
 * later, and a gauge's first digits can beat it.
 * @param {HTMLDialogElement} dialog
 */
function close(dialog) {
  if (!dialog.isConnected) return;
  dialog.close();
  dialog.remove();
  resumeTyping();
  shieldPage();
}

/**
 * Opens a dialog. `attempt` runs one act at a time, and closes the dialog unless the act fails or
 * returns false. Its key is the same for every try, so a try that did arrive is not repeated.
 * @param {string} title
 * @param {(attempt: (act: (key: string) => unknown) => Promise<void>) => (Child | Child[])[]} content
 * @param {string} [kind]
 */
export function open(title, content, kind = "") {
  const [key, error] = [newKey(), h("p", { class: "error", role: "alert" })];
  const cancel = button(kind.includes("list") ? t("close") : t("cancel"), () => close(dialog));
  const heading = h("h2", { tabindex: -1 }, title);
  let busy = false;
  const attempt = async (/** @type {(key: string) => unknown} */ act) => {
    if (busy) return;
    busy = true;
    try {
      if ((await act(key)) !== false) close(dialog);
    } catch (failure) {
      error.textContent = failure instanceof Error ? failure.message : String(failure);
      error.scrollIntoView({ block: "nearest" });
    }
    busy = false;
  };
  /** @type {HTMLDialogElement} */
  const dialog = h(
    "dialog",
    { class: kind, "aria-label": title, oncancel: () => close(dialog), onclose: () => close(dialog) },
    h(
      "div",
      "stack",
      machineShown() && h("p", "faint machine", machineShown()),
      heading,
      ...content(attempt),
      error,
      cancel,
    ),
  );
  // Escape is easily hit by mistake, so it closes only a dialog in which nothing would be lost.
  let isFilled = false;
  dialog.addEventListener("input", () => (isFilled = !dialog.querySelector(".entry")));
  dialog.onkeydown = (event) => {
    if (event.key !== "Escape" || !isFilled) return;
    event.preventDefault();
    error.textContent = t("dialog-not-escaped");
    error.scrollIntoView({ block: "nearest" });
  };
  // A gauge that types ends with Enter, which must never press a button for the operator.
  heading.onkeydown = (event) =>
    void (event.key === "Enter" && (error.textContent = t("dialog-answer-first")));
  dialog.style.pointerEvents = "none";
  setTimeout(() => dialog.style.removeProperty("pointer-events"), SETTLE_MS);
  document.body.append(dialog);
  dialog.showModal();
  const first = /** @type {HTMLElement | null} */ (dialog.querySelector("input, textarea"));
  // A field below a list would scroll the list out of view.
  (first?.checkVisibility?.() === false || dialog.querySelector("table")
    ? heading
    : (first ?? heading)
  ).focus();
  return dialog;
}

/** @param {string} label @param {string | number} [value] @param {string} [placeholder] */
export function field(label, value, placeholder = "") {
  const input = h("input", { value: value ?? "", placeholder, autocomplete: "off" });
  return { view: h("label", "", label, input), input, text: () => input.value.trim() };
}

/** A field whose text is hidden, and is taken as it was typed. @param {string} label @param {string} [placeholder] @param {AutoFill} [fill] */
export function secretField(label, placeholder = "", fill = "new-password") {
  const one = field(label, "", placeholder);
  Object.assign(one.input, { type: "password", autocomplete: fill });
  return { ...one, text: () => one.input.value };
}

/** A field for a day and a time. Its `seconds` are since 1970, or undefined while it is empty. @param {string} label */
export function timeField(label) {
  const one = field(label);
  one.input.type = "datetime-local";
  return { ...one, seconds: () => (one.text() ? Date.parse(one.text()) / 1000 : undefined) };
}

/** A gauge or a scanner types its value, and then presses Enter. @param {HTMLInputElement} input @param {() => unknown} act */
export function onEnter(input, act) {
  input.onkeydown = (event) => void (event.key === "Enter" && (event.preventDefault(), act()));
}

/** @param {string} label @param {string | null | undefined} value @param {Record<string, string>} options */
export function select(label, value, options) {
  const input = h(
    "select",
    { "aria-label": label },
    Object.entries(options).map(([key, text]) =>
      h("option", { value: key, selected: key === (value ?? "") }, text),
    ),
  );
  return { view: h("label", "", label, input), input, text: () => input.value };
}

/** The number in a field, or an error that names the field. @param {ReturnType<field>} one */
export function numberIn(one) {
  const value = parseNumber(one.text());
  if (value === null)
    throw new Error(t("field-needs-number", { field: one.view.firstChild?.textContent ?? "" }));
  return value;
}

/** @param {string} title @param {[string, (key: string) => unknown][]} choices @param {string | string[]} [text] */
export function choose(title, choices, text) {
  return open(title, (attempt) => [
    [text ?? []].flat().map((one) => one && h("p", "", one)),
    choices.map(([label, act]) => button(label, () => attempt(act))),
  ]);
}

/**
 * Gives the value that was chosen, or null for Cancel.
 * @template T @param {string} title @param {string | string[]} text @param {[string, T][]} options @returns {Promise<T | null>}
 */
export function which(title, text, options) {
  return new Promise((answer) =>
    choose(
      title,
      options.map(([label, value]) => [label, () => answer(value)]),
      text,
    ).addEventListener("close", () => answer(null)),
  );
}

/** @param {string} title @param {string | string[]} text @param {string} yes */
export async function sure(title, text, yes) {
  return (await which(title, text, [[yes, true]])) ?? false;
}

/**
 * Asks for a number, from the keypad, a keyboard, or a gauge that types and presses Enter.
 * @param {string} title @param {string} hint @param {string} start
 * @param {(value: number, key: string, text: string) => unknown} act
 * @param {{ other?: [string, (key: string) => unknown], options?: HTMLElement[] }} [more] another answer
 *   than a number, and switches that go with either
 */
export function askNumber(title, hint, start, act, { other, options = [] } = {}) {
  const entry = h("input", {
    class: "entry",
    inputmode: "none",
    autocomplete: "off",
    "aria-label": title,
    value: start,
  });
  const press = (/** @type {string} */ key) => {
    // What was refused is left selected, to be typed over.
    const text =
      entry.selectionStart === entry.selectionEnd || key.length > 1 || key === "⌫" ? entry.value : "";
    if (key === "+/−") entry.value = (text.startsWith("−") ? "+" : "−") + text.replace(/^[+−-]/, "");
    else entry.value = key === "⌫" ? text.slice(0, -1) : text + key;
    entry.dispatchEvent(new Event("input"));
    entry.focus();
  };
  // Enter, from a gauge that types, must never press a switch.
  options.forEach((option) => option.addEventListener("click", () => entry.focus(), { capture: true }));
  open(title, (attempt) => {
    const submit = () =>
      attempt((key) => {
        const value = parseNumber(entry.value);
        entry.select();
        if (value === null) throw new Error(t("keypad-no-number"));
        return act(value, key, entry.value.trim());
      });
    onEnter(entry, submit);
    // Only digits and signs lie next to Enter, and nothing takes the place of what has been typed.
    const instead = other && button(other[0], () => attempt(other[1]), { disabled: start !== "" });
    entry.oninput = () => {
      if (/^[+−-]{2}/.test(entry.value)) entry.value = entry.value.slice(1);
      if (instead) instead.disabled = entry.value !== "";
    };
    const keys = [..."789456123", "+/−", "0", t("decimal-mark")].map((key) => button(key, () => press(key)));
    return [
      h("p", "faint", hint),
      (instead || options.length) && h("div", "row fill", options, instead),
      h(
        "div",
        "typed",
        entry,
        button("⌫", () => press("⌫")),
      ),
      h("div", "keys", keys, button(t("enter"), submit, { class: "primary" })),
    ];
  });
  entry.setSelectionRange(start.length, start.length);
}

/**
 * Asks for an offset. Its sign must be typed, since a forgotten minus doubles the error.
 * @param {Machine} machine @param {string} name @param {string} sign
 * @param {(value: number, key: string) => unknown} act
 */
export function askOffset(machine, name, sign, act) {
  askNumber(name, t("keypad-offset-hint", { unit: machine.unit }), sign, async (value, key, text) => {
    if (!/^[+−-]/.test(text) && value !== 0) throw new Error(t("keypad-needs-sign"));
    const large = Math.abs(value) * umPerUnit(machine) > 150;
    const doubt = t("keypad-large-step", { amount: `${signed(value, machine.decimals)} ${machine.unit}` });
    return (!large || (await sure(t("is-that-right"), doubt, t("keypad-keyed-that")))) && act(value, key);
  });
}
