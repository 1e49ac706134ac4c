import { all, call, download, get, path } from "../api.js";
import { button, card, empty, fill, form, h, heading, input, say, select, submit, table } from "../dom.js";
import { count, duration, moment, nameOf, nodeOf } from "../format.js";
import { go, link } from "../links.js";
import { progress } from "../parts/job.js";
import { cautions } from "../parts/quality.js";

const MOST_CHIPS = 4;
const SORTS = { Name: "name", Subject: "subject", Labels: "labels", Length: "durationSeconds", Start: "startTime" };

const nodesOf = (recording) => [...new Set(recording.channels.map(({ name }) => nodeOf(name)))];

function chips(colours, { labelCounts }) {
  const counts = Object.entries(labelCounts).sort((a, b) => b[1] - a[1]);
  if (!counts.length) return null;
  return [
    counts.slice(0, MOST_CHIPS).map(([label, n]) => colours.chip(label, n > 1 && h("span.quiet", {}, ` ×${n}`))),
    counts.length > MOST_CHIPS && h("span.quiet", {}, `and ${counts.length - MOST_CHIPS} more`),
  ];
}

/** Boxes to tick recordings with, and the forms that change the ticked ones. */
function bulkEditing({ base, may }, items) {
  const boxes = new Map(
    items.map((each) => [each, h("input", { type: "checkbox", "aria-label": `Tick ${nameOf(each)}`, onchange: show })]),
  );
  const ticked = () => items.filter((each) => boxes.get(each).checked);
  const [title, status] = [h("span"), h("div")];
  const every = h("input", { type: "checkbox", "aria-label": "Tick all on this page", onchange: tickAll });

  function tickAll() {
    for (const box of boxes.values()) box.checked = every.checked;
    show();
  }

  function show() {
    fill(title, `Change ${count(ticked().length, "ticked recording")}`);
    node.hidden = !ticked().length;
  }

  async function setSubject({ subject }) {
    const chosen = ticked();
    for (const [done, recording] of chosen.entries()) {
      fill(status, h("p.quiet", {}, `${done} of ${chosen.length} changed`));
      await call("PATCH", path`/recordings/${recording.id}`, { subject });
    }
    say(`Changed the subject of ${count(chosen.length, "recording")}.`);
    go();
  }

  async function renameNode({ from, to }) {
    const recordingIds = ticked()
      .filter((each) => nodesOf(each).includes(from))
      .map((each) => each.id);
    if (!recordingIds.length) throw new Error(`No ticked recording has the node ${from}. Choose another.`);
    function ended({ error, result }) {
      say(result ? `Renamed the node in ${count(result.recordings, "recording")}.` : (error ?? "It was cancelled."));
      go();
    }
    fill(status, progress(await call("POST", `${base}/nodes/rename`, { from, to, recordingIds }), may, ended));
  }

  const node = card(
    title,
    h(
      "div.row.forms",
      {},
      form(setSubject, input("New subject", "subject", "", { required: true }), submit("Set subject")),
      form(
        renameNode,
        select("Rename the node", "from", [...new Set(items.flatMap(nodesOf))]),
        input("To", "to", "", { required: true }),
        submit("Rename node"),
      ),
    ),
    status,
  );
  node.classList.add("docked");
  show();
  return { node, every, box: (recording) => boxes.get(recording) };
}

export async function recordings(context) {
  const { base, collection, colours, parameters, summary, model, may, used } = context;
  if (!summary.recordings)
    return [
      h("h1", {}, "Recordings"),
      empty("This collection has no recordings yet.", may("upload") && link(collection, "upload"), "Upload some"),
    ];
  const { limit = "25", sort } = parameters;
  const [page, subjects] = await Promise.all([
    get(`${base}/recordings`, { ...parameters, limit }),
    all(`${base}/subjects`),
  ]);
  const address = (changes) => link(collection, "recordings", null, { ...parameters, after: null, ...changes });
  const any = [["", "Any"]];
  const filters = form(
    (fields) => go(address(fields)),
    select("Subject", "subject", [...any, ...subjects.map((each) => each.subject)], parameters.subject),
    select("Label", "label", [...any, ...used.map((each) => each.label)], parameters.label),
    input("Recorded from", "recordedAfter", parameters.recordedAfter, { type: "date" }),
    input("Recorded before", "recordedBefore", parameters.recordedBefore, { type: "date" }),
    select("Rows", "limit", ["25", "100", "1000"], limit),
    submit("Filter"),
    h("span.grow"),
    button("Export all", () => download(`${collection}.zip`, `${base}/export`)),
  );
  const bulk = may("write") ? bulkEditing(context, page.items) : null;
  const columns = {
    ...(bulk && { Tick: bulk.box }),
    Name: (r) => h("a", { href: link(collection, "recordings", r.id) }, nameOf(r)),
    Subject: (r) => r.subject,
    Labels: (r) => chips(colours, r),
    Length: (r) => duration(r.durationSeconds),
    Start: (r) => moment(r.startTime),
    Nodes: (r) => nodesOf(r).join(", "),
    Searchable: (r) => (r.searchable == null ? "no model" : r.searchable ? "yes" : h("b.bad", {}, "not searchable")),
    Warnings: (r) => r.warnings.length || null,
  };
  function head(title) {
    const key = SORTS[title];
    const order = key && { [key]: "ascending", [`-${key}`]: "descending" }[sort];
    const sorting = key && h("a", { href: address({ sort: order === "ascending" ? `-${key}` : key }) }, title);
    return h("th", { scope: "col", "aria-sort": order }, title === "Tick" ? bulk.every : (sorting ?? title));
  }
  const train = h("a", { href: link(collection, "train") }, "train a model");
  return [
    heading(
      "Recordings",
      `${count(summary.recordings, "recording")} of ${count(subjects.length, "subject")}, ${duration(summary.durationSeconds)} in all.`,
    ),
    !model && may("write") && h("p", {}, "To search them, ", train, ". It needs no labels."),
    cautions(summary.warnings),
    filters,
    page.items.length
      ? card(null, table(page.items, columns, head))
      : empty("No recording fits these filters.", link(collection, "recordings"), "Show all"),
    h(
      "div.row",
      {},
      parameters.after && h("a.button", { href: address() }, "First page"),
      page.next && h("a.button", { href: address({ after: page.next }) }, "Next page"),
    ),
    bulk?.node,
  ];
}
