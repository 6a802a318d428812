// The map page. Every control changes the view, and show() makes the page agree with it.
import { collections, getJson } from "./api.js";
import { Scale } from "./colours.js";
import { eddyDetails, pointDetails, sectionDetails } from "./details.js";
import { byId, el, hint, part, placeName } from "./dom.js";
import { driftDetails } from "./drift.js";
import { addGraticule } from "./graticule.js";
import { Overlays } from "./overlays.js";
import { CanvasLayer, colours } from "./painting.js";
import { describe, offer, showLegend, showTime } from "./panel.js";
import { nearest, Region } from "./region.js";
import { openPage } from "./shell.js";
import { numbers, remember, view } from "./view.js";

const FRAME_MS = 600;
const FEATURES = ["currents", "eddies", "tracks", "fronts"];
const FIRST_VARIABLES = ["sea_surface_temperature", "sea_level_anomaly", "front_strength", "diurnal_warming"];
const NO_DETAILS = { eddy: "", line: "", point: "", drift: "" };

const map = L.map("map", { zoomSnap: 0.25, minZoom: 2, maxZoom: 13 }).setView([20, 150], 2);
map.attributionControl.setPrefix("Leaflet");
L.tileLayer("api/land/{z}/{x}/{y}", { attribution: "Coast: GSHHG" }).addTo(map);
L.control.scale({ imperial: false, position: "bottomleft" }).addTo(map);
addGraticule(map);
const raster = new CanvasLayer(map, 150);
const overlays = new Overlays(map, (eddy, clicked) => {
  // Out from under the card that is about to open.
  const { x, y } = map.getSize();
  map.panInside(clicked, {
    paddingTopLeft: [0, 60],
    paddingBottomRight: innerWidth > 720 ? [Math.min(420, x - 40), 0] : [0, 0.65 * y],
  });
  return change({ ...NO_DETAILS, eddy });
});
const paths = L.layerGroup().addTo(map);
const marks = L.layerGroup().addTo(map);

/** @type {import("./api.js").Collection[]} */
let known = [];
/** @type {Map<string, string>} */
let orderNames = new Map();
/** @type {import("./api.js").Frame[]} */
let frames = [];
let framesOf = "";
/** @type {Map<string, Scale>} */
const scales = new Map();
/** @type {import("./details.js").Shown | undefined} */
let shown;
let turn = 0;
let playing = 0;
/** The ends clicked so far, while a section is being drawn. @type {L.LatLng[] | undefined} */
let ends;
/** Whether a click starts a drift. */
let drifting = false;

/** @param {Partial<import("./view.js").View>} changes */
function change(changes) {
  remember(changes);
  return show();
}

async function refresh() {
  /** @type {[typeof known, {orders: {region: string, name: string}[]}]} */
  const [all, { orders }] = await Promise.all([collections(), getJson("api/orders")]);
  known = all;
  orderNames = new Map(orders.map((order) => [order.region, `Order: ${order.name}`]));
  framesOf = "";
  await show();
}

function chooseRegion() {
  const names = [...new Set(known.map((each) => each["seamark:region"]))];
  const lastDay = (/** @type {typeof known[0]} */ each) => each.extent.temporal.interval[0][1];
  const busiest = known
    .filter((each) => !orderNames.has(each["seamark:region"]))
    .sort((a, b) => lastDay(b).localeCompare(lastDay(a)));
  const name = offer(
    "region",
    names.map((each) => [each, orderNames.get(each) ?? each]),
    [view.region, busiest[0]?.["seamark:region"]],
  );
  const region = new Region(known.filter((each) => each["seamark:region"] === name));
  if (shown?.region.name !== name) {
    const at = name === view.region && numbers(view.at, 3);
    remember({ region: name });
    map.invalidateSize();
    if (at) map.setView([at[0], at[1]], at[2], { animate: false });
    else
      map.fitBounds(region.grid.bounds(), {
        animate: false,
        paddingBottomRight: map.getSize().x > 900 ? [380, 0] : [0, 80],
      });
  }
  return region;
}

