#!/usr/bin/python3
"""Judge the currents on many short, small seas, and print each sea, the mean and the worst.

usage: benchmarks/accuracy/small.py WORK_DIR [SEA...]
Judge a change of the fit by its worst sea as well as its mean. WORK_DIR keeps the seas and their
products, which are made again only if their algorithm's version changed.
"""
import sys
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Iterable, Iterator, Optional, Sequence

import numpy as np

import judge
from chain import Figures, process
from small_sea import Kind, make

SEAS = {
    "plain": Kind(),
    "hourly": Kind(passes_a_day=24),
    "twice-daily": Kind(passes_a_day=2),
    "1-km-pixels": Kind(pixel_degrees=0.01, noise_k=0.15),
    "6-km-pixels": Kind(pixel_degrees=0.06),
    "noisy": Kind(noise_k=0.3),
    "faint": Kind(pattern_k=0.1),
    "faint-6-km": Kind(
        pattern_k=0.1, noise_k=0.1, pixel_degrees=0.06, passes_a_day=8, cloudy=False
    ),
    "short-lived": Kind(pattern_life_hours=8),
    "calm-afternoons": Kind(wind_m_s=2.5),
    "jet": Kind(jet_m_s=1, front_k=4),
    "jet-without-front": Kind(jet_m_s=1, pattern_k=0.2),
    "fast-jet-twice-daily": Kind(jet_m_s=1.8, front_k=6, passes_a_day=2),
    "jet-beside-wall": Kind(jet_m_s=1.5, front_k=9, wall=True, passes_a_day=3),
    "front-without-jet": Kind(front_k=6),
    "still": Kind(eddies_m_s=0),
    "still-faint-6-km": Kind(
        eddies_m_s=0, pattern_k=0.1, noise_k=0.1, pixel_degrees=0.06, passes_a_day=8, cloudy=False
    ),
}


def furthest_from_ideal(shares: Sequence[float]) -> float:
    return max(shares, key=lambda share: abs(share - 0.68))


@dataclass(frozen=True)
class Column:
    title: str
    part: str
    figure: str
    format: str
    worst: Callable[[Sequence[float]], float] = max

    def of(self, figures: Figures) -> Optional[float]:
        value = figures.get(self.part, {}).get(self.figure)
        return value if value is not None and np.isfinite(value) else None

    def cell(self, value: Optional[float]) -> str:
        return "-" if value is None else format(value, self.format)


COLUMNS = (
    Column("coverage", "field", "coverage", ".2f", min),
    Column("RMS error, m/s", "field", "rms_m_s", ".3f"),
    Column("error", "field", "relative_error", ".2f"),
    Column("on the worst day", "worst_day", "relative_error", ".2f"),
    Column("within", "field", "within_stated_error", ".0%", furthest_from_ideal),
    Column("wrong", "field", "confidently_wrong", ".1%"),
    Column("vectors: error", "vectors", "relative_error", ".2f"),
    Column("wrong", "vectors", "confidently_wrong", ".1%"),
)
HEADER = ["sea", *(column.title for column in COLUMNS)]


def products(work: Path, name: str) -> Path:
    sea = work / "small" / name
    if not (sea / "bbox.txt").exists():
        make(sea, SEAS[name], zlib.crc32(name.encode()))
    box = (sea / "bbox.txt").read_text().strip()
    return process(sea / "out", box, [sea / "passes"])


def judged(work: Path, name: str) -> Figures:
    return judge.judge("currents", work / "small" / name, products(work, name))


def rows(seas: Iterable[tuple[str, Figures]]) -> Iterator[list[str]]:
    found = []
    for name, figures in seas:
        found.append(figures)
        yield [name, *(column.cell(column.of(figures)) for column in COLUMNS)]
    means, worsts = ["**mean**"], ["**worst**"]
    for column in COLUMNS:
        known = [value for value in map(column.of, found) if value is not None]
        means.append(column.cell(float(np.mean(known)) if known else None))
        worsts.append(column.cell(column.worst(known) if known else None))
    yield from (means, worsts)


def show(row: list[str]) -> None:
    cells = (cell.rjust(max(6, len(title))) for cell, title in zip(row[1:], HEADER[1:]))
    print(row[0].strip("*").ljust(max(map(len, SEAS))), *cells, sep="  ", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 2 or not SEAS.keys() >= set(sys.argv[2:]):
        sys.exit(f"{__doc__}The seas: {' '.join(SEAS)}")
    show(HEADER)
    for each in rows((name, judged(Path(sys.argv[1]), name)) for name in sys.argv[2:] or SEAS):
        show(each)
