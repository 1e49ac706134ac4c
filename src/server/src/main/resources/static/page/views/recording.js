// One recording: its signal with the lanes under it, and the panels that edit its labels.
import { get, path } from "../api.js";
import { card, fill, folded, h, heading, select, told } from "../dom.js";
import { details } from "../editor/details.js";
import { KEY_HELP, labelKeys } from "../editor/label-keys.js";
import { labelLane, matchLane } from "../editor/label-lanes.js";
import { labelList } from "../editor/label-list.js";
import { labelling } from "../editor/labelling.js";
import { modelLanes } from "../editor/model-lanes.js";
import { overview } from "../editor/overview.js";
import { selectionPanel } from "../editor/selection.js";
import { viewport } from "../editor/viewport.js";
import { nameOf, nodeOf, sensorOf } from "../format.js";
import { keyList, shortcuts } from "../keys.js";
import { go, remember } from "../links.js";
import { ticks } from "../parts/axis.js";
import { gestures } from "../parts/gestures.js";
import { summary } from "../parts/quality.js";
import { signal } from "../parts/signal.js";
import { videoPanel } from "../parts/video.js";

const MOST_PLOTS = 16;

const VIEW_HELP = [
  ["+ − 0", "Zoom in, out, to all; also Ctrl and the wheel"],
  ["← →", "Move; also Shift and the wheel"],
  ["Space , .", "Play the video, a frame back, a frame on"],
];

/** The channels to plot, of one node when the address names one. */
function plotted(stored, nodes, node) {
  const chosen = stored.channels.filter(({ name }) => !nodes.includes(node) || nodeOf(name) === node);
  const sensors = [...new Set(chosen.map(({ name }) => sensorOf(name)))].slice(0, MOST_PLOTS);
  const channels = nodes.flatMap((own) =>
    chosen.filter(({ name }) => nodeOf(name) === own && sensors.includes(sensorOf(name))),
  );
  return { channels, isCut: channels.length < chosen.length };
}

export async function recording(place) {
  const { colours, id, may, model, parameters, searches } = place;
  const stored = await get(path`/recordings/${id}`);
  const context = { ...place, recording: stored };
  const editor = await labelling(context, stored, showLabels);
  const length = stored.durationSeconds;
  const nodes = [...new Set(stored.channels.map(({ name }) => nodeOf(name)))];
  const { channels, isCut } = plotted(stored, nodes, parameters.node);
  const transcribed = channels.map(({ name }) => name).filter((name) => model?.channels.includes(name));
  let channel = transcribed.includes(parameters.channel) ? parameters.channel : transcribed[0];

  const marked = (interval) => ({ ...interval, colour: interval.id && colours.colour(interval.label) });

  function dragged(interval, done) {
    const own = interval && !("label" in interval) && picks?.isChaining() ? picks.chained(interval.end) : interval;
    if (!own) return showLabels();
    if (!done) return plots.mark([marked(own)]);
    if (!("label" in own)) return editor.draw(own);
    editor.select(own);
    return own.id && editor.adjust(() => own);
  }

  function clicked(time) {
    if (!video.clicked(time) && picks?.isChaining() && time > 0) return editor.draw(picks.chained(time));
  }

  function attach(area, timeOf) {
    function grasp(_, borderOf) {
      const interval = editor.state.selected;
      const part = interval && (may("write") || !interval.id) && borderOf(interval);
      return part ? { interval, part } : null;
    }
    gestures(area, timeOf, length, { grasp, dragged: follow, clicked: told(clicked) });
    area.addEventListener("wheel", (event) => port.onwheel(event, timeOf(event)), { passive: false });
  }

  function reveal(interval) {
    editor.select(interval);
    port.reveal(interval);
  }

  function played(time, playing) {
    plots.play(time);
    if (playing && time > 0 && time < length) port.reveal({ start: time, end: time });
  }

  const follow = (interval, done) => told(() => dragged(interval, done))();
  const showOffset = () => video.setOffset(stored.videoOffsetSeconds);
  const synchronise = (seconds) =>
    told(() => editor.correct("the video's offset", { videoOffsetSeconds: seconds }, showOffset))();
  const port = viewport(length, 8 / Math.max(...channels.map((each) => each.rateHz)), showTime);
  const plots = signal(stored, channels, { attach });
  const strip = overview(context, length, channels[0].name, port.centre);
  const labels = labelLane(context, editor, follow);
  const matches = searches && model.labels.length > 0 && stored.searchable ? matchLane(context, editor) : null;
  const worked = modelLanes(context, editor.select, port.fit);
  const panel = selectionPanel(context, stored, editor, () => port.fit(editor.state.selected));
  const list = labelList(context, stored, editor, reveal);
  const picks = may("write") ? labelKeys(context, length, editor, { reveal, focusLabel: panel.focusLabel }) : null;
  const [title, time, suggestions] = [h("div"), h("div"), h("datalist", { id: "labels" })];
  port.look(Number(parameters.from) || 0, Number(parameters.to) || length);
  const video = videoPanel(stored, { played, synchronise: may("write") && synchronise, opened: showLabels });
  let sought;

  function showTitle() {
    const about = [stored.subject && `Subject ${stored.subject}`, summary(stored)];
    fill(title, heading(nameOf(stored), about.filter(Boolean).join(" · ")));
  }

  function corrected() {
    showTitle();
    showTime(port.view());
    showLabels();
  }

  function showTime(view) {
    fill(time, ticks(stored, view));
    strip.look(view);
    for (const part of [plots, labels, matches, worked]) part?.show(view, channel);
  }

  function showLabels() {
    const { selected } = editor.state;
    remember({ start: selected?.start, end: selected?.end });
    plots.mark(selected ? [marked(selected)] : []);
    strip.mark(editor.state.labels);
    for (const part of [labels, matches, list, picks]) part?.show(port.view());
    panel.show(selected);
    if (selected && selected.start !== sought) video.seek(selected.start);
    sought = selected?.start;
    fill(
      suggestions,
      colours.labels().map((value) => h("option", { value })),
    );
  }

  function onNode({ target }) {
    remember({ node: target.value });
    go();
  }

  function onChannel({ target }) {
    channel = target.value;
    remember({ channel });
    worked.show(port.view(), channel);
  }

  showTitle();
  const asked = { start: Number(parameters.start), end: Number(parameters.end) };
  editor.select(asked.start < asked.end ? asked : null);
  if (editor.state.selected) panel.ask(parameters.ask);
  const main = card(
    null,
    h(
      "div.row",
      {},
      port.buttons,
      may("write") && editor.edits.buttons,
      h("span.grow"),
      nodes.length > 1 && select("Node", "node", [["", "All"], ...nodes], parameters.node, { onchange: onNode }),
    ),
    picks?.node,
    strip.node,
    h(
      "div",
      { tabindex: 0, role: "group", "aria-label": "The signal" },
      plots.node,
      h("div.lanes", {}, time, labels.node, matches?.node, worked.nodes),
    ),
    isCut && h("p.quiet", {}, "Choose a node to see its other sensors."),
    h(
      "div.row",
      {},
      matches?.tools,
      h("span.grow"),
      searches && channel && select("Transcript of", "channel", transcribed, channel, { onchange: onChannel }),
    ),
    folded("Keys", keyList([...(may("write") ? KEY_HELP : []), ...VIEW_HELP])),
  );
  return [
    title,
    h("div.split", {}, main, h("aside", {}, video.node, panel.node, list.node)),
    details(context, stored, nodes, editor, corrected),
    suggestions,
    shortcuts({ ...port.keys, ...video.keys, ...picks?.keys }),
  ];
}
