#!/usr/bin/python3
"""Measure Seamark's accuracy and rewrite the tables of docs/accuracy.md.

usage: benchmarks/accuracy/run.py WORK_DIR [at-sea] [errors] [hard] [real] [simulated] [small]
It measures the groups of tables that are named, or all. docs/accuracy.md says which data and
packages it needs. Products that WORK_DIR holds are made again only if their settings or their
algorithm's version changed.
"""
import datetime as dt
import re
import sys
from pathlib import Path
from typing import Iterable, Optional

import at_sea
import calibrate
import hard
import real
import small
import twin
from chain import DATA, ROOT, Figures, process

COMPOSITE = {"coverage": ".3f", "bias_k": "+.3f", "rms_k": ".3f", "front_skill": ".2f"}
VECTORS = {"daily_coverage": ".2f", "mean_error_m_s": ".3f", "false_share": ".1%"}
FIELD = {"coverage": ".3f", "mean_error_m_s": ".3f", "within_stated_error": ".0%"}
EDDIES = {"recall": ".2f", "false_share": ".1%", "centre_error_km": ".1f", "rotation_right": ".0%"}
DROPS = {"with_drop": ".0%", "drop_rms_m": ".3f", "drop_relative_error": ".1%"}
CHANGES = {
    "mirrored south, across 180": twin.Change(mirrored=True),
    "3 passes a day": twin.Change(every=2),
    "2 passes a day, mirrored": twin.Change(every=3, mirrored=True),
    "2.5 times faster, 4 passes a day": twin.Change(every=4, haste=2.5),
    "2.5 times faster, 2 passes a day": twin.Change(every=7, haste=2.5),
}
SMALL_BOX = "-76.5,34.5,-72.5,38"
STREAMS = {
    "the whole box at 0.02 degrees": hard.Trial("gulf-stream"),
    "the whole box at 0.06 degrees": hard.Trial("gulf-stream", step=0.06),
    "a small box at 0.02 degrees": hard.Trial("gulf-stream", box=SMALL_BOX),
    "a small box at 0.03 degrees": hard.Trial("gulf-stream", step=0.03, box=SMALL_BOX),
} | {
    f"{name} from {day} April": hard.Trial("gulf-stream", box=box, first_day=f"202604{day}")
    for name, box in (("the whole box", ""), ("a small box", SMALL_BOX))
    for day in range(23, 30)
}
SEAS = {
    "Algeria": hard.Trial("algeria"),
    "Brazil": hard.Trial("brazil"),
    "Iberia": hard.Trial("iberia"),
    "Iberia, with altimetry": hard.Trial("iberia", altimetry=True),
    "Korea": hard.Trial("coast"),
    "Korea, with altimetry": hard.Trial("coast", altimetry=True),
    "Korea, at 0.06 degrees": hard.Trial("coast", step=0.06),
    "Otranto, hourly and without noise": hard.Trial("otranto", "hourly"),
    "Otranto, 8 passes a day": hard.Trial("otranto", "three-hourly"),
    "Otranto, at 0.06 degrees": hard.Trial("otranto", "three-hourly", 0.06),
    "Otranto, 2 passes a day": hard.Trial("otranto", "twice-daily"),
}


def cells(figures: Optional[Figures], formats: dict[str, str]) -> list[str]:
    found = ((figures or {}).get(name) for name in formats)
    return ["-" if v is None else format(v, spec) for v, spec in zip(found, formats.values())]


def table(head: str, rows: Iterable[list[str]]) -> str:
    names = head.split("; ")
    return "".join(f"| {' | '.join(row)} |\n" for row in (names, ["---"] * len(names), *rows))


def twin_tables(given: Figures) -> dict[str, str]:
    composites = {"plain mean": "mean", "plain median": "median", "`composite`": "composite"}
    composites["`composite-advected`"] = "advected"
    speeds = VECTORS | {"fast_speed_bias_m_s": "+.3f"}
    evidence = {"both (the default)": "eddies", "flow": "flow", "orientations": "orientations"}
    return {
        "composites": table(
            "method; coverage; bias, K; RMS, K; front skill",
            ([name, *cells(given[key], COMPOSITE)] for name, key in composites.items()),
        ),
        "vectors": table(
            "method; daily coverage; mean error, m/s; false; fast-water bias, m/s; within `error`",
            [
                ["cross-correlation", *cells(given["classic"], speeds), "-"],
                ["`currents`", *cells(given["currents"], speeds | {"within_stated_error": ".0%"})],
            ],
        ),
        "field": table(
            "product; coverage; mean error, m/s; within `error`",
            [["`current-field`", *cells(given["field"], FIELD)]],
        ),
        "eddies": table(
            "evidence; recall; false; centre, km; rotation right; with a drop; its RMS error, m; "
            "relative",
            ([name, *cells(given[key], EDDIES | DROPS)] for name, key in evidence.items()),
        ),
    }


