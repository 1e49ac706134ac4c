// A proposal in its context on all axes, and beside it the example that is most like it. Both are turned the same way.
import { all, call, get, path } from "../api.js";
import { card, h } from "../dom.js";
import { nameOf } from "../format.js";
import { placeLink } from "../links.js";
import { startOf } from "../time.js";
import { coincide } from "../verdicts.js";
import { ticks } from "./axis.js";
import { gestures } from "./gestures.js";
import { turned } from "./rotation.js";
import { ranges, samplesOf, signal } from "./signal.js";

const MOST_POINTS = 6000;

/** Where the search cannot tell, as for a place of over a minute, the example is the nearest in length. */
async function nearestExample(base, { recordingId, start, end, label }) {
  const [examples, found] = await Promise.all([
    all(`${base}/annotations`, { label }),
    call("POST", `${base}/search/similar`, { recordingId, start, end }, { label, k: 1 }).catch(() => ({ items: [] })),
  ]);
  const [hit] = found.items;
  const misfit = (example) => Math.abs(Math.log((example.end - example.start) / (end - start)));
  return (
    examples.find((example) => example.recordingId === hit?.recordingId && coincide(example, hit)) ??
    examples.reduce((best, example) => (misfit(example) < misfit(best) ? example : best))
  );
}

/** A place with its recording, the same number of seconds in view for any place, and the samples of those. */
async function inContext(place, seconds, known) {
  const recording = await get(path`/recordings/${place.recordingId}`);
  const from = Math.max(0, Math.min(recording.durationSeconds - seconds, (place.start + place.end - seconds) / 2));
  const view = { from, to: from + seconds };
  const usable = recording.channels.filter(({ name }) => known.includes(name));
  const channels = usable.length ? usable : recording.channels;
  const [series, labels] = await Promise.all([
    samplesOf({ recordingId: recording.id, start: view.from, end: view.to }, null, MOST_POINTS),
    all(path`/recordings/${recording.id}/labels`),
  ]);
  return { place, recording, view, channels, series: turned(series, recording.rotations), labels };
}

/** `change` moves the proposal's borders, and `interval` gives them. */
export async function proposalCards({ base, collection, colours, model }, proposal) {
  const example = await nearestExample(base, proposal);
  const longer = Math.max(...[proposal, example].map(({ start, end }) => end - start));
  const [own, other] = await Promise.all(
    [proposal, example].map((place) => inContext(place, longer + Math.max(4, 1.5 * longer), model.channels)),
  );
  const options = { ranges: ranges([...own.series, ...other.series]), height: Math.min(innerHeight - 330, 620) };
  const stored = (side) =>
    side.labels.map((label) => ({ ...label, text: label.label, colour: colours.colour(label.label), kind: "stored" }));
  let interval = proposal;

  const mark = (shown) =>
    plots.mark([...stored(own), { ...shown, colour: colours.colour(shown.label), kind: "match" }]);

  function change(how) {
    interval = how(interval);
    mark(interval);
  }

  function attach(area, timeOf) {
    gestures(area, timeOf, own.recording.durationSeconds, {
      grasp: (_, borderOf) => (borderOf(interval) ? { interval, part: borderOf(interval) } : null),
      dragged: (next, done) => (done ? change((old) => ({ ...old, ...next })) : mark({ ...interval, ...next })),
    });
  }

  function side(title, { place, recording, view }, drawn) {
    const where = [recording.subject, nameOf(recording), startOf(place)].filter(Boolean).join(" · ");
    return card(
      [title, " ", h("a.quiet", { href: placeLink(collection, place) }, where)],
      drawn.node,
      ticks(recording, view, 5),
    );
  }

  const plots = signal(own.recording, own.channels, { ...options, series: own.series, attach });
  const beside = signal(other.recording, other.channels, { ...options, series: other.series });
  plots.show(own.view);
  mark(interval);
  beside.show(other.view);
  beside.mark(stored(other));
  return {
    cards: [side(`Proposal, score ${proposal.score.toFixed(2)}`, own, plots), side("Nearest example", other, beside)],
    recording: own.recording,
    interval: () => interval,
    change,
    play: plots.play,
  };
}
