import { h, table } from "../dom.js";
import { count, duration, moment } from "../format.js";
import { inPageWords } from "../wording.js";

export const summary = (recording) =>
  [
    duration(recording.durationSeconds),
    count(recording.channels.length, "channel"),
    recording.startTime && `from ${moment(recording.startTime)}`,
    `read as ${recording.format}`,
  ]
    .filter(Boolean)
    .join(" · ");

/** What the server says that it left out or had to guess. */
export const cautions = (warnings = []) => warnings.map((warning) => h("p.error", {}, inPageWords(warning)));

/** The warnings and the quality report of a recording or of a dry run. */
export function quality({ warnings, channels, quality: report }, open) {
  const hertz = (rate) => (rate == null ? null : `${Number(rate.toPrecision(5))} Hz`);
  const flawed = report.channels.filter((channel) => channel.gaps || channel.clippedSamples || channel.flat).length;
  return [
    cautions(warnings),
    h(
      "details",
      { open },
      h(
        "summary",
        {},
        `Quality report: ${flawed ? `gaps, clipping or flatness in ${count(flawed, "channel")}` : "no gaps, clipping or flat channels"}`,
      ),
      h(
        "p.quiet",
        {},
        `Rows: ${report.skippedRows} skipped, ${report.repeatedRows} repeated, ${report.reorderedRows} out of order.`,
      ),
      table(report.channels, {
        Channel: (c) => c.name,
        Unit: (c) => channels.find(({ name }) => name === c.name).unit,
        Stated: (c) => hertz(c.statedRateHz),
        Measured: (c) => hertz(c.measuredRateHz),
        Gaps: (c) => (c.gaps ? `${c.gaps}, ${duration(c.gapSeconds)}` : 0),
        Clipped: (c) => c.clippedSamples,
        Flat: (c) => (c.flat ? "yes" : "no"),
      }),
    ),
  ];
}
