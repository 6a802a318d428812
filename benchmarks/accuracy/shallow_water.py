"""A reduced-gravity layer that carries a boundary jet and eddies along a real coast."""
import subprocess
import tempfile
from functools import partial

import netCDF4
import numpy as np
from scipy import fft, ndimage, sparse
from scipy.sparse.linalg import spsolve

from sea_files import ADAMS_BASHFORTH, EARTH_RADIUS, EARTH_SPIN, STEP, Field

WIDTH, HEIGHT, MARGIN, REDUCED_GRAVITY = 360, 280, 36, 0.02
SHAPE = (HEIGHT + 2 * MARGIN, WIDTH + 2 * MARGIN)
f4 = np.float32
# Each cell's neighbour on that side.
east, north = partial(np.roll, shift=-1, axis=1), partial(np.roll, shift=-1, axis=0)
west, south = partial(np.roll, shift=1, axis=1), partial(np.roll, shift=1, axis=0)


def crop(field: Field) -> Field:
    return field[..., MARGIN:-MARGIN, MARGIN:-MARGIN]


def largest(mask: Field) -> Field:
    labels = ndimage.label(mask)[0]
    return labels == np.argmax(np.bincount(labels.ravel())[1:]) + 1


def nearest(mask: Field) -> tuple[Field, ...]:
    """For each cell, the index of the nearest one in the mask."""
    return tuple(ndimage.distance_transform_edt(~mask, return_distances=False, return_indices=True))


def real_land(left: float, bottom: float) -> Field:
    edge = MARGIN * STEP
    right, top = left + WIDTH * STEP, bottom + HEIGHT * STEP
    box = f"-R{left - edge:g}/{right + edge:g}/{bottom - edge:g}/{top + edge:g}"
    with tempfile.TemporaryDirectory() as folder:
        command = ["gmt", "grdlandmask", box, f"-I{STEP}", "-r", "-Dh", "-A0/0/1", "-Gm.nc"]
        subprocess.run(command, cwd=folder, check=True)
        with netCDF4.Dataset(f"{folder}/m.nc") as mask:
            return mask["z"][:].filled(0) > 0.5


class Basin:
    """The grid with its margin, and its coast. Distances are in metres."""

    def __init__(self, left: float, bottom: float, latitude: float):
        self.dy = f4(EARTH_RADIUS * np.radians(STEP))
        self.dx = f4(self.dy * np.cos(np.radians(latitude)))
        cell = (self.dy, self.dx)
        self.y, self.x = y, x = np.mgrid[: SHAPE[0], : SHAPE[1]] * np.array(cell)[:, None, None]
        latitudes = bottom + STEP * (np.arange(SHAPE[0]) - MARGIN + 0.5)
        self.coriolis = (2 * EARTH_SPIN * np.sin(np.radians(latitudes)))[:, None].astype(f4)
        self.f0 = float(self.coriolis.mean())
        kx, ky = fft.rfftfreq(SHAPE[1], self.dx)[None], fft.fftfreq(SHAPE[0], self.dy)[:, None]
        self.k2 = (2 * np.pi) ** 2 * (kx**2 + ky**2)
        water = np.pad(~real_land(left, bottom), 3, "edge")
        self.sea = largest(ndimage.binary_opening(water, np.ones((3, 3)))[3:-3, 3:-3])
        mainland = ndimage.binary_closing(np.pad(largest(~self.sea), 20, "edge"), iterations=10)
        to_mainland = ndimage.distance_transform_edt(~mainland, cell)
        self.offshore = ndimage.gaussian_filter(to_mainland, 5)[20:-20, 20:-20]
        self.shore = ndimage.distance_transform_edt(self.sea, cell)
        self.cells_to_edge = np.minimum(
            np.minimum(x, x.max() - x) / self.dx, np.minimum(y, y.max() - y) / self.dy
        )
        self.sponge = (np.clip(1 - self.cells_to_edge / (MARGIN - 6), 0, 1) ** 2 / 5400).astype(f4)

    def texture(self, random: np.random.Generator, longest_km: float, slope: float) -> Field:
        noise = fft.rfft2(random.standard_normal(SHAPE).astype(f4))
        shape = (1 + self.k2 * (longest_km * 1e3 / 2 / np.pi) ** 2) ** (-slope / 4)
        field = fft.irfft2(noise * shape, s=SHAPE)
        return ((field - field.mean()) / field.std()).astype(f4)

    def tidal_flow(self, angle: float) -> Field:
        """Potential flow round the land as u + iv: of unit speed far out, and faster inshore."""
        dx, dy, wet = self.dx, self.dy, self.sea[::4, ::4]
        plane = (self.x * np.cos(angle) + self.y * np.sin(angle))[::4, ::4]
        index = np.arange(wet.size).reshape(wet.shape)
        fixed = ~wet | (self.cells_to_edge[::4, ::4] < 4)
        along, across = wet[:, :-1] & wet[:, 1:], wet[:-1] & wet[1:]
        links = sum(
            sparse.coo_matrix((np.full(len(a), weight * dx * dy), (a, b)), (wet.size,) * 2)
            for a, b, weight in (
                (index[:, :-1][along], index[:, 1:][along], 1 / dx**2),
                (index[:-1][across], index[1:][across], 1 / dy**2),
            )
        )
        links = links + links.T
        laplace = sparse.diags(np.ravel(links.sum(1)) + 1e-9) - links
        system = sparse.diags(1.0 * ~fixed.ravel()) @ laplace + sparse.diags(1.0 * fixed.ravel())
        potential = spsolve(system.tocsc(), (plane * fixed).ravel()).reshape(wet.shape)
        places = [self.y / dy / 4, self.x / dx / 4]
        fine = ndimage.map_coordinates(potential[nearest(wet)], places, order=1, mode="nearest")
        v, u = np.gradient(ndimage.gaussian_filter(fine, 4), dy, dx)
        flow = np.clip(u, -2, 2) + 1j * np.clip(v, -2, 2)
        return flow * (1 + 2 * np.exp(-self.shore / 25e3)) * np.tanh(self.shore / 5e3)


