// Draws the view that the address names.
import { all, get, keepToken, path, token } from "./api.js";
import { button, empty, fill, h, load } from "./dom.js";
import { go, here, link } from "./links.js";
import { palette } from "./palette.js";
import { collections } from "./views/collections.js";
import { compare } from "./views/compare.js";
import { days } from "./views/days.js";
import { evaluation, evaluations } from "./views/evaluations.js";
import { gait } from "./views/gait.js";
import { labels } from "./views/labels.js";
import { patterns } from "./views/patterns.js";
import { recording } from "./views/recording.js";
import { recordings } from "./views/recordings.js";
import { review } from "./views/review.js";
import { signIn } from "./views/sign-in.js";
import { templates } from "./views/templates.js";
import { tokens } from "./views/tokens.js";
import { train } from "./views/train.js";
import { upload } from "./views/upload.js";

/** Each view of a collection: its title, the right that it needs, its list, and perhaps one item of that. */
const VIEWS = {
  recordings: ["Recordings", "read", recordings, recording],
  upload: ["Upload", "upload", upload],
  labels: ["Labels", "read", labels],
  review: ["Review", "write", review],
  train: ["Train", "read", train],
  templates: ["Templates", "read", templates],
  patterns: ["Patterns", "read", patterns],
  compare: ["Compare", "read", compare],
  evaluations: ["Evaluate", "read", evaluations, evaluation],
  days: ["Days", "read", days],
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
    h("a.brand", { href: "#/" }, h("img", { src: "page/icon.svg", alt: "", width: 22 }), "Motiondex"),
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
    tab("docs", "API"),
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
  const refusal = () => empty(`The role ${caller.role} has no use of this view.`, "#/", "See the collections");
  if (place.collection === "-") return may("admin") ? tokens(caller) : refusal();
  const name = place.view || (may("read") ? "recordings" : "upload");
  if (!Object.hasOwn(VIEWS, name)) return empty("There is no such view.", "#/", "See the collections");
  const [, right, list, item] = VIEWS[name];
  if (!may(right)) return refusal();
  const base = path`/collections/${place.collection}`;
  const [summary, used] = may("read") ? await Promise.all([get(base), all(`${base}/labels`)]) : [{}, []];
  const model = summary.activeModelId ? await get(`${base}/model`) : null;
  const searches = ["multiscale", "classic"].includes(model?.method);
  const colours = palette(place.collection, [...used.map((each) => each.label), ...(model?.labels ?? [])]);
  return (place.id && item ? item : list)({ ...place, base, may, summary, used, colours, model, searches });
}

let drawn;

/** The same view stays until it has been built anew, so that the focus and the scroll position survive. */
function draw() {
  const view = document.getElementById("view");
  const address = location.hash.split("?")[0];
  if (address !== drawn) {
    fill(view).focus({ preventScroll: true });
    scrollTo(0, 0);
  }
  drawn = address;
  load(view, content);
}

addEventListener("hashchange", draw);
draw();
