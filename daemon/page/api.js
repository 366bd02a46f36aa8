// Calls to the daemon's API. The shapes of what it takes and gives are in `types.d.ts`.

import { language, t } from "./language.js";

export class Refusal extends Error {
  /** @param {string} message @param {number} status */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/**
 * A route's address, which asks for the page's language unless `path` names one. It is not relative to
 * the page's address, which may have a password in it.
 * @param {string} path
 */
export function address(path) {
  const isWorded = language.code === "en" || /[?&]lang=/.test(path);
  const lang = isWorded ? "" : `${path.includes("?") ? "&" : "?"}lang=${language.code}`;
  return `${location.origin}${location.pathname}api/v1/${path}${lang}`;
}

/** @param {string} path @param {RequestInit} [request] @param {number} [patience] in ms @returns {Promise<any>} */
export async function get(path, request = {}, patience = 3000) {
  return (await ask(path, { ...request, signal: AbortSignal.timeout(patience) })).json();
}

/** The header keeps the browser from asking for a password in its own way. @param {string} path @param {RequestInit} [request] */
async function ask(path, request = {}) {
  const response = await fetch(address(path), {
    ...request,
    headers: { ...request.headers, "x-lathewatch-page": "1" },
  });
  if (response.ok) return response;
  const why = await response.json().then(
    ({ error }) => error,
    () => t("answer-was", { status: response.status }),
  );
  throw new Refusal(why, response.status);
}

/** Saves a file, and gives its name. A plain link would save a refusal as the file. @param {string} path @param {string} [name] */
export async function download(path, name) {
  const response = await ask(path);
  const link = document.createElement("a");
  link.download = name ?? response.headers.get("content-disposition")?.match(/filename="(.*)"/)?.[1] ?? "";
  link.href = URL.createObjectURL(await response.blob());
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  return link.download;
}

/** A key for one act. The daemon does what it is told once for each key, however often it is sent. */
export function newKey() {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/** @param {string} path @param {object} body @param {string} key @param {string} [method] @param {number} [patience] in ms */
export async function send(path, body, key, method = "POST", patience = 10000) {
  const request = {
    method,
    headers: { "content-type": "application/json", "idempotency-key": key },
    body: JSON.stringify(body),
  };
  try {
    return await get(path, request, patience);
  } catch (error) {
    throw error instanceof Refusal ? error : new Error(t("no-answer"));
  } finally {
    dispatchEvent(new Event("changed"));
  }
}

/** @param {{ name: string }} machine @param {string} route */
export function of(machine, route) {
  return `machines/${encodeURIComponent(machine.name)}/${route}`;
}

/** A machine's charts, with their text as large as the page's. @param {{ name: string }} machine @param {number} seconds @param {number} pixels */
export function chartsOf(machine, seconds, pixels) {
  const width = Math.round((pixels * 14) / parseFloat(getComputedStyle(document.documentElement).fontSize));
  return of(machine, `charts?span_s=${seconds}&width=${width}&${localTime()}`);
}

/** The part of a query that asks for times as this browser shows them. @param {number} [at_s] */
export function localTime(at_s = Date.now() / 1000) {
  return `utc_offset_min=${-new Date(at_s * 1000).getTimezoneOffset()}`;
}

/** Who is looking. */
export const visitor = {
  may: "view",
  name: "",
  language: /** @type {string | null} */ (null),
  signed_in: false,
  access: { network: false, setters_only: false },
};