class Layer:
    """The state is u, v and the depth, on a C grid."""

    def __init__(self, basin: Basin, jet_speed: float, random: np.random.Generator):
        self.basin, self.jet_speed, self.depth = basin, jet_speed, 200 + 270 * jet_speed
        sea = basin.sea
        self.open_u, self.open_v = (sea & east(sea)).astype(f4), (sea & north(sea)).astype(f4)
        self.open_u[:, -1], self.open_v[-1] = 0, 0
        self.open_corner = self.open_u * north(self.open_u) * self.open_v * east(self.open_v)
        self.drag = (4e-4 * np.exp(-basin.shore / 4e3) * (basin.shore < 50e3)).astype(f4)
        self.first = self.in_balance(self.first_stream_function(random))
        self.state = self.first.copy()
        self.rates: list[Field] = []

    def first_stream_function(self, random: np.random.Generator) -> Field:
        """The layer deepens away from the mainland, which makes a warm jet. Eddies lie beyond."""
        x, y, offshore, shore = self.basin.x, self.basin.y, self.basin.offshore, self.basin.shore
        eddies = np.zeros(SHAPE)
        placed: list[tuple[float, float, float]] = []
        for _ in range(4000):
            at, r = (random.integers(SHAPE[0]), random.integers(SHAPE[1])), random.uniform(
                22e3, 50e3
            )
            if offshore[at] > 60e3 + 1.2 * r and shore[at] > r:
                if all(np.hypot(x[at] - a, y[at] - b) > 2 * (r + c) for a, b, c in placed):
                    placed.append((x[at], y[at], r))
                    bump = np.exp(-((x - x[at]) ** 2 + (y - y[at]) ** 2) / (2 * r * r))
                    speed = (-1) ** len(placed) * random.uniform(0.3, 0.75)
                    eddies += speed * r * np.e**0.5 * bump
        eddies += 5e3 * ndimage.gaussian_filter(self.basin.texture(random, 250, 6), 4)
        jet = np.tanh((offshore - 45e3) / 30e3)
        return self.jet_speed * 30e3 * (jet - 1) + eddies * np.tanh(shore / 30e3) ** 2

    def in_balance(self, psi: Field) -> Field:
        basin = self.basin
        h = (self.depth + abs(basin.f0) * psi / REDUCED_GRAVITY).astype(f4)
        corner = (h + east(h) + north(h) + north(east(h))) / 4
        u = -REDUCED_GRAVITY / basin.coriolis * (corner - south(corner)) / basin.dy * self.open_u
        v = REDUCED_GRAVITY / basin.coriolis * (corner - west(corner)) / basin.dx * self.open_v
        u[basin.cells_to_edge < 2] = v[basin.cells_to_edge < 2] = 0
        return np.stack([u, v, h]).astype(f4)

    def tendency(self) -> Field:
        """Sadourny's scheme, with a viscosity that grows with the shear."""
        state, dx, dy, f = self.state, self.basin.dx, self.basin.dy, self.basin.coriolis
        u, v, h = state
        flux_u, flux_v = u * (h + east(h)) * f4(0.5), v * (h + north(h)) * f4(0.5)
        spin = ((east(v) - v) / dx - (north(u) - u) / dy) * self.open_corner
        divergence = (u - west(u)) / dx + (v - south(v)) / dy
        energy = f4(REDUCED_GRAVITY) * h + f4(0.25) * (u * u + west(u * u) + v * v + south(v * v))
        turn_v, turn_u = (f + spin) * (v + east(v)), (f + spin) * (u + north(u))
        shear = (f4(12) + f4(0.1) * dx * dy * abs(spin)) * spin
        push = f4(300) * divergence - energy
        du = f4(0.25) * (turn_v + south(turn_v)) + (east(push) - push) / dx
        dv = f4(-0.25) * (turn_u + west(turn_u)) + (north(push) - push) / dy
        rate = np.stack(
            [
                (du - (shear - south(shear)) / dy) * self.open_u,
                (dv + (shear - west(shear)) / dx) * self.open_v,
                (west(flux_u) - flux_u) / dx + (south(flux_v) - flux_v) / dy,
            ]
        )
        too_fast = np.maximum(abs(state[:2]) - f4(1.7 * self.jet_speed), 0)
        rate[:2] -= (self.drag * abs(state[:2]) + f4(2e-3) * too_fast) * state[:2]
        return rate - self.basin.sponge * (state - self.first)

    def advance(self, seconds: float, steps: int = 20) -> None:
        for _ in range(steps):
            self.rates = [self.tendency()] + self.rates[:2]
            weights = ADAMS_BASHFORTH[len(self.rates) - 1]
            self.state = self.state + sum(
                f4(weight * seconds / steps) * rate for weight, rate in zip(weights, self.rates)
            )
        self.state[2] = np.maximum(self.state[2], 40)
        if not np.isfinite(self.state).all():
            raise ArithmeticError("the model blew up; try a slower jet or another seed")

    def flow(self) -> Field:
        """u + iv at the cells' centres."""
        u, v = self.state[:2]
        return (u + west(u) + 1j * (v + south(v))) / 2
