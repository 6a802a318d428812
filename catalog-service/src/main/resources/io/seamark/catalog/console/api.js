// Talking to the catalogue. Addresses are relative, so the console also works behind a proxy's path.
import { el } from "./dom.js";

/**
 * @typedef {{id: string, title: string, extent: {spatial: {bbox: number[][]}, temporal: {interval: string[][]}},
 *   "seamark:region": string, "seamark:product": string, "seamark:resolution": number, "seamark:projection": string,
 *   "seamark:columns": number, "seamark:rows": number}} Collection
 * @typedef {{id: string, key: string, revision: number, time: string, start: string, end: string,
 *   platform: string | null, coverage: number | null, notes: string[], credits: string[]}} Frame
 * @typedef {{topic: string, region?: string, product?: string}} News
 */

const TOKEN = "seamark-token";

/** @param {Response} response */
async function checked(response) {
  if (response.ok) return response;
  const refusal = await response.json().catch(() => ({}));
  throw new Error(refusal.description ?? `the catalogue answered ${response.status}`);
}

/** A file that is being revised is unavailable for a moment. @param {string} address */
export async function get(address) {
  let response = await fetch(address);
  for (let tries = 1; tries < 4 && [429, 503].includes(response.status); tries++) {
    await new Promise((resume) => setTimeout(resume, 500 * tries));
    response = await fetch(address);
  }
  return checked(response);
}

/** @param {string} address */
export const getJson = async (address) => (await get(address)).json();

/** @returns {Promise<Collection[]>} */
export const collections = async () => (await getJson("stac/collections")).collections;

/** @param {string} collection @param {string} around a time, or empty for the last @returns {Promise<Frame[]>} */
export const frames = async (collection, around, limit = 90) =>
  (await getJson(`api/frames/${encodeURIComponent(collection)}?${new URLSearchParams({ around, limit: `${limit}` })}`))
    .frames;

/** @param {Frame} frame @param {string} ending */
export const fileAddress = (frame, ending) => `files/${encodeURI(frame.key.replace(/json$/, ending))}`;

/**
 * Asks for a sign-in or a token when the catalogue wants one, and keeps a token until the tab is closed.
 * @param {string} method @param {string} address @param {object} [body]
 * @returns {Promise<any>}
 */
export async function change(method, address, body) {
  const token = sessionStorage.getItem(TOKEN);
  const headers = { "Content-Type": "application/json", ...(token ? { Authorization: `Bearer ${token}` } : {}) };
  const response = await fetch(address, { method, headers, body: JSON.stringify(body) });
  if (response.status === 401) {
    sessionStorage.removeItem(TOKEN);
    const problem = token ? (await response.clone().json()).description : "";
    const given = await askForRights(problem, (await getJson("api/status")).sign_in);
    if (given !== undefined) {
      if (given) sessionStorage.setItem(TOKEN, given);
      return change(method, address, body);
    }
  }
  return (await checked(response)).json();
}

/**
 * @param {string} problem @param {boolean} canSignIn
 * @returns {Promise<string | undefined>} a token; empty once the user has signed in; undefined if they give up
 */
function askForRights(problem, canSignIn) {
  const input = el("input", { type: "password", required: true, pattern: "\\s*[!-~]+\\s*" });
  /** @type {HTMLElement[]} */
  const buttons = [
    el("button", { className: "primary", value: "use" }, "Use token"),
    el("button", { formNoValidate: true }, "Cancel"),
  ];
  // In a window of its own, so that a half-filled form is kept.
  const signIn = () => window.open("sign-in", "seamark-sign-in", "width=520,height=680");
  if (canSignIn) buttons.unshift(el("button", { type: "button", className: "primary", onclick: signIn }, "Sign in"));
  const form = document.createElement("form");
  form.method = "dialog";
  form.append(
    el("label", {}, "Changes need the station's token, or an access token from its OpenID provider", input),
    el("p", { className: "problem" }, problem),
    el("div", { className: "actions" }, ...buttons),
  );
  const dialog = el("dialog", { className: "card" }, form);
  document.body.append(dialog);
  dialog.showModal();
  const signedIn = new BroadcastChannel("seamark-sign-in");
  signedIn.onmessage = () => dialog.close("session");
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      signedIn.close();
      resolve({ use: input.value.trim(), session: "" }[dialog.returnValue]);
    };
  });
}
