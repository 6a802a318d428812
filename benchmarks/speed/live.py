"""The rows that measure running stations."""
import hashlib
import json
import math
import os
import shutil
import socket
import subprocess
import time
import urllib.request
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Optional

from measure import peak_megabytes, process_cpu, report, require, run
from scale import require_products
from workshop import Workshop

PATIENCE_SECONDS = 1800
QUIET_SECONDS = 2
TILED = "160,16,172.64,28.66"

Delays = dict[str, float]


@dataclass(frozen=True)
class Station:
    pid: int
    data: Path

    def address(self, name: str) -> str:
        return str(json.loads((self.data / "station.json").read_text())[name])

    def ask(self, route: str, posted: Optional[bytes] = None) -> str:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(self.address("http") + route, posted, timeout=120) as answer:
            return str(answer.read().decode())

    def announced(self, stamp: str) -> float:
        """When a pass's first live SST map was announced, or infinity."""
        kcat = ["kcat", "-Cqe", "-b", self.address("kafka"), "-t", "seamark.sst", "-f", "%T %s\n"]
        events = subprocess.check_output(kcat, text=True).splitlines()
        own = [event for event in events if f"{stamp}-SEAMARK" in event and "order-" not in event]
        return min((int(event.split()[0]) / 1000 for event in own), default=math.inf)

    def upload_times(self) -> list[float]:
        raw = self.data / "s3/seamark-raw"
        return sorted(file.stat().st_mtime for file in raw.rglob("*") if file.is_file())


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


@contextmanager
def serving(
    shop: Workshop,
    name: str,
    env: dict[str, str],
    core: Optional[int] = None,
    products: Optional[Path] = None,
) -> Iterator[Station]:
    data = shop.fresh(name)
    if products:
        shutil.copytree(products, data / "s3/seamark-products")
    ports = [f"--{port}={free_port()}" for port in ("port", "s3-port", "kafka-port")]
    pinned = [] if core is None else ["taskset", "--cpu-list", core]
    words = [str(word) for word in (*pinned, *shop.launcher, "serve", "--data", data, *ports)]
    with open(shop.folder / f"{name}.log", "w") as log:
        child = subprocess.Popen(words, stdout=log, stderr=log, env=os.environ | env)
    try:
        station = Station(child.pid, data)
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not is_ready(station):
            if child.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"the station did not start: see {log.name}")
            time.sleep(0.5)
        yield station
    finally:
        child.terminate()
        child.wait()


def is_ready(station: Station) -> bool:
    try:
        return "UP" in station.ask("/q/health/ready")
    except OSError:
        return False


