// Times in a recording: on the local clock when its start is known, and else in units, so that none looks like a clock's.
const OFFSET = /(Z|[-+]\d\d:\d\d(:\d\d)?)$/;

const clocks = new Map();

/** As many decimals as the step between two times needs. */
const decimalsOf = (step) => Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));

export function elapsed(seconds, step = 0.1) {
  const time = Number(seconds.toFixed(decimalsOf(step)));
  const parts = [
    [Math.floor(time / 86400), "d"],
    [Math.floor(time / 3600) % 24, "h"],
    [Math.floor(time / 60) % 60, "min"],
    [Number((time % 60).toFixed(decimalsOf(step))), "s"],
  ].filter(([value]) => value);
  return parts.flat().join(" ") || "0 s";
}

/** A zone's offset at a Unix time, in seconds; null for a zone that the browser does not know. */
function offsets(timeZone) {
  try {
    const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
    return (unix) => {
      const [, sign, hours, minutes] = format.format(1000 * unix).match(/GMT([-+])(\d+):(\d+)/) ?? [];
      return sign ? Number(`${sign}1`) * (3600 * hours + 60 * minutes) : 0;
    };
  } catch {
    return null;
  }
}

/** Gives the local time of a recording's seconds, as Unix time would be if it were UTC. Null when the start is unknown. */
export function wallClock({ startTime, zone }) {
  if (!startTime) return null;
  const key = `${startTime} ${zone}`;
  if (!clocks.has(key)) {
    const offsetAt = zone && OFFSET.test(startTime) && offsets(zone);
    const start = Date.parse(offsetAt ? startTime : `${startTime.replace(OFFSET, "")}Z`) / 1000;
    clocks.set(key, (seconds) => start + seconds + (offsetAt ? offsetAt(start + seconds) : 0));
  }
  return clocks.get(key);
}

export const dateOf = (wall) => new Date(1000 * wall).toISOString().slice(0, 10);

export function timeIn(recording, seconds, step = 0.1) {
  const wall = wallClock(recording)?.(seconds);
  if (wall == null) return elapsed(seconds, step);
  const decimals = Math.min(3, decimalsOf(step));
  const text = new Date(Math.round(1000 * Number(wall.toFixed(decimals)))).toISOString();
  return text.slice(11, step >= 60 ? 16 : decimals ? 20 + decimals : 19);
}

/** The start of a hit, a label or a bout as the API gives it, with its date. */
export const startOf = (place) => place.startTime?.slice(0, 19).replace("T", " ") ?? elapsed(place.start);
