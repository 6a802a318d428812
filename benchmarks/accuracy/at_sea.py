#!/usr/bin/python3
"""Figures of the nowcast, the forecast, the fronts and drift paths.

usage: at_sea.py SEA OUT/REGION
prints those of one sea as JSON: against its truth if it has one, or else against its north wall.
"""
import csv
import datetime as dt
import json
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any, Optional

import netCDF4
import numpy as np
from scipy.spatial import cKDTree

import judge
import score
from chain import DAY, KM_PER_DEGREE, ROOT, Figures, Map
from chain import distance_km, last, process, read_map, read_pass, values
from real import BOX, HIMAWARI, SST

HOUR = 3600.0


def deviation(made: Map, composite: Map, passes: list[Map]) -> Optional[Figures]:
    """The mean absolute deviation about each pass's median, on the pixels that both maps have."""
    if not passes:
        return None
    misses = [np.stack([made - one, composite - one]) for one in passes]
    misses = [miss[:, np.isfinite(miss).all(0)] for miss in misses]
    own, plain = np.hstack([abs(m - np.median(m, 1, keepdims=True)) for m in misses]).mean(1)
    return {"own": own, "composite": plain, "ratio": own / plain}


def withheld(work: Path, until: dt.datetime) -> Figures:
    """Gives the real passes up to a time, and judges by those 2 to 3 and 23 to 25 hours later."""
    passes = {path: read_pass(path, quality=4) for path in HIMAWARI}
    given = [path for path, one in passes.items() if one.time <= until.timestamp()]
    region = process(work / f"until-{until:%d%H}", BOX, given)

    def judged(product: str, first: float, final: float) -> Optional[Figures]:
        hours = {path: round((one.time - until.timestamp()) / HOUR) for path, one in passes.items()}
        later = [passes[path].sst for path in passes if first <= hours[path] <= final]
        made, plain = (read_map(last(region, name), SST) for name in (product, "composite"))
        return deviation(made, plain, later)

    return {"nowcast": judged("nowcast", 2, 3), "forecast": judged("forecast", 23, 25)}


def against_truth(truth: score.Truth, folder: Path) -> Figures:
    maps = list(score.maps(truth, folder, {SST: "sst", "error": "sst"}))
    miss = np.concatenate([(own - true)[np.isfinite(true)] for (own, true), _ in maps])
    stated = np.concatenate([error[np.isfinite(true)] for _, (error, true) in maps])
    within = abs(miss) <= stated
    return {"coverage": np.isfinite(miss).mean(), "rms": score.rms(miss), "within": within.mean()}


def true_fronts(truth: score.Truth, region: Path) -> Figures:
    """A point is true if the true sea is 0.3 K warmer 8 km to its warm side than to the other."""
    contrasts = []
    for path in region.glob("fronts/*/*.geojson"):
        for front in json.loads(path.read_text())["features"]:
            lon, lat = np.array(front["geometry"]["coordinates"]).T
            along = np.gradient(lon) * np.cos(np.radians(lat)) + 1j * np.gradient(lat)
            turn = -1j if front["properties"]["warm_side"] == "right" else 1j
            across = turn * along / abs(along) * 8 / KM_PER_DEGREE
            north, east = across.imag, across.real / np.cos(np.radians(lat))
            time, sst = score.seconds(front["properties"]["time"]), truth.fields["sst"]
            contrasts.append(
                sst((time, lat + north, lon + east)) - sst((time, lat - north, lon - east))
            )
    known = np.concatenate(contrasts)
    known = known[np.isfinite(known)]
    return {"points": len(known), "true": np.mean(known >= 0.3)}


