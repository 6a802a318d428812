"""The plain methods that Seamark is set beside, written in the layout of its products."""
import datetime as dt
import json
import warnings
from pathlib import Path
from typing import Callable, Iterator

import netCDF4
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from chain import DAY, KM_PER_DEGREE, Figures, Map, Pass

PATCH_REACH, SEARCH_REACH, MIN_CORRELATION = 10, 10, 0.9


def combine(passes: list[Pass], statistic: Callable[..., Map]) -> Map:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)  # cells that no pass saw
        return statistic([one.sst for one in passes], axis=0)


def write_composites(passes: list[Pass], statistic: Callable[..., Map], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for day in sorted({one.time // DAY for one in passes}):
        window = [one for one in passes if day - 2 <= one.time // DAY <= day]
        with netCDF4.Dataset(folder / f"{day:.0f}.nc", "w") as out:
            axes = {"time": [(day - 0.5) * DAY], "lat": passes[0].lat, "lon": passes[0].lon}
            for name, axis in axes.items():
                out.createDimension(name, len(axis))
                out.createVariable(name, "f8", (name,))[:] = axis
            out["time"].units = "seconds since 1970-01-01"
            sst = out.createVariable("sea_surface_temperature", "f4", tuple(axes))
            sst[0] = combine(window, statistic)


def correlation(patch: Map, windows: Map) -> Map:
    """Of a patch with each window, over the pixels that both have, if those are 70 %."""
    clear = np.isfinite(windows + patch)
    count = clear.sum((2, 3))
    a, b = (np.where(clear, x - np.nanmean(patch), 0) for x in (patch, windows))
    with np.errstate(all="ignore"):
        sum_a, sum_b = a.sum((2, 3)), b.sum((2, 3))
        ab = (a * b).sum((2, 3)) - sum_a * sum_b / count
        aa = (a * a).sum((2, 3)) - sum_a**2 / count
        bb = (b * b).sum((2, 3)) - sum_b**2 / count
        return np.where(count > 0.7 * patch.size, np.nan_to_num(ab / np.sqrt(aa * bb)), 0)


def vectors(first: Pass, second: Pass) -> Iterator[Figures]:
    """Classic maximum cross-correlation: rigid patches, whole pixels, kept if r > 0.9."""
    near, far = PATCH_REACH, PATCH_REACH + SEARCH_REACH
    step = first.lat[1] - first.lat[0]
    speed = step * KM_PER_DEGREE * 1000 / (second.time - first.time)
    start, end = (dt.datetime.fromtimestamp(p.time, dt.timezone.utc) for p in (first, second))
    for y in range(far, len(first.lat) - far, near):
        for x in range(far, len(first.lon) - far, near):
            patch = first.sst[y - near : y + near + 1, x - near : x + near + 1]
            area = second.sst[y - far : y + far + 1, x - far : x + far + 1]
            if np.isfinite(patch).mean() < 0.7 or np.isfinite(area).mean() < 0.3:
                continue
            r = correlation(patch, sliding_window_view(area, patch.shape))
            dy, dx = np.array(np.unravel_index(r.argmax(), r.shape)) - SEARCH_REACH
            if r.max() > MIN_CORRELATION:
                lon, lat = first.lon[x] + step * dx / 2, first.lat[y] + step * dy / 2
                velocity = {"u": dx * speed * np.cos(np.radians(lat)), "v": dy * speed}
                times = {"start": start.isoformat(), "end": end.isoformat(), "error": 0}
                yield {"geometry": {"coordinates": [lon, lat]}, "properties": velocity | times}


def write_vectors(passes: list[Pass], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    features = [vector for pair in zip(passes, passes[1:]) for vector in vectors(*pair)]
    (folder / "all.geojson").write_text(json.dumps({"features": features}))
