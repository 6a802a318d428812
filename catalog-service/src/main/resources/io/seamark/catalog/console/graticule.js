// Meridians and parallels at round degrees, labelled along the top and the left of the map.
import { el } from "./dom.js";

const STEPS = [0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30];
const LEAST_PIXELS = 110;

/** @param {number} degrees @param {string} sides the letters of the negative and the positive side */
function name(degrees, sides) {
  const size = Number(Math.abs(degrees).toFixed(2));
  return `${size}°${size % 180 ? sides[degrees < 0 ? 0 : 1] : ""}`;
}

/** @param {number} low @param {number} high @param {number} step */
function multiples(low, high, step) {
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.max(0, Math.floor(high / step) - first + 1) }, (_, i) => (first + i) * step);
}

/** @param {L.Map} map */
export function addGraticule(map) {
  const pane = map.createPane("graticule");
  pane.style.zIndex = "350";
  const lines = L.layerGroup().addTo(map);
  const labels = el("div", { className: "graticule", ariaHidden: "true" });
  map.getContainer().append(labels);
  const style = { pane: "graticule", color: "#222", opacity: 0.3, weight: 1, interactive: false };

  /** @param {string} text @param {"left" | "top"} side @param {number} pixels */
  const label = (text, side, pixels) => {
    const span = el("span", { className: side === "left" ? "meridian" : "parallel" }, text);
    span.style[side] = `${pixels}px`;
    return span;
  };

  const draw = () => {
    const seen = map.getBounds();
    const wide = seen.pad(1);
    const pixelsPerDegree = (256 * 2 ** map.getZoom()) / 360;
    const step = STEPS.find((each) => each * pixelsPerDegree >= LEAST_PIXELS) ?? 30;
    const [south, north] = [Math.max(-85, wide.getSouth()), Math.min(85, wide.getNorth())];
    const meridians = multiples(wide.getWest(), wide.getEast(), step);
    const parallels = multiples(south, north, step);
    lines.clearLayers();
    for (const lon of meridians) L.polyline([L.latLng(south, lon), L.latLng(north, lon)], style).addTo(lines);
    for (const lat of parallels)
      L.polyline([L.latLng(lat, wide.getWest()), L.latLng(lat, wide.getEast())], style).addTo(lines);
    labels.replaceChildren(
      ...meridians.map((lon) =>
        label(name(lon - 360 * Math.round(lon / 360), "WE"), "left", map.latLngToContainerPoint([0, lon]).x),
      ),
      ...parallels.map((lat) => label(name(lat, "SN"), "top", map.latLngToContainerPoint([lat, 0]).y)),
    );
  };
  map.on("movestart zoomstart", () => labels.replaceChildren());
  map.on("moveend", draw);
  draw();
}