/** Gives way to any later call, so that slow answers never overwrite newer ones. */
async function show() {
  part("empty").hidden = known.length > 0;
  if (!known.length) return;
  const region = chooseRegion();
  const mine = ++turn;
  const grids = region.collections.filter((each) => !FEATURES.includes(each["seamark:product"]));
  const product = offer(
    "product",
    grids.map((each) => [each["seamark:product"], each.title]),
    [view.product, "composite-advected", "composite"],
  );
  if (framesOf !== region.name + product) {
    const found = await region.frames(product, view.time && new Date(view.time).toISOString());
    if (mine !== turn) return;
    [frames, framesOf] = [found, region.name + product];
  }
  const frame = view.time
    ? (frames.find((each) => each.time === view.time && each.platform === view.platform) ?? nearest(frames, view.time))
    : frames.at(-1);
  if (!frame) return;
  showTime(frames, frame, !view.time);
  const variables = await region.variables(product, frame);
  if (mine !== turn) return;
  const name = offer(
    "variable",
    variables.map((each) => [each.name, each.title]),
    [view.variable, ...FIRST_VARIABLES],
  );
  const [patch, showOverlays] = await Promise.all([
    region.patch(product, frame, name, map.getBounds(), view.quality),
    overlays.prepare(region, frame.time, view.overlays.split(","), view.eddy, product),
  ]);
  if (mine !== turn) return;

  const scale = scales.get(framesOf + name) ?? new Scale(variables.filter((each) => each.name === name)[0]);
  scales.set(framesOf + name, scale);
  scale.cover(patch.values);
  scale.chosen = numbers(view.range, 2);
  shown = { region, product, frame, patch, scale, quality: view.quality };
  raster.show([colours(patch, scale)]);
  showLegend(scale, showOverlays());
  describe(
    shown,
    variables.some((each) => each.name === FIRST_VARIABLES[0]),
  );
  part("quality-choice").hidden = product !== "sst";
  const { card, shapes = [] } = await details(shown).catch((failure) => ({
    card: [hint(failure.message)],
    shapes: [],
  }));
  if (mine !== turn) return;
  paths.clearLayers();
  for (const shape of shapes) paths.addLayer(shape);
  part("details").hidden = !card.length;
  part("details").replaceChildren(
    el("button", { className: "close", ariaLabel: "Close", onclick: () => change(NO_DETAILS) }, "×"),
    ...card,
  );
}

/** @param {L.LatLng[]} places */
function mark(places) {
  marks.clearLayers();
  L.polyline(places, { color: "#fff", weight: 5, interactive: false }).addTo(marks);
  L.polyline(places, { color: "#111", weight: 2, interactive: false }).addTo(marks);
  places.forEach((place, index) => {
    L.circleMarker(place, {
      radius: 5,
      color: "#111",
      weight: 2,
      fillColor: index ? "#111" : "#fff",
      fillOpacity: 1,
      interactive: false,
    }).addTo(marks);
  });
}

/** @param {import("./details.js").Shown} now @returns {Promise<import("./details.js").Details>} */
async function details(now) {
  const corners = numbers(view.line, 4) ?? numbers(view.point || view.drift, 2) ?? [];
  const places = [corners.slice(0, 2), corners.slice(2)]
    .filter((pair) => pair.length)
    .map((pair) => now.region.place(pair));
  mark(ends ?? places);
  if (places.length === 2) return { card: await sectionDetails(now, places[0], places[1]) };
  if (places.length === 1 && view.drift) return driftDetails(now, places[0], view);
  if (places.length === 1)
    return { card: await pointDetails(now, places[0], `${frames[0].time}/${frames[frames.length - 1].time}`) };
  return { card: view.eddy ? await eddyDetails(now, view.eddy) : [] };
}

/** @param {number} index */
const goTo = (index) => change({ time: frames[index].time, platform: frames[index].platform ?? "" });

function pause() {
  playing++;
  part("play").textContent = "Play";
}

async function play() {
  const mine = ++playing;
  part("play").textContent = "Pause";
  try {
    while (mine === playing && frames.length) {
      await Promise.all([
        goTo((byId("time", HTMLInputElement).valueAsNumber + 1) % frames.length),
        new Promise((resume) => setTimeout(resume, FRAME_MS)),
      ]);
    }
  } finally {
    if (mine === playing) pause();
  }
}

