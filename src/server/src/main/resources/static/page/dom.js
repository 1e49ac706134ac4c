// Builds elements. A string always becomes a text node, so no name or label is ever read as markup.

/** The tag may have classes, as in "div.card". A key of `properties` that starts with "on" is a listener. */
export function h(tag, properties = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const node = ["svg", "path"].includes(name)
    ? document.createElementNS("http://www.w3.org/2000/svg", name)
    : document.createElement(name);
  node.classList.add(...classes);
  for (const [key, value] of Object.entries(properties)) {
    if (key.startsWith("on")) value && node.addEventListener(key.slice(2), value);
    else if (key === "style")
      for (const [property, setting] of Object.entries(value)) node.style.setProperty(property, setting);
    else if (value != null && value !== false) node.setAttribute(key, value === true ? "" : value);
  }
  return fill(node, children);
}

/** What tells a control from the others after it has been built anew. */
const identity = (control) =>
  control.dataset.key ?? [control.tagName, control.name || control.ariaLabel || control.textContent].join();

/** Replaces the children, and keeps the focus on the same control or near it. Lists are flattened, and null and false are left out. */
export function fill(node, ...children) {
  const focused = document.activeElement;
  const inside = focused !== node && node.contains(focused);
  node.replaceChildren(...children.flat(Infinity).filter((child) => child != null && child !== false && child !== ""));
  if (inside) {
    const controls = [...node.querySelectorAll("a, button, input, select, summary, [tabindex]")];
    const same = node.contains(focused) ? focused : controls.find((each) => identity(each) === identity(focused));
    (same ?? node.closest("[tabindex]"))?.focus({ preventScroll: true });
  }
  return node;
}

export function say(text) {
  const message = h("p", {}, text);
  const messages = document.getElementById("messages");
  fill(messages, messages.lastChild, message);
  setTimeout(() => message.remove(), 3000 + 50 * text.length);
}

export function fault(error) {
  // The page's own mistakes, unlike refusals, are of a subclass.
  if (error.constructor !== Error) console.error(error);
  return h("p.error", { role: "alert" }, error.message);
}

/** Fills a node when the work is done, unless newer work has been given to it by then. */
export async function load(node, work) {
  const turn = Symbol();
  node.turn = turn;
  node.setAttribute("aria-busy", "true");
  if (!node.firstChild) fill(node, h("p.quiet", {}, "Loading…"));
  const content = await Promise.resolve().then(work).catch(fault);
  if (node.turn === turn) fill(node, content).removeAttribute("aria-busy");
}

export function later(work, tag = "div") {
  const node = h(tag);
  load(node, work);
  return node;
}

/** An action whose failure is told in a message. */
export const told = (action) => async (event) => {
  try {
    await action(event);
  } catch (error) {
    say(fault(error).textContent);
  }
};

export const button = (text, action, tag = "button", more = {}) =>
  h(tag, { type: "button", onclick: told(action), ...more }, text);

/** A button that opens the browser's choice of files. */
export function fileButton(text, take, more = {}) {
  async function onchange({ target }) {
    const files = [...target.files];
    target.value = "";
    if (files.length) await take(files);
  }
  return h(
    "label.button.file",
    {},
    h("span", {}, text),
    h("input", { type: "file", onchange: told(onchange), ...more }),
  );
}

export const checkbox = (text, checked, onchange, more = {}) =>
  h(
    "label.check",
    {},
    h("input", { type: "checkbox", name: text, checked, onchange: onchange && told(onchange), ...more }),
    h("span", {}, text),
  );

export const submit = (text) => h("button.primary", { type: "submit" }, text);

/** Calls the action with the fields by name, and shows its failure under them. */
export function form(action, ...children) {
  const problem = h("div");
  let busy = false;
  async function onsubmit(event) {
    event.preventDefault();
    if (busy) return;
    busy = true;
    try {
      await action(Object.fromEntries(new FormData(event.target)));
      fill(problem);
    } catch (error) {
      fill(problem, fault(error));
    }
    busy = false;
  }
  return h("form", { onsubmit }, h("div.row", {}, children), problem);
}

export const field = (title, control) => h("label.field", {}, h("span", {}, title), control);

export const input = (title, name, value, more = {}) =>
  field(title, h("input", { type: "text", name, value, ...more }));

/** A choice is a text, or a pair of value and text. */
export function select(title, name, choices, chosen, more = {}) {
  const pairs = choices.map((choice) => (Array.isArray(choice) ? choice : [choice, choice]));
  return field(
    title,
    h(
      "select",
      { name, ...more },
      pairs.map(([value, text]) => h("option", { value, selected: value === chosen }, text)),
    ),
  );
}

/** The columns are functions of an item, by title. */
export function table(items, columns, head = (title) => h("th", { scope: "col" }, title)) {
  const cells = (item) => Object.values(columns).map((cell) => h("td", {}, cell(item) ?? "–"));
  return h(
    "div.scroll",
    {},
    h(
      "table",
      {},
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          Object.keys(columns).map((title) => head(title)),
        ),
      ),
      h(
        "tbody",
        {},
        items.map((item) => h("tr", {}, cells(item))),
      ),
    ),
  );
}

export const card = (title, ...children) => h("section.card", {}, title && h("h2", {}, title), children);

export const folded = (title, ...children) => h("details", {}, h("summary", {}, title), children);

export const heading = (title, text) => [h("h1", {}, title), h("p.quiet", {}, text)];

export const empty = (text, href, action) =>
  h("div.card.empty", {}, h("p", {}, text), href && h("p", {}, h("a", { href }, action)));
