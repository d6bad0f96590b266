"""Times Gradeline and RTHYM-MOC on one main, checks that they agree, and prints the ratios.

Needs `pip install rthym-moc`. Both stop a demand at the end of the same pipe, on the same grid.
Gradeline's time is that of the whole command. Both rows are checked against the peer's answer with
steady friction: its unsteady term grows with the number of reaches, far beyond any real loss.
"""

from __future__ import annotations

import argparse
import importlib
import json
import resource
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


@dataclass(frozen=True)
class Row:
    name: str
    full: bool
    target: float


@dataclass(frozen=True)
class Answer:
    seconds: float
    heads: list[float]  # at the end of the pipe, after each step


ROWS = (
    Row("Surge, steady friction, no cavities", full=False, target=10),
    Row("Surge, unsteady friction and cavities", full=True, target=2),
)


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


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def time_gradeline(program: Path, path: Path) -> float:
    start = children_seconds()
    subprocess.run([program, "surge", path, "--watch", "J"], capture_output=True, check=True)
    return children_seconds() - start


def gradeline_heads(program: Path, path: Path) -> list[float]:
    run = subprocess.run(
        [program, "surge", path, "--watch", "J", "--json"], capture_output=True, check=True
    )
    result = json.loads(run.stdout)
    if result["links"]["P"]["reaches"] != REACHES or len(result["time"]) != STEPS + 1:
        raise RuntimeError("Gradeline did not use the intended grid")
    return [float(head) for head in result["nodes"]["J"]["head"][1:]]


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
    start = time.process_time()
    result = solver.run(total_time=STEPS * TIME_STEP, dt=TIME_STEP, k_bru=-1.0 if full else 0.0)
    seconds = time.process_time() - start
    return Answer(seconds, [float(head) * FOOT for head in result["node_head"]["J"]])


def disagreement(ours: list[float], peer: list[float]) -> float:
    """The largest difference as a share of the surge, up to the wave's return."""
    return max(abs(a - b) for a, b in zip(ours[: STEPS - 100], peer)) / (max(ours) - LEVEL)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the build folder")
    parser.add_argument("--repeats", type=int, default=3, help="the best of these counts")
    options = parser.parse_args()
    program = options.build / "src/cli/gradeline-cli"

    print(f"{REACHES:,} reaches by {STEPS:,} steps; processor time in ns a point and step")
    print(f"{'Work':40}{'RTHYM-MOC':>10}{'Gradeline':>10}{'Ratio':>8}{'Target':>8}{'Differ':>9}")
    passed = True
    reference = run_peer(full=False).heads
    for row in ROWS:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "main.gradeline"
            path.write_text(document(row.full), encoding="utf-8")
            differ = disagreement(gradeline_heads(program, path), reference)
            runs = [
                (time_gradeline(program, path), run_peer(row.full).seconds)
                for _ in range(options.repeats)
            ]
        ours, peer = (min(run[i] for run in runs) * 1e9 / REACHES / STEPS for i in (0, 1))
        met = "met" if peer / ours >= row.target else "MISSED"
        verdict = "DISAGREE" if differ > AGREEMENT else met
        print(
            f"{row.name:40}{peer:10.2f}{ours:10.2f}{peer / ours:7.1f}×{row.target:7.0f}×"
            f"{differ:9.2%}  {verdict}"
        )
        passed = passed and verdict == "met"
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
