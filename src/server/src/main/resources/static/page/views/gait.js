import { all, download, named, path } from "../api.js";
import { button, card, empty, h, heading, later, select, table } from "../dom.js";
import { go, link, remember } from "../links.js";
import { trendChart } from "../parts/trend.js";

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
      trendChart(days, MEASURES[measure], (day) => day[measure]),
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