def changed_row(name: str, figures: Figures) -> list[str]:
    parts = {
        "composite": {"rms_k": ".2f"},
        "advected": {"rms_k": ".2f"},
        "currents": VECTORS,
        "field": FIELD,
        "eddies": {"recall": ".2f", "false_share": ".0%", "drop_relative_error": ".0%"},
    }
    return [name, *(" / ".join(cells(figures[key], formats)) for key, formats in parts.items())]


def simulated_tables(work: Path) -> dict[str, str]:
    truth = twin.score.Truth(twin.TWIN)
    still = {"a motionless sea": "still", "pure noise": "noise", "a single pass": "single"}
    nothing = {"vectors": "d", "coverage": ".3f", "speed": ".3f", "confirmed": "d"}
    return twin_tables(twin.as_given(work, truth)) | {
        "changed": table(
            "twin; composite RMS; advected RMS; vectors: coverage / error / false; "
            "field: coverage / error / within; eddies: recall / false / drop error",
            (changed_row(name, twin.changed(work, truth, how)) for name, how in CHANGES.items()),
        ),
        "still": table(
            "input; vectors; field coverage; its mean speed, m/s; confirmed eddies",
            ([n, *cells(twin.without_motion(work, truth, k), nothing)] for n, k in still.items()),
        ),
    }


def withheld_row(work: Path, day: int) -> list[str]:
    rms = real.withheld(work, day)
    order = dict.fromkeys(("mean", "median", "composite", "composite-advected"), ".3f")
    return [
        f"{day} May",
        *cells(rms, order),
        f"{1 - rms['composite-advected'] / rms['median']:.0%}",
    ]


def real_tables(work: Path) -> dict[str, str]:
    places = [(152.3, -34.8), (156.6, -32.7)]
    eddy = {"km": ".0f", "rotation": "s", "radius_km": ".0f", "drop_m": "+.2f"}
    agreement = {"correlation": ".2f", "cells": "d", "within": ".0%"}
    counts = {"own": "d", "altimetry": "d", "matched": "d", "by_chance": ".1f"}
    return {
        "withheld": table(
            "noon withheld; plain mean; plain median; `composite`; `composite-advected`; "
            "better than the median by",
            (withheld_row(work, day) for day in (19, 20)),
        ),
        "halves": table(
            "correlation; cells in both; differences within the stated errors",
            [cells(real.halves(work), agreement)],
        ),
        "himawari-eddies": table(
            "looked for at; nearest eddy, km; rotation; radius, km; drop, m",
            (
                [f"{lon} E, {-lat} S", *cells(found, eddy)]
                for (lon, lat), found in zip(places, real.himawari_eddies(work, places))
            ),
        ),
        "black-sea": table(
            "eddies in the SST; in altimetry; matched; matches expected by chance",
            [cells(real.black_sea(work), counts)],
        ),
    }


def sea_row(name: str, figures: Figures) -> list[str]:
    honesty = {"relative_error": ".2f", "within_stated_error": ".0%", "confidently_wrong": ".1%"}
    speeds = (
        cells(figures.get(part), {"speed_ratio": ".2f"}) for part in ("fast_water", "inshore")
    )
    return [
        name,
        *cells(figures["field"], {"coverage": ".2f"}),
        *cells(figures["worst_day"], {"relative_error": ".2f"}),
        " / ".join(cells(figures["field"], honesty)),
        *cells(figures.get("fast_water"), {"confidently_wrong": ".1%"}),
        " / ".join(cells(figures.get("vectors"), honesty)),
        *cells(figures.get("fast_vectors"), {"confidently_wrong": ".1%"}),
        " / ".join(ratio for ratios in speeds for ratio in ratios),
    ]


