// Every view's address is #/COLLECTION/VIEW/ID with parameters; those outside a collection start with a hyphen.
import { path, query } from "./api.js";

export const link = (collection, view, id, parameters) =>
  path`#/${collection}/${view}` + (id ? path`/${id}` : "") + query(parameters);

/** A place in a recording, selected, with some time around it. */
export function placeLink(collection, { recordingId, start, end }) {
  const margin = Math.max(4, 1.5 * (end - start));
  return link(collection, "recordings", recordingId, {
    start,
    end,
    from: Math.max(0, start - margin).toFixed(1),
    to: (end + margin).toFixed(1),
  });
}

export const spell = (place) => [place.recordingId, place.start, place.end].join();

export function here() {
  const [, route, search] = location.hash.match(/^#?\/?([^?]*)\??(.*)$/);
  const [collection, view, id] = route.split("/").map(decodeURIComponent);
  return { collection, view, id, parameters: Object.fromEntries(new URLSearchParams(search)) };
}

/** Puts some of the view's state in its address, without drawing it again. */
export function remember(changes) {
  history.replaceState(null, "", location.hash.split("?")[0] + query({ ...here().parameters, ...changes }));
}

/** Draws a view, even when it is the present one. */
export function go(address = location.hash) {
  if (address === location.hash) dispatchEvent(new Event("hashchange"));
  else location.hash = address;
}
