import { all, call, path } from "../api.js";
import { button, card, empty, fill, form, h, heading, input, load, select, submit, table } from "../dom.js";
import { moment } from "../format.js";

const ROLES = [
  ["read", "read: browse and search"],
  ["upload-only", "upload-only: a base station"],
  ["write", "write: also label, train and delete"],
  ["admin", "admin: also manage tokens"],
];

export async function tokens(caller) {
  const list = h("div");
  const secret = h("div", { role: "status" });
  const revoke = (token) =>
    confirm(`Revoke ${token.name}? Whoever uses it is locked out at once.`) &&
    call("DELETE", path`/tokens/${token.id}`).then(refresh);
  const refresh = () =>
    load(list, async () => {
      const items = await all("/tokens");
      return items.length
        ? card(
            null,
            table(items, {
              Name: (t) => t.name,
              Role: (t) => t.role,
              Collection: (t) => t.collection ?? "All",
              Created: (t) => moment(t.createdAt),
              State: (t) => (t.revokedAt ? `Revoked ${moment(t.revokedAt)}` : button("Revoke", () => revoke(t))),
            }),
          )
        : empty("There are no tokens yet. Make one for each person and base station.");
    });
  async function create(fields) {
    const made = await call("POST", "/tokens", fields);
    fill(secret, h("p", {}, "Copy it now. It is shown only this once: ", h("code", {}, made.token)));
    refresh();
  }
  const names = (await all("/collections")).map((each) => each.name);
  refresh();
  return [
    heading("Tokens", "A token has one role, and may be kept to one collection."),
    card(
      null,
      form(
        create,
        input("Name", "name", "", { required: true }),
        select("Role", "role", ROLES),
        select("Collection", "collection", caller.collection ? [caller.collection] : [["", "All"], ...names]),
        submit("Create"),
      ),
      secret,
    ),
    list,
  ];
}
