// Draws the view that the address names.
import { get, keepToken, path, token } from "./api.js";
import { button, empty, fill, h, load } from "./dom.js";
import { go, here, link } from "./links.js";
import { collections } from "./views/collections.js";
import { compare } from "./views/compare.js";
import { evaluation, evaluations } from "./views/evaluations.js";
import { gait } from "./views/gait.js";
import { patterns } from "./views/patterns.js";
import { recording } from "./views/recording.js";
import { recordings } from "./views/recordings.js";
import { signIn } from "./views/sign-in.js";
import { templates } from "./views/templates.js";
import { tokens } from "./views/tokens.js";
import { train } from "./views/train.js";
import { upload } from "./views/upload.js";

/** Each view of a collection: its title, the right that it needs, its list, and perhaps one item of that. */
const VIEWS = {
  recordings: ["Recordings", "read", recordings, recording],
  upload: ["Upload", "upload", upload],
  train: ["Train", "read", train],
  templates: ["Templates", "read", templates],
  patterns: ["Patterns", "read", patterns],
  compare: ["Compare", "read", compare],
  evaluations: ["Evaluate", "read", evaluations, evaluation],
  gait: ["Gait", "read", gait],
};

function header(may, { collection, view }) {
  const inside = may && collection && collection !== "-";
  const tab = (href, title, current) => h("a", { href, "aria-current": current && "page" }, title);
  function signOut() {
    keepToken(null);
    go();
  }
  fill(
    document.getElementById("top"),
    h("a.brand", { href: "#/" }, h("img", { src: "/page/icon.svg", alt: "", width: 22 }), "Motiondex"),
    h("span.place.quiet", {}, inside ? collection : ""),
    h(
      "nav",
      { "aria-label": "Collection" },
      inside &&
        Object.entries(VIEWS)
          .filter(([, [, right]]) => may(right))
          .map(([name, [title]]) => tab(link(collection, name), title, name === view)),
    ),
    may?.("admin") && tab("#/-/tokens", "Tokens", view === "tokens"),
    tab("/docs", "API"),
    may && button("Sign out", signOut),
  );
  document.title = [VIEWS[view]?.[0], inside && collection, "Motiondex"].filter(Boolean).join(" · ");
}

async function content() {
  const given = location.hash.match(/^#token=([^&]*)(?:&collection=(.*))?$/);
  if (given) {
    keepToken(decodeURIComponent(given[1]), true);
    history.replaceState(null, "", given[2] ? `#/${given[2]}/recordings` : "#/");
  }
  const place = here();
  const caller =
    token() && (await get("/caller").catch((error) => (error.status === 401 ? error : Promise.reject(error))));
  if (!caller?.rights) {
    keepToken(null);
    header(null, place);
    return signIn(caller?.message);
  }
  const may = (right) => caller.rights.includes(right);
  header(may, place);
  if (!place.collection) return collections(may, caller);
  if (place.collection === "-") return tokens();
  const [, , list, item] = VIEWS[place.view || "recordings"] ?? [];
  if (!list) return empty("There is no such view.", "#/", "See the collections");
  const base = path`/collections/${place.collection}`;
  const summary = may("read") ? await get(base) : {};
  const model = summary.activeModelId ? await get(`${base}/model`) : null;
  const searches = ["multiscale", "classic"].includes(model?.method);
  return (place.id && item ? item : list)({ ...place, base, may, summary, model, searches });
}

function draw() {
  const view = document.getElementById("view");
  fill(view).focus({ preventScroll: true });
  scrollTo(0, 0);
  load(view, content);
}

addEventListener("hashchange", draw);
draw();
