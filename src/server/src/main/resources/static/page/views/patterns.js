import { all, call } from "../api.js";
import { button, card, empty, form, h, heading, input, later, load, select, submit } from "../dom.js";
import { go, link } from "../links.js";
import { hitList } from "../parts/hits.js";
import { shape } from "../parts/spark.js";

/** A channel, a pattern, and that channel's primitives to build it from. */
function condition({ base, model }, number, given) {
  const palette = h("div");
  const pattern = input("Pattern", `pattern${number}`, given[`pattern${number}`], {
    required: number === 1,
    placeholder: "Pick primitives below",
  });
  const channel = select("Channel", `channel${number}`, model.channels, given[`channel${number}`], {
    onchange() {
      pattern.control.value = "";
      draw();
    },
  });
  const append = (text) => () => {
    pattern.control.value += text;
  };
  const draw = () =>
    load(palette, async () => {
      const lens = model.method === "classic" ? {} : { view: "measured", scale: 0.2 };
      const alphabet = (await all(`${base}/primitives`, { ...lens, channels: channel.control.value })).sort(
        (a, b) => (a.level ?? a.slope) - (b.level ?? b.slope),
      );
      return h(
        "div.tiles.small",
        {},
        alphabet.map(({ symbol, description, scale }) =>
          button(
            [shape(symbol, alphabet, 2 * scale), h("b", {}, symbol), " ", description],
            append(`${symbol}+`),
            "button.tile",
          ),
        ),
      );
    });
  draw();
  return card(
    number === 1 ? null : "And at the same time",
    h(
      "div.row",
      {},
      channel,
      h("div.wide", {}, pattern),
      button("Anything between", append("*")),
      button("Clear", () => {
        pattern.control.value = "";
      }),
    ),
    palette,
  );
}

export function patterns(context) {
  const { base, collection, may, parameters, searches } = context;
  const title = heading(
    "Patterns",
    "Pick primitives in the order in which they should occur. A + means once or more, and a * any stretch between.",
  );
  if (!searches)
    return [
      title,
      empty(
        "Patterns are made of a model's primitives.",
        may("write") && link(collection, "train"),
        "Train a multiscale model",
      ),
    ];
  const numbers = [1, 2, 3, 4].filter((number) => number === 1 || parameters[`pattern${number}`]);
  const list = h(
    "div",
    {},
    numbers.map((number) => condition(context, number, parameters)),
  );
  const another = button("Add a channel", () => {
    numbers.push([2, 3, 4].find((number) => !numbers.includes(number)));
    list.append(condition(context, numbers.at(-1), {}));
    another.disabled = numbers.length === 4;
  });
  another.disabled = numbers.length === 4;
  const search = form((fields) => go(link(collection, "patterns", null, fields)), submit("Search"), another);
  search.prepend(list);
  const conditions = numbers.map((number) => ({
    channel: parameters[`channel${number}`],
    pattern: parameters[`pattern${number}`],
  }));
  const fetchPage = (when, after) =>
    call("POST", `${base}/search/pattern`, { conditions }, { ...when, after, limit: 24 });
  return [
    title,
    search,
    parameters.pattern1 &&
      card(
        "Places",
        later(() => hitList(context, fetchPage, { key: location.hash, channel: parameters.channel1 })),
      ),
  ];
}
