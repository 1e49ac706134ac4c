// What is known of a recording's file, and corrections to it.
import { call, download, get, path } from "../api.js";
import { button, card, folded, form, h, input, later, say, select, submit, table } from "../dom.js";
import { duration, nameOf } from "../format.js";
import { go, link } from "../links.js";
import { quality } from "../parts/quality.js";
import { startOf, timeIn } from "../time.js";

const turned = (recording, { node, degrees, start, end }) =>
  h(
    "p.quiet",
    {},
    `From ${timeIn(recording, start, 1)} to ${timeIn(recording, end, 1)}, ${node} was worn ${degrees}° from the usual way. Searches turn it back; the plots show it as worn.`,
  );

const MOST_GAPS = 100;

async function gaps(recording) {
  const { items, next } = await get(path`/recordings/${recording.id}/gaps`, { limit: MOST_GAPS });
  const columns = {
    From: startOf,
    Length: (gap) => duration(gap.end - gap.start),
    What: (gap) => (gap.node ? `${gap.node} was not worn` : "no samples"),
  };
  return (
    items.length > 0 &&
    folded(`Gaps and time not worn: ${next ? "the first " : ""}${items.length}`, table(items, columns))
  );
}

/** `corrected` is called when the name, the subject, the start or the zone has changed. */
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
    input("Zone", "zone", recording.zone, { placeholder: "Europe/Oslo" }),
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
    later(() => gaps(recording)),
    recording.rotations.map((turn) => turned(recording, turn)),
    may("write") && [correcting, renaming],
    h("div.row", {}, original, may("write") && button("Delete", remove)),
  );
}
