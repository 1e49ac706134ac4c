// A row for each day: the activity in each quarter of an hour, and a label's matches. Each leads to its signal.
import { h } from "../dom.js";
import { link, placeLink } from "../links.js";
import { dateOf, startOf } from "../time.js";
import { position } from "./axis.js";

const DAY = { from: 0, to: 86400 };
const QUARTER = 900;

const secondOfDay = ({ startTime }) =>
  startTime
    .slice(11, 19)
    .split(":")
    .reduce((sum, part) => 60 * sum + Number(part), 0);

/** Takes the days from `first` to `last`, their quarters as the API gives them, and the matches to mark. */
export function actogram({ collection, colours }, { first, last }, quarters, matches) {
  const highest = Math.max(1, ...quarters.map((quarter) => quarter.enmoMg ?? 0));
  const ownQuarters = Map.groupBy(quarters, (quarter) => quarter.date);
  const ownMatches = Map.groupBy(matches, (match) => match.startTime.slice(0, 10));
  const address = ({ recordingId, start }, seconds) =>
    link(collection, "recordings", recordingId, { from: start, to: start + seconds });

  function bar(quarter) {
    const worn = quarter.wornSeconds >= quarter.recordedSeconds / 2;
    const what = worn
      ? `${quarter.steps} steps${quarter.enmoMg == null ? "" : `, ENMO ${quarter.enmoMg.toFixed(0)} mg`}`
      : "not worn";
    const start = secondOfDay(quarter);
    const style = {
      ...position(DAY, { start, end: start + QUARTER }),
      "--share": Math.sqrt((quarter.enmoMg ?? 0) / highest),
    };
    const title = `${startOf(quarter).slice(0, 16)}: ${what}`;
    return h(`a.quarter.${worn ? "worn" : "not-worn"}`, {
      href: address(quarter, QUARTER),
      title,
      style,
      tabindex: -1,
    });
  }

  function mark(match) {
    const start = secondOfDay(match);
    const style = {
      ...position(DAY, { start, end: start + match.end - match.start }),
      "--colour": colours.colour(match.label),
    };
    const title = `${match.label}? ${startOf(match)}`;
    return h("a.event", { href: placeLink(collection, match), title, "aria-label": title, style });
  }

  function row(date) {
    const own = ownQuarters.get(date) ?? [];
    const name = own.length ? h("a", { href: address(own[0], DAY.to - secondOfDay(own[0])) }, date) : date;
    const marks = (ownMatches.get(date) ?? []).toSorted((a, b) => a.startTime.localeCompare(b.startTime));
    return h("div.lane", {}, name, h("div.track", {}, own.map(bar), marks.map(mark)));
  }

  const [from, to] = [first, last].map((date) => Date.parse(date) / 1000);
  const dates = Array.from({ length: 1 + (to - from) / 86400 }, (_, d) => dateOf(from + 86400 * d));
  const hour = (value) =>
    h("span", { style: { left: `${(100 * value) / 24}%` } }, `${String(value).padStart(2, "0")}:00`);
  const hours = [0, 6, 12, 18];
  return h("div.actogram", {}, h("div.lane", {}, h("span"), h("div.track.ticks", {}, hours.map(hour))), dates.map(row));
}
