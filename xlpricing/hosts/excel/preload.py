"""Loading the slow libraries in Excel's Python while it has nothing else to do."""

import builtins
import contextlib
import importlib
import sys
import threading
import time
from collections.abc import Sequence
from typing import Any

# What the models import on first use, each after what it needs. xlwings itself has loaded pandas.
SLOW_MODULES = (
    "scipy.optimize.elementwise",
    "scipy.stats",
    "statsmodels.regression.linear_model",
    "statsmodels.stats.sandwich_covariance",
    "statsmodels.stats.stattools",
    "statsmodels.stats.diagnostic",
    "statsmodels.tsa.ar_model",
)
_QUIET_SECONDS = 0.25


def is_xlwings_server() -> bool:
    """Whether this process serves Excel. Only ``xlwings.serve`` starts this loop."""
    loop = getattr(sys.modules.get("xlwings.com_server"), "loop", None)
    return loop is not None and loop.is_running()


class Preloader:
    """Imports modules on a thread, each in a pause between calls. A call is made inside ``with preloader``.

    Two threads that enter one package by different modules can deadlock, or see it half loaded. So until all
    is loaded, imports from these packages take turns. A call that needs none of them waits for no import.
    """

    def __init__(self, modules: Sequence[str]) -> None:
        self._modules = modules
        self._packages = {name.partition(".")[0] for name in modules}
        self._turn = threading.RLock()
        self._quiet_from = float("inf")  # Nothing is loaded before the first answer.

    def __enter__(self) -> None:
        self._quiet_from = float("inf")

    def __exit__(self, *error: object) -> None:
        self._quiet_from = time.monotonic() + _QUIET_SECONDS

    def start(self) -> threading.Thread:
        self._import = builtins.__import__
        builtins.__import__ = self._import_in_turn
        thread = threading.Thread(target=self._load, name="xlpricing preload", daemon=True)
        thread.start()
        return thread

    def _import_in_turn(
        self, name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0
    ) -> Any:
        origin = (globals or {}).get("__package__") or "" if level else name
        with self._turn if origin.partition(".")[0] in self._packages else contextlib.nullcontext():
            return self._import(name, globals, locals, fromlist, level)

    def _load(self) -> None:
        for name in self._modules:
            while time.monotonic() < self._quiet_from:
                time.sleep(_QUIET_SECONDS / 5)
            with self._turn, contextlib.suppress(Exception):  # The function that needs it will report the fault.
                importlib.import_module(name)
            time.sleep(0.001)  # A call that is waiting takes its turn.
        if builtins.__import__ == self._import_in_turn:
            builtins.__import__ = self._import
