#!/usr/bin/python3
"""Write a twin ocean: cloudy SST passes of a simulated open sea whose true state is known.

The sea is an equivalent-barotropic quasi-geostrophic flow, vortices in weaker turbulence, that
stirs a temperature field. Passes add cloud gaps, undetected cloud, afternoon warming, a smooth
atmospheric error and noise.
usage: make_twin.py OUT SEED WEST SOUTH START_DATE
"""
import datetime as dt
import sys
from pathlib import Path
from typing import Any

import contourpy
import numpy as np
from scipy import fft, ndimage

from sea_files import ADAMS_BASHFORTH, EARTH_RADIUS, EARTH_SPIN, EDDY_REACH, GRAVITY, STEP
from sea_files import Field, SeaFiles, Sky, blend, core_ring, mean_along, wrapped

N, WIDTH, HEIGHT, DAYS, SPIN_UP_DAYS, DT = 512, 400, 320, 16, 20, 600.0
STEPS_A_DAY = int(86400 / DT)
PASS_HOURS = (1.5, 6.5, 10, 13.5, 18, 22)
f4 = np.float32


def spectrum(field: Field) -> Field:
    return fft.rfft2(field.astype(f4))


def grid(waves: Field) -> Field:
    return fft.irfft2(waves, s=(N, N))


def crop(field: Field) -> Field:
    return field[:HEIGHT, :WIDTH]


def sample(field: Field, places: Field) -> Field:
    return ndimage.map_coordinates(field, places, order=1, mode="grid-wrap")


