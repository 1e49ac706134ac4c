// The public API. The token stays in this tab unless its user asks to be remembered.
import { inPageWords } from "./wording.js";

const KEY = "motiondex-token";

export const token = () => sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY);

export function keepToken(secret, remember) {
  sessionStorage.removeItem(KEY);
  localStorage.removeItem(KEY);
  if (secret) (remember ? localStorage : sessionStorage).setItem(KEY, secret);
}

/** A template tag that escapes each value as one part of a path. */
export const path = (parts, ...values) => String.raw(parts, ...values.map(encodeURIComponent));

export function query(parameters = {}) {
  const text = new URLSearchParams(
    Object.entries(parameters).filter(([, value]) => value != null && value !== ""),
  ).toString();
  return text && `?${text}`;
}

/** A label or a subject as part of a path, with the parameter that stands in for one of dots alone. */
export const named = (name) => (/^\.\.?$/.test(name) ? ["-", { name }] : [name, {}]);

const failure = (status, problem) =>
  Object.assign(new Error(inPageWords(problem?.detail ?? `The server answered with status ${status}.`)), {
    status,
    detail: problem?.detail,
  });

const unreachable = () => new Error("The server cannot be reached. Check that it runs, and try again.");

async function send(method, route, parameters, body, accept = "application/json") {
  const headers = { Authorization: `Bearer ${token()}`, Accept: accept };
  const response = await fetch(`api/v1${route}${query(parameters)}`, {
    method,
    headers,
    body: body && JSON.stringify(body),
  }).catch(() => Promise.reject(unreachable()));
  if (!response.ok) throw failure(response.status, await response.json().catch(() => null));
  return response;
}

export async function call(method, route, body, parameters) {
  const response = await send(method, route, parameters, body);
  return response.status === 204 ? null : response.json();
}

/** The route and the parameters of a template's matches or proposals. */
export function ofTemplate(base, label, list, parameters) {
  const [part, name] = named(label);
  return [base + path`/templates/${part}/${list}`, { ...parameters, ...name }];
}

export const get = (route, parameters) => call("GET", route, undefined, parameters);

/** The items of every page. */
export async function all(route, parameters) {
  const items = [];
  let after;
  do {
    const page = await get(route, { ...parameters, after });
    items.push(...page.items);
    after = page.next;
  } while (after);
  return items;
}

/** A file as an address within this page. The pages of a CSV list are joined. */
export async function file(route, parameters, type) {
  const parts = [];
  let after;
  do {
    const response = await send("GET", route, { ...parameters, after }, undefined, type);
    parts.push(after ? (await response.text()).replace(/^[^\n]*\n/, "") : await response.blob());
    after = response.headers.get("Next-Cursor");
  } while (after);
  return URL.createObjectURL(new Blob(parts, { type }));
}

export async function download(name, route, parameters, type = "*/*") {
  const href = await file(route, parameters, type);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** Only XMLHttpRequest tells how much of a body has gone. */
export function sendFile(route, parameters, body, progress) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", `api/v1${route}${query(parameters)}`);
    request.setRequestHeader("Authorization", `Bearer ${token()}`);
    request.responseType = "json";
    request.upload.onprogress = (event) => progress(event.loaded / event.total);
    request.onerror = () => reject(unreachable());
    request.onload = () =>
      request.status < 300
        ? resolve({ ...request.response, isNew: request.status === 201 })
        : reject(failure(request.status, request.response));
    request.send(body);
  });
}
