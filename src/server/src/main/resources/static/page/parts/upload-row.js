// One file of an upload, as a line that opens to its preview.
import { path, sendFile } from "../api.js";
import { button, fault, fill, h, input, select } from "../dom.js";
import { DATE_ORDERS } from "../format.js";
import { link } from "../links.js";
import { cautions, quality, summary } from "./quality.js";
import { spark } from "./spark.js";

/** The fields for what a file does not say. A change takes effect at once. */
export const readingFields = (onchange) =>
  h(
    "form.row",
    { onchange, onsubmit: (event) => event.preventDefault() },
    input("Rate (Hz)", "rate", "", { type: "number", step: "any", min: 0 }),
    input("Node", "node", "", { placeholder: "left-wrist" }),
    h("div.wide", {}, input("Columns", "columns", "", { placeholder: "time,acc.x,acc.y,acc.z" })),
    input("Units", "units", "", { placeholder: "acc:g,gyro:deg/s" }),
    input("Offsets", "offsets", "", { placeholder: "acc:127" }),
    input("Zone", "zone", "", { placeholder: "Europe/Oslo" }),
    select("Dates", "dateOrder", DATE_ORDERS),
    select("Bad rows", "badRows", [
      ["", "Refuse the file"],
      ["skip", "Skip them"],
    ]),
  );

export const filledIn = (fields) => Object.fromEntries([...new FormData(fields)].filter(([, value]) => value));

const plots = (read) =>
  h(
    "div.tiles",
    {},
    read.preview
      .slice(0, 6)
      .map(({ name, unit, values }) => h("div.tile", {}, spark(name, values), `${name} [${unit}]`)),
  );

/**
 * Its `state` is waiting, ready, labels, refused, stored, there or attached. `batch` has what all files share: `reading()`,
 * `details(file)`, `queue(work)`, `changed()` and `remove(row)`.
 */
export function uploadRow({ base, collection, may }, file, batch) {
  const [status, report, own] = [h("span.status.quiet", {}, "Waiting…"), h("div"), h("div")];
  const bar = h("progress", { value: 0, hidden: true, "aria-label": "Progress" });
  const subject = h("input", { type: "text", "aria-label": `Subject of ${file.name}` });
  const leaving = button("Leave out", () => batch.remove(row));
  const opening = h("details", { ontoggle: showFields }, h("summary", {}, h("b", {}, file.name), status), report, own);
  const row = {
    file,
    state: "waiting",
    node: h("li", {}, opening, subject, leaving, bar),
    opening,
    preview,
    store,
    attach,
    suggest,
  };
  let fields = null;
  let previewed;

  const reading = () => ({ ...batch.reading(), ...(fields && filledIn(fields)), name: file.name });
  const isDone = () => ["stored", "there", "attached"].includes(row.state);

  function showFields() {
    if (fields || isDone()) return;
    fields = readingFields(() => batch.queue(preview));
    fill(own, h("p.quiet", {}, "For this file alone:"), fields);
  }

  function suggest() {
    subject.placeholder = batch.details(file).subject || "Subject";
  }

  function show(state, line, ...more) {
    row.state = state;
    fill(status, line);
    fill(report, more);
    subject.hidden = ["labels", "attached"].includes(state);
    subject.disabled = isDone();
    leaving.hidden = isDone();
    if (isDone()) fill(own);
    batch.changed();
  }

  async function send(route, parameters, done) {
    if (isDone() || !row.node.isConnected) return;
    Object.assign(bar, { value: 0, hidden: false });
    try {
      done(
        await sendFile(route, parameters, file, (share) =>
          share < 1 ? bar.setAttribute("value", share) : bar.removeAttribute("value"),
        ),
      );
    } catch (error) {
      if (/^The file holds labels/.test(error.detail)) show("labels", "Labels, which go to the recording of this name");
      else show("refused", fault(error));
    }
    bar.hidden = true;
  }

  const warned = ({ warnings = [] }) => warnings.length > 0 && h("span.bad", {}, ` · ${warnings.length} to check`);

  function preview() {
    const parameters = reading();
    if (previewed === JSON.stringify(parameters)) return;
    previewed = JSON.stringify(parameters);
    return send(`${base}/recordings/dry-run`, parameters, (read) =>
      show(
        "ready",
        [
          summary(read),
          ` · ${Number(read.channels[0].rateHz.toPrecision(5))} Hz`,
          read.labels.length > 0 && " · with labels",
          warned(read),
        ],
        plots(read),
        quality(read),
      ),
    );
  }

  function store() {
    const details = { ...batch.details(file), ...(subject.value && { subject: subject.value }) };
    return send(`${base}/recordings`, { ...reading(), ...details }, (stored) => {
      row.id = stored.id;
      subject.value = stored.subject ?? "";
      const opener = may("read") && h("a", { href: link(collection, "recordings", stored.id) }, "Open it");
      const line = [
        h("b", {}, stored.isNew ? "Stored. " : "Already there. "),
        summary(stored),
        warned(stored),
        " ",
        opener,
      ];
      show(stored.isNew ? "stored" : "there", line, quality(stored));
    });
  }

  /** Sends a file of labels to the row that has its recording. */
  function attach(recording) {
    if (!recording)
      return show(
        "labels",
        fault(new Error("No recording of its name was uploaded with it. Open the recording, and import it there.")),
      );
    const { zone, dateOrder } = reading();
    return send(path`/recordings/${recording.id}/annotations`, { zone, dateOrder }, (added) =>
      show(
        "attached",
        [`${added.items.length} labels added to ${recording.file.name}`, warned(added)],
        cautions(added.warnings),
      ),
    );
  }

  suggest();
  return row;
}
