// What can be done with the selected interval of a recording.
import { all, call, download, get, path } from "../api.js";
import { button, card, fill, form, h, input, load, say, submit, table } from "../dom.js";
import { clock, duration, percent } from "../format.js";
import { link, remember } from "../links.js";
import { densityMap } from "./density.js";
import { addLabels, hits } from "./hits.js";
import { cautions } from "./quality.js";

const LISTED = 12;

function questions(context, labelled) {
  const { base, collection, id, model, searches } = context;
  const needs = (text) => h("p", {}, text, " ", h("a", { href: link(collection, "train") }, "Train a model"));
  return {
    async "Find similar"(place, label) {
      if (!searches) return needs("Searching needs a multiscale model. It needs no labels.");
      const search = async (k) => {
        const found = await call("POST", `${base}/search/similar`, place, { k });
        const box = h(
          "div",
          {},
          cautions(found.warnings),
          await hits(context, found.items, { query: place, label, labelled }),
          found.items.length === k && k < 90 && button("More", () => load(box, () => search(2 * k))),
        );
        return box;
      };
      return search(LISTED);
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
          From: (b) => clock(b.start),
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

export function selectionPanel(context, recording, { choose, zoom, labelled }) {
  const node = h("aside");
  const asking = questions(context, labelled);

  function show(selected, asked) {
    const time = (title, name) =>
      input(title, name, selected?.[name], { type: "number", step: "any", min: 0, required: true });
    const times = form(
      ({ start, end }) => {
        if (+end <= +start || +start >= recording.durationSeconds)
          throw new Error(`Give a start before the end, within ${recording.durationSeconds} s.`);
        choose({ start: +start, end: +end });
      },
      time("Start (s)", "start"),
      time("End (s)", "end"),
      h("button", { type: "submit" }, "Select"),
      selected && button("Zoom", zoom),
    );
    if (!selected)
      return fill(
        node,
        card(
          "Selection",
          h(
            "p",
            {},
            "Drag over a movement, or pick a segment under the signal. Then label it, classify it or find more like it.",
          ),
          times,
        ),
      );

    const place = { recordingId: recording.id, start: selected.start, end: selected.end };
    const stored = selected.id && path`/recordings/${recording.id}/labels/${selected.id}`;
    const answer = h("div");
    async function label(fields) {
      await (stored ? call("PATCH", stored, fields) : addLabels([place], fields.label));
      say(`Labelled as ${fields.label}.`);
      await labelled();
      if (!answer.firstChild) choose({ ...place, label: fields.label });
    }
    const remove = () =>
      call("DELETE", stored)
        .then(labelled)
        .then(() => choose(place));
    const labelling = form(
      label,
      input("Label", "label", selected.label, { required: true, list: "labels" }),
      submit(stored ? "Rename" : "Add label"),
      stored && button("Remove", remove),
    );
    function ask(question) {
      remember({ ask: question });
      const body = h("div");
      fill(answer, card(question, body));
      load(body, () => asking[question](place, labelling.elements.label.value));
    }
    const save = () =>
      download(
        "samples.csv",
        path`/recordings/${recording.id}/samples`,
        { start: place.start, end: place.end },
        "text/csv",
      );
    fill(
      node,
      card(
        `Selection, ${duration(place.end - place.start)}`,
        times,
        context.may("write") && labelling,
        h(
          "div.row",
          {},
          Object.keys(asking).map((question) => button(question, () => ask(question))),
          button("Save as CSV", save),
        ),
      ),
      answer,
    );
    if (Object.hasOwn(asking, asked)) ask(asked);
  }
  return { node, show };
}
