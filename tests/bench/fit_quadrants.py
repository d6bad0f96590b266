"""Fits the typical four-quadrant characteristics of radial, mixed-flow and axial pumps.

    fit_quadrants.py TABLE.csv > src/core/physics/suter-fits.c && clang-format -i $_

TABLE has the columns x, and wh_NAME and wb_NAME for each impeller: see physics/suter.h. It is other
people's work, and no part of this project. The errors go to standard error. Needs numpy.
"""

from __future__ import annotations

import argparse
import csv
import importlib
import math
import sys
from pathlib import Path
from typing import Any

numpy: Any = importlib.import_module("numpy")

IMPELLERS = ("radial", "mixed", "axial")
HARMONICS = 16  # GRL_SUTER_HARMONICS
DIGITS = 5
RATED = 1.25 * math.pi
STIFF = 100.0  # the weight of a condition, where a measurement has about 1
NEAR_ZERO = 0.3  # a larger value is fitted by its relative error
LEAST_FALL = 0.005  # of the head with the flow, in rated shares

PREAMBLE = """\
/* Written by tests/bench/fit_quadrants.py: Fourier series fitted to published measurements.
 *
 * The radial pump's are as tabulated in EDF's ThermoSysPro, and those of the mixed-flow and axial
 * pumps as in K. Sridharan's SAP2. Each row is the factors of cos kx and sin kx, from k = 0. */
#include "core/physics/suter.h"
"""


def terms(angles: Any) -> Any:
    """A row for each angle: cos 0x, sin 0x, cos 1x, sin 1x and so on."""
    waves = (numpy.cos, numpy.sin)
    return numpy.column_stack([wave(k * angles) for k in range(HARMONICS + 1) for wave in waves])


def flow_slopes(angles: Any) -> Any:
    """Rows that give dh/dv = 2 v W + α dW/dx, where α² + v² = 1."""
    by_angle = (terms(angles + 1e-6) - terms(angles - 1e-6)) / 2e-6
    speed, flow = -numpy.cos(angles)[:, None], -numpy.sin(angles)[:, None]
    return 2 * flow * terms(angles) + speed * by_angle


def find_runaway(angles: Any, torques: Any) -> float:
    """The first angle at which the torque is zero: a free rotor in reverse flow."""
    after = int(numpy.argmax(torques >= 0))
    return float(numpy.interp(0, torques[after - 1 : after + 1], angles[after - 1 : after + 1]))


def fit(angles: Any, values: Any, runaway: float, falls: bool) -> Any:
    """Least squares through the rated point and the runaway.

    A head is made to fall with the flow everywhere, so that each head has one flow.
    """
    weights = 1 / numpy.hypot(values, NEAR_ZERO)
    rows = numpy.vstack([weights[:, None] * terms(angles), STIFF * terms(numpy.array([RATED, runaway]))])
    wanted = numpy.append(weights * values, [STIFF * 0.5, STIFF * numpy.interp(runaway, angles, values)])
    slopes = flow_slopes(numpy.linspace(0, 2 * math.pi, 2880, endpoint=False))
    while True:
        factors = numpy.linalg.lstsq(rows, wanted, rcond=None)[0]
        worst = slopes[numpy.argmax(slopes @ factors)]
        if not falls or worst @ factors <= -LEAST_FALL:
            return factors.round(DIGITS) + 0.0
        rows = numpy.vstack([rows, worst])
        wanted = numpy.append(wanted, -2 * LEAST_FALL)


def write_series(name: str, angles: Any, values: Any, runaway: float, falls: bool) -> None:
    factors = fit(angles, values, runaway, falls)
    errors = terms(angles) @ factors - values
    rms, largest = math.sqrt(numpy.mean(errors**2)), numpy.max(numpy.abs(errors))
    verdict = f"{name}: the error is {rms:.3f} rms, and {largest:.3f} at most."
    pairs = (f"{{{a:.{DIGITS}f}, {b:.{DIGITS}f}}}" for a, b in factors.reshape(-1, 2))
    print(f"    /* {verdict} */\n    {{{', '.join(pairs)}}},")
    print(" ", verdict, file=sys.stderr)


def main() -> None:
    parser = argparse.ArgumentParser(description="Fits the four-quadrant characteristics.")
    parser.add_argument("table", type=Path)
    with parser.parse_args().table.open(newline="", encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if float(row["x"]) < 2 * math.pi - 1e-3]

    def column(name: str) -> Any:
        return numpy.array([float(row[name]) for row in rows])

    print(PREAMBLE, end="")
    for impeller in IMPELLERS:
        print(impeller, file=sys.stderr)
        print(f"\nconst GrlSuterFit grl_suter_{impeller} = {{")
        runaway = find_runaway(column("x"), column(f"wb_{impeller}"))
        write_series("Head", column("x"), column(f"wh_{impeller}"), runaway, falls=True)
        write_series("Torque", column("x"), column(f"wb_{impeller}"), runaway, falls=False)
        print("};")


if __name__ == "__main__":
    main()
