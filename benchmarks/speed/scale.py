"""The row that measures many passes, without a broker."""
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


def rate(shop: Workshop) -> None:
    """Ten days on 400 x 320 cells, at 6 passes a day and at 144, each in a heap of 300 MB."""
    box = "160,20,168,26.4"
    seconds = []
    for passes in (6, 144):
        process, region = shop.process(box, shop.inputs("gridded", box, 0.02, 10, passes), "300m")
        print(f"  {passes} passes a day: {process}")
        stages(process)
        require_products(region, 10 * passes, 10)
        seconds.append(process.wall)
    times = seconds[1] / seconds[0]
    report("24 times the passes", f"{times:.1f} times the time", times <= 8, "at most 8")
