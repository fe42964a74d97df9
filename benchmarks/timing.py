"""Timing, and the rows of the report."""

import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Result:
    """``ratio`` is ours over the baseline. It meets the target if it is at most ``limit``."""

    name: str
    ours: str
    baseline: str
    ratio: float
    limit: float | None = None

    @property
    def missed(self) -> bool:
        return self.limit is not None and self.ratio > self.limit

    def row(self) -> str:
        target = "" if self.limit is None else f"{_ratio(self.limit)}{', MISSED' if self.missed else ''}"
        return f"| {self.name} | {self.ours} | {self.baseline} | {_ratio(self.ratio)} | {target} |"


def _ratio(value: float) -> str:
    return f"1/{1 / value:,.0f}" if value < 0.1 else f"{value:.3g}"


def _duration(seconds: float) -> str:
    scale, unit = next((pair for pair in ((1, "s"), (1e-3, "ms")) if seconds >= pair[0]), (1e-6, "us"))
    return f"{seconds / scale:.3g} {unit}"


def timed(name: str, ours: float, baseline: float, limit: float | None = None) -> Result:
    return Result(name, _duration(ours), _duration(baseline), ours / baseline, limit)


def best(*tasks: Callable[[], Any], repeats: int = 5) -> list[float]:
    """Each task's shortest time. They take turns, so that a busy spell slows all alike."""
    times = [float("inf")] * len(tasks)
    for _ in range(repeats):
        for index, task in enumerate(tasks):
            start = time.perf_counter()
            result = task()
            times[index] = min(times[index], time.perf_counter() - start)
            del result
    return times


def repeated(function: Callable[..., Any], inputs: dict[str, Any], times: int) -> None:
    for _ in range(times):
        function(**inputs)


def python(*arguments: str) -> str:
    """Run a new interpreter, and return what it prints."""
    return subprocess.run([sys.executable, *arguments], check=True, capture_output=True, text=True).stdout


def peak_megabytes(program: str, *arguments: str) -> float:
    """The most memory that a program holds in a new interpreter. ``ru_maxrss`` would start at its parent's."""
    status = python("-c", f"{program}\nprint(open('/proc/self/status').read())", *arguments)
    return int(status.rpartition("VmHWM:")[2].split()[0]) / 1024
