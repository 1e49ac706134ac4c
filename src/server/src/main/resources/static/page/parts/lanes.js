// What lies under the signal: time, labels, segments and a transcript.
import { all, get, path } from "../api.js";
import { ofLabel, onScale } from "../colours.js";
import { fill, h, load } from "../dom.js";
import { clock } from "../format.js";
import { isShown, position, ticks } from "./signal.js";

const LONGEST_SEGMENTED = 3600;
const LONGEST_TRANSCRIBED = 600;
const MOST_BLOCKS = 1500;

export function lanes({ id, base, model, searches, collection }, known, choose) {
  const [time, labels, segments, transcript] = [h("div"), h("div.track"), h("div.track"), h("div.track")];
  const lane = (title, track) => h("div.lane", { "data-lane": title }, title, track);
  const note = (text) => h("p", {}, text);
  const alphabets = new Map();
  let waiting;

  function blocks(view, items, none) {
    const shown = items.filter(isShown(view));
    if (shown.length > MOST_BLOCKS) return note(`${shown.length} here. Zoom in to see them.`);
    const block = (item) => {
      const title = `${item.label ?? "Action"}, ${clock(item.start)} to ${clock(item.end)}${item.score ? `, score ${item.score.toFixed(2)}` : ""}`;
      return h(
        "button.block",
        {
          type: "button",
          title,
          "aria-label": title,
          style: { ...position(view, item), "--colour": ofLabel(item.label, known) },
          onclick: () => choose(item),
        },
        item.label,
      );
    };
    return shown.length ? shown.map(block) : note(none);
  }

  async function segmentBlocks(view) {
    if (view.to - view.from > LONGEST_SEGMENTED) return note("Zoom in to an hour or less.");
    return blocks(
      view,
      await all(path`/recordings/${id}/segments`, { start: Math.max(0, view.from - 10), end: view.to + 10 }),
      "No action here.",
    );
  }

  /** A letter's colour is the rank of its level, or of its slope when it has none. */
  async function letterBlocks(view, channel) {
    if (!searches)
      return note(model ? "This model makes no transcripts." : `Train a model on ${collection} to see transcripts.`);
    if (!channel) return note("The model knows none of these channels.");
    if (view.to - view.from > LONGEST_TRANSCRIBED) return note("Zoom in to ten minutes or less.");
    const lens =
      model.method === "classic" ? { channels: channel } : { channels: channel, view: "measured", scale: 0.2 };
    if (!alphabets.has(channel))
      alphabets.set(
        channel,
        (await all(`${base}/primitives`, lens)).sort((a, b) => (a.level ?? a.slope) - (b.level ?? b.slope)),
      );
    const alphabet = alphabets.get(channel);
    const [spelled] = (await get(path`/recordings/${id}/transcripts`, { ...lens, start: view.from, end: view.to }))
      .items;
    return [...(spelled?.symbols ?? "").matchAll(/([a-z])\1*/g)].map((run) => {
      const rank = alphabet.findIndex((primitive) => primitive.symbol === run[1]);
      const interval = {
        start: spelled.start + run.index * spelled.step,
        end: spelled.start + (run.index + run[0].length) * spelled.step,
      };
      const fits = (interval.end - interval.start) / (view.to - view.from) > 0.012;
      return h(
        "span.block",
        {
          title: `${run[1]}: ${alphabet[rank].description}`,
          style: { ...position(view, interval), ...onScale(rank / Math.max(1, alphabet.length - 1)) },
        },
        fits && run[1],
      );
    });
  }

  function show(view, stored, channel) {
    fill(time, ticks(view));
    fill(labels, blocks(view, stored, "None here. Drag over a movement to label it."));
    for (const track of [segments, transcript]) Object.assign(fill(track), { turn: null });
    clearTimeout(waiting);
    waiting = setTimeout(() => {
      load(segments, () => segmentBlocks(view));
      load(transcript, () => letterBlocks(view, channel));
    }, 150);
  }
  return {
    node: h("div.lanes", {}, time, lane("Labels", labels), lane("Segments", segments), lane("Transcript", transcript)),
    show,
  };
}
