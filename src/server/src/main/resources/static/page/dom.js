// Builds elements. A string always becomes a text node, so no name or label is ever read as markup.

/** The tag may have classes, as in "div.card". A key of `properties` that starts with "on" is a listener. */
export function h(tag, properties = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const node = ["svg", "path"].includes(name)
    ? document.createElementNS("http://www.w3.org/2000/svg", name)
    : document.createElement(name);
  node.classList.add(...classes);
  for (const [key, value] of Object.entries(properties)) {
    if (key.startsWith("on")) node.addEventListener(key.slice(2), value);
    else if (key === "style")
      for (const [property, setting] of Object.entries(value)) node.style.setProperty(property, setting);
    else if (value != null && value !== false) node.setAttribute(key, value === true ? "" : value);
  }
  return fill(node, children);
}

/** Replaces the children. Lists are flattened, and null and false are left out. */
export function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter((child) => child != null && child !== false));
  return node;
}

export function say(text) {
  const message = h("p", {}, text);
  document.getElementById("messages").append(message);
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

export const button = (text, action, tag = "button") =>
  h(
    tag,
    {
      type: "button",
      onclick: (event) =>
        Promise.resolve(event)
          .then(action)
          .catch((error) => say(error.message)),
    },
    text,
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
export function table(items, columns) {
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
          Object.keys(columns).map((title) => h("th", { scope: "col" }, title)),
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

export const heading = (title, text) => [h("h1", {}, title), h("p.quiet", {}, text)];

export const empty = (text, href, action) =>
  h("div.card.empty", {}, h("p", {}, text), href && h("p", {}, h("a", { href }, action)));
