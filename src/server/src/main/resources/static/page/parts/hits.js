// Hits as small plots, which can be accepted under one label.
import { call, get, path } from "../api.js";
import { button, form, h, input, later, say, submit } from "../dom.js";
import { clock, count, nameOf } from "../format.js";
import { link, placeLink, spell } from "../links.js";
import { cautions } from "./quality.js";
import { spark } from "./spark.js";

const samples = async (place, channels) =>
  (
    await get(path`/recordings/${place.recordingId}/samples`, {
      start: place.start,
      end: place.end,
      channels,
      maxPoints: 400,
    })
  ).channels;

/** The channel that moves most in a place, among those that the model knows. */
export async function liveliest(place, known) {
  const swing = ({ values }) =>
    Math.max(...values.filter((v) => v != null)) - Math.min(...values.filter((v) => v != null));
  const channels = await samples(place);
  const usable = channels.filter((channel) => known?.includes(channel.name));
  return (usable.length ? usable : channels).reduce((best, channel) => (swing(channel) > swing(best) ? channel : best));
}

export const addLabels = (places, label) =>
  Promise.all(
    [...Map.groupBy(places, (place) => place.recordingId)].map(([id, own]) =>
      call(
        "POST",
        path`/recordings/${id}/labels`,
        own.map(({ start, end }) => ({ start, end, label })),
      ),
    ),
  );

/** With a query, each hit is drawn over it, and accepting hits labels the query too. */
export async function hits({ collection, may, model }, items, { query, label, channel, labelled } = {}) {
  if (!items.length) return h("p.quiet", {}, "Nothing was found.");
  const drawn = channel ? { name: channel } : await liveliest(query ?? items[0], model.channels);
  const boxes = items.map(() => h("input", { type: "checkbox", hidden: !may("write") }));
  const plot = async (hit) =>
    spark(
      `${drawn.name} in ${nameOf(hit)}`,
      (await samples(hit, drawn.name).catch(() => samples(hit)))[0].values,
      query ? drawn.values : [],
    );
  const tile = (hit, i) =>
    h(
      "div.tile",
      {},
      h(
        "div",
        {},
        h("label", {}, boxes[i], " ", hit.subject ?? nameOf(hit)),
        h("b", { title: "Score" }, hit.score.toFixed(2)),
      ),
      h(
        "a.hit",
        {
          href: placeLink(collection, hit),
          title: nameOf(hit),
          "aria-label": `Open ${nameOf(hit)} at ${clock(hit.start)}`,
        },
        later(() => plot(hit)),
      ),
      h(
        "div.quiet",
        {},
        h("span", {}, [clock(hit.start), hit.label].filter(Boolean).join(" · ")),
        query &&
          h("a", { href: link(collection, "compare", null, { first: spell(query), second: spell(hit) }) }, "Compare"),
      ),
    );

  async function accept(fields) {
    const chosen = items.filter((_, i) => boxes[i].checked);
    if (!chosen.length) throw new Error("No hit is ticked. Tick those that show the movement.");
    await addLabels(query ? [query, ...chosen] : chosen, fields.accepted);
    say(`Labelled ${count(chosen.length, "hit")}${query ? " and the selection" : ""}. Train again to use the labels.`);
    labelled?.();
  }
  function tickAll() {
    const tick = boxes.some((box) => !box.checked);
    for (const box of boxes) box.checked = tick;
  }
  return [
    may("write") &&
      form(
        accept,
        button("Tick all", tickAll),
        input("Label for ticked hits", "accepted", label, { required: true, list: "labels" }),
        submit("Accept"),
      ),
    h("p.quiet", {}, `Each plot shows ${drawn.name}${query ? ", over the selection as a dashed line" : ""}.`),
    h("div.tiles", {}, items.map(tile)),
  ];
}

/** A list of hits that grows a page at a time. */
export async function pagedHits(context, fetchPage, options, after) {
  const page = await fetchPage(after);
  const more = button("More", () => more.replaceWith(later(() => pagedHits(context, fetchPage, options, page.next))));
  return [!after && cautions(page.warnings), await hits(context, page.items, options), page.next && more];
}
