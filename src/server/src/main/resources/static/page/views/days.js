// A subject's days: any figure over months, and an actogram of some weeks.
import { all, download, get, ofTemplate } from "../api.js";
import { button, card, empty, h, heading, later, select, table } from "../dom.js";
import { duration } from "../format.js";
import { go, link, remember } from "../links.js";
import { actogram } from "../parts/actogram.js";
import { cautions } from "../parts/quality.js";
import { trendChart } from "../parts/trend.js";
import { dateOf } from "../time.js";

const SHOWN_DAYS = 28;
const MOST_ITEMS = 10000;

const shifted = (date, days) => dateOf(Date.parse(date) / 1000 + 86400 * days);

/** Each figure's title and its value for a day, by its name in the address. */
function figures(label) {
  const tenths = (value) => value && Number(value.toFixed(1));
  return new Map([
    ...(label == null
      ? []
      : [
          ["count", [`Count of ${label}`, (day) => day.labels[label].count]],
          ["minutes", [`Minutes of ${label}`, (day) => tenths(day.labels[label].seconds / 60)]],
        ]),
    ["steps", ["Steps", (day) => day.steps]],
    ["walking", ["Minutes of walking", (day) => tenths(day.walkingSeconds / 60)]],
    ["enmo", ["Mean ENMO (mg)", (day) => tenths(day.enmoMg)]],
    ["worn", ["Hours worn", (day) => tenths(day.wornSeconds / 3600)]],
    ["recorded", ["Hours recorded", (day) => tenths(day.recordedSeconds / 3600)]],
  ]);
}

function change(parameters) {
  remember(parameters);
  go();
}

async function weeks(context, subject, label, { first, last }) {
  const asked = { subject, dateFrom: first, dateTo: last, limit: MOST_ITEMS };
  const [quarters, matches] = await Promise.all([
    all(`${context.base}/days`, { ...asked, by: "quarter-hour" }),
    label == null ? [] : all(...ofTemplate(context.base, label, "matches", { ...asked, worn: true })),
  ]);
  return actogram(context, { first, last }, quarters, matches);
}

export async function days(context) {
  const { base, collection, parameters } = context;
  const title = heading("Days", "What a subject did on each local date, while a node was worn.");
  const subjects = await all(`${base}/subjects`);
  if (!subjects.length)
    return [title, empty("No recording has a subject yet.", link(collection, "recordings"), "Give them one")];
  const { subject = subjects.reduce((a, b) => (b.durationSeconds > a.durationSeconds ? b : a)).subject } = parameters;
  const { items, warnings } = await get(`${base}/days`, { subject, limit: MOST_ITEMS });
  const dated = items.filter((day) => day.date);
  const labels = Object.keys(items[0]?.labels ?? {});
  const occurs = (name) => items.some((day) => day.labels[name].count);
  const label = labels.includes(parameters.label) ? parameters.label : (labels.find(occurs) ?? labels[0]);
  const known = figures(label);
  const figure = known.has(parameters.figure) ? parameters.figure : [...known.keys()][0];
  const onchange = ({ target }) =>
    change({ [target.name]: target.value, ...(target.name === "subject" && { last: null }) });
  const save = (by) => () => download(`${collection}-${by}s.csv`, `${base}/days`, { by }, "text/csv");
  const columns = {
    Date: (day) => h("a", { href: link(collection, "recordings", day.recordingId) }, day.date ?? "No start time"),
    ...Object.fromEntries(known.values()),
  };

  function calendar() {
    const [earliest, latest] = [dated[0].date, dated.at(-1).date];
    const last = parameters.last >= earliest && parameters.last <= latest ? parameters.last : latest;
    const first = [earliest, shifted(last, 1 - SHOWN_DAYS)].sort()[1];
    const until = (date) => change({ last: [date, latest].sort()[0] });
    return [
      card(
        null,
        trendChart(dated, ...known.get(figure), {
          fromZero: true,
          choose: (day) => until(shifted(day.date, SHOWN_DAYS / 2)),
        }),
      ),
      card(
        "Actogram",
        later(() => weeks(context, subject, label, { first, last })),
        h(
          "div.row",
          {},
          first > earliest && button("Earlier", () => until(shifted(first, -1))),
          last < latest && button("Later", () => until(shifted(last, SHOWN_DAYS))),
          h(
            "span.quiet.beside",
            {},
            `Bars show the activity, and hatching the time not worn. ${label == null ? "" : `Marks are matches of ${label}. `}A click opens the signal.`,
          ),
        ),
      ),
    ];
  }
  return [
    title,
    h(
      "div.row",
      {},
      select(
        "Subject",
        "subject",
        subjects.map((each) => [each.subject, `${each.subject}, ${duration(each.durationSeconds)}`]),
        subject,
        { onchange },
      ),
      label != null && select("Label", "label", labels, label, { onchange }),
      select(
        "Chart",
        "figure",
        [...known].map(([name, [text]]) => [name, text]),
        figure,
        { onchange },
      ),
      h("span.grow"),
      button("Save all days as CSV", save("day")),
      button("Save all hours", save("hour")),
    ),
    cautions(warnings),
    dated.length > 0 && calendar(),
    card(null, table(items, columns)),
  ];
}
