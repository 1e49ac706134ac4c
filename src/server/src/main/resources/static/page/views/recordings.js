import { all, download, get } from "../api.js";
import { button, card, empty, form, h, heading, input, select, submit, table } from "../dom.js";
import { count, duration, moment, nameOf } from "../format.js";
import { go, link } from "../links.js";
import { cautions } from "../parts/quality.js";

export async function recordings({ base, collection, parameters, summary, model, may }) {
  if (!summary.recordings)
    return [
      h("h1", {}, "Recordings"),
      empty("This collection has no recordings yet.", may("upload") && link(collection, "upload"), "Upload some"),
    ];
  const [page, subjects, labels] = await Promise.all([
    get(`${base}/recordings`, { ...parameters, limit: 25 }),
    all(`${base}/subjects`),
    all(`${base}/labels`),
  ]);
  const address = (changes) => link(collection, "recordings", null, { ...parameters, ...changes });
  const any = [["", "Any"]];
  const filters = form(
    (fields) => go(address({ ...fields, after: null })),
    select("Subject", "subject", [...any, ...subjects.map((each) => each.subject)], parameters.subject),
    select("Label", "label", [...any, ...labels.map((each) => each.label)], parameters.label),
    input("Recorded from", "recordedAfter", parameters.recordedAfter, { type: "date" }),
    input("Recorded before", "recordedBefore", parameters.recordedBefore, { type: "date" }),
    submit("Filter"),
    h("span.grow"),
    button("Export all", () => download(`${collection}.zip`, `${base}/export`)),
  );
  const columns = {
    Name: (r) => h("a", { href: link(collection, "recordings", r.id) }, nameOf(r)),
    Subject: (r) => r.subject,
    Label: (r) => r.label,
    Length: (r) => duration(r.durationSeconds),
    Start: (r) => moment(r.startTime),
    Nodes: (r) => [...new Set(r.channels.map((channel) => channel.name.split(".")[0]))].join(", "),
    Warnings: (r) => (r.searchable === false ? "not searchable" : r.warnings.length || null),
  };
  return [
    heading(
      "Recordings",
      `${count(summary.recordings, "recording")} of ${count(subjects.length, "subject")}, ${duration(summary.durationSeconds)} in all. Open one to label it and search from it.`,
    ),
    !model &&
      h(
        "p",
        {},
        "To search them, ",
        h("a", { href: link(collection, "train") }, "train a model"),
        ". It needs no labels.",
      ),
    cautions(summary.warnings),
    filters,
    page.items.length
      ? card(null, table(page.items, columns))
      : empty("No recording fits these filters.", link(collection, "recordings"), "Show all"),
    h(
      "div.row",
      {},
      parameters.after && h("a.button", { href: address({ after: null }) }, "First page"),
      page.next && h("a.button", { href: address({ after: page.next }) }, "Next page"),
    ),
  ];
}
