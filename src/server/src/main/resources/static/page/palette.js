// A collection's labels, each with a colour and a position that it keeps. The browser remembers both.
import { h } from "./dom.js";

/** Okabe and Ito's colours, and then some of Paul Tol's. */
const COLOURS = [
  "#2b8fcf",
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#d55e00",
  "#7b68d9",
  "#bfb21f",
  "#56c4e9",
  "#aa3366",
  "#6a8f1f",
  "#9c6b3f",
  "#4d5fa8",
];

const hash = (text) => [...text].reduce((sum, letter) => (31 * sum + letter.codePointAt(0)) % 1000003, 7);

const plain = (label) =>
  label
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

/** Whether two labels differ only in case, accents or punctuation, or if they are long, by one slip of the keys. */
export function areTwins(one, other) {
  const [a, b] = [plain(one), plain(other)];
  if (one === other || !a || a.replace(/\D/g, "") !== b.replace(/\D/g, "")) return false;
  if (a === b) return true;
  let i = 0;
  while (a[i] === b[i]) i++;
  const rest = (x, y) => a.slice(i + x) === b.slice(i + y);
  const swapped = a[i] === b[i + 1] && a[i + 1] === b[i] && rest(2, 2);
  // A last letter of its own is more often a side or a kind, as in stride-l and stride-r.
  const replaced = rest(1, 1) && i < a.length - 1;
  return Math.max(a.length, b.length) >= 5 && (rest(1, 0) || rest(0, 1) || replaced || swapped);
}

/** Takes the labels that are in use. A colour follows from the name, unless another label has it. */
export function palette(collection, inUse) {
  const key = `motiondex-colours-${collection}`;
  const slots = new Map(JSON.parse(localStorage.getItem(key) ?? "[]").filter(([label]) => inUse.includes(label)));
  const save = () => localStorage.setItem(key, JSON.stringify([...slots]));

  function colour(label) {
    if (label == null) return "#8895a2";
    if (!slots.has(label)) {
      const uses = (slot) => [...slots.values()].filter((used) => used === slot).length;
      const order = COLOURS.map((_, s) => (hash(label) + s) % COLOURS.length);
      slots.set(
        label,
        order.reduce((best, slot) => (uses(slot) < uses(best) ? slot : best)),
      );
      save();
    }
    return COLOURS[slots.get(label)];
  }

  function rename(from, to) {
    const entries = [...slots].map(([label, slot]) => [label === from && !slots.has(to) ? to : label, slot]);
    localStorage.setItem(key, JSON.stringify(entries));
  }

  inUse.forEach(colour);
  return {
    colour,
    rename,
    labels: () => [...slots.keys()],
    chip: (label, ...more) => h("span.chip", { style: { "--colour": colour(label) } }, label, more),
  };
}
