// Files are read and sent one after another, so that two hundred do not crowd the server.
import { get, path, sendFile } from "../api.js";
import {
  card,
  checkbox,
  fault,
  field,
  fileButton,
  fill,
  folded,
  form,
  h,
  heading,
  input,
  submit,
  table,
} from "../dom.js";
import { count, stemOf } from "../format.js";
import { link } from "../links.js";
import { progress } from "../parts/job.js";
import { filledIn, readingFields, uploadRow } from "../parts/upload-row.js";

const OUTCOMES = {
  waiting: "waiting",
  ready: "ready",
  stored: "stored",
  there: "already there",
  labels: "of labels",
  attached: "of labels added",
  refused: "refused",
};

/** What stands in a file's name where a pattern such as {subject}_* has its word. */
function subjectIn(name, pattern) {
  const parts = { "{subject}": "(.+?)", "*": ".*?" };
  const source = pattern.replace(
    /\{subject\}|[^\p{L}\p{N}]/gu,
    (part) => parts[part] ?? `\\u{${part.codePointAt(0).toString(16)}}`,
  );
  const regex = new RegExp(`^${source}$`, "u");
  return (stemOf(name).match(regex) ?? name.match(regex))?.[1];
}

/** A file of labels is named for its recording, as walk.eaf and walk.labels.csv are for walk.cwa. */
function recordingOf(labels, rows) {
  const stem = stemOf(labels.file.name).replace(/[._-](labels|annotations|events)$/i, "");
  const stems = ({ file: { name } }) => [name, stemOf(name), stemOf(name).replace(/_tracksys-[^_]+|_motion$/g, "")];
  return rows.find((row) => row.id && stems(row).includes(stem));
}

const SHOWN_DIFFERENCES = 200;

/** How the collection differed from an export. What could not be restored comes first. */
function differences(all, collection) {
  const sorted = all.toSorted((a, b) => (b.outcome === "lost") - (a.outcome === "lost"));
  const about = ({ recordingId: id, outcome }) => {
    if (!id) return "Model";
    return outcome === "lost" ? id : h("a", { href: link(collection, "recordings", id) }, "Recording");
  };
  return [
    all.length > 0 &&
      table(sorted.slice(0, SHOWN_DIFFERENCES), {
        About: about,
        Outcome: ({ outcome }) => outcome,
        Difference: ({ message }) => message,
      }),
    all.length > SHOWN_DIFFERENCES && h("p.quiet", {}, `And ${all.length - SHOWN_DIFFERENCES} more.`),
  ];
}

function importing({ base, collection, may }) {
  const report = h("div", { role: "status" });
  const replacing = checkbox("Replace the active model", false);
  async function send([file]) {
    const bar = h("progress", { value: 0, "aria-label": "Progress" });
    fill(report, bar);
    try {
      const model = replacing.querySelector("input").checked ? "replace" : "keep";
      const done = await sendFile(`${base}/import`, { model }, file, (share) => bar.setAttribute("value", share));
      const line = [
        `${count(done.stored, "recording")} imported, and ${done.alreadyThere} already there. `,
        h("a", { href: link(collection, "recordings") }, "See them"),
      ];
      const told = [h("p", {}, line), differences(done.differences, collection)];
      const ended = ({ error }) => fill(report, told, error && h("p.error", {}, error));
      fill(report, told, done.jobId && progress(await get(path`/jobs/${done.jobId}`), may, ended));
    } catch (error) {
      fill(report, fault(error));
    }
  }
  return [
    h(
      "div.row",
      {},
      fileButton("Import an export", send, { accept: ".zip" }),
      h("span.quiet.beside", {}, "A zip from Export all. It restores what is missing, and keeps what is newer."),
      replacing,
    ),
    report,
  ];
}

export function upload(context) {
  const { collection, may } = context;
  const rows = new Set();
  const [list, outcome] = [h("ul.files"), h("div", { role: "status" })];
  let last = Promise.resolve();
  let finished = false;

  const queue = (work) => {
    last = last.then(work);
  };
  const each = (work) => {
    for (const row of rows) queue(() => work(row));
  };
  const reading = readingFields(() => each((row) => row.preview()));
  const readingFold = folded("For all files: say what they do not", reading);
  const suggest = { oninput: () => rows.forEach((row) => void row.suggest()) };
  const common = form(
    storeAll,
    input("Subject", "subject", "", { placeholder: "Of all files", ...suggest }),
    input("Subject from the name", "pattern", "", { placeholder: "{subject}_*", ...suggest }),
    input("Label, if a file shows one movement", "label"),
    submit("Upload all"),
  );
  const panel = card(null, common, readingFold, outcome, list);

  function details(file) {
    const { subject, pattern, label } = filledIn(common);
    return { subject: (pattern && subjectIn(file.name, pattern)) ?? subject, label };
  }

  function changed() {
    const states = Map.groupBy(rows, (row) => row.state);
    const counts = Object.entries(OUTCOMES).flatMap(([state, text]) =>
      states.has(state) ? `${states.get(state).length} ${text}` : [],
    );
    panel.hidden = !rows.size;
    // A rate that is meant for one file must not be given to those that were read without it.
    if (states.has("refused") && !states.has("waiting") && !finished) {
      if (states.has("ready")) states.get("refused")[0].opening.open = true;
      else readingFold.open = true;
    }
    fill(
      outcome,
      h(
        finished ? "p.summary" : "p.quiet",
        {},
        `${finished ? "Done. " : ""}${count(rows.size, "file")}: ${counts.join(", ")}. `,
        finished && may("read") && h("a", { href: link(collection, "recordings") }, "See the recordings"),
      ),
    );
  }

  function remove(row) {
    rows.delete(row);
    fill(
      list,
      [...rows].map((own) => own.node),
    );
    changed();
  }

  function storeAll() {
    finished = false;
    each((row) => row.state !== "labels" && row.store());
    each((row) => row.state === "labels" && row.attach(recordingOf(row, [...rows])));
    queue(() => {
      finished = true;
      changed();
    });
  }

  function add(files) {
    const batch = { reading: () => filledIn(reading), details, queue, changed, remove };
    for (const file of files) {
      const row = uploadRow(context, file, batch);
      row.opening.open = files.length === 1;
      rows.add(row);
      list.append(row.node);
      queue(row.preview);
    }
    finished = false;
    changed();
  }

  const over = (isOver) => (event) => {
    event.preventDefault();
    zone.classList.toggle("over", isOver);
    if (event.type === "drop") add(event.dataTransfer.files);
  };
  const zone = h(
    "div.card.empty.drop",
    { ondragover: over(true), ondragleave: over(false), ondrop: over(false) },
    h("p", {}, "Drop files here, as the device or app wrote them. Files of labels may come with them."),
    field(
      "Or choose them",
      h("div", {}, h("input", { type: "file", multiple: true, onchange: (event) => add(event.target.files) })),
    ),
  );
  changed();
  return [
    heading(
      "Upload",
      "You see how each file is read before anything is stored. For folders and very large files, use the agent.",
    ),
    zone,
    panel,
    may("write") && importing(context),
  ];
}
