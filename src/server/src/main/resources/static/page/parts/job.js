import { call, get, path } from "../api.js";
import { button, fault, fill, h } from "../dom.js";

export const METHODS = [
  ["multiscale", "multiscale: most accurate, and searches"],
  ["classic", "classic: the published transcripts"],
  ["density-map", "density-map: SAX words"],
  ["neuro-fuzzy", "neuro-fuzzy: means and deviations"],
  ["node-tree", "node-tree: runs on a sensor node"],
  ["radio", "radio: signal strength"],
];

export const isLive = (job) => job.finishedAt == null;

/** Reads "name=value" pairs between spaces. A value is JSON when it can be. */
export function options(text) {
  const value = (written) => {
    try {
      return JSON.parse(written);
    } catch {
      return written;
    }
  };
  return Object.fromEntries(
    text
      .split(/\s+/)
      .filter(Boolean)
      .map((pair) => [pair.split("=")[0], value(pair.slice(pair.indexOf("=") + 1))]),
  );
}

/** Follows a job for as long as it is on the page. */
export function progress(job, may, ended) {
  const bar = h("progress", { value: job.progress, "aria-label": "Progress" });
  const state = h("span", {}, job.state);
  const node = h(
    "div.row",
    {},
    state,
    h("div.grow", {}, bar),
    may("write") && button("Cancel", () => call("POST", path`/jobs/${job.id}/cancel`)),
  );
  async function look() {
    const now = await get(path`/jobs/${job.id}`).catch((error) => {
      fill(state, fault(error));
    });
    if (now) {
      bar.value = now.progress;
      fill(state, `${now.state}, ${Math.round(100 * now.progress)}%`);
    }
    if (!node.isConnected) return;
    if (now && !isLive(now)) ended(now);
    else setTimeout(look, now ? 300 : 3000);
  }
  setTimeout(look, 300);
  return node;
}
