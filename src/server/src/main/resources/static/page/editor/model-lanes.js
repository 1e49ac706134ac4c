// The lanes that the server works out for the time in view: the band of what happened, segments and a transcript.
import { all, get, path } from "../api.js";
import { onScale } from "../colours.js";
import { fill, h, load } from "../dom.js";
import { lane, position } from "../parts/axis.js";
import { timeIn } from "../time.js";
import { blocks, note } from "./label-lanes.js";

const LONGEST_SEGMENTED = 3600;
const LONGEST_TRANSCRIBED = 600;
const BINS = 500;

const KINDS = {
  gap: "no samples",
  "not-worn": "not worn",
  walking: "walking",
  moving: "moving",
  still: "still",
  recorded: "recorded",
};

export function modelLanes(context, choose, zoom) {
  const { id, base, colours, model, recording, searches } = context;
  const [band, segments, transcript] = [h("div"), h("div"), h("div")];
  const alphabets = new Map();
  let waiting;

  async function bandBlocks(view) {
    const { items } = await get(path`/recordings/${id}/band`, { start: view.from, end: view.to, bins: BINS });
    function block(piece) {
      const text = piece.label == null ? KINDS[piece.kind] : `${piece.label}?`;
      const title = `${text}, ${timeIn(recording, piece.start, 1)} to ${timeIn(recording, piece.end, 1)}`;
      const style = { ...position(view, piece), "--colour": colours.colour(piece.label) };
      const fits = (piece.end - piece.start) / (view.to - view.from) > 0.05;
      return h(`span.block.piece.${piece.kind}`, { title, style, onclick: () => zoom(piece) }, fits && text);
    }
    return h("div.track", {}, items.map(block));
  }

  async function segmentBlocks(view) {
    if (view.to - view.from > LONGEST_SEGMENTED) return note("Zoom in to an hour or less.");
    const found = await all(path`/recordings/${id}/segments`, {
      start: Math.max(0, view.from - 10),
      end: view.to + 10,
    });
    return blocks(context, view, found, "No action here.", (segment) => ({
      classes: "match",
      text: segment.label && `${segment.label}?`,
      what: segment.label ? `Action like ${segment.label}` : "Action",
      onclick: () => choose(segment),
    }));
  }

  /** A letter's colour is the rank of its level, or of its slope when it has none. */
  async function letterBlocks(view, channel) {
    if (!searches) return note(model ? "This model makes no transcripts." : "Transcripts need a model.");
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
    const runs = [...(spelled?.symbols ?? "").matchAll(/([a-z])\1*/g)].map((run) => {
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
    return h("div.track", {}, runs);
  }

  function show(view, channel) {
    for (const tracks of [band, segments, transcript]) Object.assign(fill(tracks, note("")), { turn: null });
    clearTimeout(waiting);
    waiting = setTimeout(() => {
      load(band, () => bandBlocks(view));
      load(segments, () => segmentBlocks(view));
      load(transcript, () => letterBlocks(view, channel));
    }, 150);
  }
  return { nodes: [lane("Activity", band), lane("Segments", segments), lane("Transcript", transcript)], show };
}
