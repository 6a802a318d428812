"""Maps of SST: as CF NetCDF by netCDF-C, GeoTIFF by GDAL, and HDF4 by its library."""
from pathlib import Path
from typing import Any

import numpy as np
import pyproj
from osgeo import gdal, osr
from pyhdf.SD import SD, SDC
from sea import Array, add, around, create, kelvin

# Importing pyproj hides PROJ's database from GDAL.
osr.SetPROJSearchPath(pyproj.datadir.get_data_dir())

SIZE = 24
TIME = "2024-05-13T12:00:00Z"
TASMAN = (154.5, -33.5)

# A file's name ends with the place that it shows.
PROJECTIONS = {
    "polar-north_5_72": "EPSG:3413",
    "polar-south_150_-60": "+proj=stere +lat_0=-90 +k_0=0.994 +x_0=2e6 +y_0=2e6 +ellps=WGS84",
    "lambert-tangent_-65_38": "+proj=lcc +lat_0=25 +lat_1=25 +lat_2=25 +lon_0=-95 +R=6371229",
    "lambert-south_154.5_-33.5": "+proj=lcc +lat_1=-18 +lat_2=-36 +lon_0=134 +ellps=GRS80",
    "mercator_180_30": "+proj=merc +lon_0=170 +lat_ts=20 +ellps=WGS84",
    "utm_154.5_-33.5": "EPSG:32756",
    "equal-area_0_62": "+proj=laea +lat_0=52 +lon_0=10 +ellps=GRS80",
    "sweep-x_-40_40": "+proj=geos +h=35786023 +lon_0=-75 +sweep=x +ellps=GRS80",
    "sweep-y_-30_40": "+proj=geos +h=35785831 +lon_0=0 +a=6378169 +b=6356583.8",
}

# The type, the scale and GDAL's options.
TIFFS = {
    "float-tiled": (gdal.GDT_Float32, 0, "COMPRESS=DEFLATE PREDICTOR=3 TILED=YES BLOCKXSIZE=16"),
    "short-lzw": (gdal.GDT_Int16, 0.002, "COMPRESS=LZW PREDICTOR=2"),
    "unsigned-big": (gdal.GDT_UInt16, 0.002, "BIGTIFF=YES ENDIANNESS=BIG COMPRESS=PACKBITS"),
    "double-strips": (gdal.GDT_Float64, 0, "BLOCKYSIZE=5 COMPRESS=DEFLATE"),
    "integer-deflate": (gdal.GDT_Int32, 0.001, "COMPRESS=DEFLATE PREDICTOR=2"),
}


def projected(folder: Path) -> None:
    for name, crs in PROJECTIONS.items():
        lon, lat = map(float, name.split("_")[1:])
        x, y, sea = around(crs, (lon, lat), 2000, SIZE)
        mapping = pyproj.CRS(crs).to_cf()
        del mapping["crs_wkt"]
        if name.startswith("polar-north"):
            mapping["latitude_of_projection_origin"] = 90
        with create(folder / f"{name}.nc", time_coverage_start=TIME) as file:
            add(file, "crs", "i4", "", 0, **mapping)
            add(file, "x", "f8", "x", x, standard_name="projection_x_coordinate", units="m")
            add(file, "y", "f8", "y", y, standard_name="projection_y_coordinate", units="m")
            add(file, "sst", "f4", "y x", sea, units="K", grid_mapping="crs")
        if not name.startswith("sweep"):
            geotiff(folder / f"{name}.tif", crs, x, y, sea, gdal.GDT_Float32, 0, "COMPRESS=DEFLATE")
    x, y, sea = around("EPSG:4326", TASMAN, 0.02, SIZE)
    for name, how in TIFFS.items():
        geotiff(folder / f"{name}_154.5_-33.5.tif", "EPSG:4326", x, y, sea, *how)


