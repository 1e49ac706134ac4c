// Keys that work anywhere in a view, except while a person types.
import { button, h, told } from "./dom.js";

const TYPING = "select, textarea, input:not([type=checkbox], [type=file])";

/** Only these go on while they are held. Any other would judge or undo what nobody has seen. */
const REPEATING = /^([qwopjk,.+=-]|Arrow.*)$/;

/** A key's name is what it types, in lower case, or such as ArrowLeft. Ctrl+ and Ctrl+Shift+ may come first. */
function nameOf(event) {
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  return event.ctrlKey || event.metaKey ? `Ctrl+${event.shiftKey ? "Shift+" : ""}${key}` : key;
}

/** Gives a node that belongs in the view. The keys work while it is on the page. */
export function shortcuts(actions) {
  const node = h("span.shortcuts", { hidden: true });
  node.actions = actions;
  return node;
}

addEventListener("keydown", (event) => {
  if (!event.key || event.altKey || event.defaultPrevented) return;
  if (event.target.matches?.(TYPING)) {
    if (event.key === "Escape") event.target.closest("[tabindex]")?.focus({ preventScroll: true });
    return;
  }
  if (event.key === " " && event.target.matches?.("button:not(.block), input, summary")) return;
  const name = nameOf(event);
  const owner = [...document.querySelectorAll(".shortcuts")].find((node) => Object.hasOwn(node.actions, name));
  if (!owner) return;
  event.preventDefault();
  if (!event.repeat || REPEATING.test(name)) told(owner.actions[name])(event);
});

// Letters would go on choosing in a list that has been used with the pointer, where they are meant for the view.
let pointed = null;
addEventListener("pointerdown", ({ target }) => {
  pointed = target;
});
addEventListener("change", ({ target }) => {
  if (target === pointed && target.matches("select") && !target.form && document.querySelector(".shortcuts"))
    target.closest("[tabindex]").focus({ preventScroll: true });
});

/** A button that shows its key. */
export const keyButton = (text, key, action, tag) =>
  button([text, h("kbd", { "data-text": key })], action, tag, { "aria-keyshortcuts": key });

export const keyList = (rows) =>
  h(
    "dl.keys",
    {},
    rows.filter(Boolean).map(([keys, text]) =>
      h(
        "div",
        {},
        h(
          "dt",
          {},
          keys.split(" ").map((key) => h("kbd", {}, key)),
        ),
        h("dd", {}, text),
      ),
    ),
  );