def north_wall(sea: Path, region: Path) -> list[Figures]:
    """For each day, the shares of the nearest chart's wall with SST and near a strong front."""
    rows, charts = [], judge.north_walls(sea)
    for path in sorted(region.glob("fronts/*/*.geojson")):
        day = dt.datetime.strptime(path.name[:12] + "Z", "%Y%m%d%H%M%z")
        wall = charts[min(charts, key=lambda time: abs(time - day.timestamp()))]
        lon = wall[:, 0] / judge.to_km(np.array(1.0), np.array(0.0))[0]
        wall = wall[(lon >= -76) & (lon <= -72.5)]
        fronts = json.loads(path.read_text())["features"]
        strong = [f["geometry"]["coordinates"] for f in fronts if f["properties"]["step_k"] >= 2]
        points = np.array([point for line in strong for point in line] or [[0.0, 0.0]])
        with netCDF4.Dataset(next(region.glob(f"composite/*/{path.name[:12]}*.nc"))) as plain:
            cells = judge.to_km(*np.meshgrid(values(plain["lon"]), values(plain["lat"])))
            sst = values(plain[SST])[0].ravel()
        seen = np.isfinite(sst[cKDTree(cells.reshape(-1, 2)).query(wall)[1]])
        near = cKDTree(judge.to_km(*points.T)).query(wall)[0] <= 20
        rows.append({"day": f"{day:%-d %B}", "seen": seen.mean(), "near": near.mean()})
    return rows


def fixes(sea: Path) -> dict[float, dict[str, Figures]]:
    by_time: dict[float, dict[str, Figures]] = {}
    with open(sea / "drifters.csv") as file:
        for row in csv.DictReader(file):
            place = {"lon": float(row["lon"]), "lat": float(row["lat"])}
            by_time.setdefault(score.seconds(row["time"]), {})[row["id"]] = place
    return by_time


def paths(region: Path, starts: list[Figures], time: float, hours: int) -> list[Any]:
    places = [f"--from={start['lon']},{start['lat']}" for start in starts]
    at = dt.datetime.fromtimestamp(time, dt.timezone.utc).isoformat()
    command = [
        str(ROOT / "seamark"),
        "drift",
        *places,
        f"--at={at}",
        f"--hours={hours}",
        str(region),
    ]
    return json.loads(subprocess.check_output(command))["features"]


def without_later_fields(region: Path, time: float, copy: Path) -> Path:
    """As a station would have it at that time: with the fields whose windows have ended."""
    shutil.rmtree(copy, ignore_errors=True)
    shutil.copytree(
        region.parent, copy, copy_function=lambda a, b: Path(b).symlink_to(Path(a).resolve())
    )
    newest = dt.datetime.fromtimestamp(time - 1.5 * DAY, dt.timezone.utc)
    for path in (copy / region.name).glob("current-field/*/*"):
        if path.name[:14] > f"{newest:%Y%m%d%H%M%S}":
            path.unlink()
    return copy / region.name


def drifters(sea: Path, region: Path, hours: int, ahead: Optional[Path] = None) -> Figures:
    """From every other midnight. Given a folder to work in, the later fields are withheld."""
    seen, rows = fixes(sea), []
    for time in np.arange(min(seen) + 4 * DAY, max(seen) - 2.5 * DAY, 2 * DAY):
        track = [seen[time + np.sign(hours) * hour * HOUR] for hour in range(abs(hours) + 1)]
        names = [name for name in track[0] if all(name in fix for fix in track)]
        known = without_later_fields(region, time, ahead) if ahead else region
        for name, path in zip(names, paths(known, [track[0][n] for n in names], time, hours)):
            legs = (distance_km(a[name], **b[name]) for a, b in zip(track, track[1:]))
            miss = distance_km(track[-1][name], *path["geometry"]["coordinates"][-1])
            rows.append((miss, sum(legs), path["properties"]["radius_km"][-1]))
    misses, travelled, radii = np.array(rows).T
    share, within = misses.mean() / travelled.mean(), np.mean(misses <= radii)
    return {"paths": len(rows), "miss_km": misses.mean(), "share": share, "within": within}


def figures(sea: Path, region: Path) -> Figures:
    if not (sea / "truth.nc").exists():
        return {"wall": north_wall(sea, region)}
    truth = score.Truth(sea)
    maps = {product: against_truth(truth, region / product) for product in ("nowcast", "forecast")}
    return maps | {"fronts": true_fronts(truth, region), "drift": drifters(sea, region, 24)}


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    print(json.dumps(figures(Path(sys.argv[1]), Path(sys.argv[2])), indent=1, default=float))
