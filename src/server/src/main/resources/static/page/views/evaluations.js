import { all, call, download, get, path } from "../api.js";
import { button, card, empty, form, h, heading, input, later, load, select, submit, table } from "../dom.js";
import { count, duration, moment, nameOf, percent } from "../format.js";
import { go, link } from "../links.js";
import { densityMap } from "../parts/density.js";
import { liveliest, thumbnail } from "../parts/hits.js";
import { isLive, METHODS, options, progress } from "../parts/job.js";
import { cautions } from "../parts/quality.js";

const PROTOCOLS = [
  ["k-fold", "8 folds of trials"],
  ["leave-one-subject-out", "Each subject unseen in turn"],
  ["half", "Half of each person's trials"],
];
const STUDIES = [
  ["none", "None"],
  ["placement", "Placement of nodes"],
  ["clustering", "classic: GMM or k-means"],
  ["grid", "classic: n and t"],
  ["templates", "classic: templates and α"],
];

export async function evaluations({ base, collection, may, used }) {
  const title = heading(
    "Evaluate",
    "Measure a method on this collection's labelled trials. The active model stays as it is.",
  );
  const jobs = await all(`${base}/jobs`);
  if (used.length < 2)
    return [
      title,
      empty(
        "An evaluation needs trials of at least two labels.",
        link(collection, "recordings"),
        "Open a recording to label it",
      ),
    ];
  async function start({ more, ...fields }) {
    go(
      link(collection, "evaluations", (await call("POST", `${base}/evaluations`, { ...fields, ...options(more) })).id),
    );
  }
  const done = jobs.filter((job) => job.kind === "evaluation").reverse();
  return [
    title,
    may("write") &&
      card(
        null,
        form(
          start,
          select("Method", "method", METHODS),
          select("Protocol", "protocol", PROTOCOLS),
          select("Study", "study", STUDIES),
          input("Options", "more", "", { placeholder: "folds=10" }),
          submit("Evaluate"),
        ),
      ),
    done.length
      ? card(
          null,
          table(done, {
            Method: (job) => h("a", { href: link(collection, "evaluations", job.id) }, job.request.method),
            Protocol: (job) => job.request.protocol,
            Study: (job) => job.request.study,
            State: (job) => job.state,
            Accuracy: (job) => percent(job.result?.accuracy),
            F: (job) => job.result?.f.toFixed(3),
            Started: (job) => moment(job.createdAt),
          }),
        )
      : empty("No evaluation has been run. To see how a method does on new people, leave each subject out in turn."),
  ];
}

/** `content` gives what a cell that is not zero shows, from its value, its row and its column. */
function matrix(corner, labels, rows, whole, content) {
  const cell = (r) => (value, c) =>
    h("td", { style: { "--share": value / (whole(r) || 1) } }, value ? content(value, r, c) : "");
  return h(
    "div.scroll",
    {},
    h(
      "table.matrix",
      {},
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          [corner, ...labels].map((label) => h("th", { scope: "col" }, label)),
        ),
      ),
      h(
        "tbody",
        {},
        rows.map((row, r) => h("tr", {}, h("th", { scope: "row" }, labels[r]), row.map(cell(r)))),
      ),
    ),
  );
}

/** The map of each label's first trial. */
async function maps({ base }, labels, merged) {
  const tiles = await Promise.all(
    labels.map(async (shown) => {
      const label = Object.hasOwn(merged, shown) ? merged[shown][0] : shown;
      const [first] = (await get(`${base}/recordings`, { label, limit: 1 })).items;
      const trial = first && (await all(path`/recordings/${first.id}/labels`)).find((each) => each.label === label);
      return (
        trial &&
        densityMap({ recordingId: first.id, ...trial }, first.channels[0].name, `${shown}, ${first.channels[0].name}`)
      );
    }),
  );
  return [
    h("p.quiet", {}, "How often each three-symbol word occurs in one trial of each label. Darker is more often."),
    h("div.tiles.small", {}, tiles),
  ];
}

