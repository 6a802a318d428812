#!/usr/bin/python3
"""Judge a region's products on a coast or on real data, and print the figures as JSON.

usage: judge.py currents SEA_DIR OUT/REGION   against the true flow
       judge.py stream   SEA_DIR OUT/REGION   against the charted north wall
       judge.py sky      SEA_DIR OUT/REGION   against the 1.6 um band and a climatology
It needs Debian's python3-netcdf4 and python3-scipy. docs/accuracy.md explains the figures.
"""
import csv
import json
import sys
from pathlib import Path
from typing import Any, Iterator

import netCDF4
import numpy as np
from scipy import ndimage
from scipy.interpolate import RegularGridInterpolator
from scipy.spatial import cKDTree

from chain import DAY, KM_PER_DEGREE, Figures, Map, values
from score import features, rms, seconds, times_of

HOUR = 3600.0


class Flow:
    """The u + iv of a file at any time and place."""

    def __init__(self, path: Path):
        with netCDF4.Dataset(path) as d:
            self.time = times_of(d)
            axes = (self.time, values(d["lat"]), values(d["lon"]))
            self.parts = [
                RegularGridInterpolator(axes, values(d[name]), bounds_error=False) for name in "uv"
            ]

    def mean(self, start: Any, end: Any, lat: Map, lon: Map, samples: int) -> Any:
        total = 0
        for share in (np.arange(samples) + 0.5) / samples:
            at = np.stack(np.broadcast_arrays(start + share * (end - start), lat, lon), axis=-1)
            total = total + self.parts[0](at) + 1j * self.parts[1](at)
        return total / samples

    def judges(self, time: float) -> bool:
        """Whether a field has a whole window and, in a long series, some memory."""
        warm_up = 3 * DAY if np.ptp(self.time) > 7 * DAY else 35 * HOUR
        return bool(self.time[0] + warm_up <= time <= self.time[-1] - 35 * HOUR)

    def daily(self, time: float, lat: Map, lon: Map) -> Any:
        hourly = self.time[1] - self.time[0] < 6 * HOUR
        return self.mean(time - 12 * HOUR, time + 12 * HOUR, lat, lon, 12 if hourly else 1)


def fields(region: Path) -> Iterator[tuple[Any, ...]]:
    """Yield each current field's time, latitudes, longitudes, u + iv and stated error."""
    for path in sorted((region / "current-field").rglob("*.nc")):
        with netCDF4.Dataset(path) as d:
            lon, lat = np.meshgrid(values(d["lon"]), values(d["lat"]))
            yield times_of(d)[0], lat, lon, values(d["u"])[0] + 1j * values(d["v"])[0], values(
                d["error"]
            )[0]


def ratio(own: float, true: float) -> float:
    """Not a number on a sea that is still."""
    return own / true if true > 0 else np.nan


def worst_day(truth: Flow, region: Path) -> Figures:
    """Of every field, the first ones too. An empty cell counts as still water."""
    errors = []
    for time, lat, lon, own, _ in fields(region):
        middle = np.clip(time, truth.time[0] + 12 * HOUR, truth.time[-1] - 12 * HOUR)
        true = truth.mean(middle - 12 * HOUR, middle + 12 * HOUR, lat, lon, 4)
        errors.append(ratio(rms(np.abs(np.nan_to_num(own) - true)), rms(np.abs(true))))
    return {"relative_error": max(errors, default=1)}


def is_confidently_wrong(miss: Map, stated: Map) -> Any:
    return (miss > 2.5 * stated) & (miss > 0.15)


def agreement(own: Any, true: Any, stated: Map) -> Figures:
    miss = np.abs(own - true)
    return {
        "rms_m_s": rms(miss),
        "relative_error": ratio(rms(miss), rms(np.abs(true))),
        "speed_ratio": ratio(np.abs(own).mean(), np.abs(true).mean()),
        "within_stated_error": np.mean(miss <= stated),
        "confidently_wrong": np.mean(is_confidently_wrong(miss, stated)),
    }


