"""The services as separate processes, fed with Himawari scans, with full windows behind them."""
import json
import os
import re
import secrets
import subprocess
import time
from contextlib import ExitStack
from pathlib import Path

from live import PATIENCE_SECONDS, Station, free_port, is_ready, regions, wait_until_idle
from measure import process_cpu, require, run
from workshop import ROOT, Workshop, tool


def shipped_memory(service: str) -> tuple[int, list[str]]:
    """The megabytes of a service in Compose, and the JVM's options as they work out there."""
    compose = (ROOT / "docker-compose.yml").read_text()
    gigabytes = int(re.findall(r"SERVICE_MEMORY:-(\d+)g", compose)[0])
    dockerfile = (ROOT / "Dockerfile").read_text()
    ingest, others = re.findall(r"share=(\d+)", dockerfile)
    options = re.findall(r'"(-XX:[^"$]*)"', dockerfile)
    options.append(f"-XX:MaxRAMPercentage={ingest if service == 'ingest' else others}")
    return 1024 * gigabytes, [f"-XX:MaxRAM={gigabytes}g", *options]


def start(
    stack: ExitStack, command: list[object], env: dict[str, str], log: Path
) -> "subprocess.Popen[bytes]":
    child = subprocess.Popen(
        list(map(str, command)),
        stdin=subprocess.PIPE,
        stdout=stack.enter_context(log.open("a")),
        stderr=subprocess.STDOUT,
        env=os.environ | env,
    )
    stack.callback(child.wait)
    stack.callback(child.kill)
    return child


class Services:
    """A broker and a store as Backdrop.java describes them, and the services that are started."""

    def __init__(self, shop: Workshop, stack: ExitStack, box: str, scans: int) -> None:
        self.shop, self.stack = shop, stack
        files = sorted(shop.packed(shop.inputs("himawari", box, scans)).iterdir())
        slots = sorted({file.name[:20] for file in files})
        self.scans = [[file for file in files if file.name.startswith(slot)] for slot in slots]
        self.sent = 0
        self.ancillary = shop.inputs("ancillary", box)
        self.data = shop.fresh("station")
        self.env = regions(["r"], box) | {
            "SEAMARK_KAFKA_BOOTSTRAP_SERVERS": f"127.0.0.1:{free_port()}",
            "SEAMARK_STORE_ENDPOINT": f"http://127.0.0.1:{free_port()}",
            "SEAMARK_STORE_ACCESS_KEY": "benchmark",
            "SEAMARK_STORE_SECRET_KEY": secrets.token_hex(16),
            # The silence that scans ten minutes apart would set by themselves.
            "SEAMARK_CADENCE_SILENCE_SECONDS": "900",
            "SEAMARK_INGEST_AWAITED_CHANNELS": "4 11 12",
            # The seeded day then takes two fits and not five. The measured day starts from it.
            "SEAMARK_CURRENTS_LEAD_IN_DAYS": "1",
        }
        log = self.data / "servers.log"
        given = [self.data, self.ancillary / "earlier", *self.scans[0], *self.scans[-1]]
        self.servers = start(stack, shop.java_command("-Xmx2g", "Backdrop", *given), self.env, log)
        while "serving at" not in log.read_text():
            if self.servers.poll() is not None:
                raise RuntimeError(f"the servers did not start: see {log}")
            time.sleep(0.5)
        self.station = Station(self.servers.pid, self.data)
        self.running: dict[str, "subprocess.Popen[bytes]"] = {}

    def start(self, name: str) -> None:
        """Returns when it is ready. The station's address is that of the last one started."""
        port = str(free_port())
        jar = ROOT / f"{name}-service/target/quarkus-app/quarkus-run.jar"
        command: list[object] = [tool("java"), *shipped_memory(name)[1], "-jar", jar]
        env = self.env | {"SEAMARK_HTTP_PORT": port}
        self.running[name] = start(self.stack, command, env, self.data / f"{name}.log")
        kafka = env["SEAMARK_KAFKA_BOOTSTRAP_SERVERS"]
        addresses = {"http": f"http://127.0.0.1:{port}", "kafka": kafka}
        (self.data / "station.json").write_text(json.dumps(addresses))
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not is_ready(self.station):
            if self.running[name].poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"{name} did not start: see its log in {self.data}")
            time.sleep(0.3)

    def restart(self) -> None:
        for child in self.running.values():
            child.terminate()
        for name, child in list(self.running.items()):
            child.wait()
            self.start(name)
        self.rest()

    def make_seeded_day(self) -> None:
        assert self.servers.stdin is not None
        self.servers.stdin.write(b"\n")
        self.servers.stdin.flush()
        self.rest("tracks", 1)

    def processes(self) -> dict[str, int]:
        services = {name: child.pid for name, child in self.running.items()}
        return services | {"broker and store": self.servers.pid}

    def cpu(self) -> dict[str, float]:
        return {name: process_cpu(pid) for name, pid in self.processes().items()}

    def rest(self, product: str = "sst", items: int = 0) -> None:
        stations = [Station(pid, self.data) for pid in self.processes().values()]
        wait_until_idle(stations, product, items)

    def send_ancillary(self, kind: str) -> None:
        run([*self.shop.launcher, "upload", "--prefix=ancillary/", self.ancillary / kind], self.env)

    def send_scan(self) -> float:
        """Waits for its SST map, and gives the seconds from its last segment to that."""
        segments = self.scans[self.sent]
        self.sent += 1
        run([*self.shop.launcher, "upload", *segments], self.env)
        arrived = self.station.upload_times()[-1]
        stamp = "".join(segments[0].name.split("_")[2:4]) + "00"
        maps = self.data / "s3/seamark-products/r/sst" / stamp[:4]
        while not any(maps.glob(f"{stamp}*.json")) or self.station.announced(stamp) > time.time():
            if time.time() > arrived + PATIENCE_SECONDS:
                raise RuntimeError(f"the scan of {stamp} got no map: see the logs in {self.data}")
            time.sleep(1)
        return self.station.announced(stamp) - arrived

    def logs(self) -> str:
        return "".join((self.data / f"{name}.log").read_text() for name in self.running)

    def require_no_failure(self) -> None:
        # The catalogue's chores try again when a revision overtakes them, which is no fault.
        failures = re.findall(r".* (?:refused|failed(?! and will be tried again)) .*", self.logs())
        require(not failures, failures[0] if failures else "no job failed")
