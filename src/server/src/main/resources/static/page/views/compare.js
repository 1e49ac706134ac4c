import { call, get, path } from "../api.js";
import { card, checkbox, empty, fault, form, h, heading, input, select, submit, table } from "../dom.js";
import { nameOf } from "../format.js";
import { go, link, placeLink, remember, spell } from "../links.js";
import { ticks } from "../parts/axis.js";
import { ranges, samplesOf, signal } from "../parts/signal.js";
import { timeIn } from "../time.js";

const SIDES = ["first", "second"];

function parse(text) {
  const [recordingId, start, end] = (text ?? "").split(",");
  return { recordingId, start: start ? Number(start) : undefined, end: end ? Number(end) : undefined };
}

/** A place with both its borders, its recording and its samples. */
async function loaded(place) {
  const recording = await get(path`/recordings/${place.recordingId}`);
  const own = { ...place, start: place.start ?? 0, end: Math.min(recording.durationSeconds, place.end ?? Infinity) };
  return { ...own, recording, series: await samplesOf(own) };
}

function side({ collection, model }, place, portions, options) {
  const view = { from: place.start, to: place.end };
  const channels = place.recording.channels.filter((channel) => model.channels.includes(channel.name));
  const plots = signal(place.recording, channels, { ...options, series: place.series });
  const named = (own) => h("a", { href: placeLink(collection, own) }, nameOf(own.recording));
  plots.show(view);
  plots.mark(portions);
  return card(
    [named(place), options.behind && [", over ", named(options.behind), " dashed and stretched to its length"]],
    plots.node,
    ticks(place.recording, view, 5),
  );
}

async function comparison(context, places) {
  const found = await call("POST", `${context.base}/compare`, { first: places[0], second: places[1] });
  const portions = (name) =>
    found.shared.map((portion, p) => ({
      start: portion[`${name}Start`],
      end: portion[`${name}End`],
      text: String(p + 1),
    }));
  const span = (name) => (portion) =>
    ["Start", "End"].map((border) => timeIn(sides[SIDES.indexOf(name)].recording, portion[name + border])).join(" to ");
  const sides = await Promise.all(places.map(loaded));
  const shared = { ranges: ranges(sides.flatMap((each) => each.series)) };
  const overlaid = context.parameters.overlay === "true";
  function onOverlay({ target }) {
    remember({ overlay: target.checked || null });
    go();
  }
  return [
    h(
      "p",
      {},
      h("b", {}, `Similarity ${found.similarity.toFixed(2)}`),
      ", where 1 is equal and 0 unrelated. Shared portions are shaded and numbered.",
    ),
    checkbox("Overlay", overlaid, onOverlay),
    overlaid && side(context, sides[0], portions("first"), { ...shared, behind: sides[1] }),
    h(
      "div.halves",
      {},
      !overlaid && SIDES.map((name, s) => side(context, sides[s], portions(name), shared)),
      card(
        "Shared portions",
        found.shared.length
          ? table(found.shared, {
              Portion: (portion) => found.shared.indexOf(portion) + 1,
              First: span("first"),
              Second: span("second"),
              Fit: (portion) => portion.score.toFixed(2),
            })
          : h("p.quiet", {}, "They share no movement."),
      ),
      card(
        "By channel",
        table(found.channels, { Channel: (c) => c.channel, Similarity: (c) => c.similarity.toFixed(2) }),
      ),
    ),
  ];
}

export async function compare(context) {
  const { base, collection, may, parameters, searches } = context;
  const title = heading(
    "Compare",
    "Choose two intervals here, or press Compare on a hit. Without times, the whole recording is taken.",
  );
  if (!searches)
    return [
      title,
      empty("Comparing needs a model.", may("write") && link(collection, "train"), "Train a multiscale model"),
    ];
  const places = SIDES.map((name) => parse(parameters[name]));
  const choices = new Map((await get(`${base}/recordings`)).items.map((each) => [each.id, nameOf(each)]));
  for (const { recordingId } of places)
    if (recordingId && !choices.has(recordingId))
      choices.set(recordingId, nameOf(await get(path`/recordings/${recordingId}`)));
  const time = { type: "number", step: "any", min: 0 };
  const fields = SIDES.map((name, s) => [
    select(s ? "Second" : "First", name, [...choices], places[s].recordingId),
    input("Start (s)", `${name}Start`, places[s].start, time),
    input("End (s)", `${name}End`, places[s].end, time),
  ]);
  const ask = (given) =>
    go(
      link(
        collection,
        "compare",
        null,
        Object.fromEntries(
          SIDES.map((name) => [
            name,
            spell({ recordingId: given[name], start: given[`${name}Start`], end: given[`${name}End`] }),
          ]),
        ),
      ),
    );
  return [
    title,
    form(ask, fields, submit("Compare")),
    places.every((place) => place.recordingId) && (await comparison(context, places).catch(fault)),
  ];
}
