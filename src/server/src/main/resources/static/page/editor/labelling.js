// A recording's labels and rejections, its selection, and what can be done to them. Each change is saved at once.
import { all, call, get, path } from "../api.js";
import { say } from "../dom.js";
import { history } from "../history.js";
import { areTwins } from "../palette.js";
import { isSame, judgement, step, verdictsOn } from "../verdicts.js";

const KINDS = ["labels", "rejections"];

/**
 * `changed` is called whenever the state has changed. The selection is a stored label when it has an id. While the pen
 * holds a label, each new selection gets it.
 */
export async function labelling({ colours, id }, recording, changed) {
  const route = path`/recordings/${id}`;
  const edits = history();
  const state = { labels: [], rejections: [], selected: null, pen: null };
  const load = () =>
    Promise.all(KINDS.map(async (kind) => Object.assign(state, { [kind]: await all(`${route}/${kind}`) })));

  /** An interval that has a stored label's borders stands for that label, and so does a match that has been accepted. */
  function resolved({ id: labelId, start, end, label, isMatch }) {
    const twins = state.labels.filter((each) => each.start === start && each.end === end);
    return (
      state.labels.find((each) => each.id === labelId) ??
      twins.find((each) => each.label === label) ??
      (isMatch ? verdictsOn({ start, end, label }, state.labels)[0] : null) ??
      (isMatch ? null : twins[0]) ?? { start, end, label, isMatch }
    );
  }

  function select(interval) {
    state.selected = interval && resolved(interval);
    changed();
  }

  /** Takes what the server has after a change, which shows whether someone else is at work too. */
  function saved({ recordingId, kind, add, remove }, stored) {
    if (recordingId !== id) return;
    const keys = (list) => new Set(list.map((each) => [each.start, each.end, each.label].join()));
    const [gone, expected, found] = [keys(remove), keys([...state[kind], ...add]), keys(stored)];
    const differs =
      [...expected].some((key) => !gone.has(key) && !found.has(key)) || [...found].some((key) => !expected.has(key));
    if (differs) say(`Someone else has changed this recording's ${kind} too. You now see them all.`);
    state[kind] = stored;
    select(state.selected);
  }

  /** A change that is refused leaves the page with what the server has. */
  function guarded(planned) {
    const orReload = (work) => () =>
      work().catch(async (error) => {
        await load().catch(() => {});
        select(state.selected);
        throw error;
      });
    return planned && { ...planned, apply: orReload(planned.apply), revert: orReload(planned.revert) };
  }

  const perform = (plan) => edits.perform(async () => guarded(await plan()));
  const ofLabels = (text, change) => step(text, [{ recordingId: id, kind: "labels", ...change }], saved);

  /** Stores an interval under a label, or changes the stored label that it stands for. */
  const save = (interval, change) =>
    perform(() => {
      const old = resolved(interval);
      const next = change(old);
      const twin = colours.labels().find((label) => areTwins(label, next.label));
      if (twin && !colours.labels().includes(next.label))
        say(`There is also a label ${twin}. To use that, change this one.`);
      if (state.labels.some((each) => isSame(each, next))) return changed();
      return old.id
        ? ofLabels(`the change to ${old.label}`, { remove: [old], add: [next] })
        : ofLabels(`the label ${next.label}`, { add: [next] });
    });

  const remove = (interval) =>
    perform(() => resolved(interval).id && ofLabels(`removing ${interval.label}`, { remove: [resolved(interval)] }));

  const judge = (places, accepted) =>
    perform(async () => {
      await load();
      const own = places.map((place) => ({ ...place, recordingId: id }));
      return (await judgement(own, accepted, saved)).step;
    });

  /** Labels that an import has stored already join the history as if they had been added here. */
  const imported = (send) =>
    perform(async () => {
      await load();
      const before = state.labels;
      const add = (await send()).filter((each) => !before.some((old) => isSame(old, each)));
      await load();
      select(state.selected);
      return ofLabels("the import", { add });
    });

  /** Sets fields of the recording, unless someone else has set them otherwise since this page read them. */
  const correct = (text, fields, after) =>
    perform(() => {
      const names = Object.keys(fields).filter((name) => (fields[name] ?? "") !== (recording[name] ?? ""));
      const pick = (source, wanted = names) => Object.fromEntries(wanted.map((name) => [name, source[name]]));
      // A new zone changes how the start is written.
      const affected = names.includes("zone") ? [...names, "startTime"] : names;
      const send = (values) => async () => {
        const now = await get(route);
        const stale = names.some((name) => now[name] !== recording[name]);
        Object.assign(recording, pick(stale ? now : await call("PATCH", route, values), affected));
        after();
        if (stale)
          throw Object.assign(new Error("Someone else has changed this meanwhile, and you now see their version."), {
            status: 409,
          });
      };
      return names.length ? { text, apply: send(pick(fields)), revert: send(pick(recording, affected)) } : null;
    });

  /** Moves the selection, and with it the label that it stands for. */
  function adjust(change, interval = state.selected) {
    if (!interval) return;
    return interval.id ? save(interval, change) : select(change(interval));
  }

  function draw(interval) {
    if (!state.pen) return select(interval);
    select(null);
    return save(interval, () => ({ ...interval, label: state.pen }));
  }

  function pick(label) {
    if (state.selected) return save(state.selected, (old) => ({ ...old, label }));
    state.pen = state.pen === label ? null : label;
    changed();
  }

  function cancel() {
    if (!state.selected) state.pen = null;
    select(null);
  }

  await load();
  return { state, edits, select, saved, save, remove, judge, imported, correct, adjust, draw, pick, cancel };
}
