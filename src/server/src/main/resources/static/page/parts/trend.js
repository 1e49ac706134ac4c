// One figure from day to day.
import { DISTINCT, themed } from "../colours.js";
import { h } from "../dom.js";
import { dateOf } from "../time.js";

const HEIGHT = 240;

/** By date when every day has one, and else in their order. `choose` is given the day that is clicked. */
export function trendChart(days, title, figure, { choose, fromZero } = {}) {
  const dated = days.every((day) => day.date);
  const places = days.map((day, d) => (dated ? Date.parse(day.date) / 864e5 : d + 1));
  const holder = h("div.trend", {
    role: "img",
    "aria-label": `${title} over time; the table below has the values`,
    style: { contain: "inline-size" },
  });
  const axis = {
    stroke: () => themed("--quiet"),
    grid: { stroke: () => themed("--line"), width: 1 },
    ticks: { show: false },
  };
  const plot = new uPlot(
    {
      width: 200,
      height: HEIGHT,
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: (_, low, high) => [low - 0.5 - (high - low) / 30, high + 0.5 + (high - low) / 30] },
        y: fromZero ? { range: (_, __, high) => [0, 1.1 * high || 1] } : {},
      },
      axes: [
        {
          ...axis,
          label: dated ? "Date" : "Recording, in the order of upload",
          space: 100,
          incrs: [1, 2, 5, 10, 30, 60, 180, 365, 3650],
          values: (_, ticks) => ticks.map((day) => (dated ? dateOf(86400 * day) : day)),
        },
        { ...axis, label: title },
      ],
      series: [
        {},
        { stroke: DISTINCT[0], width: 2, points: { show: true, size: days.length > 60 ? 4 : 8, fill: DISTINCT[0] } },
      ],
    },
    [places, days.map(figure)],
    holder,
  );
  if (choose) plot.over.onclick = ({ offsetX }) => choose(days[plot.posToIdx(offsetX)]);
  new ResizeObserver(() => holder.clientWidth && plot.setSize({ width: holder.clientWidth, height: HEIGHT })).observe(
    holder,
  );
  return holder;
}
