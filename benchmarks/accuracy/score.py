#!/usr/bin/python3
"""Score a region's products against a twin ocean's truth and print the figures as JSON.

usage: score.py TWIN_DIR OUT_DIR/REGION
It needs Debian's python3-netcdf4 and python3-scipy. A product that is absent scores null.
"""
import datetime as dt
import json
import sys
from pathlib import Path
from typing import Any, Iterator, Optional

import netCDF4
import numpy as np
from scipy import ndimage
from scipy.interpolate import RegularGridInterpolator

from chain import DAY, KM_PER_DEGREE, Figures, Map, values

WARM_UP_DAYS = 3  # maps centred earlier than this have too little history to be judged


def seconds(text: str) -> float:
    return dt.datetime.fromisoformat(text.replace("Z", "+00:00")).timestamp()


def times_of(dataset: Any) -> Map:
    time = dataset["time"]
    dates = netCDF4.num2date(time[:], time.units, only_use_cftime_datetimes=False)
    return np.array([d.replace(tzinfo=dt.timezone.utc).timestamp() for d in np.atleast_1d(dates)])


def rms(errors: Any) -> float:
    return float(np.sqrt(np.nanmean(np.square(errors))))


class Truth:
    def __init__(self, folder: Path):
        with netCDF4.Dataset(folder / "truth.nc") as d:
            self.time, self.lat = times_of(d), values(d["lat"])
            self.lon = np.unwrap(values(d["lon"]), period=360)
            axes = (self.time, self.lat, self.lon)
            self.fields = {
                name: RegularGridInterpolator(axes, values(d[name]), bounds_error=False)
                for name in ("sst", "u", "v", "ssh")
            }
        self.eddies = {
            seconds(e["time"]): e["eddies"]
            for e in json.loads((folder / "eddies.json").read_text())
        }

    def unwrap(self, lon: Any) -> Map:
        return (np.asarray(lon) - self.lon[0] + 90) % 360 + self.lon[0] - 90

    def at(self, name: str, time: Any, lat: Any, lon: Any) -> Map:
        return self.fields[name](
            np.stack(np.broadcast_arrays(time, lat, self.unwrap(lon)), axis=-1)
        )

    def judged(self, time: float, warm_up: int = WARM_UP_DAYS) -> bool:
        return self.time[0] + warm_up * DAY <= time <= self.time[-1] - DAY

    def map_days(self, warm_up: int = WARM_UP_DAYS) -> list[float]:
        """The noons on which a three-day map can be centred."""
        return [t for t in self.time[1::2] if self.judged(t, warm_up)]


def maps(truth: Truth, folder: Path, names: dict[str, str]) -> Iterator[list[tuple[Map, Map]]]:
    """Yield each judged map's fields beside the truth on the same grid."""
    for path in sorted(folder.rglob("*.nc")):
        with netCDF4.Dataset(path) as d:
            time = times_of(d)[0]
            if truth.judged(time):
                lat, lon = values(d["lat"])[:, None], values(d["lon"])[None, :]
                yield [
                    (values(d[own])[0], truth.at(true, time, lat, lon))
                    for own, true in names.items()
                ]


def score_composite(truth: Truth, folder: Path) -> Optional[Figures]:
    pairs = [fields[0] for fields in maps(truth, folder, {"sea_surface_temperature": "sst"})]
    if not pairs:
        return None
    misses, front_error, front_size = [], 0.0, 0.0
    for own, true in pairs:
        misses.append((own - true)[np.isfinite(true)])
        slope, true_slope = (
            np.stack([ndimage.sobel(a, 0), ndimage.sobel(a, 1)]) for a in (own, true)
        )
        size = np.square(true_slope).sum(0)
        front = (size > np.nanpercentile(size, 90)) & np.isfinite(slope).all(0)
        front_error += np.square(slope - true_slope).sum(0)[front].sum()
        front_size += size[front].sum()
    errors = np.concatenate(misses)
    return {
        "maps": len(pairs),
        "coverage": np.isfinite(errors).mean() * min(1, len(pairs) / len(truth.map_days())),
        "bias_k": np.nanmean(errors),
        "rms_k": rms(errors),
        "over_1k": np.mean(np.abs(errors[np.isfinite(errors)]) > 1),
        "front_skill": 1 - front_error / front_size,
    }


def features(folder: Path) -> list[Figures]:
    return [
        f
        for path in sorted(folder.rglob("*.geojson"))
        for f in json.loads(path.read_text())["features"]
    ]


