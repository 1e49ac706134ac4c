// What can be asked about a place in a recording.
import { all, call, get, path } from "../api.js";
import { h, table } from "../dom.js";
import { percent } from "../format.js";
import { link, spell } from "../links.js";
import { densityMap } from "../parts/density.js";
import { hitList } from "../parts/hits.js";
import { startOf } from "../time.js";

const PAGE = 12;
const MOST_HITS = 96;

/** Each question is a function of the place, and of the label that has been typed for it. */
export function questions(context, editor) {
  const { base, collection, id, may, model, searches } = context;
  const needs = (text) =>
    h("p", {}, text, " ", may("write") && h("a", { href: link(collection, "train") }, "Train a model"));
  return {
    "Find similar"(place, label) {
      if (!searches) return needs("Searching needs a multiscale model. It needs no labels.");
      async function fetchPage(when, shown = 0) {
        const k = shown + PAGE;
        const { items, warnings } = await call("POST", `${base}/search/similar`, place, { ...when, k });
        return { items, warnings, next: items.length === k && k < MOST_HITS ? k : null };
      }
      const unlabelled = () => !editor.state.selected?.id;
      return hitList(context, fetchPage, {
        key: spell(place),
        query: place,
        unlabelled,
        label,
        edits: editor.edits,
        after: editor.saved,
      });
    },
    async Classify(place) {
      if (!model?.labels.length)
        return needs("Classifying needs a model that was trained on labels. Label some movements first.");
      const answer = await call("POST", `${base}/classify`, place);
      return [
        h(
          "p",
          {},
          answer.recognised === false ? "Like none of the labels. The nearest is " : "Most like ",
          h("b.verdict", {}, answer.label),
          `, carried most by ${answer.explanation.channels
            .slice(0, 2)
            .map((part) => part.channel)
            .join(" and ")}.`,
        ),
        table(answer.scores.slice(0, 5), {
          Label: (s) => s.label,
          Score: (s) => s.score.toFixed(2),
          "": (s) => h("progress", { value: Math.max(0, s.score), "aria-label": "Score" }),
        }),
      ];
    },
    async Gait({ start, end }) {
      const bouts = await all(path`/recordings/${id}/gait`, { start, end });
      if (!bouts.length) return h("p.quiet", {}, "No walking was found. Select at least five steps.");
      return [
        table(bouts, {
          From: startOf,
          Steps: (b) => b.steps,
          "Steps a minute": (b) => b.cadence.toFixed(1),
          "Stride variability": (b) => percent(b.strideTimeVariability),
          Symmetry: (b) => b.symmetry.toFixed(2),
        }),
        h("p.quiet", {}, "Research measures, not clinically validated."),
      ];
    },
    async "Density maps"(place) {
      const maps = (await get(path`/recordings/${id}/density-maps`, { start: place.start, end: place.end })).items;
      return h(
        "div.tiles.small",
        {},
        maps.map((map) => densityMap(place, map.channel, map.channel)),
      );
    },
  };
}
