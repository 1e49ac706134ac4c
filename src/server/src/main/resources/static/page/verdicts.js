// Changes to labels and rejections, as steps that can be undone.
import { all, call, path } from "./api.js";
import { count } from "./format.js";

export const bare = ({ start, end, label }) => ({ start, end, label });

export const isSame = (one, other) => one.start === other.start && one.end === other.end && one.label === other.label;

/** Two intervals are one event when they share over half of the shorter. */
export const coincide = (one, other) =>
  Math.min(one.end, other.end) - Math.max(one.start, other.start) >
  Math.min(one.end - one.start, other.end - other.start) / 2;

export const verdictsOn = (place, stored) =>
  stored.filter((each) => each.label === place.label && coincide(each, place));

/**
 * A change is {recordingId, kind, remove, add}, where the kind is labels or rejections. `after` is told of each change as
 * it was sent, with all that the recording then has. When one fails, those before it are taken back.
 */
export function step(text, changes, after = () => {}) {
  const needed = changes
    .map(({ add = [], remove = [], ...rest }) => ({ ...rest, add: add.map(bare), remove: remove.map(bare) }))
    .filter(({ add, remove }) => add.length || remove.length);
  const inverse = (list) => list.map((change) => ({ ...change, add: change.remove, remove: change.add })).reverse();
  async function sendOne(change) {
    const { recordingId, kind, add, remove } = change;
    after(change, (await call("PATCH", path`/recordings/${recordingId}/${kind}`, { add, remove })).items);
  }
  async function send(list) {
    for (const [done, change] of list.entries()) {
      await sendOne(change).catch(async (error) => {
        for (const earlier of inverse(list.slice(0, done))) await sendOne(earlier).catch(() => {});
        throw error;
      });
    }
  }
  return needed.length ? { text, apply: () => send(needed), revert: () => send(inverse(needed)) } : null;
}

/**
 * The step that accepts or rejects some places, each with its label. A place that has this verdict already gets no second
 * one, and the opposite verdict on it is removed. `added` are the places that it stores.
 */
export async function judgement(places, accepted, after) {
  const [kind, opposite] = accepted ? ["labels", "rejections"] : ["rejections", "labels"];
  const changes = await Promise.all(
    [...Map.groupBy(places, (place) => place.recordingId)].map(async ([recordingId, own]) => {
      const [same, other] = await Promise.all(
        [kind, opposite].map((list) => all(path`/recordings/${recordingId}/${list}`)),
      );
      const add = [];
      for (const place of own) if (!verdictsOn(place, [...same, ...add]).length) add.push(place);
      return [
        { recordingId, kind: opposite, remove: [...new Set(add.flatMap((place) => verdictsOn(place, other)))] },
        { recordingId, kind, add },
      ];
    }),
  );
  const added = changes.flatMap(([, change]) => change.add);
  return {
    added,
    step: step(`${accepted ? "accepting" : "rejecting"} ${count(added.length, "place")}`, changes.flat(), after),
  };
}
