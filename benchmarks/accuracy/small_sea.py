"""Makes a short, small sea in a few seconds: a prescribed flow that stirs a temperature field.

The flow is no solution of any equations. It is a random field of eddies that changes over a week,
and perhaps a meandering jet. The model is wider than the box, so water enters from outside.
"""
import datetime as dt
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy import fft, ndimage

from chain import KM_PER_DEGREE
from sea_files import STEP, Field, SeaFiles, Sky, put, random_texture

WEST, SOUTH, WIDTH, HEIGHT = 160.0, 34.0, 120, 96
START = dt.datetime(2022, 6, 4, tzinfo=dt.timezone.utc)
DAYS, SPIN_UP_DAYS, MARGIN = 4, 2, 48
SHAPE = (HEIGHT + 2 * MARGIN, WIDTH + 2 * MARGIN)
CELL_KM = STEP * KM_PER_DEGREE * np.array([1, np.cos(np.radians(SOUTH + HEIGHT * STEP / 2))])
EDDY_WAVELENGTH_KM, EDDY_LIFE_HOURS = 170, 7 * 24
JET_HALF_WIDTH_KM, MEANDER_KM, MEANDER_KM_AN_HOUR = 25, 25, 0.3
WALL_HALF_WIDTH_KM, WARM_CORE_K = 5, 2


@dataclass(frozen=True)
class Kind:
    """What sets one sea apart."""

    eddies_m_s: float = 0.2
    jet_m_s: float = 0
    front_k: float = 0  # the step across the jet
    wall: bool = False  # the step is sharp, at the cold edge of a jet with a warm core
    pattern_k: float = 0.4
    pattern_life_hours: float = 96
    noise_k: float = 0.08
    pixel_degrees: float = 0.02
    passes_a_day: int = 6
    cloudy: bool = True
    wind_m_s: float = 8  # below about 4, afternoons warm the surface


class Water:
    """Doubly periodic, apart from the front that the jet carries."""

    def __init__(self, kind: Kind, random: np.random.Generator):
        self.kind, self.random = kind, random
        self.y, self.x = np.indices(SHAPE) * CELL_KM[:, None, None]
        waves = np.hypot(*np.meshgrid(*map(fft.fftfreq, SHAPE, CELL_KM), indexing="ij"))
        band = np.exp(-(((waves * EDDY_WAVELENGTH_KM - 1) / 0.6) ** 2))
        eddies = fft.ifft2(fft.fft2(random.standard_normal((2, *SHAPE))) * band).real
        speed = np.sqrt(np.mean(np.abs(self.curl(eddies[0])) ** 2))
        self.eddies = eddies * kind.eddies_m_s / speed
        self.pattern = self.new_pattern()

    def new_pattern(self) -> Field:
        return self.kind.pattern_k * random_texture(self.random, SHAPE, CELL_KM, 120, 3.5)

    @staticmethod
    def curl(stream: Field) -> Field:
        """The u + iv in m/s of a stream function in km x m/s."""
        north, east = np.gradient(stream, *CELL_KM)
        return -north + 1j * east

    def north_of_jet(self, hour: float) -> Field:
        """In half widths of the jet."""
        phase = 2 * np.pi * (self.x - MEANDER_KM_AN_HOUR * hour) / (SHAPE[1] * CELL_KM[1])
        return (self.y - self.y.mean() - MEANDER_KM * np.sin(phase)) / JET_HALF_WIDTH_KM

    def velocity(self, hour: float) -> Field:
        turn = hour / EDDY_LIFE_HOURS
        eddies = self.eddies[0] * np.cos(turn) + self.eddies[1] * np.sin(turn)
        jet = self.kind.jet_m_s * JET_HALF_WIDTH_KM * np.tanh(self.north_of_jet(hour))
        return self.curl(eddies - jet)

    def front(self, hour: float) -> Field:
        north = self.north_of_jet(hour)
        if not self.kind.wall:
            return -self.kind.front_k / 2 * np.tanh(north)
        step = np.tanh((north - 1) * JET_HALF_WIDTH_KM / WALL_HALF_WIDTH_KM)
        return WARM_CORE_K / 2 * np.tanh(north + 2) - self.kind.front_k / 2 * step

    def sst(self, hour: float) -> Field:
        return 293.15 + self.front(hour) + self.pattern

    def advance(self, hour: int) -> None:
        """By an hour: carries the water by the midpoint rule, and renews some of the pattern."""
        flow = self.velocity(hour + 0.5)
        cells = 3.6 * np.stack([flow.imag, flow.real]) / CELL_KM[:, None, None]
        halfway = np.indices(SHAPE) - cells / 2
        origin = np.indices(SHAPE) - [
            ndimage.map_coordinates(part, halfway, order=1, mode="grid-wrap") for part in cells
        ]
        carried = ndimage.map_coordinates(self.pattern, origin, mode="grid-wrap")
        carried += ndimage.map_coordinates(self.front(hour), origin, mode="nearest")
        kept = np.exp(-1 / self.kind.pattern_life_hours)
        fresh = np.sqrt(1 - kept**2) * self.new_pattern()
        self.pattern = kept * (carried - self.front(hour + 1)) + fresh