def score_vectors(truth: Truth, folder: Path) -> Optional[Figures]:
    rows = [
        (
            (seconds(p["start"]) + seconds(p["end"])) / 2,
            *f["geometry"]["coordinates"][:2],
            p["u"],
            p["v"],
            p["error"],
        )
        for f in features(folder)
        for p in [f["properties"]]
    ]
    if not rows:
        return None
    time, lon, lat, u, v, stated = np.array(rows).T
    true_u, true_v = truth.at("u", time, lat, lon), truth.at("v", time, lat, lon)
    error = np.hypot(u - true_u, v - true_v)
    known = np.isfinite(error)
    fast = np.hypot(true_u, true_v) > 0.3
    cells = np.stack(
        [
            (time - truth.time[0]) // DAY,
            (lat - truth.lat[0]) // 0.2,
            (truth.unwrap(lon) - truth.lon[0]) // 0.2,
        ]
    )
    all_cells = np.ptp(truth.time) / DAY * np.ptp(truth.lat) / 0.2 * np.ptp(truth.lon) / 0.2
    return {
        "vectors": int(known.sum()),
        "daily_coverage": np.unique(cells[:, known], axis=1).shape[1] / all_cells,
        "mean_error_m_s": error[known].mean(),
        "false_share": np.mean(error[known] > 0.2),
        "fast_speed_bias_m_s": np.mean((np.hypot(u, v) - np.hypot(true_u, true_v))[fast]),
        "within_stated_error": np.mean((error <= stated)[known]),
    }


def score_field(truth: Truth, folder: Path) -> Optional[Figures]:
    fields = list(maps(truth, folder, {"u": "u", "v": "v"}))
    if not fields:
        return None
    error = np.concatenate(
        [np.hypot(u - tu, v - tv)[np.isfinite(tu)] for (u, tu), (v, tv) in fields]
    )
    return {
        "maps": len(fields),
        "coverage": np.isfinite(error).mean() * min(1, len(fields) / len(truth.map_days())),
        "mean_error_m_s": np.nanmean(error),
    }


def distance_km(a: Figures, b: Figures) -> float:
    east = ((a["lon"] - b["lon"] + 180) % 360 - 180) * np.cos(np.radians(a["lat"]))
    return KM_PER_DEGREE * np.hypot(east, a["lat"] - b["lat"])


def true_drop(truth: Truth, time: float, eddy: Figures) -> float:
    angle, reach = np.linspace(0, 2 * np.pi, 36, endpoint=False), eddy["radius_km"] / KM_PER_DEGREE
    lat = eddy["lat"] + reach * np.sin(angle)
    lon = eddy["lon"] + reach * np.cos(angle) / np.cos(np.radians(eddy["lat"]))
    return (
        truth.at("ssh", time, eddy["lat"], eddy["lon"]).item()
        - truth.at("ssh", time, lat, lon).mean()
    )


def must_be_found(truth: Truth, eddy: Figures) -> bool:
    inside = (
        truth.lat[0] + 0.5 < eddy["lat"] < truth.lat[-1] - 0.5
        and truth.lon[0] + 0.5 < eddy["lon"] < truth.lon[-1] - 0.5
    )
    return inside and eddy["speed_m_s"] >= 0.2 and eddy["radius_km"] >= 20


def score_eddies(truth: Truth, folder: Path) -> Optional[Figures]:
    """Confirmed eddies, from the day when a five-day track can exist. One match per true eddy."""
    confirmed = [f["properties"] for f in features(folder) if f["properties"]["confirmed"]]
    if not confirmed:
        return None
    wanted = found = claimed = 0
    matches, drops = [], []
    for time in truth.map_days(warm_up=7):
        own = [e for e in confirmed if -DAY / 2 < seconds(e["time"]) - time <= DAY / 2]
        true = truth.eddies[time]
        claimed += len(own)
        taken_own, taken_true = set(), set()
        for km, i, j in sorted(
            (distance_km(a, b), i, j) for i, a in enumerate(own) for j, b in enumerate(true)
        ):
            if km <= max(true[j]["radius_km"], 20) and i not in taken_own and j not in taken_true:
                taken_own.add(i)
                taken_true.add(j)
                matches.append(
                    (
                        km,
                        abs(own[i]["radius_km"] / true[j]["radius_km"] - 1),
                        own[i]["rotation"] == true[j]["rotation"],
                    )
                )
                if own[i].get("drop_m") is not None:
                    drops.append((own[i]["drop_m"], true_drop(truth, time, own[i])))
        required = {j for j, e in enumerate(true) if must_be_found(truth, e)}
        wanted += len(required)
        found += len(required & taken_true)
    score: Figures = {
        "claimed": claimed,
        "recall": found / wanted,
        "false_share": 1 - len(matches) / max(claimed, 1),
    }
    if matches:
        km, radius, rotation = np.array(matches).T
        score |= {
            "centre_error_km": np.median(km),
            "radius_error": np.median(radius),
            "rotation_right": rotation.mean(),
        }
    if drops:
        own_drop, real_drop = np.array(drops).T
        score |= {
            "with_drop": len(drops) / len(matches),
            "drop_rms_m": rms(own_drop - real_drop),
            "drop_relative_error": rms(own_drop - real_drop) / rms(real_drop),
        }
    return score


def score(twin: Path, region: Path) -> Figures:
    truth = Truth(twin)
    scores = {
        "composite": score_composite(truth, region / "composite"),
        "composite-advected": score_composite(truth, region / "composite-advected"),
        "currents": score_vectors(truth, region / "currents"),
        "current-field": score_field(truth, region / "current-field"),
        "eddies": score_eddies(truth, region / "eddies"),
    }
    return {
        product: s and {k: round(float(v), 3) for k, v in s.items()}
        for product, s in scores.items()
    }


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    print(json.dumps(score(Path(sys.argv[1]), Path(sys.argv[2])), indent=1))
