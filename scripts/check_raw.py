"""Has satpy or pygac read a raw pass, and compares it with what 'seamark calibrate' wrote.

Usage: check_raw.py READER FOLDER OURS.nc [SATPY_CF.nc]

Prints the largest differences in kelvin and kilometres. With the last argument, satpy also
saves a part of the pass as CF NetCDF.
"""
import os
import sys
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

Array = Any
Pass = tuple[dict[str, Array], Array, Array]

THEIR_NAMES = {"channel_3b": "3b", "channel_4": "4", "channel_5": "5"}
EARTH_RADIUS_KM = 6371


def geodetic_vertical(position: Array) -> Array:
    """Pyorbital points AVHRR at the Earth's centre, up to 0.2 degrees from the vertical."""
    from pyorbital.geoloc import geodetic_lat

    lon = np.arctan2(position[1], position[0])
    return vertical(np.degrees(lon), np.degrees(geodetic_lat(position)))


def by_satpy(reader: str, files: list[str], names: list[str], cf_file: str) -> Pass:
    from pyorbital import geoloc
    from satpy import Scene

    geoloc.subpoint = geodetic_vertical
    own_terms = {"calib_mode": "FILE"} if reader == "ami_l1b" else {}
    scene = Scene(reader=reader, filenames=files, reader_kwargs=own_terms)
    theirs = [THEIR_NAMES.get(name, name) for name in names]
    segmented = reader.endswith(("hrit", "hsd"))
    scene.load(theirs, **({"pad_data": False} if segmented else {}))
    lon, lat = scene[theirs[0]].attrs["area"].get_lonlats()
    if cf_file:
        scene[100:160, 1800:1900].save_datasets(writer="cf", filename=cf_file)
    channels = {name: scene[their].values for name, their in zip(names, theirs)}
    return channels, np.asarray(lon), np.asarray(lat)


def by_pygac(file: str, names: list[str]) -> Pass:
    from pygac.gac_klm import GACKLMReader
    from pygac.lac_klm import LACKLMReader

    reader = GACKLMReader() if ".GHRR." in file else LACKLMReader()
    reader.read(file)
    thermal = reader.get_calibrated_channels()[:, :, 3:]
    lon, lat = reader.get_lonlat()
    return {name: thermal[:, :, index] for index, name in enumerate(names)}, lon, lat


def vertical(lon: Array, lat: Array) -> Array:
    lon, lat = np.radians(lon, dtype=float), np.radians(lat, dtype=float)
    return np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])


def main(reader: str, folder: str, calibrated: str, cf_file: str = "") -> None:
    ours = xr.open_dataset(calibrated, decode_timedelta=False)
    names = [str(name) for name, values in ours.items() if values.attrs.get("units") == "K"]
    files = sorted(str(file) for file in Path(folder).iterdir() if file.suffix != ".tle")
    os.environ["TLES"] = str(Path(folder) / "*.tle")
    if reader == "pygac":
        channels, lon, lat = by_pygac(files[0], names)
    else:
        channels, lon, lat = by_satpy(reader, files, names, cf_file)
    if reader in ("jami_hrit", "mtsat2-imager_hrit", "ahi_hrit"):
        # Satpy puts the equator one line further south than the header does: see docs/formats.md.
        lon, lat = np.roll(lon, -1, axis=0), np.roll(lat, -1, axis=0)
        lat[-1] = np.nan
    seen = (ours.satellite_zenith_angle.values < 70) & np.isfinite(lat)
    apart = vertical(lon[seen], lat[seen]) - vertical(ours.lon.values[seen], ours.lat.values[seen])
    kelvin = 0.0
    for name, theirs in channels.items():
        own = ours[name].values[seen]
        if (np.isnan(own) != np.isnan(theirs[seen])).any():
            sys.exit(f"the gaps in {name} differ")
        kelvin = max(kelvin, np.nanmax(np.abs(own - theirs[seen])))
    kilometres = EARTH_RADIUS_KM * np.linalg.norm(apart, axis=0).max()
    print(f"{len(channels)} {seen.sum()} {kelvin:.4f} {kilometres:.3f}")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    main(*sys.argv[1:])
