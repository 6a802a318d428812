"""Writes one grid of SST in every layout that netCDF-C and HDF5 offer, for the tests of the reader.

Usage: make_netcdf_samples.py FOLDER [--large]

The small files are kept in common/netcdf/src/test/resources/netcdf. The large ones have so many
chunks, variables and attributes that HDF5's indexes and heaps grow several levels and pages.
Each variable whose name starts with "sst" holds, in hundredths of a degree Celsius,
(7 time + 3 row + column) modulo 3000, and a gap in its first cell.
"""

import sys
from pathlib import Path
from typing import Any

import h5py
import netCDF4
import numpy as np

LARGE = "--large" in sys.argv
SHAPE = (30, 60, 80) if LARGE else (2, 4, 6)
CHUNK = (1, 2, 8) if LARGE else (1, 3, 4)
EXTRAS = 400 if LARGE else 9
FILL = -32768
AXES = {
    "time": ("hours since 2020-01-01", np.arange(SHAPE[0], dtype="f8")),
    "lat": ("degrees_north", 10.25 + 0.5 * np.arange(SHAPE[1])),
    "lon": ("degrees_east", 160.25 + 0.5 * np.arange(SHAPE[2])),
}
DESCRIPTION = {"units": "degC", "scale_factor": np.float32(0.01)}


def counts() -> Any:
    time, row, column = np.indices(SHAPE)
    values = ((7 * time + 3 * row + column) % 3000).astype("i2")
    values[0, 0, 0] = FILL
    return values


def with_netcdf(path: Path, kind: str) -> None:
    with netCDF4.Dataset(path, "w", format=kind) as file:
        file.platform = "Метеор-М"
        for name, (units, values) in AXES.items():
            file.createDimension(name, None if name == "time" else len(values))
            file.createVariable(name, "f8", (name,)).units = units
            file[name][:] = values

        def add(group: Any, name: str, dtype: str, **storage: Any) -> None:
            variable = group.createVariable(name, dtype, tuple(AXES), fill_value=FILL, **storage)
            variable.setncatts(DESCRIPTION)
            variable.set_auto_maskandscale(False)
            variable[:] = counts()

        if kind != "NETCDF4":
            add(file, "sst", "i2")
            add(file, "sst_wide", "i8" if kind == "NETCDF3_64BIT_DATA" else "f4")
            return
        add(file, "sst", "i2", zlib=True, fletcher32=True, chunksizes=CHUNK)
        add(file, "sst_big_endian", ">f4", endian="big")
        add(file.createGroup("inner"), "sst_in_group", "i8", zlib=True, shuffle=False)
        file.createVariable("unwritten", "f4", tuple(AXES), zlib=True)
        file.createVariable("unsigned", "u1", ())[...] = 200
        file.createDimension("name", 2)
        file.createVariable("name", "u2", ("lat",))[:] = 40_000
        file.createVariable("words", str, ("name",))[0] = "text"
        pair = file.createCompoundType(np.dtype([("a", "i4"), ("b", "f4")]), "pair")
        file.createVariable("pairs", pair, ("name",))
        file.setncattr_string("sensor", "MSU-MR")
        file.history = "h" * (100_000 if LARGE else 5000)
        for number in range(EXTRAS):
            file.setncattr(f"number{number}", number)
            if LARGE:
                file.setncattr(f"list{number}", np.full(300, number))


def with_hdf5(path: Path, version: str) -> None:
    with h5py.File(path, "w", libver=version) as file:
        file.attrs["platform"] = "Метеор-М"
        for name, (units, values) in AXES.items():
            file.create_dataset(name, data=values, track_times=False).attrs["units"] = units
            file[name].make_scale(name)

        def describe(dataset: Any) -> None:
            dataset.attrs.update(DESCRIPTION)
            for axis, name in enumerate(AXES):
                dataset.dims[axis].attach_scale(file[name])

        def add(name: str, **storage: Any) -> None:
            describe(file.create_dataset(name, data=counts(), fillvalue=FILL, **storage))

        def add_early(name: str, compact: bool) -> None:
            storage = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
            storage.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
            if compact:
                storage.set_layout(h5py.h5d.COMPACT)
            add(name, dcpl=storage, **({} if compact else {"chunks": CHUNK}))

        packed = {"compression": "gzip", "shuffle": True}
        file["shared_type"] = np.dtype("i2")
        add("sst", dtype=file["shared_type"])
        add("sst_single", chunks=SHAPE, **packed)
        add_early("sst_implicit", compact=False)
        if not LARGE:
            add_early("sst_compact", compact=True)
        times, rows, columns = (length + 3 for length in SHAPE)
        limits = {
            "fixed": (times, rows, columns),
            "growing": (times, None, columns),
            "tree": (None, None, columns),
        }
        for name, limit in limits.items():
            # An extensible array has pages only beyond 131,000 chunks.
            paged = LARGE and (name, version) == ("growing", "latest")
            add(f"sst_{name}", chunks=(1, 1, 1) if paged else CHUNK, maxshape=limit)
            add(f"sst_{name}_packed", chunks=CHUNK, maxshape=limit, fletcher32=True, **packed)
        file.create_dataset("lzf", data=np.zeros(100), compression="lzf")
        for number in range(EXTRAS if LARGE else 0):
            file[f"extra{number}"] = number


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    with_netcdf(folder / "cdf1.nc", "NETCDF3_CLASSIC")
    with_netcdf(folder / "cdf2.nc", "NETCDF3_64BIT_OFFSET")
    with_netcdf(folder / "cdf5.nc", "NETCDF3_64BIT_DATA")
    with_netcdf(folder / "netcdf4.nc", "NETCDF4")
    with_hdf5(folder / "hdf5-earliest.nc", "earliest")
    with_hdf5(folder / "hdf5-latest.nc", "latest")
