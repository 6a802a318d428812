"""The rows that measure running stations."""
import hashlib
import json
import os
import re
import socket
import subprocess
import time
import urllib.request
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Optional

from measure import machine_cpu, peak_megabytes, process_cpu, report, require, run
from scale import require_products
from versus import PACIFIC
from workshop import Workshop

PATIENCE_SECONDS = 900
QUIET_SECONDS = 2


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

    def event_times(self, topic: str) -> list[float]:
        command = ["kcat", "-Cqe", "-b", self.address("kafka"), "-t", topic, "-f", "%T\n"]
        return sorted(int(millis) / 1000 for millis in subprocess.check_output(command).split())

    def upload_times(self) -> list[float]:
        raw = self.data / "s3/seamark-raw"
        return sorted(file.stat().st_mtime for file in raw.rglob("*") if file.is_file())

    def products_by_region(self) -> dict[str, int]:
        counts: dict[str, int] = {}
        pattern = r'^seamark_products_total\{product="composite",region="(\w+)",?} (\d+)'
        for region, count in re.findall(pattern, self.ask("/q/metrics"), re.M):
            counts[region] = int(count)
        return counts


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


@contextmanager
def serving(
    shop: Workshop, name: str, env: dict[str, str], core: Optional[int] = None
) -> Iterator[Station]:
    data = shop.fresh(name)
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


def latency(shop: Workshop) -> None:
    """Five Himawari scans, each sent when the station is at rest; the first two warm it."""
    files = sorted(shop.inputs("himawari", PACIFIC, 5).iterdir())
    delays: list[float] = []
    with serving(shop, "station", regions(["r"], PACIFIC)) as station:
        busy, own, start = machine_cpu(), process_cpu(station.pid), time.monotonic()
        for slot in sorted({file.name[:20] for file in files}):
            segments = [file for file in files if file.name.startswith(slot)]
            own -= run([*shop.launcher, "upload", "--data", station.data, *segments]).cpu
            wait_until_idle([station], "sst", len(delays) + 1)
            delays.append(station.event_times("seamark.sst")[-1] - station.upload_times()[-1])
        others = machine_cpu() - busy - process_cpu(station.pid) + own
        print(
            f"  Seamark: CPU {process_cpu(station.pid):.1f} s, {peak_megabytes(station.pid):.0f} "
            f"MB, other load {others / (time.monotonic() - start):.2f}"
        )
        maps = len(list(station.data.glob("s3/seamark-products/r/sst/*/*.nc")))
    require(maps == 5 and min(delays) > 0, f"{maps} maps, each announced after its last segment")
    figure = ", ".join(f"{delay:.1f}" for delay in delays) + " s"
    report("last segment to SST event", figure, max(delays[2:]) <= 5, "5 s from the third on")


def work_off(shop: Workshop, replicas: int) -> tuple[float, dict[str, str]]:
    """The seconds from the first upload to the last eddies, and the checksum of each composite."""
    box = "160,20,164,24"
    passes = shop.inputs("gridded", box, 0.02, 4, 4)
    env = regions([f"sea{number}" for number in range(8)], box)
    cores = sorted(os.sched_getaffinity(0))
    with ExitStack() as running:
        first = running.enter_context(serving(shop, "station", env, cores[0]))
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
        busy, start = machine_cpu(), time.monotonic()
        own = sum(process_cpu(station.pid) for station in stations)
        own -= run([*shop.launcher, "upload", "--data", first.data, passes]).cpu
        wait_until_idle(stations, "eddies", 32)
        own = sum(process_cpu(station.pid) for station in stations) - own
        others = (machine_cpu() - busy - own) / (time.monotonic() - start)
        seconds = first.event_times("seamark.eddies")[-1] - first.upload_times()[0]
        shares = [sorted(station.products_by_region()) for station in stations]
        print(f"  {replicas} at work: {seconds:.1f} s, CPU {own:.1f} s, other load {others:.2f}")
        require(all(shares) and sum(map(len, shares)) == 8, f"the regions went to {shares}")
    made = first.data.glob("s3/seamark-products/*/composite-advected/*/*.nc")
    return seconds, {file.name: hashlib.sha256(file.read_bytes()).hexdigest() for file in made}


def replicas(shop: Workshop) -> None:
    """Eight regions on one station with one core, then shared with a second on another core."""
    alone, expected = work_off(shop, 1)
    shared, made = work_off(shop, 2)
    require(len(made) == 32 and made == expected, f"{len(made)} advected composites, byte for byte")
    print(f"  two replicas: {alone / shared:.2f} times as fast as one")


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
