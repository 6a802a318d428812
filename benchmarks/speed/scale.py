"""The rows that measure many cells and many passes, without a broker."""
import json
from pathlib import Path

from measure import report, require
from workshop import Workshop, stages

DAILY = ("reference", "composite", "composite-advected", "current-field", "eddies", "tracks")


def require_products(region: Path, passes: int, days: int) -> None:
    wanted = {"sst": passes} | dict.fromkeys(DAILY, days)
    counts = {name: len(list(region.glob(f"{name}/*/*.json"))) for name in wanted}
    require(counts == wanted, f"made {counts}")
    for product in ("composite", "current-field"):
        item = json.loads(max(region.glob(f"{product}/*/*.json")).read_text())
        coverage = item["properties"]["seamark:figures"]["coverage"]
        require(coverage > 0.3, f"the last {product} covers {coverage:.0%} of the sea")


def day(shop: Workshop) -> None:
    box = "130,20,150,40"
    process, region = shop.process(box, shop.inputs("himawari", box, 144), heap="4g")
    print(f"  Seamark: {process}")
    stages(process)
    require_products(region, 144, 1)
    report("144 scans", f"{process.wall:.0f} s", process.wall <= 900, "900 s")


def growth(shop: Workshop) -> None:
    """All in one JVM, after two runs to warm it, so that start-up does not flatter the ratios."""
    small, large = "160,20,164,24", "160,16,172.64,28.66"
    base = (small, shop.inputs("gridded", small, 0.02, 4, 4))
    cells = (large, shop.inputs("gridded", large, 0.02, 4, 4))
    passes = (small, shop.inputs("gridded", small, 0.02, 4, 40))
    out = shop.fresh("out")
    ours = shop.java("Steps", "chain", out, *base, *base, *base, *cells, *passes, *base)
    print(f"  Seamark: {ours}")
    require_products(out / "3/r", 16, 4)
    require_products(out / "4/r", 160, 4)
    laps = ours.laps()
    one = min(laps[2], laps[5])
    for what, seconds in (("cells", laps[3]), ("passes a day", laps[4])):
        figure = f"{seconds:.1f} s against {one:.2f} s, {seconds / one:.1f} times"
        report(f"ten times the {what}", figure, seconds <= 12 * one, "at most 12")
