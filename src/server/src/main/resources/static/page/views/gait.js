import { all, download, named, path } from "../api.js";
import { DISTINCT, themed } from "../colours.js";
import { button, card, empty, h, heading, later, select, table } from "../dom.js";
import { go, link, remember } from "../links.js";

const MEASURES = {
  cadence: "Steps a minute",
  steps: "Steps",
  stepTime: "Step time (s)",
  strideTime: "Stride time (s)",
  stepTimeVariability: "Step variability",
  strideTimeVariability: "Stride variability",
  stepRegularity: "Step regularity",
  strideRegularity: "Stride regularity",
  symmetry: "Symmetry",
};

/** By date when every recording has one, and else in the order of upload. */
function chart(days, measure) {
  const dated = days.every((day) => day.date);
  const holder = h("div.trend", {
    role: "img",
    "aria-label": `${MEASURES[measure]} over time; the table below has the values`,
    style: { contain: "inline-size" },
  });
  const axis = {
    stroke: () => themed("--quiet"),
    grid: { stroke: () => themed("--line"), width: 1 },
    ticks: { show: false },
  };
  const plot = new uPlot(
    {
      width: 600,
      height: 260,
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: (_, low, high) => [low - 0.5 - (high - low) / 30, high + 0.5 + (high - low) / 30] },
      },
      axes: [
        {
          ...axis,
          label: dated ? "Date" : "Recording, in the order of upload",
          space: 100,
          incrs: [1, 2, 5, 10, 30, 60, 180, 365, 3650],
          values: (_, days) => days.map((day) => (dated ? new Date(day * 864e5).toISOString().slice(0, 10) : day)),
        },
        { ...axis, label: MEASURES[measure] },
      ],
      series: [{}, { stroke: DISTINCT[0], width: 2, points: { show: true, size: 8, fill: DISTINCT[0] } }],
    },
    [days.map((day, d) => (dated ? Date.parse(day.date) / 864e5 : d + 1)), days.map((day) => day[measure])],
    holder,
  );
  new ResizeObserver(() => holder.clientWidth && plot.setSize({ width: holder.clientWidth, height: 260 })).observe(
    holder,
  );
  return holder;
}

export async function gait({ base, collection, model, parameters, searches }) {
  const title = heading(
    "Gait",
    "A subject's walking from day to day. These are research measures, and are not clinically validated.",
  );
  const subjects = (await all(`${base}/subjects`)).map((each) => each.subject);
  if (!subjects.length)
    return [
      title,
      empty("No recording has a subject yet.", link(collection, "recordings"), "Open one to name its subject"),
    ];
  const { subject = subjects[0], template } = parameters;
  const measure = Object.hasOwn(MEASURES, parameters.measure) ? parameters.measure : "cadence";
  const [part, name] = named(subject);
  const [route, asked] = [base + path`/subjects/${part}/gait`, { template, ...name }];
  const onchange = ({ target }) => {
    remember({ [target.name]: target.value });
    go();
  };
  async function trend() {
    const days = (await all(route, asked)).sort((a, b) => (a.date ?? "").localeCompare(b.date ?? ""));
    if (!days.length)
      return empty("No walking was found. It needs the three axes of an accelerometer on the trunk or a leg.");
    const columns = Object.entries(MEASURES).map(([key, name]) => [
      name,
      (day) => (key === "steps" ? day.steps : Number(day[key].toPrecision(3))),
    ]);
    return card(
      null,
      chart(days, measure),
      table(days, {
        Date: (day) => h("a", { href: link(collection, "recordings", day.recordingId) }, day.date ?? "Unknown"),
        Bouts: (day) => day.bouts,
        ...Object.fromEntries(columns),
      }),
    );
  }
  return [
    title,
    h(
      "div.row",
      {},
      select("Subject", "subject", subjects, subject, { onchange }),
      select(
        "Walking is",
        "template",
        [
          ["", "Any rhythm of steps"],
          ...(searches ? model.labels.map((label) => [label, `What matches ${label}`]) : []),
        ],
        template,
        { onchange },
      ),
      select("Chart", "measure", Object.entries(MEASURES), measure, { onchange }),
      button("Save as CSV", () => download("gait.csv", route, asked, "text/csv")),
    ),
    later(trend),
  ];
}
