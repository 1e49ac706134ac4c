import { all, call, download } from "../api.js";
import { button, card, empty, form, h, heading, input, select, submit } from "../dom.js";
import { count, moment } from "../format.js";
import { go, link } from "../links.js";
import { isLive, METHODS, options, progress } from "../parts/job.js";
import { cautions } from "../parts/quality.js";

export async function train({ base, collection, may, model, summary, searches, used }) {
  const title = heading(
    "Train",
    "A model learns the motion primitives, and a template for each label. The earlier one answers until the new one is ready.",
  );
  if (!summary.recordings)
    return [
      title,
      empty("There is nothing to train on yet.", may("upload") && link(collection, "upload"), "Upload recordings"),
    ];
  const jobs = await all(`${base}/jobs`);
  const untaught = used.filter(({ label }) => !model?.labels.includes(label));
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
          last?.error && cautions([last.error]),
        ),
    active,
    used.length
      ? h(
          "p",
          {},
          "The collection has ",
          h("a", { href: link(collection, "labels") }, count(used.length, "label")),
          untaught.length ? `, of which the model lacks ${untaught.length}.` : ".",
        )
      : empty(
          "There are no labels yet. Train now to search by example; then label what you find, and train again.",
          link(collection, "recordings"),
          "Open a recording",
        ),
  ];
}
