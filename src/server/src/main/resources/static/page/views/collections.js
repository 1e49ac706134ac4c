import { all, call, path } from "../api.js";
import { card, empty, form, h, heading, input, submit, table } from "../dom.js";
import { duration, moment } from "../format.js";
import { go, link } from "../links.js";

export async function collections(may, caller) {
  const items = may("read") ? await all("/collections") : [];
  async function create({ name }) {
    await call("PUT", path`/collections/${name.trim()}`);
    go(link(name.trim(), "upload"));
  }
  const columns = {
    Name: (c) => h("a", { href: link(c.name, "recordings") }, c.name),
    Recordings: (c) => c.recordings,
    Length: (c) => duration(c.durationSeconds),
    Model: (c) => (c.activeModelId ? "trained" : "none"),
    Created: (c) => moment(c.createdAt),
  };
  return [
    heading(
      "Collections",
      "A collection holds recordings that are trained on and searched together, such as one study.",
    ),
    items.length
      ? card(null, table(items, columns))
      : empty(
          may("upload")
            ? "Name a collection below, and then upload recordings to it."
            : "There are no collections yet. Ask an admin to make one.",
        ),
    may("upload") &&
      !(caller.collection && items.length) &&
      form(
        create,
        input("Name of a collection", "name", caller.collection, {
          required: true,
          readonly: Boolean(caller.collection),
        }),
        submit(may("read") ? "Create" : "Upload to it"),
      ),
  ];
}
