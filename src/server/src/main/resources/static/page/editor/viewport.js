// The time of a recording that is in view, and the ways to change it.
import { button } from "../dom.js";
import { remember } from "../links.js";

/** `changed` is given each new view. */
export function viewport(length, shortest, changed) {
  let view = { from: 0, to: length };

  function look(from, to) {
    const seconds = Math.min(length, Math.max(shortest, to - from));
    const start = Math.max(0, Math.min(length - seconds, from));
    view = { from: Number(start.toFixed(5)), to: Number((start + seconds).toFixed(5)) };
    remember(seconds < length ? view : { from: null, to: null });
    changed(view);
  }

  const seconds = () => view.to - view.from;
  const zoom = (factor, about = (view.from + view.to) / 2) =>
    look(about - factor * (about - view.from), about + factor * (view.to - about));
  const move = (share) => look(view.from + share * seconds(), view.to + share * seconds());
  const centre = (time) => look(time - seconds() / 2, time + seconds() / 2);
  const fit = ({ start, end }) => look(1.15 * start - 0.15 * end, 1.15 * end - 0.15 * start);

  function reveal({ start, end }) {
    if (end - start > seconds()) fit({ start, end });
    else if (start < view.from || end > view.to) centre((start + end) / 2);
  }

  function onwheel(event, time) {
    if (event.ctrlKey || event.metaKey) zoom(Math.exp(Math.max(-0.5, Math.min(0.5, event.deltaY / 100))), time);
    else if (event.shiftKey) move((event.deltaX + event.deltaY) / 800);
    else return;
    event.preventDefault();
  }

  const keys = {
    "+": () => zoom(0.5),
    "=": () => zoom(0.5),
    "-": () => zoom(2),
    ArrowLeft: () => move(-0.25),
    ArrowRight: () => move(0.25),
    0: () => look(0, length),
  };
  const buttons = [
    ["Zoom in", "+"],
    ["Zoom out", "-"],
    ["Earlier", "ArrowLeft"],
    ["Later", "ArrowRight"],
    ["All", 0],
  ].map(([text, key]) => button(text, keys[key]));
  return { view: () => view, look, centre, fit, reveal, onwheel, keys, buttons };
}