def as_pixels(field: Field, pixel_degrees: float) -> Field:
    """The box as a sensor sees it. Pixels finer than the model show no finer patterns."""
    box = field[MARGIN:-MARGIN, MARGIN:-MARGIN]
    if pixel_degrees < STEP:
        return ndimage.zoom(box, STEP / pixel_degrees, grid_mode=True, mode="nearest")
    side = round(pixel_degrees / STEP)
    return box.reshape(HEIGHT // side, side, WIDTH // side, side).mean((1, 3))


def write_pass(water: Water, files: SeaFiles, hour: int) -> None:
    kind, random, time = water.kind, water.random, START + dt.timedelta(hours=hour)

    def texture(longest_km: float, slope: float) -> Field:
        field = random_texture(random, SHAPE, CELL_KM, longest_km, slope)
        return as_pixels(field, kind.pixel_degrees)

    wind = np.clip(kind.wind_m_s + texture(300, 4), 0.4, None)
    seen = as_pixels(water.sst(hour), kind.pixel_degrees) + files.afternoon_warming(time, wind)
    seen += random.normal(0, kind.noise_k, seen.shape)
    quality = np.full(seen.shape, 5.0)
    if kind.cloudy:
        sky = Sky.draw(texture(400, 4) - 0.6, texture, random)
        seen, quality = seen - sky.halo - sky.haze, sky.quality()
    files.write_pass(time, "Twin", seen, quality, wind)


def make(folder: Path, kind: Kind, seed: int) -> None:
    water, side = Water(kind, np.random.default_rng(seed)), kind.pixel_degrees / STEP
    pixels = round(WIDTH / side), round(HEIGHT / side)
    sensor = SeaFiles(folder, WEST, SOUTH, *pixels, kind.pixel_degrees)
    for hour in range(-24 * SPIN_UP_DAYS, 24 * DAYS):
        # Four hours into a UTC day it is mid-afternoon here.
        if hour >= 0 and (hour - 4) % (24 // kind.passes_a_day) == 0:
            write_pass(water, sensor, hour)
        water.advance(hour)
    files, hours = SeaFiles(folder, WEST, SOUTH, WIDTH, HEIGHT), range(0, 24 * DAYS + 1, 4)
    flow = np.array([as_pixels(water.velocity(hour), STEP) for hour in hours])
    with files.dataset("truth.nc", [START + dt.timedelta(hours=hour) for hour in hours]) as out:
        put(out, "u", flow.real * files.stretch, "i2", 0.002, units="m s-1")
        put(out, "v", flow.imag, "i2", 0.002, units="m s-1")
    files.finish()
