// The review queue: one proposal after another, each learned from all verdicts so far.
import { all, call, get, ofTemplate } from "../api.js";
import { card, empty, fileButton, fill, h, heading, load, say, select, table } from "../dom.js";
import { count, nameOf, percent, stemOf } from "../format.js";
import { history } from "../history.js";
import { keyButton, keyList, shortcuts } from "../keys.js";
import { go, link, remember } from "../links.js";
import { nudges } from "../parts/gestures.js";
import { progress } from "../parts/job.js";
import { proposalCards } from "../parts/proposal.js";
import { cautions } from "../parts/quality.js";
import { hasVideo, keepVideo, videoPanel } from "../parts/video.js";
import { coincide, judgement } from "../verdicts.js";

const MOST_PROPOSALS = 100;

/** Proposals asked for beyond those that have been skipped, so that the next skips need no wait. */
const SPARE = 8;

const HELP = [
  ["Q W", "Start earlier, later"],
  ["O P", "End earlier, later"],
  ["U", "Undo"],
];

function choice({ collection, colours, used }, title) {
  if (!used.length)
    return [
      title,
      empty(
        "Drag over one example of a movement, and give it a label.",
        link(collection, "recordings"),
        "Open a recording",
      ),
    ];
  return [
    title,
    card(
      null,
      table(used, {
        Label: ({ label }) => h("a", { href: link(collection, "review", label) }, colours.chip(label)),
        Accepted: (each) => each.trials,
        Rejected: (each) => each.rejections,
      }),
    ),
  ];
}

/** A button that trains with the active model's options, and then goes to an address. */
function training({ base, may, model, searches }, text, address) {
  const node = h("div");
  async function start() {
    if (node.firstChild) return;
    const { refit, ...options } = searches && model.method === "multiscale" ? model.options : {};
    const job = await call("POST", `${base}/models`, { method: "multiscale", options });
    const ended = ({ state, error }) =>
      state === "succeeded" ? go(address) : fill(node) && say(error ?? "The training was cancelled.");
    fill(node, progress(job, may, ended));
  }
  return { button: keyButton(text, "T", start), node, keys: { t: start } };
}

function tally({ trials, rejections }, unjudged, { right, wrong }) {
  const figure = (number, text, title) => h("div", { title }, h("b", {}, number), h("span.quiet", {}, text));
  return [
    figure(trials, "accepted"),
    figure(rejections, "rejected"),
    figure(
      trials + unjudged,
      "matches",
      `The accepted ones, and ${unjudged} with no verdict that the template would match now.`,
    ),
    figure(
      right + wrong ? percent(right / (right + wrong)) : "–",
      "precision so far",
      "The share of this sitting's proposals that you accepted. Proposals include doubtful places on purpose, so matches are usually more precise.",
    ),
  ];
}

