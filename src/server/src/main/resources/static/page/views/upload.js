import { sendFile } from "../api.js";
import { button, card, fault, field, fill, form, h, heading, input, select, submit } from "../dom.js";
import { link } from "../links.js";
import { quality, summary } from "../parts/quality.js";
import { spark } from "../parts/spark.js";

/** A file with its preview. Files are read and sent one after another, in the order of the queue. */
function entry({ base, collection, may }, file, shared, queue) {
  const report = h("div", {}, h("p.quiet", {}, "Waiting…"));
  const bar = h("progress", { value: 0, hidden: true, "aria-label": "Progress" });
  const actions = h("div.row");
  const fields = form(
    () => queue(preview),
    input("Rate (Hz)", "rate", "", { type: "number", step: "any", min: 0 }),
    input("Node", "node", "", { placeholder: "left-wrist" }),
    h("div.wide", {}, input("Columns", "columns", "", { placeholder: "time,acc.x,acc.y,acc.z" })),
    input("Units", "units", "", { placeholder: "acc:g,gyro:deg/s" }),
    input("Offsets", "offsets", "", { placeholder: "acc:127" }),
    input("Zone", "zone", "", { placeholder: "Europe/Oslo" }),
    select("Dates", "dateOrder", [
      ["", "As they show"],
      ["dmy", "Day first"],
      ["mdy", "Month first"],
    ]),
    select("Bad rows", "badRows", [
      ["", "Refuse the file"],
      ["skip", "Skip them"],
    ]),
    submit("Read again"),
  );
  const details = h("details", {}, h("summary", {}, "Say what the file does not"), fields);
  const node = card(file.name, report, details, bar, actions);
  let ready = false;

  async function send(route, more, done) {
    Object.assign(bar, { value: 0, hidden: false });
    fill(actions);
    try {
      done(
        await sendFile(
          `${base}/${route}`,
          { ...Object.fromEntries(new FormData(fields)), ...more, name: file.name },
          file,
          (share) => (share < 1 ? bar.setAttribute("value", share) : bar.removeAttribute("value")),
        ),
      );
    } catch (error) {
      fill(report, fault(error));
      fill(
        actions,
        button("Leave out", () => node.remove()),
      );
      details.open = true;
      ready = false;
    }
    bar.hidden = true;
  }

  const preview = () =>
    send("recordings/dry-run", {}, (read) => {
      const plots = read.preview
        .slice(0, 6)
        .map((series) => h("div.tile", {}, spark(series.name, series.values), `${series.name} [${series.unit}]`));
      fill(
        report,
        h("p", {}, summary(read), ` · ${read.channels[0].rateHz} Hz`, read.labels.length > 0 && " · with labels"),
        h("div.tiles", {}, plots),
        quality(read),
      );
      fill(
        actions,
        button("Upload", () => queue(store), "button.primary"),
        button("Leave out", () => node.remove()),
      );
      ready = true;
    });

  const store = async () =>
    ready &&
    node.isConnected &&
    send("recordings", shared(), (stored) => {
      ready = false;
      details.remove();
      fill(
        report,
        h(
          "p",
          {},
          h("b", {}, stored.isNew ? "Stored. " : "Already there. "),
          summary(stored),
          " ",
          may("read") && h("a", { href: link(collection, "recordings", stored.id) }, "Open it"),
        ),
        quality(stored),
      );
    });

  queue(preview);
  return { node, store };
}

export function upload(context) {
  const entries = [];
  const list = h("div");
  let last = Promise.resolve();
  const queue = (work) => {
    last = last.then(work);
  };
  const common = form(
    () => {
      for (const each of entries) queue(each.store);
    },
    input("Subject", "subject"),
    input("Label, if a file shows one movement", "label"),
    submit("Upload all"),
  );
  common.hidden = true;
  function add(files) {
    for (const file of files) {
      entries.push(entry(context, file, () => Object.fromEntries(new FormData(common)), queue));
      list.append(entries.at(-1).node);
    }
    common.hidden = !entries.length;
  }
  const over = (isOver) => (event) => {
    event.preventDefault();
    zone.classList.toggle("over", isOver);
    if (event.type === "drop") add(event.dataTransfer.files);
  };
  const zone = h(
    "div.card.empty.drop",
    { ondragover: over(true), ondragleave: over(false), ondrop: over(false) },
    h("p", {}, "Drop files here, as the device or app wrote them."),
    field(
      "Or choose them",
      h("div", {}, h("input", { type: "file", multiple: true, onchange: (event) => add(event.target.files) })),
    ),
  );
  return [
    heading(
      "Upload",
      "You see how each file is read before anything is stored. For folders and very large files, use the agent.",
    ),
    zone,
    common,
    list,
  ];
}
