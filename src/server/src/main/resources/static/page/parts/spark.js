// Small line drawings.
import { h } from "../dom.js";

/** Draws lines of values on one scale, each stretched to the full width. A null is a gap. */
export function spark(title, front, behind = [], range) {
  const values = (range ?? [...front, ...behind]).filter((value) => value != null);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const y = (value) => (high > low ? 97 - (94 * (value - low)) / (high - low) : 50);
  const line = (points) =>
    points
      .map((value, i) =>
        value == null
          ? ""
          : `${points[i - 1] == null ? "M" : "L"}${((100 * i) / Math.max(1, points.length - 1)).toFixed(1)} ${y(value).toFixed(1)}`,
      )
      .join("");
  return h(
    "svg.spark",
    { viewBox: "0 0 100 100", preserveAspectRatio: "none", role: "img", "aria-label": title },
    h("path.behind", { d: line(behind) }),
    h("path", { d: line(front) }),
  );
}

/** The curve that some primitives stand for, a number of seconds apart, against the range of their whole alphabet. */
export function shape(letters, alphabet, apart) {
  const primitives = letters.match(/[a-z]/g).map((letter) => alphabet.find((primitive) => primitive.symbol === letter));
  const title = primitives.map((primitive) => primitive.description).join("; then ");
  const times = Array.from({ length: 12 * primitives.length + 1 }, (_, i) => i / 12 - 0.5);
  // Each primitive is a parabola about its own time, and fades into its neighbours.
  const blend = (time, value) => {
    const weights = primitives.map((_, p) => Math.exp(-4 * (time - p) ** 2));
    return (
      primitives.reduce((sum, primitive, p) => sum + weights[p] * value(primitive, time - p), 0) /
      weights.reduce((a, b) => a + b)
    );
  };
  if (primitives[0].level == null) {
    let level = 0;
    const slopes = times.map((time) => blend(time, (primitive, t) => primitive.slope + primitive.curvature * t * 0.5));
    const levels = slopes.map((slope) => {
      level += slope / 12;
      return level;
    });
    return spark(title, levels, [], [...levels, -1, 1]);
  }
  const levels = times.map((time) =>
    blend(time, ({ level, slope, curvature }, t) => level + slope * t * apart + (curvature * (t * apart) ** 2) / 2),
  );
  const all = alphabet.map((primitive) => primitive.level).sort((a, b) => a - b);
  return spark(
    title,
    levels,
    levels.map(() => all[all.length >> 1]),
    [...levels, all[all.length >> 2], all.at(-1 - (all.length >> 2))],
  );
}
