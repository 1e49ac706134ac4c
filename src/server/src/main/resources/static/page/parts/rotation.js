// Samples as they would be had each node been worn the model's usual way.
import { nodeOf, sensorOf } from "../format.js";

const AXES = ["x", "y", "z"];

/** Takes a recording's rotations. A summary of many samples cannot be turned, and stays as it is. */
export const turned = (series, rotations = []) =>
  series.map((own) => {
    const axes = AXES.map((axis) => series.find(({ name }) => name === `${sensorOf(own.name)}.${axis}`));
    const turns = rotations.filter(({ node }) => node === nodeOf(own.name));
    const row = axes.indexOf(own);
    if (row < 0 || !turns.length || own.summarised || axes.some((axis) => axis?.time.length !== own.time.length))
      return own;
    const values = own.time.map((time, i) => {
      const turn = turns.find(({ start, end }) => start <= time && time < end);
      if (!turn || axes.some((axis) => axis.values[i] == null)) return own.values[i];
      return axes.reduce((sum, axis, column) => sum + turn.matrix[row][column] * axis.values[i], 0);
    });
    return { ...own, values };
  });
