"""The seas that are harder than the first twin, scored by the judge that comes with them."""
import json
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from chain import SHARED, Figures, process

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


def tool(name: str, *arguments: object) -> str:
    command = [sys.executable, "-B", SHARED / "tools" / name, *arguments]
    words = [str(word) for word in command]
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True).stdout


def folder_of(work: Path, sea: str) -> Path:
    if sea not in MADE:
        return SHARED / "data" / sea
    if not (work / sea / "bbox.txt").exists():
        tool("make_coast.py", work / sea, *MADE[sea])
    return work / sea


def judged(work: Path, trial: Trial) -> Figures:
    sea = folder_of(work, trial.sea)
    inputs = [sea / trial.passes, *sea.glob("ancillary")]
    if trial.altimetry:
        inputs.append(Path(f"--ancillary={sea / 'altimetry'}"))
    out = work / f"{trial.sea}-{trial.passes}-{trial.step}-{trial.altimetry}"
    region = process(out, (sea / "bbox.txt").read_text().strip(), inputs, trial.step)
    how = "currents" if (sea / "truth.nc").exists() else "stream"
    figures: Figures = json.loads(tool("judge.py", how, sea, region))
    if (sea / "eddies.json").exists() and trial.step == 0.02:
        figures |= json.loads(tool("score.py", sea, region))
    return figures
