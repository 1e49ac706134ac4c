// A recording's channels, one plot for each sensor, on one time axis.
import { get, path } from "../api.js";
import { DISTINCT, themed } from "../colours.js";
import { fault, fill, h } from "../dom.js";
import { sensorOf } from "../format.js";
import { timeIn } from "../time.js";
import { isShown, position } from "./axis.js";

/** As wide as the titles of the lanes under the plots. */
const gutter = () => Number.parseFloat(themed("--gutter"));

/** The samples of a place, a series for each channel. */
export const samplesOf = async ({ recordingId, start, end }, channels, maxPoints = 2000) =>
  (await get(path`/recordings/${recordingId}/samples`, { start, end, channels, maxPoints })).channels;

/** The lowest and highest value of each sensor in some series, so that plots of them can share their y-axes. */
export function ranges(series) {
  return new Map(
    [...Map.groupBy(series, (each) => sensorOf(each.name))].map(([sensor, own]) => {
      const values = own.flatMap((each) => each.values).filter((value) => value != null);
      return [sensor, values.length ? uPlot.rangeNum(Math.min(...values), Math.max(...values), 0.05, true) : null];
    }),
  );
}

function plot(channels, { height, range, dashed }) {
  const holder = h("div", { style: { contain: "inline-size" } });
  const grid = { stroke: () => themed("--line"), width: 1 };
  const lines = (more) =>
    channels.map((_, c) => ({ stroke: DISTINCT[c % DISTINCT.length], width: 1.3, points: { show: false }, ...more }));
  const series = [{}, ...lines(), ...(dashed ? lines({ dash: [4, 3] }) : [])];
  const chart = new uPlot(
    {
      width: 200,
      height,
      padding: [6, 12, 6, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false, auto: false }, y: range ? { range } : {} },
      axes: [{ show: false }, { size: gutter, space: 24, stroke: () => themed("--quiet"), grid, ticks: grid }],
      series,
    },
    series.map(() => []),
    holder,
  );
  const watch = new ResizeObserver(() => {
    if (holder.clientWidth) chart.setSize({ width: holder.clientWidth, height });
    else if (!holder.isConnected && chart.width !== 200) {
      watch.disconnect();
      chart.destroy();
    }
  });
  watch.observe(holder);
  const readouts = channels.map(() => h("output", { "aria-live": "off" }));
  const keys = channels.map((channel, c) =>
    h(
      "span.key.quiet",
      { style: { "--colour": DISTINCT[c % DISTINCT.length] } },
      channel.name.split(".")[2],
      readouts[c],
    ),
  );
  const [marks, pointer, playhead] = [
    h("div"),
    h("div.pointer", { hidden: true }),
    h("div.playhead", { hidden: true }),
  ];
  chart.over.append(marks, pointer, playhead);
  const title = [h("b", {}, sensorOf(channels[0].name)), h("span.quiet", {}, channels[0].unit)];
  return {
    chart,
    channels,
    marks,
    pointer,
    playhead,
    readouts,
    node: h("div.sensor", {}, h("header", {}, title, keys), holder),
  };
}

/** The value of a series at its sample nearest to a time. */
function valueAt({ time, values }, moment) {
  const after = time.findIndex((each) => each >= moment);
  const value = values[after < 0 ? time.length - 1 : after - (moment - time[after - 1] < time[after] - moment)];
  return value == null ? "" : ` ${Number(value.toPrecision(3))}`;
}

/**
 * Options:
 *
 * - `height` is for all plots together, and `ranges` fixes their y-axes.
 * - `series` are the samples of a view that never changes.
 * - `behind` is a place with its series, drawn dashed and stretched over the view.
 * - `attach` is given each plot's area, to listen on.
 */
export function signal(recording, channels, options) {
  const { height = innerHeight - 500, ranges: fixed, series: given, behind, attach } = options;
  const sensors = Map.groupBy(channels, (channel) => sensorOf(channel.name));
  const each = Math.max(70, Math.min(200, Math.floor(height / sensors.size) - 20));
  const plots = [...sensors].map(([name, own]) => plot(own, { height: each, range: fixed?.get(name), dashed: behind }));
  const problem = h("div");
  const time = h("output.moment.quiet", { "aria-live": "off" });
  const node = h(
    "div.signal",
    {},
    problem,
    plots.map((own) => own.node),
  );
  let view;
  let marks = [];
  let played = null;
  let fetched = [];
  let waiting;

  function line(name, moment) {
    for (const own of plots) {
      own[name].hidden = moment == null || moment < view.from || moment > view.to;
      if (!own[name].hidden) own[name].style.left = position(view, { start: moment, end: moment }).left;
    }
  }

  function point(moment) {
    line("pointer", moment);
    fill(time, moment != null && timeIn(recording, moment, (view.to - view.from) / 1000));
    for (const { channels: own, readouts } of plots)
      own.forEach(({ name }, c) => {
        const series = moment != null && fetched.find((one) => one.name === name);
        fill(readouts[c], series && valueAt(series, moment));
      });
  }

  plots[0]?.node.firstChild.append(time);
  for (const { chart } of plots) {
    const timeOf = (event) => chart.posToVal(event.clientX - chart.over.getBoundingClientRect().left, "x");
    chart.over.addEventListener("pointermove", (event) => point(timeOf(event)));
    chart.over.addEventListener("pointerleave", () => point(null));
    attach?.(chart.over, timeOf);
  }

  /** A mark may have a text, a colour, and a kind for its style. */
  function mark(intervals = marks) {
    marks = intervals;
    const drawn = (interval) =>
      h(
        `div.mark${interval.kind ? `.${interval.kind}` : ""}`,
        { style: { ...position(view, interval), "--colour": interval.colour ?? "var(--accent)" } },
        interval.text,
      );
    for (const own of plots) fill(own.marks, marks.filter(isShown(view)).map(drawn));
  }

  function play(moment) {
    played = moment;
    line("playhead", played);
  }

  function stretched(series) {
    const scale = (view.to - view.from) / (behind.end - behind.start);
    return { ...series, time: series.time.map((moment) => view.from + (moment - behind.start) * scale) };
  }

  async function fetchSamples(asked) {
    const answer =
      given ??
      (await samplesOf({ recordingId: recording.id, start: asked.from, end: asked.to }, [...sensors.keys()].join()));
    if (asked !== view) return;
    fetched = answer;
    const sources = behind ? [answer, behind.series.map(stretched)] : [answer];
    for (const { chart, channels: own } of plots) {
      const columns = sources.flatMap((source) =>
        own.map(({ name }) => source.find((one) => one.name === name) ?? { time: [], values: [] }),
      );
      chart.setData(uPlot.join(columns.map((series) => [series.time, series.values])), false);
      chart.setScale("x", { min: view.from, max: view.to });
    }
    fill(problem);
    node.dataset.shown = `${view.from}-${view.to}`;
  }

  /** Moves at once, and fetches finer samples when the moving stops. */
  function show(next) {
    const first = !view;
    view = next;
    for (const { chart } of plots) chart.setScale("x", { min: view.from, max: view.to });
    mark();
    play(played);
    clearTimeout(waiting);
    waiting = setTimeout(() => fetchSamples(view).catch((error) => fill(problem, fault(error))), first ? 0 : 60);
  }
  return { node, show, mark, play };
}
