// Undo and redo. Changes are saved one after another, in the order in which they were asked for.
import { button, say } from "./dom.js";

/** A step has a text, and functions to apply and revert it. One whose undoing is refused is forgotten. */
export function history() {
  const [done, undone] = [[], []];
  const buttons = [button("Undo", undo), button("Redo", redo)];
  let last = Promise.resolve();

  // A button that is disabled outright would lose the focus.
  function mark() {
    buttons[0].ariaDisabled = !done.length;
    buttons[1].ariaDisabled = !undone.length;
  }

  function inTurn(work) {
    const result = last.then(work).finally(mark);
    last = result.catch(() => {});
    return result;
  }

  const shift = (from, to, way, word) =>
    inTurn(async () => {
      const step = from.pop();
      if (!step) return;
      await step[way]().catch((error) => {
        if (error.status !== 409) from.push(step);
        throw error;
      });
      to.push(step);
      say(`${word}: ${step.text}.`);
    });

  function undo() {
    return shift(done, undone, "revert", "Undone");
  }

  function redo() {
    return shift(undone, done, "apply", "Redone");
  }

  /** The plan is made when its turn has come. It gives a step, or nothing when there is nothing to do. */
  const perform = (plan) =>
    inTurn(async () => {
      const step = await plan();
      if (!step) return;
      await step.apply();
      done.push(step);
      undone.length = 0;
    });

  mark();
  return { perform, buttons, keys: { u: undo, "Ctrl+z": undo, "Ctrl+y": redo, "Ctrl+Shift+z": redo } };
}
