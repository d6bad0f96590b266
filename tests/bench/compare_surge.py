"""Times Gradeline's surges against RTHYM-MOC on one main, and checks that they agree there.

Needs `pip install rthym-moc`. Both stop a demand at the end of the same pipe, on the same grid.
Gradeline's time is that of the whole command, with its JSON. Both mains are checked against the
peer's answer with steady friction: its unsteady term grows with the number of reaches, far beyond
any real loss.
"""

from __future__ import annotations

import argparse
import importlib
import json
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

rthym_moc: Any = importlib.import_module("rthym_moc")  # it ships no type marker

REACHES = 10_000
STEPS = 20_000

FOOT = 0.3048
GPM = 3.785411784e-3 / 60

WAVE_SPEED = 4000 * FOOT  # RTHYM-MOC's for a rigid pipe
TIME_STEP = 2e-4
LENGTH = REACHES * WAVE_SPEED * TIME_STEP
DIAMETER = 0.5
HAZEN_WILLIAMS = 130.0
LEVEL = 200.0
FLOW = 0.15

AGREEMENT = 0.02  # of the surge

STATION = Path(__file__).parent.parent / "cases/station-pipework.gradeline"
SAFE_SIZE_TARGET = 3  # s


@dataclass(frozen=True)
class Row:
    name: str
    target: float
    arguments: list[str | Path]
    full: bool = True  # unsteady friction and cavities


@dataclass(frozen=True)
class Answer:
    seconds: float
    heads: list[float]  # at the end of the pipe, after each step


def document(full: bool) -> str:
    surge = {
        "duration": STEPS * TIME_STEP,
        "time_step": TIME_STEP,
        "friction": "unsteady" if full else "steady",
        "cavitation": full,
        "events": [{"node": "J", "demand": [[0, 1], [0, 0]]}],
    }
    nodes = [
        {"id": "R", "type": "reservoir", "level": LEVEL, "elevation": 0, "at": [0, 0]},
        {"id": "J", "type": "junction", "elevation": 0, "demand": FLOW, "at": [400, 0]},
    ]
    pipe = {
        "id": "P",
        "type": "pipe",
        "from": "R",
        "to": "J",
        "length": LENGTH,
        "diameter": DIAMETER,
        "hazen_williams": HAZEN_WILLIAMS,
        "wave_speed": WAVE_SPEED,
    }
    return json.dumps(
        {"format": "gradeline", "version": 1, "surge": surge, "nodes": nodes, "links": [pipe]}
    )


def list_rows(folder: Path, networks: Path) -> list[Row]:
    def main(full: bool) -> list[str | Path]:
        path = folder / f"main-{full}.gradeline"
        path.write_text(document(full), encoding="utf-8")
        return [path, "--watch", "J"]

    def trip(network: str, pump: str, step: str, target: float) -> Row:
        return Row(
            f"{network}, {pump} trips, step {step} s",
            target,
            [networks / f"{network}.inp", "--trip", pump, "--time-step", step],
        )

    return [
        Row("One main, steady friction", 7, main(False), full=False),
        Row("One main, unsteady friction and cavities", 2.5, main(True)),
        trip("Tnet3", "PUMP-172", "0.0012", 3),
        trip("Net6", "PUMP-3830", "0.02", 1),
    ]


def run_gradeline(program: Path, arguments: list[str | Path]) -> tuple[float, Any]:
    start = time.perf_counter()
    run = subprocess.run([program, "surge", *arguments, "--json"], capture_output=True, check=True)
    return time.perf_counter() - start, json.loads(run.stdout)


def count_work(result: Any) -> int:
    """Reaches times steps."""
    reaches = sum(int(link.get("reaches", 0)) for link in result["links"].values())
    return reaches * round(float(result["duration"]) / float(result["time_step"]))


def peer_node(name: str, kind: str, head: float) -> Any:
    node = rthym_moc.NodeInput()
    node.id, node.type, node.elevation, node.head, node.demand = name, kind, 0.0, head / FOOT, 0.0
    return node


