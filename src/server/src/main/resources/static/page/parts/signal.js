// A recording's channels, one plot for each sensor, on one time axis.
import { get, path } from "../api.js";
import { DISTINCT, themed } from "../colours.js";
import { fault, fill, h } from "../dom.js";
import { clock, sensorOf } from "../format.js";

/** As wide as the titles of the lanes under the plots. */
const GUTTER = 76;

export const position = (view, { start, end }) => {
  const share = (time) => (100 * (Math.min(view.to, Math.max(view.from, time)) - view.from)) / (view.to - view.from);
  return { left: `${share(start)}%`, width: `${share(end) - share(start)}%` };
};

export const isShown = (view) => (interval) => interval.end > view.from && interval.start < view.to;

export function ticks(view, most = 8) {
  const least = (view.to - view.from) / most;
  const steps = [
    0.0001, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600,
    7200, 21600, 43200, 86400,
  ];
  const step = steps.find((each) => each >= least) ?? 86400 * Math.ceil(least / 86400);
  const first = Math.ceil(view.from / step);
  const times = Array.from({ length: Math.floor(view.to / step) - first + 1 }, (_, i) => (first + i) * step);
  return h(
    "div.lane",
    {},
    "Time",
    h(
      "div.track.ticks",
      {},
      times.map((time) =>
        h("span", { style: { left: position(view, { start: time, end: time }).left } }, clock(time, step)),
      ),
    ),
  );
}

function plot(channels, height) {
  const holder = h("div");
  const grid = { stroke: () => themed("--line"), width: 1 };
  const chart = new uPlot(
    {
      width: 600,
      height,
      padding: [6, 12, 6, 0],
      legend: { show: false },
      cursor: { y: false, drag: { x: false, y: false }, points: { show: false }, bind: { dblclick: () => null } },
      scales: { x: { time: false, auto: false } },
      axes: [{ show: false }, { size: GUTTER, space: 24, stroke: () => themed("--quiet"), grid, ticks: grid }],
      series: [{}, ...channels.map((_, c) => ({ stroke: DISTINCT[c % DISTINCT.length], width: 1.3 }))],
    },
    [[], ...channels.map(() => [])],
    holder,
  );
  new ResizeObserver(() => holder.clientWidth && chart.setSize({ width: holder.clientWidth, height })).observe(holder);
  holder.style.contain = "inline-size";
  const keys = channels.map((channel, c) =>
    h("span.key.quiet", { style: { "--colour": DISTINCT[c % DISTINCT.length] } }, channel.name.split(".")[2] ?? ""),
  );
  const marks = h("div");
  chart.over.append(marks);
  return {
    chart,
    channels,
    marks,
    node: h(
      "div.sensor",
      {},
      h("header", {}, h("b", {}, sensorOf(channels[0].name)), h("span.quiet", {}, channels[0].unit), keys),
      holder,
    ),
  };
}

/** Tells of a drag as an interval, and of the wheel with Ctrl or Shift as a zoom about a time or a move. */
function listen(chart, { dragged, zoomed, moved }) {
  const timeOf = (event) => chart.posToVal(event.clientX - chart.over.getBoundingClientRect().left, "x");
  let pressed = null;
  const tell = (done) => (event) => {
    if (pressed && Math.abs(event.clientX - pressed.x) > 3)
      dragged({ start: Math.min(pressed.time, timeOf(event)), end: Math.max(pressed.time, timeOf(event)) }, done);
    if (done) pressed = null;
  };
  chart.over.onpointerdown = (event) => {
    pressed = { x: event.clientX, time: timeOf(event) };
    chart.over.setPointerCapture(event.pointerId);
  };
  chart.over.onpointermove = tell(false);
  chart.over.onpointerup = tell(true);
  chart.over.onpointercancel = () => {
    pressed = null;
  };
  chart.over.addEventListener(
    "wheel",
    (event) => {
      if (event.ctrlKey || event.metaKey)
        zoomed(Math.exp(Math.max(-0.5, Math.min(0.5, event.deltaY / 100))), timeOf(event));
      else if (event.shiftKey) moved((event.deltaX + event.deltaY) / 800);
      else return;
      event.preventDefault();
    },
    { passive: false },
  );
}

export function signal(recordingId, channels, listeners) {
  const sensors = [...Map.groupBy(channels, (channel) => sensorOf(channel.name)).values()];
  const plots = sensors.map((own) =>
    plot(own, Math.max(78, Math.min(200, Math.floor((innerHeight - 400) / sensors.length) - 20))),
  );
  const problem = h("div");
  const node = h(
    "div",
    {},
    problem,
    plots.map((each) => each.node),
  );
  let view;
  let marks = [];
  let waiting;
  if (listeners) for (const { chart } of plots) listen(chart, listeners);

  function mark(intervals = marks) {
    marks = intervals;
    for (const each of plots)
      fill(
        each.marks,
        marks
          .filter(isShown(view))
          .map((interval) => h("div.mark", { style: position(view, interval) }, interval.text)),
      );
  }

  async function fetchSamples(asked) {
    const answer = await get(path`/recordings/${recordingId}/samples`, {
      start: asked.from,
      end: asked.to,
      channels: sensors.map((own) => sensorOf(own[0].name)).join(),
      maxPoints: 2000,
    });
    if (asked !== view) return;
    for (const { chart, channels: own } of plots) {
      chart.setData(
        uPlot.join(
          own
            .map(({ name }) => answer.channels.find((series) => series.name === name))
            .map((series) => [series.time, series.values]),
        ),
        false,
      );
      chart.setScale("x", { min: view.from, max: view.to });
    }
    fill(problem);
    node.dataset.shown = `${view.from}-${view.to}`;
  }

  /** Moves at once, and fetches finer samples when the moving stops. */
  function show(next) {
    view = next;
    for (const { chart } of plots) chart.setScale("x", { min: view.from, max: view.to });
    mark();
    clearTimeout(waiting);
    waiting = setTimeout(() => fetchSamples(view).catch((error) => fill(problem, fault(error))), 60);
  }
  return { node, show, mark };
}
