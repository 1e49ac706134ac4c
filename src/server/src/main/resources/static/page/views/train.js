import { all, call, download } from "../api.js";
import { button, card, empty, form, h, heading, input, select, submit, table } from "../dom.js";
import { count, duration, moment } from "../format.js";
import { go, link } from "../links.js";
import { isLive, METHODS, options, progress } from "../parts/job.js";
import { cautions } from "../parts/quality.js";

export async function train({ base, collection, may, model, summary, searches }) {
  const title = heading(
    "Train",
    "A model learns the motion primitives, and a template for each label. The earlier one answers until the new one is ready.",
  );
  if (!summary.recordings)
    return [title, empty("There is nothing to train on yet.", link(collection, "upload"), "Upload recordings")];
  const [jobs, labels] = await Promise.all([all(`${base}/jobs`), all(`${base}/labels`)]);
  const last = jobs.findLast((job) => job.kind === "training" || job.kind === "indexing");
  const start = (fields) =>
    call("POST", `${base}/models`, { method: fields.method, options: options(fields.options) }).then(() => go());
  const active =
    model &&
    card(
      "Active model",
      h(
        "p.trained",
        {},
        `${model.method}, trained on ${count(model.recordings, "recording")} with ${count(model.labels.length, "label")} and ${count(model.channels.length, "channel")}, ${moment(model.createdAt)}.`,
      ),
      cautions(jobs.findLast((job) => job.result?.modelId === model.id)?.result.warnings),
      h(
        "div.row",
        {},
        searches &&
          model.labels.length > 0 &&
          h("a.button", { href: link(collection, "templates") }, "See its templates"),
        button("Download the model", () => download(`${collection}.mdxm`, `${base}/model/file`)),
        model.method === "node-tree" &&
          button("Download as C", () => download("motiondex_tree.h", `${base}/model/tree.h`)),
      ),
    );
  return [
    title,
    last && isLive(last)
      ? card(
          "Training",
          progress(last, may, () => go()),
        )
      : may("write") &&
        card(
          null,
          form(
            start,
            select("Method", "method", METHODS, model?.method),
            h("div.wide", {}, input("Options", "options", "", { placeholder: "channels=waist.* seed=2" })),
            submit("Train"),
          ),
          last?.error && h("p.error", {}, last.error),
        ),
    active,
    labels.length
      ? card(
          "Labels to learn from",
          table(labels, {
            Label: (l) => h("a", { href: link(collection, "recordings", null, { label: l.label }) }, l.label),
            Trials: (l) => l.trials,
            Subjects: (l) => l.subjects,
            Length: (l) => duration(l.durationSeconds),
            "In the model": (l) => (model?.labels.includes(l.label) ? "yes" : "not yet"),
          }),
        )
      : empty(
          "There are no labels yet. Train now to search by example; then label what you find, and train again.",
          link(collection, "recordings"),
          "Open a recording",
        ),
  ];
}
