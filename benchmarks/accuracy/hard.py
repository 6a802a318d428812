"""The seas that are harder than the first twin."""
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import judge
import score
from chain import DATA, Figures, process

# Seed, west, south, first day, jet and temperature of the seas that are made here.
MADE = {
    "brazil": ("58", "-51.5", "-34", "2023-03-07", "0.7", "24"),
    "iberia": ("47", "-14.5", "38.5", "2024-06-03", "0.6", "17"),
}


@dataclass(frozen=True)
class Trial:
    sea: str
    passes: str = "passes"
    step: float = 0.02
    altimetry: bool = False
    box: str = ""
    first_day: str = ""  # as in the passes' names, such as 20260424


def folder_of(work: Path, sea: str) -> Path:
    if sea not in MADE:
        return DATA / sea
    if not (work / sea / "bbox.txt").exists():
        generator = Path(__file__).with_name("make_coast.py")
        subprocess.run([sys.executable, generator, work / sea, *MADE[sea]], check=True)
    return work / sea


def products(work: Path, trial: Trial) -> Path:
    sea = folder_of(work, trial.sea)
    passes = [sea / trial.passes]
    if trial.first_day:
        found = sorted(passes[0].iterdir())
        passes = [path for path in found if path.stem.split("_")[-2] >= trial.first_day]
    inputs = [*passes, *sea.glob("ancillary")]
    if trial.altimetry:
        inputs.append(Path(f"--ancillary={sea / 'altimetry'}"))
    name = f"{trial.sea}-{trial.passes}-{trial.step}-{trial.altimetry}{trial.box}{trial.first_day}"
    box = trial.box or (sea / "bbox.txt").read_text().strip()
    return process(work / name, box, inputs, trial.step)


def judged(work: Path, trial: Trial) -> Figures:
    sea, region = folder_of(work, trial.sea), products(work, trial)
    figures = judge.judge("currents" if (sea / "truth.nc").exists() else "stream", sea, region)
    if (sea / "eddies.json").exists() and trial.step == 0.02:
        figures |= score.score(sea, region)
    return figures
