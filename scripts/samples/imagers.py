"""Raw passes of ABI, AMI and VIIRS, with the names, packing and fill values of real headers."""
from pathlib import Path

import h5py
import numpy as np
from sea import Array, add, around, create, kelvin

SIZE = 104
ATLANTIC = (-55.0, 35.0)
PACIFIC = (150.0, 0.0)

# Each band's wavelength, scale and offset, and how much colder than the sea it looks.
ABI = {
    2: (0.64, 0.158592, -20.2899, 0),
    7: (3.89, 0.001564, -0.0376, 0),
    13: (10.33, 0.045729, -1.6443, 1),
    15: (12.27, 0.052775, -1.7558, 2),
}

# Each channel's wavenumber, gain, offset and the terms from effective temperature.
AMI = {
    "ir105": (966.153383926055, -0.0198196955025196, 161.580139160156, 1),
    "ir123": (810.609007871230, -0.0233799722045660, 190.649627685546, 2),
}
AMI_TERMS = (-0.142866448475266, 1.00064069572091, -5.5044329495985e-7)


def radiance(wavenumber: float, temperature: Array) -> Array:
    return 1.191042972e-5 * wavenumber**3 / np.expm1(1.438776877 * wavenumber / temperature)


def abi(folder: Path) -> None:
    """The first pixel is fill, and in band 7 the tenth row is flagged as out of range."""
    height = 35786023.0
    crs = f"+proj=geos +h={height} +lon_0=-75 +sweep=x +ellps=GRS80"
    x, y, sea = around(crs, ATLANTIC, 56e-6 * height, SIZE)
    for band, (wavelength, scale, offset, colder) in ABI.items():
        name = (
            f"OR_ABI-L1b-RadM1-M6C{band:02}_G16_s20241340600251_e20241340600308_c20241340600377.nc"
        )
        side = 4 if band == 2 else 1
        wavenumber = 1e4 / wavelength
        seen = radiance(wavenumber, 0.05 + 0.9997 * (sea - colder))
        if band == 2:
            seen = np.tile([[10.0, 30.0], [30.0, 10.0]], (2 * SIZE, 2 * SIZE))
        counts = np.round((seen - offset) / scale).astype("i2")
        fill = np.int16(16383 if band == 7 else 4095)
        flags = np.zeros(counts.shape, "i1")
        counts[0, 0], flags[0, 0] = fill, 3
        flags[9] = 2 if band == 7 else 0
        with create(
            folder / name,
            dataset_name=name,
            platform_ID="G16",
            scene_id="Mesoscale",
            time_coverage_start="2024-05-13T06:00:25.1Z",
            time_coverage_end="2024-05-13T06:00:30.8Z",
        ) as file:
            for axis, first, step in (("x", x[0], 56e-6), ("y", y[0], -56e-6)):
                start = np.float32(first / height - step * (side - 1) / side / 2)
                packing = {"scale_factor": np.float32(step / side), "add_offset": start}
                add(file, axis, "i2", axis, np.arange(SIZE * side), units="rad", **packing)
            add(
                file,
                "Rad",
                "i2",
                "y x",
                counts,
                _FillValue=fill,
                _Unsigned="true",
                valid_range=np.array([0, fill - 1], "i2"),
                scale_factor=np.float32(scale),
                add_offset=np.float32(offset),
                units="mW m-2 sr-1 (cm-1)-1",
                grid_mapping="goes_imager_projection",
                ancillary_variables="DQF",
            )
            add(file, "DQF", "i1", "y x", flags, _FillValue=np.int8(-1), _Unsigned="true")
            abi_constants(file, band, wavelength, height)


def abi_constants(file: Array, band: int, wavelength: float, height: float) -> None:
    add(
        file,
        "goes_imager_projection",
        "i4",
        "",
        0,
        grid_mapping_name="geostationary",
        perspective_point_height=height,
        semi_major_axis=6378137.0,
        semi_minor_axis=6356752.31414,
        latitude_of_projection_origin=0.0,
        longitude_of_projection_origin=-75.0,
        sweep_angle_axis="x",
    )
    add(file, "band_id", "i1", "band", [band])
    add(file, "band_wavelength", "f4", "band", [wavelength])
    add(file, "yaw_flip_flag", "i1", "", 0)
    thermal = band > 6
    constants = {
        "planck_fk1": 1.191042972e-5 * (1e4 / wavelength) ** 3 if thermal else -999,
        "planck_fk2": 1.438776877e4 / wavelength if thermal else -999,
        "planck_bc1": 0.05 if thermal else -999,
        "planck_bc2": 0.9997 if thermal else -999,
        "kappa0": -999 if thermal else 0.002,
        "esun": -999 if thermal else np.pi / 0.002,
        "earth_sun_distance_anomaly_in_AU": 1,
        "nominal_satellite_subpoint_lat": 0,
        "nominal_satellite_subpoint_lon": -75.2,
        "nominal_satellite_height": 35786.023,
    }
    for name, value in constants.items():
        add(file, name, "f4", "", value, _FillValue=np.float32(-999))


