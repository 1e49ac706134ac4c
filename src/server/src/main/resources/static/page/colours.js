// Okabe and Ito's colours and the viridis scale, both made for colour-blind readers. Text always says the same too.
export const DISTINCT = ["#2b8fcf", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#bfb21f"];

const VIRIDIS = [
  "#440154",
  "#482173",
  "#433e85",
  "#38588c",
  "#2d708e",
  "#25858e",
  "#1e9b8a",
  "#2ab07f",
  "#52c569",
  "#86d549",
  "#c2df23",
  "#fde725",
];

/** For a share from 0 to 1. */
export const onScale = (share) => ({
  background: VIRIDIS[Math.round(share * (VIRIDIS.length - 1))],
  color: share < 0.5 ? "#fff" : "#000",
});

export const themed = (name) => getComputedStyle(document.documentElement).getPropertyValue(name);
