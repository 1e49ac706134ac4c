// The server words its cures for scripts. Here they become what a person can do in the page.
const FIELDS = {
  rate: "Rate",
  node: "Node",
  columns: "Columns",
  units: "Units",
  offsets: "Offsets",
  zone: "Zone",
  dateOrder: "Dates",
  badRows: "Bad rows",
  offset: "Offset",
  times: "Times",
  tiers: "Tiers",
  task: "Task",
};
const FIELD = `(?:${Object.keys(FIELDS).join("|")})`;
const titled = (text) => text.replace(new RegExp(`\\b${FIELD}\\b`, "g"), (name) => FIELDS[name]);

const REWORDINGS = [
  [/with POST \S+\/models(?: and \{.*?\})?(?=\.)/g, "under Train"],
  [/with POST \S+\/recordings(?=\.)/g, "under Upload"],
  [/with POST \S+\/labels/g, "by dragging over a recording"],
  [/with POST \S+\/annotations/g, "with its recording, or import it there"],
  [/with POST \S+\/import/g, "with Import an export"],
  [/with model=replace/g, "with Replace the active model"],
  [/,? with PUT \S+(?=\.)/g, " in the list of collections"],
  [/ See its state with GET \S+| See \/docs[^.]*\./g, ""],
  [/,? (?:or give|with) scope=recordings/g, ""],
  [/\b(?:with the parameter |with )dateOrder=dmy or dateOrder=mdy/g, "under Dates"],
  [/with times=clock or times=elapsed/g, "under Times"],
  [/with times=clock(?=\.)/g, "under Times"],
  [/give times=samples or times=ms/g, "say so under Times"],
  [/badRows=skip/g, "Bad rows set to Skip them"],
  [/tierPrefix=true/g, "Keep tiers apart"],
  [/Give each its (startTime|zone|subject)\./g, "Set it on the page of each."],
  [/\bstartTime\b/g, "Start"],
  [new RegExp(`(${FIELD}(?:(?:, | and | or )${FIELD})*) parameter`, "g"), (_, names) => `${titled(names)} field`],
  [new RegExp(`\\b${FIELD}=(?=\\S)`, "g"), ""],
];

/** Text in quotes is a user's own, and stays as it is. */
export function inPageWords(text) {
  const quoted = [];
  const bare = text.replace(/"[^"]*"(?![:}])/g, (quote) => `\uE000${quoted.push(quote) - 1}\uE000`);
  return REWORDINGS.reduce((result, [pattern, words]) => result.replace(pattern, words), bare).replace(
    /\uE000(\d+)\uE000/g,
    (mark, number) => quoted[number] ?? mark,
  );
}
