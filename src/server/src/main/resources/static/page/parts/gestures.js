// Dragging and nudging intervals.

/** A press within so many pixels of a border takes hold of it. */
const REACH = 6;
const SHORTEST = 0.01;

const rounded = (time) => Number(time.toFixed(3));

/** An interval with one border, or with "both", moved by some seconds, and kept within a recording's length. */
export function shifted(interval, part, seconds, length) {
  const { start, end } = interval;
  const by = Math.max(
    part === "end" ? start + SHORTEST - end : -start,
    Math.min(part === "start" ? end - SHORTEST - start : length - end, seconds),
  );
  return {
    ...interval,
    start: part === "end" ? start : Math.max(0, rounded(start + by)),
    end: part === "start" ? end : Math.min(length, rounded(end + by)),
  };
}

/** The keys that move an interval's borders, each as a function of the interval. Shift makes the step five times as long. */
export function nudges(length, change) {
  const nudge = (part, sign) => (event) =>
    change((interval) => {
      const step = Math.max(0.02, Number(((interval.end - interval.start) / 25).toPrecision(1)));
      return shifted(interval, part, sign * step * (event.shiftKey ? 5 : 1), length());
    });
  return { q: nudge("start", -1), w: nudge("start", 1), o: nudge("end", -1), p: nudge("end", 1) };
}

/**
 * Follows the pointer over an area that spans a time axis.
 *
 * - `grasp(event, borderOf)` gives what a press takes hold of, as {interval, part}; without it, a drag spans a new interval.
 * - `dragged(interval, done)` follows a drag, and is given null when that is called off.
 * - `clicked(time, event)` is a press with no drag.
 */
export function gestures(area, timeOf, length, { grasp, dragged, clicked }) {
  let pressed = null;

  function held(event) {
    const reach = Math.abs(timeOf({ clientX: event.clientX + REACH }) - timeOf(event));
    return grasp(event, (interval) => {
      const distance = (part) => Math.abs(interval[part] - timeOf(event));
      const part = distance("start") < distance("end") ? "start" : "end";
      return distance(part) <= Math.min(reach, (interval.end - interval.start) / 3) ? part : null;
    });
  }

  function now(event) {
    const { time, hold } = pressed;
    if (hold) return shifted(hold.interval, hold.part, timeOf(event) - time, length);
    const [start, end] = [time, timeOf(event)].sort((a, b) => a - b);
    return { start: Math.max(0, rounded(start)), end: Math.min(length, rounded(end)) };
  }

  area.addEventListener("pointerdown", (event) => {
    if (event.button === 0) pressed = { x: event.clientX, time: timeOf(event), hold: held(event) };
  });
  area.addEventListener("pointermove", (event) => {
    if (!event.buttons) pressed = null;
    if (!pressed) {
      area.dataset.grasp = held(event)?.part ?? "";
    } else if (pressed.moved || Math.abs(event.clientX - pressed.x) > 3) {
      pressed.moved = true;
      area.setPointerCapture(event.pointerId);
      dragged(now(event), false);
    }
  });
  area.addEventListener("pointerup", (event) => {
    if (pressed?.moved) dragged(now(event).start < now(event).end ? now(event) : null, true);
    else if (pressed) clicked?.(pressed.time, event);
    pressed = null;
  });
  area.addEventListener("pointercancel", () => {
    if (pressed?.moved) dragged(null, true);
    pressed = null;
  });
}
