// The state of the map page, which lives in its address so that a link shows the same view.

const DEFAULTS = {
  region: "",
  product: "",
  variable: "",
  quality: "2",
  /** Empty to follow the newest. */
  time: "",
  /** Tells apart passes of one time. */
  platform: "",
  overlays: "streaks,eddies,tracks",
  /** Latitude, longitude and zoom. */
  at: "",
  range: "",
  eddy: "",
  line: "",
  point: "",
  /** Where a drift starts. */
  drift: "",
  hours: "24",
  windage: "0",
};

/** @typedef {typeof DEFAULTS} View */

/** @type {View} */
export const view = { ...DEFAULTS, ...Object.fromEntries(new URLSearchParams(location.search)) };
if (Number.isNaN(Date.parse(view.time))) view.time = "";

/** @param {Partial<View>} changes */
export function remember(changes) {
  Object.assign(view, changes);
  const pairs = Object.entries(view).filter(([name, value]) => value !== DEFAULTS[/** @type {keyof View} */ (name)]);
  history.replaceState(null, "", `?${new URLSearchParams(pairs)}`.replaceAll("%2C", ",").replaceAll("%3A", ":"));
}

/** Undefined unless the text is so many numbers. @param {string} text @param {number} count */
export function numbers(text, count) {
  const values = text.split(",").map(Number.parseFloat);
  return values.length === count && values.every(Number.isFinite) ? values : undefined;
}
