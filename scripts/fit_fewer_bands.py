#!/usr/bin/python3
"""Fit Himawari's equations for fewer than four bands to the SST that all four give.

usage: fit_fewer_bands.py CALIBRATED.nc SST.nc
Takes what 'seamark calibrate' and 'seamark process' made of one scan, and prints the terms for
coefficients.yaml. The equations keep the form of the four-band one, less the terms that need a
missing band. Needs Debian's python3-netcdf4 and python3-scipy.
"""
import gzip
import sys
from pathlib import Path
from typing import TypeAlias

import netCDF4
import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import RegularGridInterpolator

CLIMATOLOGY = Path(__file__).parents[1] / "sst-service/src/main/resources/io/seamark/sst"
SETS = {
    "without-11um": ["T11", "D", "GC*D", "SEC*D8", "GC*D8"],
    "without-8um": ["T11", "D", "GC*D", "SEC*D", "SEC*D11", "GC*D11"],
    "two-bands": ["T11", "D", "GC*D", "SEC*D"],
    "without-10um": ["T112", "D112", "GC*D112", "SEC*D112"],
}

Values: TypeAlias = NDArray[np.float64]


def climatology(day_of_year: int, lat: Values, lon: Values) -> Values:
    steps = np.frombuffer(gzip.decompress((CLIMATOLOGY / "climatology.gz").read_bytes()), np.uint8)
    months = (steps.reshape(12, 90, 180) - 15.0) / 5
    axes = (np.arange(-1, 13), np.arange(-89, 90, 2), np.arange(-179, 180, 2))
    month = np.full_like(lat, 12 * (day_of_year - 0.5) / 365.25 - 0.5)
    return RegularGridInterpolator(axes, months[axes[0] % 12])((month, lat, lon))


def clear_pixels(calibrated: Path, mapped: Path) -> tuple[dict[str, Values], Values]:
    """The factors of the pixels of best quality, and their SST in Celsius."""
    with netCDF4.Dataset(calibrated) as file:
        names = "lat", "lon", "B11", "B13", "B14", "B15", "satellite_zenith_angle"
        lat, lon, t8, t11, t112, t12, zenith = (file[name][:].filled(np.nan) for name in names)
    with netCDF4.Dataset(mapped) as file:
        celsius = file["sea_surface_temperature"][0].filled(np.nan) - 273.15
        celsius[file["quality_level"][0].filled(0) < 4] = np.nan
        axes = file["lat"][:].filled(), file["lon"][:].filled()
        sst = RegularGridInterpolator(axes, celsius, bounds_error=False)((lat, lon))
        time = netCDF4.num2date(file["time"][0], file["time"].units)
    clear = np.isfinite(sst + t8 + t11 + t112 + t12)
    factors = {
        "T11": t11 - 273.15,
        "T112": t112 - 273.15,
        "D": t11 - t12,
        "D8": t11 - t8,
        "D11": t11 - t112,
        "D112": t112 - t12,
        "SEC": 1 / np.cos(np.radians(zenith)),
    }
    guess = climatology(time.timetuple().tm_yday, lat[clear], lon[clear])
    return {name: values[clear] for name, values in factors.items()} | {"GC": guess}, sst[clear]


def main(calibrated: Path, mapped: Path) -> None:
    factors, sst = clear_pixels(calibrated, mapped)
    for name, terms in SETS.items():
        columns = [np.prod([factors[part] for part in term.split("*")], axis=0) for term in terms]
        design = np.column_stack([*columns, np.ones_like(sst)])
        fitted = np.linalg.lstsq(design, sst, rcond=None)[0]
        text = ", ".join(
            f"{term}: {value:.5f}" for term, value in zip([*terms, "constant"], fitted)
        )
        print(f"{name}: {{{text}}}  # {np.std(design @ fitted - sst):.2f} K on {len(sst)} pixels")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]))
