// The whole recording in one strip, with its labels and the time in view. Pressing on it moves there.
import { fill, h, later } from "../dom.js";
import { lane, position } from "../parts/axis.js";
import { samplesOf } from "../parts/signal.js";
import { spark } from "../parts/spark.js";

const POINTS = 800;

export function overview({ id, colours }, length, channel, centre) {
  const whole = { from: 0, to: length };
  const [labels, shown] = [h("div"), h("div.window")];

  // A channel may cover only a part of the recording.
  async function outline() {
    const [{ time, values }] = await samplesOf({ recordingId: id }, channel, POINTS);
    const style = position(whole, { start: time[0] ?? 0, end: time.at(-1) ?? 0 });
    return h("div.outline", { style }, spark(`All of ${channel}`, values));
  }

  function point(event) {
    if (!event.buttons) return;
    strip.setPointerCapture(event.pointerId);
    const { left, width } = strip.getBoundingClientRect();
    centre(((event.clientX - left) / width) * length);
  }
  const strip = h("div.track.overview", { onpointerdown: point, onpointermove: point }, later(outline), labels, shown);

  const look = (view) => Object.assign(shown.style, position(whole, { start: view.from, end: view.to }));

  /** Labels that fall on the same spot of the strip are drawn once. */
  function mark(stored) {
    const spot = (time) => Math.round((POINTS * time) / length);
    const distinct = new Map(stored.map((label) => [[spot(label.start), spot(label.end), label.label].join(), label]));
    const bar = (label) =>
      h("span.bar", { style: { ...position(whole, label), background: colours.colour(label.label) } });
    fill(labels, [...distinct.values()].map(bar));
  }
  return { node: lane("Overview", strip), look, mark };
}
