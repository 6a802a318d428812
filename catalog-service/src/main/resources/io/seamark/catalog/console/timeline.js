// The last passes of each satellite over each region: a strip of time that shows the gaps, and a picture of each pass.
import { collections, fileAddress, frames } from "./api.js";
import { el, hint, minute } from "./dom.js";

const HOUR_MS = 3_600_000;
const HOURS_SHOWN = 48;

/** A wait is a gap once it is this many times the satellite's usual longest. */
const GAP = 1.8;

/**
 * @typedef {import("./api.js").Frame} Frame
 * @typedef {{region: string, platform: string, passes: Frame[], end: number}} Lane
 */

/** The strips of a region end with its newest pass, so that an archive shows too. @returns {Promise<Lane[]>} */
export async function lanes() {
  const live = (await collections()).filter(
    (each) => each["seamark:product"] === "sst" && !/^order-[0-9a-f]{12}$/.test(each["seamark:region"]),
  );
  const found = await Promise.all(live.map((each) => frames(each.id, "", 300)));
  return found.flatMap((passes, index) => {
    const end = Math.max(...passes.map((pass) => Date.parse(pass.time)));
    return [...new Set(passes.map((pass) => pass.platform ?? ""))].sort().map((platform) => ({
      region: live[index]["seamark:region"],
      platform,
      passes: passes.filter((pass) => (pass.platform ?? "") === platform),
      end,
    }));
  });
}

/** A polar orbiter's passes come in bunches, so the usual wait is one of the longer ones. @param {Lane} lane */
function gaps({ passes, end }) {
  const times = [...passes.map((pass) => Date.parse(pass.time)), end];
  const waits = times.slice(1).map((time, i) => [times[i], time]);
  const lengths = waits
    .slice(0, -1)
    .map(([from, to]) => to - from)
    .sort((a, b) => a - b);
  const usual = lengths[Math.floor(0.75 * (lengths.length - 1))] || Infinity;
  return waits.filter(([from, to]) => to - from > GAP * usual);
}

/** @param {Lane} lane */
export function laneRow(lane) {
  const start = lane.end - HOURS_SHOWN * HOUR_MS;
  /** @param {HTMLElement} mark @param {number} from @param {number} [to] */
  const placed = (mark, from, to) => {
    const share = (/** @type {number} */ time) => (100 * Math.max(0, time - start)) / (lane.end - start);
    mark.style.left = `${share(from)}%`;
    if (to) mark.style.width = `${share(to) - share(from)}%`;
    return mark;
  };
  const recent = lane.passes.filter((pass) => Date.parse(pass.time) >= start);
  const waits = gaps(lane).filter(([, to]) => to > start);
  const words = (/** @type {number[]} */ [from, to]) => `No pass for ${Number(((to - from) / HOUR_MS).toFixed(1))} h`;
  const halfDays = Array.from(
    { length: HOURS_SHOWN / 12 },
    (_, i) => (Math.floor(lane.end / (12 * HOUR_MS)) - i) * 12 * HOUR_MS,
  ).filter((time) => time > start + 5 * HOUR_MS);
  const strip = el(
    "div",
    { className: "strip" },
    ...halfDays.map((time) =>
      placed(el("span", { className: "hour" }, minute(new Date(time).toISOString()).slice(5)), time),
    ),
    ...waits.map((wait) => placed(el("span", { className: "gap", title: words(wait) }), wait[0], wait[1])),
    ...recent.map((pass) => placed(el("span", { className: "pass", title: minute(pass.time) }), Date.parse(pass.time))),
  );
  const pictures = recent
    .toReversed()
    .flatMap((pass) => [
      ...waits
        .filter(([from]) => from === Date.parse(pass.time))
        .map((wait) => el("p", { className: "gap" }, words(wait))),
      thumbnail(lane, pass),
    ]);
  const last = lane.passes[lane.passes.length - 1];
  return el(
    "div",
    { className: "lane card" },
    el("b", {}, lane.platform),
    hint(`over ${lane.region}, last at ${minute(last.time)} UTC`),
    strip,
    el("div", { className: "thumbnails" }, ...pictures),
  );
}

/** @param {Lane} lane @param {Frame} pass */
function thumbnail({ region, platform }, pass) {
  const view = new URLSearchParams({ region, product: "sst", time: pass.time, platform });
  return el(
    "a",
    { href: `./?${view}` },
    el("img", { src: `${fileAddress(pass, "png")}?width=260`, loading: "lazy", alt: "" }),
    `${minute(pass.time).slice(5)} · ${Math.round(100 * (pass.coverage ?? 0))} % clear`,
  );
}
