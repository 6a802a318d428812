#!/usr/bin/python3
"""Check that ncdump, xarray and GDAL open a region's grids, with the right coordinates.

usage: check_grids.py REGION_DIR W,S,E,N RESOLUTION latlon|mercator
Checks the newest file of each product, and prints the products' names.
"""
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import TypeAlias

import netCDF4
import numpy as np
import xarray
from numpy.typing import NDArray

Axis: TypeAlias = NDArray[np.float64]


def expected_axes(box: str, step: float, projection: str) -> tuple[Axis, Axis]:
    west, south, east, north = (float(edge) for edge in box.split(","))
    lon = west + (np.arange(round((east - west) % 360 / step)) + 0.5) * step
    if projection == "latlon":
        return lon, south + (np.arange(round((north - south) / step)) + 0.5) * step
    low, high = np.degrees(np.arcsinh(np.tan(np.radians([south, north]))))
    rows = low + (np.arange(round((high - low) / step)) + 0.5) * step
    return lon, np.degrees(np.arctan(np.sinh(np.radians(rows))))


def run(*command: str, stdin: str = "") -> str:
    done = subprocess.run(command, input=stdin, capture_output=True, text=True, check=True)
    assert not done.stderr, f"{command}: {done.stderr}"
    return done.stdout


def check_gdal(path: Path, variable: xarray.DataArray, lon: Axis, lat: Axis) -> None:
    """GDAL must find, at a longitude and latitude, the value that xarray has there."""
    rows, columns = np.nonzero(np.isfinite(variable.values[0]))
    chosen = np.linspace(0, len(rows) - 1, min(40, len(rows))).astype(int)
    places = "".join(f"{lon[columns[i]]} {lat[rows[i]]}\n" for i in chosen)
    source = f'NETCDF:"{path}":{variable.name}'
    stored = run("gdallocationinfo", "-valonly", "-wgs84", source, stdin=places).split()
    scale, offset = variable.encoding.get("scale_factor", 1), variable.encoding.get("add_offset", 0)
    wanted = variable.values[0][rows[chosen], columns[chosen]]
    np.testing.assert_allclose(np.array(stored, float) * scale + offset, wanted, atol=1e-3)


def check_editable(path: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        copy = shutil.copyfile(path, Path(folder) / "copy.nc")
        with netCDF4.Dataset(copy, "a") as dataset:
            dataset.note = "edited"
        assert "edited" in run("ncdump", "-h", str(copy))


def check(path: Path, lon: Axis, lat: Axis) -> None:
    assert "_DeflateLevel" in run("ncdump", "-hs", str(path))
    check_editable(path)
    time = json.loads(path.with_suffix(".json").read_text())["properties"]["datetime"]
    for engine in ("netcdf4", "h5netcdf"):
        with xarray.open_dataset(path, engine=engine) as dataset:
            np.testing.assert_allclose(dataset["lon"].values, lon, atol=1e-8)
            np.testing.assert_allclose(dataset["lat"].values, lat, atol=1e-8)
            assert dataset["time"].values[0] == np.datetime64(time.rstrip("Z"))
            maps = [v.load() for name, v in dataset.data_vars.items() if name != "crs"]
    assert maps and all(v.shape == (1, len(lat), len(lon)) for v in maps)
    assert np.isfinite(maps[0].values).any(), f"{path} is empty, so it proves nothing"
    check_gdal(path, maps[0], lon, lat)


def main(region: Path, box: str, step: float, projection: str) -> None:
    lon, lat = expected_axes(box, step, projection)
    for product in sorted(region.iterdir()):
        for path in sorted(product.rglob("*.nc"))[-1:]:
            check(path, lon, lat)
            print(product.name)
        for path in sorted(product.rglob("*.geojson"))[-1:]:
            assert "using driver `GeoJSON' successful" in run("ogrinfo", "-ro", str(path))
            print(product.name)


if __name__ == "__main__":
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), sys.argv[2], float(sys.argv[3]), sys.argv[4])
