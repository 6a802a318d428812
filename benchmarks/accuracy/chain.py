"""Runs Seamark and reads what it, and others, wrote."""
import datetime as dt
import json
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable, TypeAlias

import netCDF4
import numpy as np
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("ACCURACY_DATA", ROOT.parent / "shared/data"))
DAY = 86400.0
KM_PER_DEGREE = 111.195

Map: TypeAlias = NDArray[np.float64]
Figures = dict[str, Any]


@dataclass(frozen=True)
class Pass:
    """One map with its rows from the south, less its SSES bias and its poor pixels."""

    time: float
    lat: Map
    lon: Map
    sst: Map


def process(out: Path, box: str, inputs: Iterable[Path], step: float = 0.02, **env: str) -> Path:
    command = [ROOT / "seamark", "process", "--bbox", box, "--resolution", step, "--name", "r"]
    words = [str(word) for word in (*command, "--out", out, *inputs)]
    subprocess.run(words, check=True, stdout=subprocess.DEVNULL, env=os.environ | env)
    return out / "r"


def values(variable: Any) -> Map:
    return np.ma.filled(variable[:].astype(float), np.nan)


def seconds(dataset: Any) -> float:
    time = dataset["time"]
    date = netCDF4.num2date(time[0], time.units, only_use_cftime_datetimes=False)
    return float(date.replace(tzinfo=dt.timezone.utc).timestamp())


def read_map(path: Path, name: str) -> Map:
    with netCDF4.Dataset(path) as dataset:
        return values(dataset[name])[0]


def read_pass(path: Path, quality: int = 3) -> Pass:
    with netCDF4.Dataset(path) as dataset:
        sst = values(dataset["sea_surface_temperature"])[0]
        if "sses_bias" in dataset.variables:
            sst -= np.nan_to_num(values(dataset["sses_bias"])[0])
        sst[~(values(dataset["quality_level"])[0] >= quality)] = np.nan
        lat = values(dataset["lat"])
        order = np.argsort(lat)
        return Pass(seconds(dataset), lat[order], values(dataset["lon"]), sst[order])


def last(region: Path, product: str, ending: str = "nc") -> Path:
    return max((region / product).rglob(f"*.{ending}"))


def properties(path: Path) -> list[Figures]:
    return [feature["properties"] for feature in json.loads(path.read_text())["features"]]


def distance_km(eddy: Figures, lon: float, lat: float) -> float:
    east = (eddy["lon"] - lon) * np.cos(np.radians(lat))
    return float(KM_PER_DEGREE * np.hypot(east, eddy["lat"] - lat))
