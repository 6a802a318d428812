"""The plain methods that Seamark is set beside, written in the layout of its products."""
import datetime as dt
import json
import warnings
from dataclasses import replace
from pathlib import Path
from typing import Callable, Iterator

import netCDF4
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import ndimage

from chain import DAY, KM_PER_DEGREE, Figures, Map, Pass

# In cells.
PATCH_REACH, SEARCH_REACH, NOISE_WIDTH, BACKGROUND_WIDTH = 10, 10, 1, 8
MIN_CORRELATION = 0.7
# A vector needs so many neighbours within so many degrees that agree with it, in m/s.
NEIGHBOURS, NEIGHBOUR_REACH, AGREEMENT = 3, 0.45, 0.15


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


def high_passed(one: Pass) -> Pass:
    """Less its broad gradients, which match anywhere along a front, and its noise."""
    clear = np.isfinite(one.sst)
    with np.errstate(all="ignore"):
        fine, broad = (
            ndimage.gaussian_filter(np.where(clear, one.sst, 0), width)
            / ndimage.gaussian_filter(clear.astype(float), width)
            for width in (NOISE_WIDTH, BACKGROUND_WIDTH)
        )
    return replace(one, sst=np.where(clear, fine - broad, np.nan))


def peak_offset(before: float, peak: float, after: float) -> float:
    """In cells, by a parabola."""
    return (before - after) / (2 * min(before + after - 2 * peak, -1e-9))


def with_neighbours(found: list[Figures]) -> list[Figures]:
    places = np.array([complex(*one["geometry"]["coordinates"]) for one in found])
    flows = np.array([complex(one["properties"]["u"], one["properties"]["v"]) for one in found])
    near = abs(places[:, None] - places) <= NEIGHBOUR_REACH
    agreeing = (near & (abs(flows[:, None] - flows) <= AGREEMENT)).sum(1) - 1
    return [one for one, count in zip(found, agreeing) if count >= NEIGHBOURS]


def vectors(first: Pass, second: Pass) -> Iterator[Figures]:
    """Maximum cross-correlation of rigid patches. A peak on the search's edge is no match."""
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
            row, column = divmod(int(r.argmax()), r.shape[1])
            dy, dx = float(row - SEARCH_REACH), float(column - SEARCH_REACH)
            if r.max() > MIN_CORRELATION and max(abs(dx), abs(dy)) < SEARCH_REACH:
                dy += peak_offset(*r[row - 1 : row + 2, column])
                dx += peak_offset(*r[row, column - 1 : column + 2])
                lon, lat = first.lon[x] + step * dx / 2, first.lat[y] + step * dy / 2
                velocity = {"u": dx * speed * np.cos(np.radians(lat)), "v": dy * speed}
                times = {"start": start.isoformat(), "end": end.isoformat(), "error": 0}
                yield {"geometry": {"coordinates": [lon, lat]}, "properties": velocity | times}


def write_vectors(passes: list[Pass], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    images = [high_passed(one) for one in passes]
    pairs = (with_neighbours(list(vectors(*pair))) for pair in zip(images, images[1:]))
    features = [vector for pair in pairs for vector in pair]
    (folder / "all.geojson").write_text(json.dumps({"features": features}))