def currents(sea: Path, region: Path) -> Figures:
    truth = Flow(sea / "truth.nc")
    rows = []
    for time, lat, lon, own, stated in fields(region):
        if truth.judges(time):
            true = truth.daily(time, lat, lon)
            wet = np.isfinite(true)
            cell_km = (
                KM_PER_DEGREE
                * abs(lat[1, 0] - lat[0, 0])
                * np.array([1, np.cos(np.radians(lat.mean()))])
            )
            shore = ndimage.distance_transform_edt(wet, cell_km)
            rows.append([a[wet] for a in (own, true, stated, shore)])
    figures = {"worst_day": worst_day(truth, region), "field": {"coverage": 0}}
    if rows:
        own, true, stated, shore = (np.concatenate(column) for column in zip(*rows))
        for name, part in (
            ("field", shore > 0),
            ("fast_water", np.abs(true) > 0.5),
            ("inshore", shore < 25),
        ):
            given = part & np.isfinite(own)
            if given.any():
                figures[name] = {"coverage": given.sum() / part.sum()} | agreement(
                    own[given], true[given], stated[given]
                )
    markers = [
        (
            seconds(p["start"]),
            seconds(p["end"]),
            *f["geometry"]["coordinates"][:2],
            p["u"],
            p["v"],
            p["error"],
        )
        for f in features(region / "currents")
        for p in [f["properties"]]
    ]
    if markers:
        start, end, lon, lat, u, v, stated = np.array(markers).T
        true = truth.mean(start, end, lat, lon, 10)
        if (sea / "passing.nc").exists():
            passing = Flow(sea / "passing.nc")
            middle = (start + end) / 2
            true += passing.mean(start, end, lat, lon, 10) - passing.mean(
                middle - 12.25 * HOUR, middle + 12.25 * HOUR, lat, lon, 24
            )
        known = np.isfinite(true)
        for name, part in (("vectors", known), ("fast_vectors", np.abs(true) > 0.5)):
            if part.any():
                figures[name] = {"count": part.sum()} | agreement(
                    (u + 1j * v)[part], true[part], stated[part]
                )
    return figures


def north_walls(sea: Path) -> dict[float, Map]:
    """Each chart's time, and its wall as km east and north, one point a km, running downstream."""
    points: dict[float, Any] = {}
    with open(sea / "north-wall.csv") as file:
        for row in csv.DictReader(file):
            points.setdefault(seconds(row["date"] + "T12:00:00Z"), []).append(
                (float(row["lon"]), float(row["lat"]))
            )
    for time, line in points.items():
        line = to_km(*np.array(line if line[0][0] < line[-1][0] else line[::-1]).T)
        along = np.r_[0, np.cumsum(np.hypot(*np.diff(line, axis=0).T))]
        points[time] = np.stack(
            [np.interp(np.arange(along[-1]), along, axis) for axis in line.T], axis=-1
        )
    return points


def to_km(lon: Map, lat: Map) -> Map:
    return KM_PER_DEGREE * np.stack([lon * np.cos(np.radians(36)), lat], axis=-1)


def stream(sea: Path, region: Path) -> Figures:
    """The band 15 to 60 km seaward of the wall, where the Stream runs at 1 m/s or more."""
    walls, days = north_walls(sea), []
    for time, lat, lon, own, stated in fields(region):
        wall = walls[min(walls, key=lambda charted: abs(charted - time))]
        heading = np.gradient(
            ndimage.gaussian_filter1d(wall, 20, axis=0, mode="nearest"), axis=0
        ) @ [1, 1j]
        distance, nearest = cKDTree(wall).query(to_km(lon, lat))
        downstream = (heading / np.abs(heading))[nearest]
        seaward = ((to_km(lon, lat) - wall[nearest]) @ [1, 1j] / downstream).imag < 0
        band = seaward & (distance > 15) & (distance < 60)
        given = band & np.isfinite(own)
        days.append((given.sum() / band.sum(), (own / downstream).real[given], stated[given]))
    if not any(day[0] for day in days):
        return {"stream": {"coverage": 0, "confidently_slow": 0}}
    along, stated = (np.concatenate([day[k] for day in days]) for k in (1, 2))
    return {
        "stream": {
            "coverage": np.mean([day[0] for day in days]),
            "along_m_s": np.median(along),
            "worst_day_m_s": min(np.median(day[1]) for day in days if day[0] > 0),
            "reversed": np.mean(along < 0),
            "confidently_slow": np.mean(along + 2 * stated < 0.8),
        }
    }


def sky(sea: Path, region: Path) -> Figures:
    with netCDF4.Dataset(sea / "judge.nc") as d:
        lat, view, climate = values(d["lat"])[:, None], values(d["view"]), values(d["climatology"])
    with netCDF4.Dataset(next((region / "sst").rglob("*.nc"))) as d:
        sst = values(d["sea_surface_temperature"])[0] - np.nan_to_num(values(d["sses_bias"])[0])
        kept = np.isfinite(sst) & (values(d["quality_level"])[0] >= 3)
    figures = {}
    for name, south, north in (("south", 24, 30), ("middle", 30, 36), ("north", 36, 47)):
        zone = (lat >= south) & (lat < north) & np.isfinite(view)
        figures[name] = {"clear_kept": kept[zone & (view == 1)].mean()}
        if (kept & zone).any():
            figures[name] |= {
                "cloud_among_kept": np.mean(view[kept & zone] == 3),
                "less_climatology_k": np.nanmedian((sst - climate)[kept & zone]),
            }
    return figures


def judge(kind: str, sea: Path, region: Path) -> Figures:
    figures = {"currents": currents, "stream": stream, "sky": sky}[kind](sea, region)
    return {
        part: {k: round(float(v), 3) for k, v in found.items()} for part, found in figures.items()
    }


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    print(json.dumps(judge(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])), indent=1))