export async function review(context) {
  const { base, collection, colours, id: label, model, parameters, used } = context;
  const title = heading(
    "Review",
    "Judge what the server proposes for a label. Each verdict teaches it the next proposal.",
  );
  if (!used.some((each) => each.label === label)) return choice(context, title);
  if (model?.method !== "multiscale") {
    const first = training(context, "Train a model", location.hash);
    return [
      title,
      card(null, h("p", {}, "Proposals need a multiscale model."), first.button, first.node),
      shortcuts(first.keys),
    ];
  }
  const edits = history();
  const [figures, stage, warnings] = [h("div.figures", { role: "status" }), h("div.stage"), h("div")];
  const last = training(context, "Train and see all matches", link(collection, "templates", label));
  const skipped = [];
  const sitting = { right: 0, wrong: 0 };
  let proposals = [];
  let shown = null;
  let video = null;
  let turn;

  const isOpen = (place) => !skipped.some((other) => other.recordingId === place.recordingId && coincide(other, place));

  async function ask() {
    const limit = Math.min(MOST_PROPOSALS, skipped.length + SPARE);
    const [page, counts] = await Promise.all([
      get(...ofTemplate(base, label, "proposals", { limit, subject: parameters.subject })),
      all(`${base}/labels`),
    ]);
    proposals = page.items;
    fill(
      figures,
      tally(
        counts.find((each) => each.label === label),
        page.total,
        sitting,
      ),
    );
    fill(warnings, cautions(page.warnings));
  }

  /** Until the next proposal shows, the keys do nothing, so that none is judged unseen. */
  function present(next) {
    const own = Symbol();
    turn = own;
    shown = null;
    return load(stage, async () => {
      const place = await next();
      if (!place) return empty("There is nothing more to propose. Train to see all matches.");
      const cards = await proposalCards(context, place);
      if (turn !== own) return null;
      shown = cards;
      video = hasVideo(place.recordingId) ? videoPanel(cards.recording, { played: cards.play }) : null;
      video?.repeat(place);
      return [cards.cards, video?.node];
    });
  }

  const afresh = () => ask().then(() => proposals.find(isOpen));

  /** Undoing a verdict brings its proposal back. */
  function judge(accepted) {
    const place = shown?.interval();
    if (!place) return;
    shown = null;
    stage.setAttribute("aria-busy", "true");
    function counted(change, next) {
      sitting[accepted ? "right" : "wrong"] += change;
      present(next);
    }
    return edits
      .perform(async () => {
        const { step } = await judgement([place], accepted);
        if (!step) return void present(afresh);
        return {
          text: step.text,
          apply: () => step.apply().then(() => counted(1, afresh)),
          revert: () => step.revert().then(() => counted(-1, () => ask().then(() => place))),
        };
      })
      .catch((error) => {
        present(() => place);
        throw error;
      });
  }

  function skip() {
    if (!shown) return;
    skipped.push(shown.interval());
    present(() => proposals.find(isOpen) ?? afresh());
  }

  /** A video belongs to the recording of its name. A single one of no recording's name is the present proposal's. */
  async function openVideos(files) {
    const recordings = await all(`${base}/recordings`);
    const pairs = files.flatMap((file) =>
      recordings.filter((each) => stemOf(nameOf(each)) === stemOf(file.name)).map((each) => [each.id, file]),
    );
    const place = shown?.interval();
    if (!pairs.length && files.length === 1 && place) pairs.push([place.recordingId, files[0]]);
    for (const pair of pairs) keepVideo(...pair);
    say(`${count(pairs.length, "recording has", "recordings have")} a video now. Each is matched by its name.`);
    if (place) present(() => place);
  }

  function onSubject({ target }) {
    remember({ subject: target.value });
    go();
  }

  const subjects = (await all(`${base}/subjects`)).map((each) => each.subject);
  const onVideo = (key) => () => video?.keys[key]();
  present(afresh);
  return [
    h("div.row.title", {}, h("h1", {}, "Review ", colours.chip(label)), h("span.grow"), figures),
    h(
      "div.row",
      {},
      keyButton("Accept", "A", () => judge(true), "button.primary"),
      keyButton("Reject", "R", () => judge(false)),
      keyButton("Skip", "S", skip),
      edits.buttons,
      h("span.grow"),
      subjects.length > 1 &&
        select("Subject", "subject", [["", "Any"], ...subjects], parameters.subject, { onchange: onSubject }),
      fileButton("Open videos", openVideos, { accept: "video/*", multiple: true }),
      last.button,
    ),
    last.node,
    stage,
    h(
      "div.row",
      {},
      keyList(HELP),
      h("span.grow"),
      h("span.quiet.beside", {}, "The plots are turned as if all nodes were worn the same way."),
    ),
    warnings,
    shortcuts({
      a: () => judge(true),
      r: () => judge(false),
      s: skip,
      ...nudges(
        () => shown.recording.durationSeconds,
        (how) => shown?.change(how),
      ),
      ...Object.fromEntries([" ", ",", "."].map((key) => [key, onVideo(key)])),
      ...edits.keys,
      ...last.keys,
    }),
  ];
}
