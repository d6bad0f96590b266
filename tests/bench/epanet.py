"""The few calls of EPANET's library that the comparisons need, in SI units."""

from __future__ import annotations

import ctypes
import importlib.metadata
import os
from collections.abc import Iterator
from enum import IntEnum
from pathlib import Path

FOOT = 0.3048

# Per cubic foot a second, as EPANET rounds them, by its code for the flow unit.
FLOW_UNITS = {1: 448.831, 5: 28.317}
FIRST_METRIC_UNIT = 5

NODE_COUNT, LINK_COUNT = 0, 2
NODE_HEAD = 10
ACCURACY = 1
INITIALISE_FLOWS = 10
FIRST_ERROR = 100


class LinkValue(IntEnum):
    FLOW = 8
    SETTING = 12
    STATE = 16


class EpanetError(Exception):
    """EPANET refused a file, or could not solve it."""


def load_library() -> ctypes.CDLL:
    """The one that $GRL_EPANET names, or else the optimised one in owa-epanet."""
    if path := os.environ.get("GRL_EPANET"):
        return ctypes.CDLL(path)
    try:
        package = importlib.metadata.distribution("owa-epanet")
    except importlib.metadata.PackageNotFoundError:
        raise SystemExit("owa-epanet is not installed. Run this through tests/bench/run.") from None
    return ctypes.CDLL(str(package.locate_file("epanet/libepanet2.so")))


class Project:
    """One .inp file, open for hydraulics."""

    def __init__(self, library: ctypes.CDLL, path: Path) -> None:
        self._library = library
        self._handle = ctypes.c_void_p()
        library.EN_createproject(ctypes.byref(self._handle))
        self._call("open", bytes(path), os.devnull.encode(), b"")
        self._call("setstatusreport", 0)
        self._call("openH")
        unit = self._integer("getflowunits")
        self._length_unit = 1.0 if unit >= FIRST_METRIC_UNIT else FOOT
        self._flow_unit = FOOT**3 / FLOW_UNITS[unit]

    def __enter__(self) -> Project:
        return self

    def __exit__(self, *exception: object) -> None:
        self._library.EN_closeH(self._handle)
        self._library.EN_close(self._handle)
        self._library.EN_deleteproject(self._handle)

    def _call(self, name: str, *arguments: object) -> None:
        code = getattr(self._library, f"EN_{name}")(self._handle, *arguments)
        if code > FIRST_ERROR:
            raise EpanetError(f"error {code} in EN_{name}")

    def _integer(self, name: str, *arguments: object) -> int:
        value = ctypes.c_int()
        self._call(name, *arguments, ctypes.byref(value))
        return value.value

    def _time(self, name: str) -> int:
        value = ctypes.c_long()
        self._call(name, ctypes.byref(value))
        return value.value

    def _values(self, name: str, count_code: int, code: int) -> list[float]:
        values = (ctypes.c_double * self._integer("getcount", count_code))()
        self._call(name, code, values)
        return list(values)

    def set_accuracy(self, accuracy: float) -> None:
        self._call("setoption", ACCURACY, ctypes.c_double(accuracy))

    def solve_cold(self) -> None:
        self._call("initH", INITIALISE_FLOWS)
        self._time("runH")

    def steps(self) -> Iterator[int]:
        """Solves each hydraulic step in turn, and yields its time."""
        self._call("initH", INITIALISE_FLOWS)
        while True:
            yield self._time("runH")
            if self._time("nextH") == 0:
                return

    def heads(self) -> list[float]:
        return [h * self._length_unit for h in self._values("getnodevalues", NODE_COUNT, NODE_HEAD)]

    def flows(self) -> list[float]:
        return [q * self._flow_unit for q in self.link_values(LinkValue.FLOW)]

    def link_values(self, code: LinkValue) -> list[float]:
        """In the file's own units."""
        return self._values("getlinkvalues", LINK_COUNT, code)
