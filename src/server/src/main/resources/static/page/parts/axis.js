// Places on a time axis that shows a view: the seconds `from` and `to`.
import { h } from "../dom.js";
import { dateOf, timeIn, wallClock } from "../time.js";

const STEPS = [
  0.0001, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600,
  7200, 21600, 43200, 86400,
];

export const position = (view, { start, end }) => {
  const share = (time) => (100 * (Math.min(view.to, Math.max(view.from, time)) - view.from)) / (view.to - view.from);
  return { left: `${share(start)}%`, width: `${share(end) - share(start)}%` };
};

export const isShown = (view) => (interval) => interval.end > view.from && interval.start < view.to;

export const lane = (title, ...tracks) => h("div.lane", { "data-lane": title }, title, h("div", {}, tracks));

/** With a start time, the ticks fall on round times of the clock, and the title is the date on which the view starts. */
export function ticks(recording, view, most = 8) {
  const wall = wallClock(recording);
  const least = (view.to - view.from) / Math.min(most, innerWidth / 130);
  const step = STEPS.find((each) => each >= least) ?? 86400 * Math.ceil(least / 86400);
  const ahead = (time) => (wall ? wall(time) - time : 0);
  const first = Math.ceil((view.from + ahead(view.from)) / step);
  const times = Array.from({ length: Math.ceil((view.to - view.from) / step) + 1 }, (_, i) => {
    const guess = (first + i) * step - ahead(view.from);
    // A change of summer time must not move the ticks off midnight.
    return step > 3600 ? (first + i) * step - ahead(guess) : guess;
  });
  const text = (time) =>
    wall && Math.abs(((wall(time) + 1e-3) % 86400) - 1e-3) < 1e-3
      ? dateOf(wall(time) + 1)
      : timeIn(recording, time, step);
  const tick = (time) => {
    const { left } = position(view, { start: time, end: time });
    // Near the start, a centred text would cover the title.
    return h("span", { style: { left, ...(Number.parseFloat(left) < 5 && { transform: "none" }) } }, text(time));
  };
  return lane(
    wall ? dateOf(wall(view.from)) : "Elapsed",
    h("div.track.ticks", {}, times.filter((time) => time <= view.to).map(tick)),
  );
}

/** Puts each interval in the first row in which it overlaps none. Borders that only just cross do not count. */
export function rows(intervals) {
  const packed = [];
  for (const interval of intervals.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    const row = packed.find((own) => own.at(-1).end <= interval.start + 1e-3);
    if (row) row.push(interval);
    else packed.push([interval]);
  }
  return packed;
}
