import { keepToken } from "../api.js";
import { form, h, input, submit } from "../dom.js";
import { go } from "../links.js";

export function signIn(refusal) {
  function enter({ token, remember }) {
    keepToken(token.trim(), remember);
    go();
  }
  return h(
    "div.card.narrow",
    {},
    h("h1", {}, "Sign in"),
    h(
      "p.quiet",
      {},
      "The server printed its admin token when it first started. An admin can make you one of your own.",
    ),
    form(
      enter,
      input("Token", "token", "", {
        type: "password",
        required: true,
        pattern: "[ -~]+",
        autocomplete: "current-password",
      }),
      submit("Sign in"),
      h("label", {}, h("input", { type: "checkbox", name: "remember" }), " Stay signed in on this computer"),
    ),
    refusal && h("p.error", { role: "alert" }, refusal),
  );
}