/** @param {L.LatLng[] | undefined} clicked */
function setDrawing(clicked) {
  ends = clicked;
  Object.assign(part("draw"), {
    ariaPressed: `${!!ends}`,
    textContent: ends ? `Click the section's ${ends.length ? "end" : "start"}` : "Draw a section",
  });
  map.getContainer().classList.toggle("drawing", !!ends || drifting);
  mark(ends ?? []);
}

/** @param {boolean} wanted */
function setDrifting(wanted) {
  drifting = wanted;
  Object.assign(part("drift"), {
    ariaPressed: `${drifting}`,
    textContent: drifting ? "Click where it starts" : "Follow a drift",
  });
  setDrawing(undefined);
}

/** @param {boolean} open */
function openPanel(open) {
  part("panel").classList.toggle("open", open);
  part("layers").ariaExpanded = `${open}`;
}

/** @param {L.LeafletMouseEvent} event */
function readCursor({ latlng }) {
  if (shown)
    part("cursor").textContent = `${placeName(latlng.lng, latlng.lat)}: ${shown.scale.words(shown.patch.at(latlng))}`;
  if (ends?.length) mark([ends[0], latlng]);
}

map.on("mousemove", readCursor);
map.on("click", (event) => {
  readCursor(event);
  openPanel(false);
  if (!shown?.region.grid.bounds().contains(event.latlng)) return;
  const places = [...(ends ?? []), event.latlng];
  const text = places.map((place) => `${place.lng.toFixed(3)},${place.lat.toFixed(3)}`).join();
  if (drifting) {
    setDrifting(false);
    change({ ...NO_DETAILS, drift: text });
  } else if (!ends) change({ ...NO_DETAILS, point: text });
  else setDrawing(places.length < 2 ? places : undefined);
  if (places.length === 2) change({ ...NO_DETAILS, line: text });
});
map.on("moveend", () => {
  if (!shown || shown.region.name !== view.region) return;
  const centre = map.getCenter();
  remember({ at: `${centre.lat.toFixed(3)},${centre.lng.toFixed(3)},${map.getZoom()}` });
  if (JSON.stringify(shown.region.grid.window(map.getBounds())) !== JSON.stringify(shown.patch.window)) show();
});

const selected = (/** @type {string} */ id) => byId(id, HTMLSelectElement).value;
part("region").onchange = () => change({ ...NO_DETAILS, region: selected("region"), at: "", range: "" });
part("product").onchange = () => change({ product: selected("product"), variable: "", range: "" });
part("variable").onchange = () => change({ variable: selected("variable"), range: "" });
for (const choice of /** @type {const} */ (["quality", "hours", "windage"])) {
  part(choice).onchange = () => change({ [choice]: selected(choice) });
  byId(choice, HTMLSelectElement).value = view[choice];
}
const boxes = [...part("overlays").querySelectorAll("input")];
for (const box of boxes) box.checked = view.overlays.split(",").includes(box.value);
part("overlays").onchange = () =>
  change({
    overlays: boxes
      .filter((box) => box.checked)
      .map((box) => box.value)
      .join(),
  });
part("legend").onchange = () => {
  const [low, high] = ["low", "high"].map((id) => byId(id, HTMLInputElement).valueAsNumber);
  return change({ range: low < high ? `${low},${high}` : "" });
};
part("play").onclick = () => (part("play").textContent === "Play" ? play() : pause());
part("time").oninput = () => {
  pause();
  return frames.length && goTo(byId("time", HTMLInputElement).valueAsNumber);
};

/** @param {string} time */
function jump(time) {
  pause();
  framesOf = "";
  return change({ time, platform: "" });
}

part("date").onchange = () =>
  /^[12]\d{3}-/.test(byId("date", HTMLInputElement).value) && jump(`${byId("date", HTMLInputElement).value}T12:00:00Z`);
part("latest").onclick = () => jump("");
part("layers").onclick = () => openPanel(part("layers").ariaExpanded !== "true");
part("draw").onclick = () => {
  const wanted = !ends;
  setDrifting(false);
  setDrawing(wanted ? [] : undefined);
  openPanel(false);
};
part("drift").onclick = () => {
  setDrifting(!drifting);
  openPanel(false);
};

openPage(
  "Map",
  refresh,
  (news) =>
    news.topic === "seamark.orders" ||
    (!!news.product &&
      news.product !== "scene" &&
      (news.region === view.region || !known.some((each) => each["seamark:region"] === news.region))),
);
