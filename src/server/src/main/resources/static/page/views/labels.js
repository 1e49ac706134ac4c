// A collection's labels: their counts, renaming and merging, and downloads.
import { call, download } from "../api.js";
import { button, card, empty, form, h, heading, input, say, select, submit, table } from "../dom.js";
import { count, duration } from "../format.js";
import { go, link } from "../links.js";
import { areTwins } from "../palette.js";

export function labels({ base, collection, colours, may, model, used }) {
  const title = heading("Labels", "What people have labelled in this collection.");
  if (!used.length)
    return [title, empty("There are no labels yet.", link(collection, "recordings"), "Open a recording")];
  const names = used.map((each) => each.label);

  async function rename({ from, to: typed }) {
    const to = typed.trim().normalize();
    const merges = from !== to && names.includes(to);
    if (merges && !confirm(`Merge ${from} into ${to}? They cannot be told apart afterwards.`)) return;
    const renamed = await call("POST", `${base}/labels/rename`, { from, to });
    colours.rename(from, to);
    const stale = model?.labels.includes(from) ? " Train again to rename its template." : "";
    say(`${count(renamed.labels, "label")} of ${from} ${renamed.labels === 1 ? "is" : "are"} now ${to}.${stale}`);
    go();
  }

  // The rarer of two twins is more likely the slip.
  const twins = used.flatMap((one, o) =>
    used
      .slice(o + 1)
      .filter((other) => areTwins(one.label, other.label))
      .map((other) => (one.trials > other.trials ? [other.label, one.label] : [one.label, other.label])),
  );
  const hint = ([from, to]) =>
    h(
      "div.row.hint",
      {},
      h("span.beside", {}, colours.chip(from), " and ", colours.chip(to), " may be the same label."),
      may("write") && button(`Merge into ${to}`, () => rename({ from, to })),
    );
  const columns = {
    Label: ({ label }) => h("a", { href: link(collection, "recordings", null, { label }) }, colours.chip(label)),
    Trials: (each) => each.trials,
    Rejections: (each) => each.rejections,
    Subjects: (each) => each.subjects,
    Length: (each) => duration(each.durationSeconds),
    "In the model": ({ label }) => (model?.labels.includes(label) ? "yes" : "not yet"),
    ...(may("write") && { "": ({ label }) => h("a", { href: link(collection, "review", label) }, "Review") }),
  };
  return [
    title,
    twins.map(hint),
    card(null, table(used, columns)),
    may("write") &&
      card(
        "Rename or merge",
        form(
          rename,
          select("Label", "from", names),
          input("New name, or the label to merge it into", "to", "", { required: true, list: "labels" }),
          submit("Rename everywhere"),
        ),
        h(
          "datalist",
          { id: "labels" },
          names.map((value) => h("option", { value })),
        ),
      ),
    h(
      "div.row",
      {},
      button("Save all as CSV", () => download(`${collection}-labels.csv`, `${base}/annotations.csv`)),
      button("Save their samples", () => download(`${collection}-labels.zip`, `${base}/annotations.zip`)),
    ),
  ];
}