def geotiff(path: Path, crs: str, x: Array, y: Array, sea: Array, *how: Any) -> None:
    """In Celsius, with a gap in the first pixel."""
    kind, scale, options = how
    file = gdal.GetDriverByName("GTiff").Create(str(path), SIZE, SIZE, 1, kind, options.split())
    step = x[1] - x[0]
    file.SetGeoTransform([x[0] - step / 2, step, 0, y[0] + step / 2, 0, -step])
    file.SetProjection(pyproj.CRS(crs).to_wkt())
    file.SetMetadataItem("time_coverage_start", TIME)
    band = file.GetRasterBand(1)
    offset = 17 if kind == gdal.GDT_Int16 else -5
    stored = np.round((sea - 273.15 - offset) / scale) if scale else sea - 273.15
    stored[0, 0] = 32767
    band.SetNoDataValue(32767)
    band.SetDescription("sea_surface_temperature")
    if scale:
        band.SetScale(scale)
        band.SetOffset(offset)
    band.WriteRaster(0, 0, SIZE, SIZE, stored.tobytes(), buf_type=gdal.GDT_Float64)
    file.FlushCache()


def dataset(file: Any, name: str, kind: int, values: Array, **attributes: Any) -> Any:
    stored = file.create(name, kind, values.shape)
    stored.setcompress(SDC.COMP_DEFLATE, 6)
    for key, value in attributes.items():
        setattr(stored, key, value)
    stored[:] = values
    return stored


def coastwatch(folder: Path) -> None:
    """The first row is cloud."""
    x, y, sea = around("+proj=merc +lon_0=150.5 +lat_ts=-30.25 +ellps=WGS84", TASMAN, 2000, SIZE)
    file = SD(str(folder / "coastwatch_154.5_-33.5.hdf"), SDC.WRITE | SDC.CREATE | SDC.TRUNC)
    attributes = {
        "satellite": "noaa-19",
        "sensor": "avhrr",
        "cwhdf_version": "3.4",
        "pass_date": 19856,
        "start_time": 43200.0,
        "projection_type": "mapped",
        "gctp_sys": 5,
        "gctp_zone": 0,
        "gctp_datum": 12,
        "gctp_parm": [0.0] * 4 + [150030000.0, -30015000.0] + [0.0] * 9,
        "et_affine": [0.0, -2000.0, 2000.0, 0.0, float(x[0]), float(y[0])],
    }
    for key, value in attributes.items():
        setattr(file, key, value)
    cloud = np.zeros(sea.shape, "u1")
    sea[0], cloud[0] = 275, 132
    sst = dataset(file, "sst", SDC.INT16, np.round((sea - 273.15) / 0.01 + 500).astype("i2"))
    sst.setcal(0.01, 0, 500, 0, SDC.INT16)
    sst.units = "celsius"
    dataset(file, "cloud", SDC.UINT8, cloud)
    file.end()


def modis(folder: Path) -> None:
    """Places are given for every eighth pixel, and the first row is of bad quality."""
    row, column = np.meshgrid(np.arange(20), np.arange(33), indexing="ij")
    lon = TASMAN[0] - 0.2 + 0.01 * column + 1e-4 * column**2 / 8
    lat = TASMAN[1] - 0.1 + 0.01 * row + 0.002 * column
    file = SD(str(folder / "modis_154.5_-33.5.hdf"), SDC.WRITE | SDC.CREATE | SDC.TRUNC)
    attributes = {
        "Title": "HMODISA Level-2 Data",
        "Sensor Name": "HMODISA",
        "Mission": "Aqua",
        "Start Time": "2024134120000123",
        "End Time": "2024134120500000",
    }
    for key, value in attributes.items():
        setattr(file, key, value)
    counts = np.round((kelvin(lon, lat, TASMAN) - 273.15) / 0.005).astype("i2")
    counts[0] = 100
    packing = {"slope": 0.005, "intercept": 0.0, "bad_value_scaled": -32767, "units": "degrees-C"}
    dataset(file, "sst", SDC.INT16, counts, **packing)
    dataset(file, "qual_sst", SDC.INT8, np.where(row == 0, 3, 0).astype("i1"))
    dataset(file, "l2_flags", SDC.INT32, np.zeros(row.shape, "i4"))
    dataset(file, "longitude", SDC.FLOAT32, lon[:, ::8].astype("f4"))
    dataset(file, "latitude", SDC.FLOAT32, lat[:, ::8].astype("f4"))
    dataset(file, "cntl_pt_cols", SDC.INT32, np.arange(1, 34, 8, dtype="i4"))
    dataset(file, "msec", SDC.INT32, 43_200_000 + 148 * np.arange(20, dtype="i4"))
    file.end()
