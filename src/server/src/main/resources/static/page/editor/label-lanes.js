// The lanes of labels, which can be dragged, and of the templates' matches.
import { all, ofTemplate } from "../api.js";
import { button, fill, h, select } from "../dom.js";
import { count } from "../format.js";
import { isShown, lane, position, rows } from "../parts/axis.js";
import { gestures } from "../parts/gestures.js";
import { timeIn } from "../time.js";
import { verdictsOn } from "../verdicts.js";

const MOST_BLOCKS = 1500;

export const note = (text) => h("div.track", {}, h("p", {}, text));

/** Intervals as buttons, in as many rows as their overlaps need. `look` gives each one's classes, text and title. */
export function blocks({ colours, recording }, view, intervals, none, look) {
  const shown = intervals.filter(isShown(view));
  if (shown.length > MOST_BLOCKS) return note(`${shown.length} here. Zoom in to see them.`);
  function block(interval) {
    const { classes, text, what, onclick } = look(interval);
    const title = `${what}, ${timeIn(recording, interval.start)} to ${timeIn(recording, interval.end)}${interval.score ? `, score ${interval.score.toFixed(2)}` : ""}`;
    const style = { ...position(view, interval), "--colour": colours.colour(interval.label) };
    const key = interval.id ?? `${interval.label} ${interval.start}`;
    return Object.assign(
      h(
        `button.block.${classes}`,
        { type: "button", title, "aria-label": title, "data-key": key, style, onclick },
        text,
      ),
      { interval },
    );
  }
  return shown.length ? rows(shown).map((row) => h("div.track", {}, row.map(block))) : note(none);
}

/** `preview` shows a label where a drag has it so far. */
export function labelLane(context, editor, preview) {
  const { may, recording } = context;
  const tracks = h("div.draggable");
  let view;

  function timeOf({ clientX }) {
    const { left, width } = tracks.getBoundingClientRect();
    return view.from + ((clientX - left) / width) * (view.to - view.from);
  }

  function dragged(interval, done) {
    if (!interval) return editor.select(editor.state.selected);
    const block = [...tracks.querySelectorAll(".block")].find((each) => each.interval.id === interval.id);
    if (block) Object.assign(block.style, position(view, interval));
    preview(interval, done);
  }

  if (may("write"))
    gestures(tracks, timeOf, recording.durationSeconds, {
      grasp: ({ target: { interval } }, borderOf) => interval && { interval, part: borderOf(interval) ?? "both" },
      dragged,
    });

  function show(next) {
    view = next;
    const look = (label) => ({
      classes: label.id === editor.state.selected?.id ? "stored.selected" : "stored",
      text: label.label,
      what: label.label,
      onclick: () => editor.select(label),
    });
    const none = may("write") ? "None here. Drag over a movement to label it." : "None here.";
    fill(tracks, blocks(context, view, editor.state.labels, none, look));
  }
  return { node: lane("Labels", tracks), show };
}

export function matchLane(context, editor) {
  const { base, id, may, model } = context;
  const tracks = h("div", {}, note("Loading…"));
  const accepting = button("Accept the matches", () => editor.judge(open(), true));
  const choice = select("Matches of", "matches", [["", "Every label"], ...model.labels], "", {
    onchange: () => show(view),
  });
  let matches;
  let view;

  const chosen = () => (matches ?? []).filter((match) => ["", match.label].includes(choice.control.value));
  const verdict = (match) => ["labels", "rejections"].find((kind) => verdictsOn(match, editor.state[kind]).length);
  const open = () => chosen().filter((match) => !verdict(match));

  function look(match) {
    const [classes, sign, said] = {
      labels: ["match.accepted", "✓ ", "Accepted match"],
      rejections: ["match.rejected", "✗ ", "Rejected match"],
    }[verdict(match)] ?? ["match", "", "Match"];
    const onclick = () => editor.select({ ...match, isMatch: true });
    return { classes, text: `${sign}${match.label}?`, what: `${said} of ${match.label}`, onclick };
  }

  function show(next) {
    view = next;
    if (!matches) return;
    fill(tracks, blocks(context, view, chosen(), "None here.", look));
    fill(accepting, `Accept ${count(open().length, "match", "matches")}`).ariaDisabled = !open().length;
  }

  Promise.all(model.labels.map((label) => all(...ofTemplate(base, label, "matches", { recordingId: id })))).then(
    (found) => {
      matches = found.flat();
      if (view) show(view);
    },
    (error) => fill(tracks, note(error.message)),
  );
  return { node: lane("Matches", tracks), tools: [choice, may("write") && accepting], show };
}
