// Labelling by the keyboard, and the row of labels that the number keys pick.
import { button, checkbox, fill, h } from "../dom.js";
import { nudges } from "../parts/gestures.js";

const USUAL_SECONDS = 2;

export const KEY_HELP = [
  ["1–9", "Label the selection, or with none, hold a label for each drag"],
  ["L", "Type a label"],
  ["N", "Select from where the last label ended"],
  ["Q W", "Start earlier, later"],
  ["O P", "End earlier, later"],
  ["J K", "Next label, previous label"],
  ["A R", "Accept or reject the selected match"],
  ["Del", "Remove the label"],
  ["U", "Undo; also Ctrl+Z, and Ctrl+Y to redo"],
  ["Esc", "Drop the selection, or the held label"],
];

export function labelKeys({ colours }, length, editor, { reveal, focusLabel }) {
  const { state } = editor;
  const row = h("span.contents");
  const chaining = checkbox("Start where the last label ended", false);

  /** An interval up to a time, from the end of the last label before that. */
  function chained(end) {
    const start = state.labels.reduce((last, label) => (label.end < end ? Math.max(last, label.end) : last), 0);
    return { start, end: Math.min(length, Number(end.toFixed(3))) };
  }

  function next() {
    const last = state.selected ?? state.labels.reduce((a, b) => (a?.end > b.end ? a : b), null);
    const start = last?.end ?? 0;
    const end = Number((start + (last ? last.end - last.start : USUAL_SECONDS)).toFixed(3));
    if (start < length) reveal({ start, end: Math.min(length, end) });
  }

  function neighbour(step) {
    const { labels, selected } = state;
    const own = labels.findIndex((label) => label.id === selected?.id);
    const before = labels.filter((label) => label.start < (selected?.start ?? (step > 0 ? 0 : length))).length;
    const found = labels[own >= 0 ? own + step : step > 0 ? before : before - 1];
    if (found) reveal(found);
  }

  const judge = (accepted) => () => state.selected?.isMatch && editor.judge([state.selected], accepted);
  const remove = () => state.selected && editor.remove(state.selected);
  const digits = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((digit) => [
    digit,
    () => digit <= colours.labels().length && editor.pick(colours.labels()[digit - 1]),
  ]);
  const keys = {
    ...Object.fromEntries(digits),
    ...nudges(() => length, editor.adjust),
    ...editor.edits.keys,
    l: focusLabel,
    n: next,
    j: () => neighbour(1),
    k: () => neighbour(-1),
    a: judge(true),
    r: judge(false),
    Delete: remove,
    Backspace: remove,
    Escape: editor.cancel,
  };

  function show() {
    const pick = (label, l) =>
      button(
        [l < 9 && h("kbd", { "data-text": l + 1 }), colours.chip(label)],
        () => editor.pick(label),
        "button.pick",
        {
          "aria-pressed": String(label === state.pen),
        },
      );
    fill(row, colours.labels().map(pick));
  }
  return {
    node: h("div.row.picks", {}, row, chaining),
    keys,
    show,
    chained,
    isChaining: () => chaining.control.checked,
  };
}
