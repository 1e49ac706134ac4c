export function duration(seconds) {
  const [size, unit] = [
    [86400, "days"],
    [3600, "h"],
    [60, "min"],
  ].find(([each]) => seconds >= 2 * each) ?? [1, "s"];
  return `${Number((seconds / size).toPrecision(3))} ${unit}`;
}

export const moment = (iso) =>
  iso
    ?.replace("T", " ")
    .replace(/:\d\d(\.\d+)?(?=Z|[-+]|$)/, " ")
    .replace("Z", "UTC");

export const percent = (share) => (share == null ? null : `${(100 * share).toFixed(1)}%`);

export const count = (number, noun, plural = `${noun}s`) => `${number} ${number === 1 ? noun : plural}`;

export const nameOf = (recording) => recording.name ?? "Unnamed";

export const stemOf = (name) => name.replace(/(?<=.)\.\w{1,7}(\.gz)?$/, "");

export const nodeOf = (channel) => channel.split(".")[0];

export const sensorOf = (channel) => channel.split(".").slice(0, 2).join(".");

export const DATE_ORDERS = [
  ["", "As they show"],
  ["dmy", "Day first"],
  ["mdy", "Month first"],
];
