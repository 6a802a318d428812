#!/usr/bin/python3
"""Derive Seamark's 30 arc-second land mask from the GSHHG shoreline.

usage: make_land_mask.py common/science/src/main/resources/io/seamark/common/geo/land-mask.gz
Needs Debian's gmt, gmt-gshhg-full and python3-netcdf4.

The file is gzip. For each row from the south it holds the number of shore crossings, then
the distance in cells to each from the one before, starting in water at 180 W. Every number
is an unsigned base-128 varint.
"""
import gzip
import subprocess
import sys
import tempfile
from pathlib import Path

import netCDF4
import numpy as np
from numpy.typing import NDArray

BAND_DEGREES = 10
SMALLEST_LAKE_KM2 = 500


def rasterise(south: int, folder: Path, *options: str) -> NDArray[np.bool_]:
    box = f"-R-180/180/{south}/{south + BAND_DEGREES}"
    command = ["gmt", "grdlandmask", box, "-I30s", "-r", "-Df", "-Gband.nc=nb", *options]
    subprocess.run(command, cwd=folder, check=True)
    with netCDF4.Dataset(folder / "band.nc") as band:
        return np.asarray(band["z"][:]) == 1


def land(south: int, folder: Path) -> NDArray[np.bool_]:
    not_ocean = rasterise(south, folder, "-N0/1/1/1/1")
    large_lake = rasterise(south, folder, "-N0/0/1/0/0", f"-A{SMALLEST_LAKE_KM2}+l")
    lake_island = rasterise(south, folder, "-N0/0/0/1/1")
    return not_ocean & (~large_lake | lake_island)


def varint(number: int) -> bytes:
    if number < 0x80:
        return bytes([number])
    return bytes([number & 0x7F | 0x80]) + varint(number >> 7)


def encode(row: NDArray[np.bool_]) -> bytes:
    crossings = np.flatnonzero(np.diff(row, prepend=False))
    steps = np.diff(crossings, prepend=0)
    return varint(len(steps)) + b"".join(varint(int(step)) for step in steps)


def main(target: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        rows = [
            encode(row)
            for south in range(-90, 90, BAND_DEGREES)
            for row in land(south, Path(folder))
        ]
    target.write_bytes(gzip.compress(b"".join(rows), mtime=0))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
