import { all, download, get, ofTemplate } from "../api.js";
import { button, card, empty, field, fill, h, heading, later, load, select } from "../dom.js";
import { count } from "../format.js";
import { go, link, remember } from "../links.js";
import { hitList } from "../parts/hits.js";
import { shape } from "../parts/spark.js";

const DRAWN = 8;

async function ngram({ base, model }, { channel, view, scale, ngram: letters, quarter, span, gain }) {
  const alphabet = await all(`${base}/primitives`, { channels: channel, view, scale });
  const apart = ((model.method === "classic" ? 1 : 3) * scale) / 2;
  return [
    h("div", {}, h("span", { title: channel }, channel), h("b", {}, letters)),
    shape(letters, alphabet, apart),
    h(
      "div.quiet",
      {},
      `${((letters.length * scale) / 2).toFixed(2)} s${quarter ? ` in quarter ${quarter}` : ""}${span ? `, ${span.replace("-", " ")}` : ""}`,
      h("span", { title: "Information gain" }, `${gain.toFixed(2)} bit`),
    ),
  ];
}

export async function templates(context) {
  const { base, collection, colours, id, may, model, parameters, searches } = context;
  const title = heading(
    "Templates",
    "A template is the n-grams that mark one label. Its matches are judged by the signal alone.",
  );
  if (!searches || !model.labels.length)
    return [
      title,
      empty(
        "Label some movements, and train a multiscale model on them.",
        may("write") && link(collection, "train"),
        "Go to training",
      ),
    ];
  const items = await all(`${base}/templates`);
  const template = items.find((each) => each.label === id) ?? items[0];
  const inside = template.anywhereAlpha != null;
  const scope = parameters.scope ?? (inside ? "anywhere" : "recordings");
  const learned = scope === "anywhere" ? template.anywhereAlpha : template.alpha;
  const ngrams = scope === "anywhere" && template.anywhereNgrams.length ? template.anywhereNgrams : template.ngrams;
  const asked = { scope, subject: parameters.subject, alpha: parameters.alpha };
  const matches = h("div");
  const shown = h("output", {}, Number(asked.alpha ?? learned).toFixed(2));
  const total = h("span", {}, "Matches");
  let filter;
  async function fetchPage(when, after) {
    filter = when;
    const page = await get(
      ...ofTemplate(base, template.label, "matches", { ...asked, ...when, after, limit: 20, total: !after }),
    );
    if (!after) fill(total, count(page.total, "match", "matches"));
    return page;
  }
  const search = () =>
    load(matches, () => hitList(context, fetchPage, { key: location.hash, template: template.label }));
  const save = (ending) => () =>
    download(`${collection}-matches.${ending}`, `${base}/annotations.${ending}`, {
      ...asked,
      ...filter,
      template: template.label,
    });
  const slider = h("input", {
    type: "range",
    min: 0,
    max: 1,
    step: 0.01,
    value: asked.alpha ?? learned,
    oninput: () => fill(shown, Number(slider.value).toFixed(2)),
    onchange() {
      asked.alpha = slider.value;
      remember({ alpha: slider.value });
      search();
    },
  });
  const onchange = ({ target }) => {
    remember({ [target.name]: target.value });
    go();
  };
  const subjects = await all(`${base}/subjects`);
  search();
  return [
    title,
    h(
      "div.split.menu",
      {},
      h(
        "nav.card",
        { "aria-label": "Labels" },
        items.map(({ label }) =>
          h(
            "a",
            { href: link(collection, "templates", label), "aria-current": label === template.label && "page" },
            colours.chip(label),
          ),
        ),
      ),
      h(
        "div",
        {},
        card(
          [total, " of ", colours.chip(template.label)],
          h(
            "div.row",
            {},
            field(`α, the least score of a match (learned: ${learned.toFixed(2)})`, h("div", {}, slider, " ", shown)),
            inside &&
              select(
                "Find",
                "scope",
                [
                  ["anywhere", "Places in recordings"],
                  ["recordings", "Whole recordings"],
                ],
                scope,
                { onchange },
              ),
            select("Subject", "subject", [["", "Any"], ...subjects.map((each) => each.subject)], parameters.subject, {
              onchange,
            }),
            h("span.grow"),
            may("write") && h("a.button", { href: link(collection, "review", template.label) }, "Review"),
            button("Save all as CSV", save("csv")),
            button("Save their samples", save("zip")),
          ),
          matches,
        ),
        card(
          `The strongest of ${ngrams.length} n-grams, from ${count(template.trials, "trial")}`,
          h(
            "div.tiles",
            {},
            ngrams.slice(0, DRAWN).map((each) => later(() => ngram(context, each), "div.tile")),
          ),
          h("p.quiet", {}, "The dashed line is the channel's usual level."),
        ),
      ),
    ),
  ];
}