/** The trials of one cell of the confusion matrix. Those of a recording that has been deleted are only counted. */
async function trialsOf({ collection }, answers, total) {
  const named = await Promise.all(
    answers.map((trial) =>
      get(path`/recordings/${trial.recordingId}`).then(
        ({ name, subject }) => ({ ...trial, name, subject }),
        () => null,
      ),
    ),
  );
  const trials = named.filter(Boolean);
  const channel = trials.length && (await liveliest(trials[0])).name;
  const tile = (trial) =>
    h(
      "div.tile",
      {},
      h("div", {}, h("span", {}, trial.subject ?? nameOf(trial))),
      thumbnail(collection, trial, channel),
    );
  return [
    h(
      "p",
      {},
      `${count(total, "trial")} of ${answers[0].label}, taken for ${answers[0].answer}.`,
      trials.length < total && ` These are ${trials.length} of them.`,
    ),
    h("div.tiles.small", {}, trials.map(tile)),
  ];
}

export async function evaluation(context) {
  const job = await get(path`/jobs/${context.id}`);
  const { request, result } = job;
  const title = `Evaluation of ${request.method}, ${request.protocol}`;
  if (!result)
    return [
      h("h1", {}, title),
      card(null, isLive(job) ? progress(job, context.may, () => go()) : cautions([job.error ?? "It was cancelled."])),
    ];
  const labels = result.labels.map((each) => each.label);
  const save = (name) =>
    h(
      "div.row",
      {},
      button("Save as CSV", () => download(`${name}.csv`, path`/evaluations/${job.id}`, { table: name }, "text/csv")),
    );
  const trials = h("div");
  function cell(value, r, c) {
    const answers = (result.answers ?? []).filter((each) => each.label === labels[r] && each.answer === labels[c]);
    const show = () => load(trials, () => trialsOf(context, answers, value));
    const name = `${value} of ${labels[r]} taken for ${labels[c]}`;
    return answers.length ? button(value, show, "button.plain", { title: name, "aria-label": name }) : value;
  }
  const figures = {
    Precision: (each) => percent(each.precision),
    Recall: (each) => percent(each.recall),
    F: (each) => each.f.toFixed(3),
  };
  return [
    heading(
      title,
      `${count(result.trials, "trial")} in ${count(result.folds, "fold")}; ${duration(result.trainingSeconds)} of training and ${duration(result.classifyingSeconds)} of classifying.`,
    ),
    h(
      "p",
      {},
      h("b", {}, `Accuracy ${percent(result.accuracy)}, mean F ${result.f.toFixed(3)}.`),
      result.unanswered > 0 && ` ${count(result.unanswered, "trial")} could not be judged.`,
    ),
    cautions(result.warnings),
    h(
      labels.length > 12 ? "div" : "div.halves",
      {},
      card(
        "Confusion",
        matrix("True ↓ Answer →", labels, result.confusion, (r) => result.labels[r].trials, cell),
        trials,
        save("confusion"),
      ),
      card(
        "By label",
        table(result.labels, { Label: (l) => context.colours.chip(l.label), Trials: (l) => l.trials, ...figures }),
        save("labels"),
      ),
    ),
    result.variants.length > 0 &&
      card(
        "Study",
        table(result.variants, {
          Setting: (v) => [v.setting, v.label].filter(Boolean).join(", "),
          Accuracy: (v) => percent(v.accuracy),
          ...figures,
        }),
        save("variants"),
      ),
    result.presence.length > 0 &&
      card(
        "Share of each template's n-grams",
        matrix(
          "Template ↓ Trials →",
          labels,
          result.presence,
          () => 1,
          (share) => share.toFixed(2),
        ),
        save("presence"),
      ),
    card(
      "Density maps",
      later(() => maps(context, labels, request.merge)),
    ),
  ];
}