def run_peer(full: bool) -> Answer:
    loss = 10.667 * LENGTH * (FLOW / HAZEN_WILLIAMS) ** 1.852 / DIAMETER**4.871
    pipe = rthym_moc.PipeInput()
    pipe.id, pipe.from_node, pipe.to_node = "P", "R", "J"
    pipe.length, pipe.diameter = LENGTH / FOOT, DIAMETER / FOOT * 12
    pipe.roughness, pipe.flow_gpm, pipe.youngs_modulus = HAZEN_WILLIAMS, FLOW / GPM, 0.0

    solver = rthym_moc.MOCSolver()
    solver.add_node(peer_node("R", "PressureBoundary", LEVEL))
    solver.add_node(peer_node("J", "Junction", LEVEL - loss))
    solver.add_pipe(pipe)
    start = time.perf_counter()
    result = solver.run(total_time=STEPS * TIME_STEP, dt=TIME_STEP, k_bru=-1.0 if full else 0.0)
    seconds = time.perf_counter() - start
    return Answer(seconds, [float(head) * FOOT for head in result["node_head"]["J"]])


def disagreement(result: Any, peer: list[float]) -> float:
    """The largest difference on the main as a share of the surge, up to the wave's return."""
    if count_work(result) != REACHES * STEPS:
        raise RuntimeError("Gradeline did not use the intended grid")
    ours = [float(head) for head in result["nodes"]["J"]["head"][1:]]
    return max(abs(a - b) for a, b in zip(ours[: STEPS - 100], peer)) / (max(ours) - LEVEL)


def compare(program: Path, row: Row, reference: list[float], repeats: int) -> bool:
    """The two programs take turns."""
    runs = [
        (run_gradeline(program, row.arguments), run_peer(row.full).seconds) for _ in range(repeats)
    ]
    result = runs[0][0][1]
    ours = min(seconds for (seconds, _), _ in runs) * 1e9 / count_work(result)
    peer = min(seconds for _, seconds in runs) * 1e9 / (REACHES * STEPS)
    differ = disagreement(result, reference) if "--watch" in row.arguments else None

    verdict = "met" if peer / ours >= row.target else "MISSED"
    if differ is not None and differ > AGREEMENT:
        verdict = "DISAGREE"
    gap = "" if differ is None else f"{differ:.2%}"
    print(
        f"{row.name:42}{peer:10.2f}{ours:10.2f}{peer / ours:7.1f}×{row.target:7g}×"
        f"{gap:>9}  {verdict}"
    )
    return verdict == "met"


def time_safe_size(program: Path, repeats: int) -> bool:
    arguments: list[str | Path] = [STATION, "--safe", "J1.device.gas_volume"]
    seconds = min(run_gradeline(program, arguments)[0] for _ in range(repeats))
    met = seconds < SAFE_SIZE_TARGET
    print(
        f"Station with pipework, a checked safe size: {seconds:.2f} s "
        f"(target {SAFE_SIZE_TARGET} s)  {'met' if met else 'MISSED'}"
    )
    return met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the build folder")
    parser.add_argument("networks", type=Path, help="holds Tnet3.inp and Net6.inp")
    parser.add_argument("--repeats", type=int, default=5, help="the best of these counts")
    options = parser.parse_args()
    program = options.build / "src/cli/gradeline-cli"

    print(f"Wall time in ns a point and step; the main has {REACHES:,} reaches by {STEPS:,} steps")
    print(f"{'Work':42}{'RTHYM-MOC':>10}{'Gradeline':>10}{'Ratio':>8}{'Target':>8}{'Differ':>9}")
    reference = run_peer(full=False).heads
    with tempfile.TemporaryDirectory() as folder:
        met = [
            compare(program, row, reference, options.repeats)
            for row in list_rows(Path(folder), options.networks)
        ]
    print()
    met.append(time_safe_size(program, options.repeats))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
