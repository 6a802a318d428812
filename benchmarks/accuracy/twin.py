"""Figures on the simulated twin ocean, and on thinned, hastened and mirrored copies of it."""
import copy
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np
from scipy.interpolate import RegularGridInterpolator

import baselines
import score
from chain import DATA, DAY, Figures, process, properties, read_map, read_pass, seconds

TWIN = DATA / "twin"
PASSES = sorted((TWIN / "passes").glob("*.nc"))
BOX = (TWIN / "bbox.txt").read_text().strip()
SHIFT = 27  # degrees east: across 180, and clear of New Zealand when mirrored


@dataclass(frozen=True)
class Change:
    """Keeps every n-th pass, runs time faster, and may mirror the sea south and across 180."""

    every: int = 1
    haste: float = 1
    mirrored: bool = False

    def box(self) -> str:
        west, south, east, north = (float(edge) for edge in BOX.split(","))
        return f"{west + SHIFT},{-north},{east + SHIFT - 360},{-south}" if self.mirrored else BOX

    def write_passes(self, folder: Path, start: float) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        for path in PASSES[:: self.every]:
            with netCDF4.Dataset(shutil.copyfile(path, folder / path.name), "a") as dataset:
                dataset["time"][0] -= round((seconds(dataset) - start) * (1 - 1 / self.haste))
                if self.mirrored:
                    dataset["lat"][:] = -dataset["lat"][:]
                    dataset["lon"][:] = (dataset["lon"][:] + SHIFT + 180) % 360 - 180

    def truth(self, original: Any) -> Any:
        truth, sign = copy.copy(original), -1 if self.mirrored else 1
        shift = SHIFT if self.mirrored else 0
        times = original.time[0] + (original.time - original.time[0]) / self.haste
        truth.time = np.arange(times[0], times[-1] + 1, DAY / 2)
        truth.lat, truth.lon = sign * original.lat[::sign], original.lon + shift
        factors = {"sst": 1, "ssh": 1, "u": self.haste, "v": sign * self.haste}
        truth.fields = {
            name: RegularGridInterpolator(
                (times, truth.lat, truth.lon),
                factors[name] * field.values[:, ::sign],
                bounds_error=False,
            )
            for name, field in original.fields.items()
        }
        truth.eddies = {
            time: [e | {"lat": sign * e["lat"], "lon": e["lon"] + shift} for e in eddies]
            for time, eddies in original.eddies.items()
        }
        return truth


def field_honesty(truth: Any, region: Path) -> float:
    """The share of the field's true errors that lie within its stated error."""
    shares = []
    for (u, tu), (v, tv), (error, _) in score.maps(
        truth, region / "current-field", {"u": "u", "v": "v", "error": "u"}
    ):
        shares.append((np.hypot(u - tu, v - tv) <= error)[np.isfinite(u + tu)])
    return float(np.concatenate(shares).mean())


def figures(truth: Any, region: Path, with_eddies: bool = True) -> Figures:
    field = score.score_field(truth, region / "current-field") or {}
    return {
        "composite": score.score_composite(truth, region / "composite"),
        "advected": score.score_composite(truth, region / "composite-advected"),
        "currents": score.score_vectors(truth, region / "currents"),
        "field": field | {"within_stated_error": field_honesty(truth, region)},
        "eddies": score.score_eddies(truth, region / "eddies") if with_eddies else None,
    }


def as_given(work: Path, truth: Any) -> Figures:
    result = figures(truth, process(work / "twin", BOX, PASSES))
    for evidence in ("orientations", "flow"):
        region = process(work / "twin", BOX, PASSES, SEAMARK_EDDIES_EVIDENCE=evidence)
        result[evidence] = score.score_eddies(truth, region / "eddies")
    passes = [read_pass(path) for path in PASSES]
    for name in ("mean", "median"):
        baselines.write_composites(passes, getattr(np, "nan" + name), work / name)
        result[name] = score.score_composite(truth, work / name)
    baselines.write_vectors(passes, work / "classic")
    return result | {"classic": score.score_vectors(truth, work / "classic")}


def changed(work: Path, truth: Any, change: Change) -> Figures:
    folder = work / f"twin-{change.every}-{change.haste}-{change.mirrored}"
    change.write_passes(folder / "in", truth.time[0])
    region = process(folder / "out", change.box(), [folder / "in"])
    # A hastened series is too short for a five-day track to be judged.
    return figures(change.truth(truth), region, with_eddies=change.haste == 1)


def without_motion(work: Path, truth: Any, kind: str) -> Figures:
    """A week of the twin's clouds over a frozen sea or over noise, or a single pass."""
    folder, random = work / kind / "in", np.random.default_rng(1)
    folder.mkdir(parents=True, exist_ok=True)
    for path in PASSES[:1] if kind == "single" else PASSES[:42:2]:
        with netCDF4.Dataset(shutil.copyfile(path, folder / path.name), "a") as dataset:
            sst = dataset["sea_surface_temperature"]
            frozen, noise = truth.fields["sst"].values[8], random.normal(size=sst.shape[1:])
            made = 290 + 0.5 * noise if kind == "noise" else frozen + 0.1 * noise
            sst[0] = np.ma.array(made, mask=np.ma.getmaskarray(sst[0]))
    region = process(work / kind / "out", BOX, [folder])
    speeds = np.array(
        [np.hypot(read_map(p, "u"), read_map(p, "v")) for p in region.glob("current-field/*/*.nc")]
    )
    eddies = [eddy for path in region.glob("eddies/*/*.geojson") for eddy in properties(path)]
    return {
        "vectors": sum(len(properties(path)) for path in region.glob("currents/*/*.geojson")),
        "coverage": np.isfinite(speeds).mean() if speeds.size else 0,
        "speed": np.nanmean(speeds) if np.isfinite(speeds).any() else None,
        "confirmed": sum(eddy["confirmed"] for eddy in eddies),
    }
