"""The made-up sea that every sample shows: a plane in longitude and latitude about some centre."""
from typing import Any

import netCDF4
import numpy as np
import pyproj

Array = Any
Place = tuple[float, float]


def kelvin(lon: Array, lat: Array, centre: Place) -> Array:
    return 290 + 8 * ((lon - centre[0] + 180) % 360 - 180) + 4 * (lat - centre[1])


def around(crs: str, centre: Place, step: float, size: int) -> tuple[Array, Array, Array]:
    """The x and y of a square map with north at the top, and its temperatures, placed by PROJ."""
    system = pyproj.CRS(crs)
    to_map = pyproj.Transformer.from_crs(system.geodetic_crs, system, always_xy=True)
    east, north = to_map.transform(*centre)
    offsets = step * (np.arange(size) - size // 2)
    x, y = round(east / step) * step + offsets, round(north / step) * step - offsets
    lon, lat = to_map.transform(*np.meshgrid(x, y), direction="INVERSE")
    return x, y, kelvin(lon, lat, centre)


def add(file: Any, name: str, kind: str, along: str, values: Array, **attributes: Any) -> None:
    """Writes a NetCDF variable as it is given, without packing it."""
    axes = tuple(along.split())
    for axis, length in zip(axes, np.shape(values)):
        if axis not in file.dimensions:
            file.createDimension(axis, length)
    fill = attributes.pop("_FillValue", None)
    variable = file.createVariable(name, kind, axes, zlib=len(axes) > 1, fill_value=fill)
    variable.set_auto_maskandscale(False)
    variable.setncatts(attributes)
    variable[...] = values


def create(path: Any, **attributes: Any) -> Any:
    file = netCDF4.Dataset(path, "w")
    file.setncatts(attributes)
    return file
