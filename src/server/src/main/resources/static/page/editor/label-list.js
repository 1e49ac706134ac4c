// A recording's labels as a list, and as files for and from other tools.
import { download, path, sendFile } from "../api.js";
import { button, card, checkbox, fault, fileButton, fill, folded, h, input, select, table } from "../dom.js";
import { count, DATE_ORDERS, duration, nameOf, stemOf } from "../format.js";
import { cautions } from "../parts/quality.js";
import { timeIn } from "../time.js";

const LISTED = 200;

const FORMATS = [
  ["CSV", "csv", "labels.csv"],
  ["ELAN", "elan", "eaf"],
  ["Label Studio", "label-studio", "labels.json"],
];

const TIMES = [
  ["", "As the file shows"],
  ["s", "Seconds"],
  ["ms", "Milliseconds"],
  ["us", "Microseconds"],
  ["ns", "Nanoseconds"],
  ["samples", "Numbers of samples"],
  ["clock", "Times of day"],
  ["elapsed", "Time since the start"],
];

function importing(route, editor) {
  const report = h("div", { role: "status" });
  const options = h(
    "form.row",
    { onsubmit: (event) => event.preventDefault(), onchange: () => refused && send([refused]) },
    input("Offset (s)", "offset", "", { type: "number", step: "any" }),
    select("Times", "times", TIMES),
    input("Zone", "zone", "", { placeholder: "Europe/Oslo" }),
    select("Dates", "dateOrder", DATE_ORDERS),
    input("Tiers", "tiers", "", { placeholder: "All of ELAN's" }),
    input("Task", "task", "", { placeholder: "Label Studio's id" }),
    checkbox("Keep tiers apart", false, null, { name: "tierPrefix", value: "true" }),
  );
  const details = folded("Options of an import", options);
  let refused = null;

  /** A file that was refused is sent again when an option changes. */
  async function send([file]) {
    refused = null;
    await editor
      .imported(async () => {
        const { items, warnings } = await sendFile(route, Object.fromEntries(new FormData(options)), file, () => {});
        fill(report, h("p", {}, `Imported ${count(items.length, "label")} from ${file.name}.`), cautions(warnings));
        return items;
      })
      .catch((error) => {
        refused = file;
        details.open = true;
        fill(report, fault(error));
      });
  }
  return { button: fileButton("Import labels", send), nodes: [details, report] };
}

/** `reveal` selects a label and brings it into view. */
export function labelList({ colours, may }, recording, editor, reveal) {
  const route = path`/recordings/${recording.id}/annotations`;
  const [title, list] = [h("span"), h("div.listed")];
  const importer = may("write") && importing(route, editor);
  const showWhole = () => {
    whole.control.checked = recording.fullyLabelled;
  };
  const whole = checkbox(
    "Fully labelled: all other time holds none of the labels",
    recording.fullyLabelled,
    ({ target }) =>
      editor.correct("the switch for fully labelled", { fullyLabelled: target.checked }, showWhole).finally(showWhole),
  );
  let most = LISTED;

  function show() {
    const { labels, selected } = editor.state;
    const columns = {
      Label: (label) =>
        button(colours.chip(label.label), () => reveal(label), "button.plain", {
          "data-key": `listed ${label.id}`,
          "aria-current": label.id === selected?.id && "true",
        }),
      Start: (label) => timeIn(recording, label.start, 0.01),
      End: (label) => timeIn(recording, label.end, 0.01),
      Length: (label) => duration(label.end - label.start),
    };
    function more() {
      most += 5 * LISTED;
      show();
    }
    fill(title, count(labels.length, "label"));
    fill(
      list,
      labels.length > 0 && table(labels.slice(0, most), columns),
      labels.length > most && button("More", more),
    );
  }

  const node = card(
    title,
    list,
    may("write") ? whole : recording.fullyLabelled && h("p.quiet", {}, "It is fully labelled."),
    h(
      "div.row",
      {},
      h("span.quiet.beside", {}, "Export as"),
      FORMATS.map(([name, format, ending]) =>
        button(name, () => download(`${stemOf(nameOf(recording))}.${ending}`, route, { format })),
      ),
    ),
    importer && [h("div.row", {}, importer.button), importer.nodes],
  );
  return { node, show };
}