def hard_tables(work: Path) -> dict[str, str]:
    seas = {name: hard.judged(work, trial) for name, trial in SEAS.items()}
    stream = {"coverage": ".2f", "along_m_s": ".2f", "worst_day_m_s": ".2f"}
    stream |= {"reversed": ".1%", "confidently_slow": ".1%"}
    advected = {"rms_k": ".2f", "front_skill": ".2f"}
    eddies = {"recall": ".2f", "false_share": ".0%", "drop_relative_error": ".0%"}
    return {
        "stream": table(
            "grid or start; coverage; speed, m/s; on the worst day; reversed; confidently slow",
            (
                [name, *cells(hard.judged(work, trial)["stream"], stream)]
                for name, trial in STREAMS.items()
            ),
        ),
        "seas": table(
            "sea; coverage; worst day; field: error / within / wrong; wrong in fast water; "
            "vectors: error / within / wrong; wrong in fast water; speed ratio: fast / inshore",
            (sea_row(name, figures) for name, figures in seas.items()),
        ),
        "coasts": table(
            "sea; advected RMS, K; front skill; eddies: recall; false; drop error",
            (
                [
                    name,
                    *cells(found["composite-advected"], advected),
                    *cells(found["eddies"], eddies),
                ]
                for name, found in seas.items()
                if "eddies" in found
            ),
        ),
    }


def cut_off_row(work: Path, until: dt.datetime) -> list[str]:
    figures = at_sea.withheld(work, until)
    formats = {"own": ".3f", "composite": ".3f", "ratio": ".2f"}
    parts = (cell for product in figures.values() for cell in cells(product, formats))
    return [f"{until:%-d %B %H:%M}", *parts]


def at_sea_tables(work: Path) -> dict[str, str]:
    coast = hard.products(work, hard.Trial("coast"))
    stream = hard.products(work, hard.Trial("gulf-stream"))
    seas = {"coast": coast, "twin": process(work / "twin", twin.BOX, twin.PASSES)}
    errors = {"coverage": ".3f", "rms": ".2f", "within": ".0%"}
    paths = {"paths": "d", "miss_km": ".1f", "share": ".3f", "within": ".0%"}
    drifts = {"6 hours": (6, None), "24 hours": (24, None), "24 hours back": (-24, None)}
    first = dt.datetime(2019, 5, 19, 12, tzinfo=dt.timezone.utc)
    return {
        "now": table(
            "sea; product; coverage; RMS error, K; within `error`",
            (
                [
                    name,
                    f"`{product}`",
                    *cells(at_sea.against_truth(truth, region / product), errors),
                ]
                for name, region in seas.items()
                for truth in [twin.score.Truth(DATA / name)]
                for product in ("nowcast", "forecast")
            ),
        ),
        "fronts": table(
            "sea; points of fronts; true",
            (
                [name, *cells(found, {"points": "d", "true": ".1%"})]
                for name, region in seas.items()
                for found in [at_sea.true_fronts(twin.score.Truth(DATA / name), region)]
            ),
        ),
        "wall": table(
            "centre of the window; wall with SST; within 20 km of a strong front",
            (
                cells(row, {"day": "s", "seen": ".0%", "near": ".0%"})
                for row in at_sea.north_wall(DATA / "gulf-stream", stream)
            ),
        ),
        "drift": table(
            "drift; paths; mean miss, km; share of the distance; within the radius",
            (
                [name, *cells(at_sea.drifters(DATA / "coast", coast, *how), paths)]
                for name, how in (drifts | {"24 hours, live": (24, work / "ahead")}).items()
            ),
        ),
        "cut-off": table(
            "passes given until, UTC; nowcast, K; composite, K; ratio; forecast, K; composite, K; "
            "ratio",
            (cut_off_row(work, first + dt.timedelta(hours=h)) for h in (*range(0, 33, 4), 35)),
        ),
    }


def small_tables(work: Path) -> dict[str, str]:
    seas = ((name, small.judged(work, name)) for name in small.SEAS)
    return {"small": table("; ".join(small.HEADER), small.rows(seas))}


def error_tables(work: Path) -> dict[str, str]:
    rows = calibrate.left_out(calibrate.seas_of(work))
    return {"left-out": table("sea left out; within; wrong", rows)}


GROUPS = {
    "at-sea": at_sea_tables,
    "errors": error_tables,
    "hard": hard_tables,
    "real": real_tables,
    "simulated": simulated_tables,
    "small": small_tables,
}


def main(work: Path, groups: Iterable[str]) -> None:
    page = ROOT / "docs/accuracy.md"
    for group in groups:
        for name, rows in GROUPS[group](work).items():
            print(rows, flush=True)
            marker = f"<!-- {name} -->\n"
            text, count = re.subn(marker + r"(\|.*\n)*", marker + rows, page.read_text())
            assert count == 1, f"{page} has no place for the table {name}"
            page.write_text(text)


if __name__ == "__main__":
    if len(sys.argv) < 2 or not GROUPS.keys() >= set(sys.argv[2:]):
        sys.exit(__doc__)
    main(Path(sys.argv[1]), sys.argv[2:] or GROUPS)