class Ocean:
    """Doubly periodic. The state is the spectra of potential vorticity and of temperature."""

    def __init__(self, latitude: float, random: np.random.Generator):
        self.random = random
        self.dy = EARTH_RADIUS * np.radians(STEP)
        self.dx = self.dy * np.cos(np.radians(latitude))
        self.f0 = 2 * EARTH_SPIN * np.sin(np.radians(latitude))
        self.beta = f4(2 * EARTH_SPIN * np.cos(np.radians(latitude)) / EARTH_RADIUS)
        self.kx = (2 * np.pi * fft.rfftfreq(N, self.dx))[None, :].astype(f4)
        self.ky = (2 * np.pi * fft.fftfreq(N, self.dy))[:, None].astype(f4)
        self.k2 = k2 = self.kx**2 + self.ky**2
        self.helmholtz = -(k2 + f4(1 / 45e3**2))
        excess = np.hypot(self.kx * self.dx, self.ky * self.dy) - 0.6 * np.pi
        self.filter = np.where(excess > 0, np.exp(-23.6 * excess**4), 1).astype(f4)
        self.y, self.x = np.mgrid[:N, :N] * np.array([self.dy, self.dx])[:, None, None]
        self.northward_gradient = f4(-np.sign(latitude) * 1.0e-5)
        marker_decay = (k2 / (k2 + (2 * np.pi / 60e3) ** 2) / (8 * 86400)).astype(f4)
        self.decay = f4(1 / (40 * 86400)) + marker_decay + 10 * k2
        self.state = self.first_state()
        self.rates: list[Field] = []

    def texture(self, longest_km: float, slope: float) -> Field:
        noise = spectrum(self.random.standard_normal((N, N)))
        field = grid(noise * (self.k2 + (2 * np.pi / longest_km / 1e3) ** 2) ** (-slope / 4) * 1e-8)
        return (field - field.mean()) / field.std()

    def first_state(self) -> Field:
        random, width, height = self.random, N * self.dx, N * self.dy
        band = np.exp(-(((np.sqrt(self.k2) - 2 * np.pi / 260e3) / (2 * np.pi / 450e3)) ** 2))
        psi = grid(spectrum(random.standard_normal((N, N))) * band)
        speed = np.hypot(*(grid(1j * k * spectrum(psi)) for k in (self.kx, self.ky)))
        psi *= 0.13 / (speed**2).mean() ** 0.5
        warmth = np.zeros((N, N))
        placed: list[tuple[float, float, float]] = []
        while len(placed) < 17:
            x, y, r = (
                random.uniform(0, width),
                random.uniform(0, height),
                random.uniform(26e3, 55e3),
            )
            if any(
                np.hypot(wrapped(x - a, width), wrapped(y - b, height)) < 2.2 * (r + c)
                for a, b, c in placed
            ):
                continue
            sign = 1 if len(placed) % 2 else -1
            placed.append((x, y, r))
            squared = wrapped(self.x - x, width) ** 2 + wrapped(self.y - y, height) ** 2
            bump = np.exp(-squared / (2 * r * r))
            psi += sign * np.sign(self.f0) * random.uniform(0.3, 0.65) * r * np.e**0.5 * bump
            # A quarter of the cores have the temperature of the other kind.
            warmth += sign * random.uniform(1, 2.5) * (-1 if random.random() < 0.25 else 1) * bump
        vorticity = self.helmholtz * spectrum(psi - psi.mean())
        return np.stack([vorticity, spectrum(warmth + 0.3 * self.texture(200, 3))]).astype("c8")

    def stream_function(self) -> Field:
        return self.state[0] / self.helmholtz

    def velocity(self) -> tuple[Field, Field]:
        psi = self.stream_function()
        return grid(-1j * self.ky * psi), grid(1j * self.kx * psi)

    def sst(self) -> Field:
        background = self.northward_gradient * (self.y - HEIGHT * self.dy / 2)
        return 291.15 + crop(grid(self.state[1]) + background)

    def sea_level(self) -> Field:
        """By the nonlinear balance, so that the curvature term of the eddies is in the truth."""
        psi, kx, ky = self.stream_function(), self.kx, self.ky
        curvature = 2 * (grid(kx * kx * psi) * grid(ky * ky * psi) - grid(kx * ky * psi) ** 2)
        centrifugal = grid(spectrum(curvature) / np.where(self.k2 > 0, self.k2, np.inf))
        return (self.f0 * grid(psi) - centrifugal) / GRAVITY

    def tendency(self, u: Field, v: Field) -> Field:
        psi, fields = self.stream_function(), grid(self.state)
        rate = -(1j * self.kx * spectrum(u * fields) + 1j * self.ky * spectrum(v * fields))
        rate[0] -= self.beta * 1j * self.kx * psi
        rate[1] -= self.northward_gradient * 1j * self.kx * psi + self.state[1] * self.decay
        return rate.astype("c8")

    def advance(self, rate: Field) -> None:
        self.rates = [rate] + self.rates[:2]
        weights = ADAMS_BASHFORTH[len(self.rates) - 1]
        change = sum(f4(weight * DT) * each for weight, each in zip(weights, self.rates))
        self.state = ((self.state + change) * self.filter).astype("c8")


def true_eddies(ocean: Ocean, files: SeaFiles, level: Field, speed: Field) -> list[Any]:
    """Extrema of the stream function. The core is the closed streamline of highest mean speed."""
    found, around = [], np.arange(-EDDY_REACH, EDDY_REACH + 1)
    for sign in (1, -1):
        psi = sign * grid(ocean.stream_function())
        for j, i in np.argwhere(psi == ndimage.maximum_filter(psi, 15, mode="wrap")):
            row, column = (j + 30) % N - 30, (i + 30) % N - 30
            if row > HEIGHT + 30 or column > WIDTH + 30:
                continue
            box = np.ix_((j + around) % N, (i + around) % N)
            lines, cores = contourpy.contour_generator(z=psi[box]), []
            for drop in np.arange(1, 160) * 400.0:
                if not (closed := core_ring(lines, psi[j, i] - drop, ocean.dx, ocean.dy)):
                    break
                ring, radius = closed
                cores.append(
                    {
                        "speed_m_s": mean_along(speed[box], ring),
                        "radius_km": radius / 1e3,
                        "drop_m": float(level[j, i]) - mean_along(level[box], ring),
                    }
                )
            if cores:
                fastest = max(cores, key=lambda core: core["speed_m_s"])
                found.append(files.eddy(row, column, sign * ocean.f0 > 0, fastest))
    return found