def ami(folder: Path, **changes: float) -> None:
    """On the equator, where satpy places a part of the disc rightly. One pixel is flagged."""
    height, factor = 42164000.0 - 6378137, 20425338.903339352
    step = np.radians(65536 / factor) * height
    x, y, sea = around(f"+proj=geos +h={height} +lon_0=128.2 +ellps=WGS84", PACIFIC, step, SIZE + 1)
    for channel, (wavenumber, gain, offset, colder) in AMI.items():
        effective = sea - colder
        for _ in range(4):
            effective += sea - colder - np.polyval(AMI_TERMS[::-1], effective)
        counts = np.round((radiance(wavenumber, effective) - offset) / gain).astype("u2")
        counts[0, 0] |= 0x8000
        with create(
            folder / f"gk2a_ami_le1b_{channel}_la020ge_202405131500.nc",
            satellite_name="GK-2A",
            instrument_name="AMI",
            observation_mode="LA",
            projection_type="GEOS",
            channel_spatial_resolution="2.0",
            channel_center_wavelength=f"{int(channel[2:]) / 10}",
            mission_reference_time="20240513_145000",
            observation_start_time=768884432.0,
            observation_end_time=768884462.0,
            number_of_columns=len(x),
            number_of_lines=len(y),
            sub_longitude=np.radians(128.2),
            nominal_satellite_height=42164000.0,
            earth_equatorial_radius=6378137.0,
            earth_polar_radius=6356752.3,
            cfac=factor,
            lfac=-factor,
            coff=1 - x[0] / step,
            loff=1 + y[0] / step,
            DN_to_Radiance_Gain=gain,
            DN_to_Radiance_Offset=offset,
            light_speed=299792458.0,
            Boltzmann_constant_k=1.3806488e-23,
            Plank_constant_h=6.62606957e-34,
            **{f"Teff_to_Tbb_c{power}": term for power, term in enumerate(AMI_TERMS)},
        ) as file:
            file.setncatts(changes)
            bits = {"number_of_valid_bits_per_pixel": np.uint8(13), "channel_name": channel.upper()}
            add(file, "image_pixel_values", "u2", "dim_image_y dim_image_x", counts, **bits)
            position = [-26074571.6, 33134870.0, 0.0]
            add(file, "sc_position", "f4", "", 0, sc_position_center_pixel=position)


def label(holder: Array, **attributes: Array) -> None:
    """JPSS writes every attribute as an array of one by one."""
    for name, value in attributes.items():
        holder.attrs[name] = np.array([[value]], "S" if isinstance(value, str) else "i4")


def sdr_file(folder: Path, prefix: str, product: str, scans: list[int], **arrays: Array) -> None:
    name = f"{prefix}_j01_d20240513_t0550001_e0550127_b33590_c20240513060000000000_cspp_dev.h5"
    with h5py.File(folder / name, "w", userblock_size=1024) as file:
        label(file, Platform_Short_Name="J01")
        for variable, values in arrays.items():
            file.create_dataset(
                f"All_Data/{product}_All/{variable}", data=values, compression="gzip", shuffle=True
            )
        group = file.create_group(f"Data_Products/{product}")
        label(group, Instrument_Short_Name="VIIRS")
        label(
            group.create_dataset(f"{product}_Aggr", (1,), h5py.ref_dtype),
            AggregateBeginningDate="20240513",
            AggregateBeginningTime="055000.123456Z",
            AggregateEndingDate="20240513",
            AggregateEndingTime="055012.700000Z",
            AggregateBeginningOrbitNumber=33590,
            AggregateEndingOrbitNumber=33590,
            AggregateNumberGranules=len(scans),
        )
        for granule, count in enumerate(scans):
            name = f"{product}_Gran_{granule}"
            label(group.create_dataset(name, (1,), h5py.regionref_dtype), N_Number_Of_Scans=count)
    with open(next(folder.glob(prefix + "_*")), "r+b") as file:
        file.write(b"<HDF_UserBlock></HDF_UserBlock>")


def viirs(folder: Path, scans: list[int]) -> None:
    """Two granules, each with room for four scans, near the edge of a swath where scans overlap."""
    granule, scan, detector, column = np.meshgrid(*map(np.arange, (2, 4, 16, 110)), indexing="ij")
    along_km = 11.87 * (scan + granule * scans[0] - 3.5) + (detector - 7.5) * (1.2 + column / 400)
    lat = (ATLANTIC[1] + along_km / 111).reshape(128, -1)
    lon = (ATLANTIC[0] + (column - 55) * 0.013 - along_km / 900).reshape(128, -1)
    unused = (scan >= np.array(scans)[granule]).reshape(128, -1)
    deleted = ((detector < 2) | (detector > 13)).reshape(128, -1)
    places = {
        "Longitude": lon,
        "Latitude": lat,
        "SatelliteZenithAngle": 50 + column.reshape(128, -1) / 20,
        "SatelliteAzimuthAngle": np.full(lon.shape, -100),
        "SolarZenithAngle": np.full(lon.shape, 60),
    }
    filled = {name: np.where(unused, -999.3, data).astype(">f4") for name, data in places.items()}
    sdr_file(folder, "GMTCO", "VIIRS-MOD-GEO-TC", scans, **filled)
    for band, colder in ((15, 1), (16, 2), (5, 0)):
        quantity = "Reflectance" if band == 5 else "BrightnessTemperature"
        factors = np.array([[2e-5, 0], [3e-5, 0]] if band == 5 else [[0.004, 111], [0.003, 150]])
        scale, offset = np.repeat(factors, 64, axis=0).T[:, :, None]
        seen = np.full(lon.shape, 0.06) if band == 5 else kelvin(lon, lat, ATLANTIC) - colder
        counts = np.where(
            unused, 65529, np.where(deleted, 65533, np.round((seen - offset) / scale))
        )
        arrays = {
            quantity: counts.astype(">u2"),
            quantity + "Factors": factors.ravel().astype(">f4"),
            "QF1_VIIRSMBANDSDR": np.zeros(lon.shape, "u1"),
        }
        sdr_file(folder, f"SVM{band:02}", f"VIIRS-M{band}-SDR", scans, **arrays)
