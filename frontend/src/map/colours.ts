/**
 * Route colours. The first eight come from Okabe and Ito's and Paul Tol's palettes for colour-blind
 * readers. Amber and red are left out: they mean "unassigned" and "breaks a rule".
 */
const ROUTE_COLOURS = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#882255",
  "#56b4e9",
  "#332288",
  "#999933",
  "#cc79a7",
  "#225555",
  "#8c6bd8",
  "#664422",
  "#44aa99",
  "#117733",
  "#aa4499",
  "#c98a5e",
  "#555f70",
  "#6699cc",
  "#5f6b00",
  "#cc6677",
  "#004488",
  "#77b255",
  "#5c1a6e",
  "#a0522d",
  "#00838f",
];

/** The colour of the vehicle at this index of the day's fleet, the same in every plan. */
export function routeColour(index: number): string {
  return ROUTE_COLOURS[index % ROUTE_COLOURS.length]!;
}

/** Tiny figures on a mid-tone read better in white, though black has the higher contrast ratio. */
export function tinyInkOn(colour: string): string {
  return inkOn(colour, 0.28);
}

/** Black or white, whichever contrasts more with a `#rrggbb` colour. */
export function inkOn(colour: string, whiteBelow = 0.179): string {
  const luminance = [0.2126, 0.7152, 0.0722].reduce((sum, weight, channel) => {
    const value = parseInt(colour.slice(1 + 2 * channel, 3 + 2 * channel), 16) / 255;
    return sum + weight * ((value + 0.055) / 1.055) ** 2.4;
  }, 0);
  return luminance > whiteBelow ? "#000" : "#fff";
}
