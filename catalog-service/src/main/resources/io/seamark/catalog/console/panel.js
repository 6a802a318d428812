// The words and controls around the map, filled in from what it shows.
import { fileAddress } from "./api.js";
import { byId, el, hint, minute, part } from "./dom.js";

/**
 * @param {string} id @param {string[][]} options values with their labels
 * @param {string[]} wanted the first of these that is on offer is chosen
 */
export function offer(id, options, wanted) {
  const select = byId(id, HTMLSelectElement);
  if (select.dataset.options !== `${options}`) {
    select.dataset.options = `${options}`;
    select.replaceChildren(...options.map(([value, label]) => el("option", { value }, label)));
  }
  select.value = wanted.find((choice) => options.some(([value]) => value === choice)) ?? options[0][0];
  return select.value;
}

/** @param {import("./details.js").Shown} shown @param {boolean} hasGeoTiff */
export function describe({ region, product, frame }, hasGeoTiff) {
  part("title").textContent = [region.collection(product)?.title, frame.platform].filter(Boolean).join(", ");
  part("when").textContent =
    `${frame.platform || frame.start === frame.end ? minute(frame.time) : `${minute(frame.start)} to ${minute(frame.end)}`} UTC`;
  const files = [["nc", "NetCDF"], ...(hasGeoTiff ? [["tif", "GeoTIFF"]] : []), ["png", "Picture"], ["json", "Item"]];
  part("about").replaceChildren(
    el(
      "div",
      { className: "actions" },
      ...files.map(([ending, name]) => el("a", { href: fileAddress(frame, ending), download: "" }, name)),
    ),
    hint(
      `Revision ${frame.revision}${frame.coverage === null ? "" : `, covering ${Math.round(100 * frame.coverage)} % of the sea`}`,
    ),
    ...[...frame.notes, ...frame.credits].map(hint),
  );
}

/** @param {import("./colours.js").Scale} scale @param {HTMLElement[]} keys */
export function showLegend(scale, keys) {
  const [low, high] = scale.range();
  part("legend").hidden = false;
  part("quantity").textContent = scale.label();
  part("middle").textContent = `${Number(((low + high) / 2).toPrecision(4))}`;
  for (const [id, value] of Object.entries({ low, high })) {
    const input = byId(id, HTMLInputElement);
    if (input !== document.activeElement) input.value = `${value}`;
  }
  byId("bar", HTMLCanvasElement)
    .getContext("2d")
    ?.putImageData(new ImageData(new Uint8ClampedArray(scale.colours.buffer), 256, 1), 0, 0);
  part("keys").replaceChildren(...keys);
}

/** @param {import("./api.js").Frame[]} frames @param {import("./api.js").Frame} frame @param {boolean} following */
export function showTime(frames, frame, following) {
  Object.assign(byId("time", HTMLInputElement), {
    max: frames.length - 1,
    value: frames.indexOf(frame),
    ariaValueText: minute(frame.time),
  });
  const date = byId("date", HTMLInputElement);
  if (date !== document.activeElement) date.value = frame.time.slice(0, 10);
  part("latest").ariaPressed = `${following}`;
}
