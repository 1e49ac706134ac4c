import { call, get, path } from "../api.js";
import { card, empty, form, h, heading, input, later, select, submit, table } from "../dom.js";
import { clock, nameOf } from "../format.js";
import { go, link, placeLink, spell } from "../links.js";
import { signal, ticks } from "../parts/signal.js";

const SIDES = ["first", "second"];

function parse(text) {
  const [recordingId, start, end] = (text ?? "").split(",");
  return { recordingId, start: start ? Number(start) : undefined, end: end ? Number(end) : undefined };
}

async function side({ collection, model }, place, portions) {
  const stored = await get(path`/recordings/${place.recordingId}`);
  const view = { from: place.start ?? 0, to: Math.min(stored.durationSeconds, place.end ?? Infinity) };
  const plots = signal(
    stored.id,
    stored.channels.filter((channel) => model.channels.includes(channel.name)),
  );
  plots.show(view);
  plots.mark(portions);
  return card(
    h("a", { href: placeLink(collection, { ...place, start: view.from, end: view.to }) }, nameOf(stored)),
    plots.node,
    ticks(view, 5),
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
  const span = (name) => (portion) => `${clock(portion[`${name}Start`])} to ${clock(portion[`${name}End`])}`;
  return [
    h(
      "p",
      {},
      h("b", {}, `Similarity ${found.similarity.toFixed(2)}`),
      ", where 1 is equal and 0 unrelated. Shared portions are shaded and numbered.",
    ),
    h(
      "div.halves",
      {},
      await Promise.all(SIDES.map((name, s) => side(context, places[s], portions(name)))),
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
  const { base, collection, parameters, searches } = context;
  const title = heading(
    "Compare",
    "Choose two intervals here, or press Compare on a hit. Without times, the whole recording is taken.",
  );
  if (!searches)
    return [title, empty("Comparing needs a model.", link(collection, "train"), "Train a multiscale model")];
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
    places.every((place) => place.recordingId) && later(() => comparison(context, places)),
  ];
}
