// What can be laid over the map, each from the product nearest to the map's time.
import { el } from "./dom.js";
import {
  arrows,
  CanvasLayer,
  DOUBTFUL_COLOUR,
  dashes,
  hatching,
  PIXELS_PER_SPEED,
  streamlets,
  VECTOR_COLOUR,
} from "./painting.js";
import { Streaks } from "./streaks.js";

/** @typedef {import("./region.js").Region} Region */

/** @type {Record<string, string>} */
const ROTATION_COLOURS = { cyclonic: "#0b3fd6", anticyclonic: "#c4001d", unknown: "#444" };

const FRONT_COLOUR = "#10202c";
const STRONG_FRONT_K = 2;

export class Overlays {
  /** @param {L.Map} map @param {(track: string, clicked: L.LatLng) => void} openEddy */
  constructor(map, openEddy) {
    this.map = map;
    this.openEddy = openEddy;
    this.canvas = new CanvasLayer(map, 350);
    this.streaks = new Streaks(map);
    this.shapes = L.layerGroup().addTo(map);
  }

  /**
   * Fetches all, and returns what shows them at once. That in turn returns the legend's keys.
   * @param {Region} region @param {string} time @param {string[]} chosen @param {string} openTrack
   * @param {string} beneath the product that the map shows
   */
  async prepare(region, time, chosen, openTrack, beneath) {
    /** @param {string} overlay @param {string} product @param {string[]} variables */
    const patches = async (overlay, product, variables) => {
      const wanted =
        chosen.includes(overlay) || (overlay === "field" && (product === beneath || chosen.includes("streaks")));
      const frame = wanted && (await region.daily(product, time));
      return frame
        ? Promise.all(variables.map((name) => region.patch(product, frame, name, this.map.getBounds())))
        : [];
    };
    const features = async (/** @type {string} */ product) =>
      chosen.includes(product) ? region.features(await region.daily(product, time)) : [];
    const [field, orientations, vectors, eddies, tracks, fronts] = await Promise.all([
      patches("field", "current-field", ["u", "v", "error"]),
      patches("orientations", "orientations", ["orientation", "significance"]),
      chosen.includes("vectors") ? region.vectors(time) : [],
      features("eddies"),
      features("tracks"),
      features("fronts"),
    ]);
    const flowing = field.length > 0 && chosen.includes("field");
    return () => {
      this.canvas.show([
        ...(orientations.length ? [dashes(orientations[0], orientations[1])] : []),
        ...(field.length ? [hatching(field[0], field[1], field[2])] : []),
        ...(flowing ? [streamlets(field[0], field[1])] : []),
        arrows(vectors),
      ]);
      this.streaks.show(chosen.includes("streaks") ? field : []);
      this.shapes.clearLayers();
      for (const front of fronts) this.addFront(region, front);
      for (const feature of [...tracks, ...eddies])
        this.addShape(region, feature, feature.properties.track === openTrack);
      const found = { field, streaks: field, orientations, vectors, eddies, tracks, fronts };
      return [
        ...(flowing ? [speedKey("#10202c", "field")] : []),
        ...(field.length ? [key("", "hatched: doubtful current")] : []),
        ...(fronts.length ? [key(FRONT_COLOUR, `fronts: thick from a step of ${STRONG_FRONT_K} K`)] : []),
        ...(vectors.length ? [speedKey(VECTOR_COLOUR, "markers"), key(DOUBTFUL_COLOUR, "grey: doubtful")] : []),
        ...(eddies.length + tracks.length
          ? [
              key(ROTATION_COLOURS.cyclonic, "○ cyclonic"),
              key(ROTATION_COLOURS.anticyclonic, "○ anticyclonic"),
              key("", "dashed: not yet confirmed"),
            ]
          : []),
        ...Object.entries(found)
          .filter(([name, list]) => chosen.includes(name) && !list.length)
          .map(([name]) => key("", `no ${name} at this time`)),
      ];
    };
  }

  /** @param {Region} region @param {import("./region.js").Feature} front */
  addFront(region, front) {
    const { step_k: step, gradient_k_km: gradient, length_km: length, speed_m_s: speed } = front.properties;
    const current = speed === null ? "" : `, current ${speed} m/s`;
    L.geoJSON(front, {
      coordsToLatLng: (position) => region.place(position),
      style: { className: "front", color: FRONT_COLOUR, weight: step >= STRONG_FRONT_K ? 3.5 : 1.5 },
    })
      .bindTooltip(el("span", {}, `Step ${step} K, ${gradient} K/km, ${length} km long${current}`), { sticky: true })
      .addTo(this.shapes);
  }

  /** @param {Region} region @param {import("./region.js").Feature} feature @param {boolean} open */
  addShape(region, feature, open) {
    const { track, rotation, confirmed, history } = feature.properties;
    const coordsToLatLng = (/** @type {number[]} */ position) => region.place(position);
    const weight = open ? 4 : 2;
    L.geoJSON(feature, {
      coordsToLatLng,
      interactive: false,
      style: { color: "#fff", weight: weight + 2.5, opacity: 0.85, fill: false },
    }).addTo(this.shapes);
    const style = {
      className: history ? "track" : "eddy",
      color: ROTATION_COLOURS[rotation],
      weight,
      dashArray: confirmed ? "" : "5 5",
      fillOpacity: 0,
    };
    L.geoJSON(feature, { coordsToLatLng, bubblingMouseEvents: false, style })
      .on("click", (event) => this.openEddy(track, event.latlng))
      .on("mousemove", (event) => this.map.fire("mousemove", event))
      .addTo(this.shapes);
  }
}

/** @param {string} colour @param {string} text */
function key(colour, text) {
  const span = el("span", {}, text);
  span.style.color = colour;
  return span;
}

/** @param {string} colour @param {string} what */
function speedKey(colour, what) {
  const span = key(colour, ` 0.5 m/s, ${what}`);
  const line = el("span", {});
  Object.assign(line.style, {
    display: "inline-block",
    width: `${PIXELS_PER_SPEED / 2}px`,
    borderTop: "2px solid",
    verticalAlign: "middle",
  });
  span.prepend(line);
  return span;
}