def write_pass(ocean: Ocean, files: SeaFiles, time: dt.datetime, wind: Field, cloud: Field) -> None:
    sky = Sky.draw(cloud, lambda km, slope: crop(ocean.texture(km, slope)), ocean.random)
    seen = ocean.sst() - sky.halo - sky.haze + files.afternoon_warming(time, wind)
    seen = seen + 0.12 * crop(ocean.texture(900, 5)) + ocean.random.normal(0, 0.08, seen.shape)
    files.write_pass(time, "Twin", seen, sky.quality(), wind)


def pass_steps(files: SeaFiles, random: np.random.Generator) -> set[int]:
    hours = (
        (hour - files.lon.mean() / 15) % 24 + 24 * day + random.uniform(-0.6, 0.6)
        for day in range(DAYS)
        for hour in PASS_HOURS
    )
    return {round(hour * 3600 / DT) % (DAYS * STEPS_A_DAY) for hour in hours}


def main(folder: Path, seed: int, west: float, south: float, start: dt.datetime) -> None:
    files, random = SeaFiles(folder, west, south, WIDTH, HEIGHT), np.random.default_rng(seed)
    ocean = Ocean(files.lat.mean(), random)
    passes = pass_steps(files, random)
    winds, weathers = ([ocean.texture(700, 5) for _ in range(DAYS + 2)] for _ in range(2))
    drifters = random.uniform(0, N, (2, 150))
    for step in range(-SPIN_UP_DAYS * STEPS_A_DAY, DAYS * STEPS_A_DAY + 1):
        u, v = ocean.velocity()
        rate, time = ocean.tendency(u, v), start + dt.timedelta(seconds=step * DT)
        if step in passes:
            when = (step // STEPS_A_DAY, step % STEPS_A_DAY / STEPS_A_DAY)
            wind = np.clip(6.5 + 3 * crop(blend(winds, *when)), 0.4, 20)
            write_pass(ocean, files, time, wind, crop(blend(weathers, *when)))
        if step >= 0 and step % 6 == 0:
            inside = np.flatnonzero((drifters[0] < HEIGHT - 1) & (drifters[1] < WIDTH - 1))
            maps = (ocean.sst(), crop(u) * files.stretch, v)
            for k, sst, *flow in zip(inside, *(sample(m, drifters[:, inside]) for m in maps)):
                files.add_fix(k, time, drifters[:, k], sst + random.normal(0, 0.1), flow)
        if step >= 0 and step % (STEPS_A_DAY // 2) == 0:
            level = ocean.sea_level()
            frame = (ocean.sst(), crop(u) * files.stretch, crop(v), crop(level))
            files.add_truth(time, frame, true_eddies(ocean, files, level, np.hypot(u, v)))
        if step >= 0:
            halfway = drifters
            for share in (0.5, 1):
                moved = np.stack([sample(v, halfway) / ocean.dy, sample(u, halfway) / ocean.dx])
                halfway = drifters + moved * DT * share
            drifters = halfway % N
        if step % 6 == 0:  # small thermal markers keep appearing, as they do at sea
            ocean.state[1] += spectrum(0.017 * ocean.texture(45, 3.5))
        ocean.advance(rate)
    files.write_truth()
    files.finish()


if __name__ == "__main__":
    if len(sys.argv) != 6:
        sys.exit(__doc__)
    first_day = dt.datetime.fromisoformat(sys.argv[5]).replace(tzinfo=dt.timezone.utc)
    main(Path(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3]), float(sys.argv[4]), first_day)
