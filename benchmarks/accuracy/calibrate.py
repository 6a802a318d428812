#!/usr/bin/python3
"""Fit the factors of the current field's error, and judge them on each sea while it is left out.

usage: benchmarks/accuracy/calibrate.py WORK_DIR
It prints the factors that belong in ErrorPart.java. The fit does not depend on them, so one run
is enough. WORK_DIR is shared with run.py, which writes the table into docs/accuracy.md.
"""
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Optional, Sequence

import netCDF4
import numpy as np
from scipy.optimize import minimize

import hard
import judge
import small
from chain import Map, values

WITHIN = 0.68
CELLS = 4000
# A miss counts again beyond two stated errors, since a wrong value is worse than a wide error.
FAR_ERRORS, FAR_M_S, FAR_WEIGHT = 2, 0.12, 3
LARGE_SEA_WEIGHT = 4
# Fast water is rare and matters most, so its far misses count once more, by themselves.
FAST_M_S, FAST_WEIGHT = 0.5, 2
LARGE_SEAS = {
    "Algeria": [hard.Trial("algeria")],
    "Korea": [hard.Trial("coast")],
    "Otranto": [
        hard.Trial("otranto", "three-hourly"),
        hard.Trial("otranto", "three-hourly", 0.06),
        hard.Trial("otranto", "twice-daily"),
    ],
    "twin": [hard.Trial("twin")],
}


@dataclass(frozen=True)
class Sea:
    """Some cells' misses, and their signs of doubt followed by the limit of their error."""

    weight: float
    miss: Map
    signs: Map
    fast: Optional["Sea"] = None

    def error(self, factors: Map) -> Map:
        return np.minimum(self.signs[:, -1], np.sqrt(self.signs[:, :-1] ** 2 @ factors**2 + 1e-8))

    def far(self, factors: Map) -> float:
        limit = np.maximum(FAR_M_S, FAR_ERRORS * self.error(factors))
        return self.weight * float(np.mean(np.log(np.maximum(1, self.miss / limit))))

    def loss(self, factors: Map) -> float:
        excess = np.log(self.miss / self.error(factors) + 1e-9)
        quantile = float(np.mean(np.maximum(WITHIN * excess, (WITHIN - 1) * excess)))
        own = self.weight * quantile + FAR_WEIGHT * self.far(factors)
        return own + (self.fast.far(factors) if self.fast else 0)

    def shares(self, factors: Map) -> list[str]:
        error = self.error(factors)
        wrong = judge.is_confidently_wrong(self.miss, error)
        return [f"{np.mean(self.miss <= error):.0%}", f"{np.mean(wrong):.1%}"]


def parts_of(field: netCDF4.Dataset) -> dict[str, float]:
    found = field.get_variables_by_attributes(calibration_factor=lambda value: value is not None)
    return dict(sorted((part.name, float(part.calibration_factor)) for part in found))


def cells(sea: Path, region: Path) -> Iterator[Map]:
    """For each field that is judged, a row for each cell: true speed, miss and signs."""
    truth = judge.Flow(sea / "truth.nc")
    paths = sorted((region / "current-field").rglob("*.nc"))
    for path, (time, lat, lon, own, _) in zip(paths, judge.fields(region)):
        if truth.judges(time):
            with netCDF4.Dataset(path) as field:
                factors = parts_of(field)
                parts = np.array([values(field[name])[0].ravel() for name in factors])
                widest = np.hypot(np.abs(own), values(field["memory_typical_speed"])[0]).ravel()
            true = truth.daily(time, lat, lon).ravel()
            miss = np.abs(own.ravel() - true)
            rows = np.column_stack([np.abs(true), miss, parts.T / list(factors.values()), widest])
            yield rows[np.isfinite(rows).all(1)]


def sampled(weight: float, runs: Sequence[tuple[Path, Path]]) -> Sea:
    random = np.random.default_rng(0)
    found = [np.concatenate(list(cells(*run))) for run in runs]
    rows = np.concatenate([random.choice(run, CELLS) for run in found if len(run)])
    fast = rows[rows[:, 0] > FAST_M_S]
    if len(fast) < len(rows) / 100:
        return Sea(weight, rows[:, 1], rows[:, 2:])
    return Sea(weight, rows[:, 1], rows[:, 2:], Sea(FAST_WEIGHT * weight, fast[:, 1], fast[:, 2:]))


def seas_of(work: Path) -> dict[str, Sea]:
    return {
        name: sampled(
            LARGE_SEA_WEIGHT,
            [(hard.folder_of(work, trial.sea), hard.products(work, trial)) for trial in trials],
        )
        for name, trials in LARGE_SEAS.items()
    } | {
        name: sampled(1, [(work / "small" / name, small.products(work, name))])
        for name in small.SEAS
    }


def fitted(seas: Sequence[Sea]) -> Map:
    """A sign that none of the seas shows gets no factor."""
    shown = np.any([sea.signs[:, :-1].any(0) for sea in seas], 0) * 1.0
    best = minimize(lambda factors: sum(sea.loss(factors) for sea in seas), shown, method="Powell")
    return np.abs(best.x) * shown


def left_out(seas: dict[str, Sea]) -> Iterator[list[str]]:
    for name, sea in seas.items():
        yield [name, *sea.shares(fitted([other for other in seas.values() if other is not sea]))]


def main(work: Path) -> None:
    seas = seas_of(work)
    with netCDF4.Dataset(next(small.products(work, "plain").glob("current-field/*/*.nc"))) as field:
        for (name, now), factor in zip(parts_of(field).items(), fitted(list(seas.values()))):
            print(f"{name}: {factor:.2f}, and now {now:.2f}")
    for name, within, wrong in left_out(seas):
        print(f"without {name}: {within} within the error, {wrong} confidently wrong")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
