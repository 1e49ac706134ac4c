import { all, call, download, get, path } from "../api.js";
import { button, card, fill, form, h, heading, input, select, submit } from "../dom.js";
import { clock, nameOf, sensorOf } from "../format.js";
import { go, link, remember } from "../links.js";
import { lanes } from "../parts/lanes.js";
import { quality, summary } from "../parts/quality.js";
import { selectionPanel } from "../parts/selection.js";
import { signal } from "../parts/signal.js";

const MOST_PLOTS = 16;

const turned = ({ node, degrees, start, end }) =>
  h(
    "p.quiet",
    {},
    `From ${clock(start)} to ${clock(end)}, ${node} was worn ${degrees}° from the usual way. Searches turn it back; the plots show it as worn.`,
  );

function renaming(route, nodes) {
  return form(
    ({ from, to }) => call("PATCH", route, { nodes: { [from]: to } }).then(() => go()),
    select("Rename the node", "from", nodes),
    input("To", "to", "", { required: true }),
    submit("Rename node"),
  );
}

function details({ collection, may }, stored, nodes) {
  const route = path`/recordings/${stored.id}`;
  async function remove() {
    if (!confirm(`Delete ${nameOf(stored)} with its labels? This cannot be undone.`)) return;
    await call("DELETE", route);
    go(link(collection, "recordings"));
  }
  const original = button("Download the original", () => download(nameOf(stored), `${route}/raw`));
  return card(
    "The file",
    quality(stored),
    stored.rotations.map(turned),
    may("write")
      ? form(
          (fields) => call("PATCH", route, fields).then(() => go()),
          input("Name", "name", stored.name),
          input("Subject", "subject", stored.subject),
          input("Start", "startTime", stored.startTime, { placeholder: "2024-05-17T09:30" }),
          submit("Save"),
          h("span.grow"),
          original,
          button("Delete", remove),
        )
      : h("div.row", {}, original),
    may("write") && renaming(route, nodes),
  );
}

export async function recording(context) {
  const { base, id, parameters, model } = context;
  const route = path`/recordings/${id}`;
  let [stored, labels, used] = await Promise.all([get(route), all(`${route}/labels`), all(`${base}/labels`)]);
  const known = used.map((each) => each.label);
  const whole = stored.durationSeconds;
  const nodeOf = (channel) => channel.name.split(".")[0];
  const nodes = [...new Set(stored.channels.map(nodeOf))];
  const chosen = stored.channels.filter(
    (channel) => !nodes.includes(parameters.node) || nodeOf(channel) === parameters.node,
  );
  const sensors = [...new Set(chosen.map((channel) => sensorOf(channel.name)))].slice(0, MOST_PLOTS);
  const channels = nodes.flatMap((node) =>
    chosen.filter((channel) => nodeOf(channel) === node && sensors.includes(sensorOf(channel.name))),
  );
  const transcribed = channels.map((channel) => channel.name).filter((name) => model?.channels.includes(name));
  let channel = transcribed.includes(parameters.channel) ? parameters.channel : transcribed[0];
  let view;
  let selected = null;

  function look(from, to) {
    const length = Math.min(whole, Math.max(8 / Math.max(...channels.map((each) => each.rateHz)), to - from));
    const start = Math.max(0, Math.min(whole - length, from));
    view = { from: Number(start.toFixed(5)), to: Number((start + length).toFixed(5)) };
    remember(length < whole ? view : { from: null, to: null });
    plots.show(view);
    under.show(view, labels, channel);
  }
  const zoomed = (factor, about = (view.from + view.to) / 2) =>
    look(about - factor * (about - view.from), about + factor * (view.to - about));
  const moved = (share) => look(view.from + share * (view.to - view.from), view.to + share * (view.to - view.from));

  /** An interval that is exactly a stored label's stands for that label. */
  function choose({ start, end, label }, asked) {
    selected = labels.find((each) => each.start === start && each.end === end && (!label || each.label === label)) ?? {
      start: Math.max(0, Number(start.toFixed(3))),
      end: Math.min(whole, Number(end.toFixed(3))),
      label,
    };
    remember({ start: selected.start, end: selected.end, ask: null });
    plots.mark([selected]);
    panel.show(selected, asked);
  }
  const suggestions = h("datalist", { id: "labels" });
  async function labelled() {
    labels = await all(`${route}/labels`);
    known.push(...new Set(labels.map((each) => each.label).filter((label) => !known.includes(label))));
    fill(
      suggestions,
      known.map((value) => h("option", { value })),
    );
    under.show(view, labels, channel);
  }

  const plots = signal(id, channels, {
    dragged: (interval, done) => (done ? choose(interval) : plots.mark([interval])),
    zoomed,
    moved,
  });
  const under = lanes(context, known, choose);
  const zoom = () => look(1.15 * selected.start - 0.15 * selected.end, 1.15 * selected.end - 0.15 * selected.start);
  const panel = selectionPanel(context, stored, { choose, zoom, labelled });
  const keys = {
    "+": () => zoomed(0.5),
    "=": () => zoomed(0.5),
    "-": () => zoomed(2),
    ArrowLeft: () => moved(-0.25),
    ArrowRight: () => moved(0.25),
    0: () => look(0, whole),
  };
  function onkeydown(event) {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  }
  const onNode = (event) => {
    remember({ node: event.target.value });
    go();
  };
  const onChannel = (event) => {
    channel = event.target.value;
    remember({ channel });
    under.show(view, labels, channel);
  };
  const tools = h(
    "div.row",
    {},
    button("Zoom in", keys["+"]),
    button("Zoom out", keys["-"]),
    button("Earlier", keys.ArrowLeft),
    button("Later", keys.ArrowRight),
    button("All", keys[0]),
    h("span.grow"),
    nodes.length > 1 && select("Node", "node", [["", "All"], ...nodes], parameters.node, { onchange: onNode }),
    context.searches && channel && select("Transcript of", "channel", transcribed, channel, { onchange: onChannel }),
  );

  look(Number(parameters.from) || 0, Number(parameters.to) || whole);
  if (Number(parameters.start) < Number(parameters.end))
    choose({ start: Number(parameters.start), end: Number(parameters.end) }, parameters.ask);
  else panel.show(null);
  fill(
    suggestions,
    known.map((value) => h("option", { value })),
  );
  const hint = "Ctrl and the wheel zoom, Shift and the wheel move. Keys: + − ← → 0.";
  return [
    heading(
      nameOf(stored),
      [stored.subject && `Subject ${stored.subject}`, summary(stored)].filter(Boolean).join(" · "),
    ),
    h(
      "div.split",
      {},
      card(
        null,
        tools,
        h(
          "div",
          { tabindex: 0, role: "group", "aria-label": `The signal. ${hint}`, onkeydown },
          plots.node,
          under.node,
        ),
        h("p.quiet", {}, hint, channels.length < chosen.length && " Choose a node to see its other sensors."),
      ),
      panel.node,
    ),
    details(context, stored, nodes),
    suggestions,
  ];
}
