// Hits as small plots, which can be accepted under one label.
import { button, checkbox, fill, folded, form, h, input, later, load, say, submit } from "../dom.js";
import { count, nameOf } from "../format.js";
import { history } from "../history.js";
import { link, placeLink, spell } from "../links.js";
import { startOf } from "../time.js";
import { coincide, judgement } from "../verdicts.js";
import { cautions } from "./quality.js";
import { samplesOf } from "./signal.js";
import { spark } from "./spark.js";

const POINTS = 400;

/** Each list's ticks, filter and number of pages, for when a person comes back to it. */
const remembered = new Map();

/** The channel that moves most in a place, among those that the model knows. */
export async function liveliest(place, known) {
  const swing = ({ values }) =>
    Math.max(...values.filter((v) => v != null)) - Math.min(...values.filter((v) => v != null));
  const channels = await samplesOf(place, null, POINTS);
  const usable = channels.filter((channel) => known?.includes(channel.name));
  return (usable.length ? usable : channels).reduce((best, channel) => (swing(channel) > swing(best) ? channel : best));
}

/** A small plot of a place that links to it. */
export function thumbnail(collection, place, channel, behind = []) {
  const plot = async () =>
    spark(
      `${channel} in ${nameOf(place)}`,
      (await samplesOf(place, channel, POINTS).catch(() => samplesOf(place, null, POINTS)))[0].values,
      behind,
    );
  return h(
    "a.hit",
    {
      href: placeLink(collection, place),
      title: nameOf(place),
      "aria-label": `Open ${nameOf(place)} at ${startOf(place)}`,
    },
    later(plot),
  );
}

/** A list of hits under a filter of their own date and time. `fetchPage` is given that filter and a cursor. */
export async function hitList(context, fetchPage, options) {
  if (!remembered.has(options.key)) remembered.set(options.key, { ticked: new Set(), pages: 1, when: {} });
  const state = remembered.get(options.key);
  const list = () => hitPages(context, (after) => fetchPage(state.when, after), state, options);
  const node = h("div", {}, await list());
  function filter(fields) {
    Object.assign(state, { when: fields, pages: 1 });
    return load(node, list);
  }
  const filters = folded(
    "When",
    form(
      filter,
      input("From date", "dateFrom", state.when.dateFrom, { type: "date" }),
      input("To date", "dateTo", state.when.dateTo, { type: "date" }),
      input("From time", "timeFrom", state.when.timeFrom, { type: "time" }),
      input("To time", "timeTo", state.when.timeTo, { type: "time" }),
      checkbox("Only while worn", Boolean(state.when.worn), null, { name: "worn", value: "true" }),
      submit("Filter"),
    ),
  );
  filters.open = Object.values(state.when).some(Boolean);
  return [filters, node];
}

/**
 * Hits that grow a page at a time. Options:
 *
 * - `key` names the list.
 * - `query` is a place that each hit is drawn over, and `unlabelled()` tells whether accepting hits labels it too.
 * - `template` is the label that they are matches of. Other hits carry their stored label.
 * - `label` is the one to accept them under, and `channel` the one to draw.
 * - `edits` is the history that accepting joins, and `after` is told of each change.
 */
async function hitPages(context, fetchPage, state, options) {
  const { collection, colours, may, model } = context;
  const { query, unlabelled, template, label = template, channel, edits = history(), after } = options;
  let page = await fetchPage();
  if (!page.items.length) return [cautions(page.warnings), h("p.quiet", {}, "Nothing was found.")];
  const drawn = channel ? { name: channel } : await liveliest(query ?? page.items[0], model.channels);
  const rows = [];
  const [tiles, foot] = [h("div.tiles"), h("div.row")];
  const warnings = cautions(page.warnings);

  function tick(row, ticked) {
    row.box.checked = ticked;
    state.ticked[ticked ? "add" : "delete"](spell(row.hit));
  }

  function showVerdict({ node, tag, stored, rejected }) {
    node.classList.toggle("labelled", stored != null);
    node.style.setProperty("--colour", colours.colour(stored));
    fill(tag, stored != null ? `✓ ${stored}` : rejected && "✗ rejected");
  }

  function add(hit) {
    if (rows.some((row) => row.hit.recordingId === hit.recordingId && coincide(row.hit, hit) && !template)) return;
    const box = h("input", { type: "checkbox", hidden: !may("write"), onchange: () => tick(row, box.checked) });
    const tag = h("span.tag");
    const node = h(
      "div.tile.match",
      {},
      h(
        "div",
        {},
        h("label", {}, box, " ", hit.subject ?? nameOf(hit)),
        h("b", { title: "Score" }, hit.score.toFixed(2)),
      ),
      thumbnail(collection, hit, drawn.name, query && drawn.values),
      h(
        "div.quiet",
        {},
        h("span", { title: startOf(hit) }, query && hit.startTime ? startOf(hit).slice(5, 16) : startOf(hit)),
        tag,
        query &&
          h("a", { href: link(collection, "compare", null, { first: spell(query), second: spell(hit) }) }, "Compare"),
      ),
    );
    const stored = template && hit.verdict !== "accepted" ? null : hit.label;
    const row = { hit, box, tag, node, stored, rejected: hit.verdict === "rejected" };
    box.checked = state.ticked.has(spell(hit));
    showVerdict(row);
    rows.push(row);
    tiles.append(node);
  }

  function showPage() {
    page.items.forEach(add);
    return page.next && button("More", more);
  }

  const more = () =>
    load(foot, async () => {
      page = await fetchPage(page.next);
      state.pages++;
      return showPage();
    });

  function changed(change, stored) {
    for (const row of rows.filter(({ hit }) => hit.recordingId === change.recordingId)) {
      const [gone, come] = [change.remove, change.add].map((list) => list.find((each) => coincide(each, row.hit)));
      if (change.kind === "rejections" && (gone || come)) row.rejected = Boolean(come);
      else if (gone || come) row.stored = come?.label;
      showVerdict(row);
    }
    after?.(change, stored);
  }

  const accept = ({ accepted }) =>
    edits.perform(async () => {
      const chosen = rows.filter((row) => row.box.checked);
      if (!chosen.length) throw new Error("No hit is ticked. Tick those that show the movement.");
      const places = [...(unlabelled?.() ? [query] : []), ...chosen.map((row) => row.hit)];
      const { step, added } = await judgement(
        places.map((place) => ({ ...place, label: accepted.trim().normalize() })),
        true,
        changed,
      );
      const report = () => {
        for (const row of chosen) tick(row, false);
        const known = places.length - added.length;
        say(`Labelled ${count(added.length, "place")}.${known ? ` ${known} had the label already.` : ""}`);
      };
      if (!step) return report();
      return { ...step, apply: () => step.apply().then(report) };
    });

  function tickAll() {
    const open = rows.filter((row) => row.stored == null && !row.rejected);
    const ticked = open.some((row) => !row.box.checked);
    for (const row of ticked ? open : rows) tick(row, ticked);
  }

  for (let shown = 1; shown < state.pages && page.next; shown++) {
    showPage();
    page = await fetchPage(page.next);
  }
  fill(foot, showPage());
  return [
    warnings,
    may("write") &&
      form(
        accept,
        button("Tick all", tickAll),
        input("Label for ticked hits", "accepted", label, { required: true, list: "labels" }),
        submit("Accept"),
        !options.edits && edits.buttons,
      ),
    h(
      "p.quiet",
      {},
      `Each plot shows ${drawn.name}${query ? ", over the selection as a dashed line" : ""}. A dashed frame has no label yet.`,
    ),
    tiles,
    foot,
  ];
}
