// What is known of a recording's file, and corrections to it.
import { call, download, path } from "../api.js";
import { button, card, form, h, input, say, select, submit } from "../dom.js";
import { clock, nameOf } from "../format.js";
import { go, link } from "../links.js";
import { quality } from "../parts/quality.js";

const turned = ({ node, degrees, start, end }) =>
  h(
    "p.quiet",
    {},
    `From ${clock(start)} to ${clock(end)}, ${node} was worn ${degrees}° from the usual way. Searches turn it back; the plots show it as worn.`,
  );

/** `corrected` is called when the name, the subject or the start has changed. */
export function details({ collection, may }, recording, nodes, editor, corrected) {
  const route = path`/recordings/${recording.id}`;
  async function remove() {
    if (!confirm(`Delete ${nameOf(recording)} with its labels? This cannot be undone.`)) return;
    await call("DELETE", route);
    go(link(collection, "recordings"));
  }
  const original = button("Download the original", () => download(nameOf(recording), `${route}/raw`));
  function show() {
    for (const control of correcting.querySelectorAll("input")) control.value = recording[control.name] ?? "";
    corrected();
  }
  const correcting = form(
    (fields) => editor.correct("the correction", fields, show).then(() => say("Saved.")),
    input("Name", "name", recording.name),
    input("Subject", "subject", recording.subject),
    input("Start", "startTime", recording.startTime, { placeholder: "2024-05-17T09:30" }),
    submit("Save"),
  );
  const renaming = form(
    ({ from, to }) => call("PATCH", route, { nodes: { [from]: to } }).then(() => go()),
    select("Rename the node", "from", nodes),
    input("To", "to", "", { required: true }),
    submit("Rename node"),
  );
  return card(
    "The file",
    quality(recording),
    recording.rotations.map(turned),
    may("write") && [correcting, renaming],
    h("div.row", {}, original, may("write") && button("Delete", remove)),
  );
}
