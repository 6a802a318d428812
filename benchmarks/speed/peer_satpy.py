"""A raw pass to gridded SST with satpy, pyresample and NumPy: three cloud tests and a split window.

usage: peer_satpy.py READER PASSES W,S,E,N OUT LAPS
"""
import os
import sys
import time
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import satpy
import yaml  # type: ignore[import]
from pyresample import create_area_def
from satpy.modifiers.angles import get_satellite_zenith_angle

CELLS = 2000
COEFFICIENTS = "sst-service/src/main/resources/io/seamark/sst/coefficients.yaml"
READERS = {
    "jami_hrit": ("IR4", "IR1", "IR2"),
    "ahi_hsd": ("B07", "B13", "B15"),
    "seviri_l1b_hrit": ("IR_039", "IR_108", "IR_120"),
    "avhrr_l1b_hrpt": ("3b", "4", "5"),
}


def split_window(t11: Any, difference: Any, slant: Any) -> Any:
    """Kelvin, by the set that Seamark is given too, so that the answers can be compared."""
    sets = yaml.safe_load((Path(__file__).resolve().parents[2] / COEFFICIENTS).read_text())
    equation = next(each for each in sets if "NOAA-19" in each["platforms"])["mcsst"]
    terms = {"T11": t11, "D": difference, "D*S": difference * slant}
    total = sum(factor * terms.get(term, 1) for term, factor in equation["day"].items())
    return total + (273.15 if equation["result"] == "C" else 0)


def grid_pass(reader: str, passes: Path, box: list[float], out: Path) -> None:
    channels = READERS[reader]
    files = [str(file) for file in passes.iterdir() if file.suffix != ".tle"]
    area = create_area_def("r", "EPSG:4326", area_extent=box, shape=(CELLS, CELLS))
    scene = satpy.Scene(reader=reader, filenames=files)
    polar = reader == "avhrr_l1b_hrpt"
    scene.load(channels)
    if not polar:
        scene = scene.crop(area=area)
    t4, t11, t12 = (scene[channel] for channel in channels)
    # Satpy's cache of angles cannot take the 32-bit numbers of its own SEVIRI reader.
    orbit = t11.attrs.get("orbital_parameters", {})
    orbit.update({name: float(value) for name, value in orbit.items()})
    secant = (
        scan_secant() if polar else 1 / np.cos(np.radians(get_satellite_zenith_angle(t11).data))
    )
    difference = t11.data - t12.data
    # SEVIRI's band at 3.9 um reaches into that of carbon dioxide, so clear sea looks colder in it.
    fog = 9 if reader == "seviri_l1b_hrit" else 1
    clear = (t11.data > 270) & (difference < 6) & (t11.data - t4.data < fog) & (secant < 2.9)
    kelvin = np.where(clear, split_window(t11.data, difference, secant - 1), np.nan)
    result = satpy.Scene()
    result["sst"] = t11.copy(data=kelvin.astype(np.float32))
    # A geostationary imager's neighbours never change, so they are kept for the next pass.
    cache = {} if polar else {"cache_dir": str(out)}
    gridded = result.resample(area, radius_of_influence=8000, reduce_data=False, **cache)["sst"]
    packing = {"dtype": "int16", "scale_factor": 0.01, "add_offset": 273.15, "_FillValue": -32768}
    gridded.attrs = {}
    gridded.reset_coords(drop=True).rename("sst").to_netcdf(
        out / "sst.nc", encoding={"sst": packing | {"zlib": True, "complevel": 1}}
    )


def scan_secant() -> Any:
    """Of AVHRR's zenith angle in each column, for an orbit 860 km high."""
    sine = (1 + 860 / 6371) * np.sin(np.radians(np.linspace(-55.37, 55.37, 2048)))
    return 1 / np.sqrt(1 - sine**2)


def main(reader: str, passes: str, box: str, out: str, laps: str) -> None:
    os.environ["TLES"] = f"{passes}/*.tle"
    satpy.config.set(cache_dir=out, cache_lonlats=True, cache_sensor_angles=True)
    for _ in range(int(laps)):
        start = time.monotonic()
        grid_pass(reader, Path(passes), [float(edge) for edge in box.split(",")], Path(out))
        print("lap", time.monotonic() - start, flush=True)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    main(*sys.argv[1:])
