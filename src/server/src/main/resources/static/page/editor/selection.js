// The panel for the selected interval of a recording: its borders, its label, and questions about it.
import { download, path } from "../api.js";
import { button, card, fill, form, h, input, load, say, submit, told } from "../dom.js";
import { duration } from "../format.js";
import { keyButton } from "../keys.js";
import { link, remember, spell } from "../links.js";
import { questions } from "./questions.js";

/** The fields stay on the page, so that typing in them survives any change of the selection. */
export function selectionPanel(context, recording, editor, zoom) {
  const { collection, may } = context;
  const asking = questions(context, editor);
  const seconds = { type: "number", step: "any", min: 0, required: true, onchange: told(move) };
  const [start, end] = [input("Start (s)", "start", "", seconds), input("End (s)", "end", "", seconds)];
  const label = input("Label", "label", "", { list: "labels", autocomplete: "off" });
  const [title, advice, saving, actions, answer] = [h("span"), h("p.quiet"), submit("Select"), h("div"), h("div")];
  const fields = form(save, start, end, may("write") && label, saving);
  let shown;

  /** The selection with the borders that have been typed. */
  function typed() {
    const [from, to] = [start, end].map((field) => field.control.valueAsNumber);
    if (!(from >= 0 && from < to && from < recording.durationSeconds))
      throw new Error(`Give a start before the end, within ${recording.durationSeconds} s.`);
    return { start: from, end: Math.min(to, recording.durationSeconds) };
  }

  /** A border that is typed counts as soon as its field is left, if it makes an interval. */
  function move() {
    if (!(start.control.valueAsNumber < end.control.valueAsNumber)) return;
    const borders = typed();
    if (may("write") && editor.state.selected) return editor.adjust((old) => ({ ...old, ...borders }));
    editor.select(borders);
  }

  async function save() {
    const [borders, text] = [typed(), label.control.value.trim().normalize()];
    const selected = editor.state.selected;
    if (!may("write") || (!text && !selected?.id)) return editor.select(borders);
    if (!text) throw new Error("A label needs a name. To take it away, press Remove.");
    if (!selected?.id) editor.select(borders);
    await editor.save(editor.state.selected, () => ({ ...borders, label: text }));
    say(`Labelled as ${text}.`);
    fields.closest("[tabindex]").focus({ preventScroll: true });
  }

  function ask(question) {
    remember({ ask: question });
    const body = h("div");
    fill(answer, card(question, body));
    load(body, () => asking[question](place(), label.control.value));
  }

  const place = () => ({ recordingId: recording.id, start: shown.start, end: shown.end });

  const saveSamples = () =>
    download(
      "samples.csv",
      path`/recordings/${recording.id}/samples`,
      { start: shown.start, end: shown.end },
      "text/csv",
    );

  function changes(selected) {
    if (selected.id)
      return [
        h("a.button.primary", { href: link(collection, "review", selected.label) }, "Review more like it"),
        keyButton("Remove", "Del", () => editor.remove(selected)),
      ];
    return (
      selected.isMatch && [
        keyButton("Accept", "A", () => editor.judge([selected], true)),
        keyButton("Reject", "R", () => editor.judge([selected], false)),
      ]
    );
  }

  function show(selected) {
    const moved = !selected || !shown || spell(selected) !== spell(shown);
    if (moved) {
      start.control.value = selected?.start ?? "";
      end.control.value = selected?.end ?? "";
      fill(answer);
      if (shown) remember({ ask: null });
    }
    if (selected?.label !== shown?.label || selected?.id !== shown?.id) label.control.value = selected?.label ?? "";
    shown = selected;
    const kind = selected?.id ? "Label" : selected?.isMatch ? "Match" : "Selection";
    fill(title, selected ? `${kind}, ${duration(selected.end - selected.start)}` : "Selection");
    fill(
      advice,
      !selected && `Drag over a movement to ${may("write") ? "label it, " : ""}classify it or find more like it.`,
    );
    fill(saving, !may("write") || !selected ? "Select" : selected.id ? "Save" : "Add label");
    const own = selected && may("write") && changes(selected);
    fill(
      actions,
      own && h("div.row", {}, own),
      selected &&
        h(
          "div.row",
          {},
          Object.keys(asking).map((question) => button(question, () => ask(question))),
          button("Zoom", zoom),
          button("Save as CSV", saveSamples),
        ),
    );
  }

  return {
    node: h("div", {}, card(title, advice, fields, actions), answer),
    show,
    ask: (question) => Object.hasOwn(asking, question) && ask(question),
    focusLabel: () => label.control.focus(),
  };
}