def wait_until_idle(stations: list[Station], product: str = "sst", items: int = 0) -> None:
    """Waits until the store holds some items of a product, and the stations then use little CPU."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while time.monotonic() < deadline:
        before = [process_cpu(station.pid) for station in stations]
        time.sleep(QUIET_SECONDS)
        spent = [process_cpu(station.pid) - cpu for station, cpu in zip(stations, before)]
        made = stations[0].data.glob(f"s3/seamark-products/*/{product}/*/*.json")
        if max(spent) < 0.25 * QUIET_SECONDS and len(list(made)) >= items:
            return
    raise RuntimeError("the station never came to rest")


def regions(names: list[str], box: str) -> dict[str, str]:
    listed = [{"name": name, "bbox": json.loads(f"[{box}]"), "resolution": 0.02} for name in names]
    return {"SEAMARK_REGIONS": json.dumps(listed)}


def revise(
    shop: Workshop, replicas: int, made: Path, passes: list[Path]
) -> tuple[Delays, set[str]]:
    """Sends each pass at rest. Gives the delays, without the first pass, and all checksums."""
    env = regions(["r"], TILED)
    cores = sorted(os.sched_getaffinity(0))
    delays = dict.fromkeys(("current field", "every product"), 0.0)
    with ExitStack() as running:
        first = running.enter_context(serving(shop, "station", env, cores[0], made))
        stations = [first]
        if replicas == 2:
            env |= {
                "SEAMARK_KAFKA_BOOTSTRAP_SERVERS": first.address("kafka"),
                "SEAMARK_STORE_ENDPOINT": first.address("s3"),
                "SEAMARK_STORE_ACCESS_KEY": first.address("access_key"),
                "SEAMARK_STORE_SECRET_KEY": first.address("secret_key"),
            }
            stations.append(running.enter_context(serving(shop, "replica", env, cores[1])))
        wait_until_idle(stations)
        products = first.data / "s3/seamark-products/r"
        for sent in passes:
            run([*shop.launcher, "upload", "--data", first.data, sent])
            wait_until_idle(stations)
            while any(json.loads(first.ask("/api/status"))["lag"].values()):
                time.sleep(1)
            for name, pattern in zip(delays, ("current-field/*/*.json", "*/*/*.json")):
                newest = max(item.stat().st_mtime for item in products.glob(pattern))
                delays[name] += newest - first.upload_times()[-1] if sent != passes[0] else 0
    print(f"  {replicas} at work:", ", ".join(f"{name} {s:.1f} s" for name, s in delays.items()))
    files = [*products.glob("*/*/*.nc"), *products.glob("*/*/*.geojson")]
    return delays, {hashlib.sha256(file.read_bytes()).hexdigest() for file in files}


def replicas(shop: Workshop) -> None:
    """One region of nine tiles on a station with one core, then with a second on another core."""
    passes = sorted(shop.inputs("gridded", TILED, 0.02, 4, 8).iterdir(), key=lambda f: int(f.stem))
    made = shop.folder / "inputs/tiled"
    if not made.exists():
        earlier = shop.fresh("earlier")
        for file in passes[:-3]:
            (earlier / file.name).symlink_to(file)
        shop.process(TILED, earlier)[1].parent.rename(made)
    alone, expected = revise(shop, 1, made, passes[-3:])
    shared, found = revise(shop, 2, made, passes[-3:])
    require(len(found) > 32 and found == expected, f"{len(found)} products, byte for byte")
    for name in alone:
        times = alone[name] / shared[name]
        report(name, f"{times:.2f} times as fast on two", times >= 1.6, "1.6 times")


def order(shop: Workshop) -> None:
    """Ten days of stored passes on 3360 x 3337 cells, in a station whose whole heap is 4 GB."""
    passes = shop.inputs("gridded", "120,2,162,40", 0.05, 10, 4)
    days = {"from": "2016-07-06", "to": "2016-07-15"}
    grid = {"bbox": [120, 2, 162, 40], "resolution": 0.0125, "projection": "mercator"}
    form = json.dumps({"name": "order", **days, **grid})
    heap = {"SEAMARK_JAVA_OPTS": os.environ.get("SEAMARK_JAVA_OPTS", "") + " -Xmx4g"}
    with serving(shop, "station", heap) as station:
        run([*shop.launcher, "upload", "--data", station.data, passes])
        wait_until_idle([station])
        start = time.monotonic()
        state = json.loads(station.ask("/api/orders", form.encode()))
        began: dict[str, float] = {}
        while state["status"] in ("queued", "running"):
            turn = f"{state['turn']} {state['stage']}"
            if turn not in began:
                began[turn] = time.monotonic() - start
                print(f"  {began[turn]:.0f} s: {state['stage']}", flush=True)
            time.sleep(1)
            state = json.loads(station.ask(f"/api/orders/{state['id']}"))
        seconds, megabytes = time.monotonic() - start, peak_megabytes(station.pid)
    require(state["status"] == "done", f"the order is {state['status']} {state['failures']}")
    require_products(station.data / "s3/seamark-products" / state["region"], 40, 10)
    composites = began["4 current"]
    report("ten days' composites", f"{composites:.0f} s", composites <= 120, "120 s")
    print(f"  every product, in a heap of 4 GB: {seconds:.0f} s, {megabytes:.0f} MB in all")
