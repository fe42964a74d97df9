"""The catalogue as xlwings user-defined functions."""

import inspect
import sys
from collections.abc import Callable
from typing import Any

import xlwings

from xlpricing.cells.call import call
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.cells.declaration import Function
from xlpricing.hosts.excel.converter import PlainCells
from xlpricing.hosts.excel.preload import SLOW_MODULES, Preloader, is_xlwings_server
from xlpricing.hosts.excel.wrappers import wizard_category


def _stop_watching_for_edits() -> None:
    """Before each call xlwings asks the disk whether ``udfs`` has changed, unless it has no time for the file."""
    if record := getattr(sys.modules.get("xlwings.udfs"), "udf_modules", {}).get("udfs"):
        record["filetime"] = None


def _udf(function: Function, preloader: Preloader) -> Callable[..., Any]:
    names = list(function.arguments)
    # Every argument is optional to Excel, so that Python can say which one is missing. There are no type hints,
    # because xlwings would take them as converters.
    signature = inspect.Signature(
        [inspect.Parameter(name, inspect.Parameter.POSITIONAL_OR_KEYWORD, default=None) for name in names]
    )

    def udf(*values: Any, **named: Any) -> Any:
        given = dict(zip(names, values)) | named
        if len(given) != len(values) + len(named) or not named.keys() <= function.arguments.keys():
            signature.bind(*values, **named)  # Only Python can call wrongly, and it gets Python's TypeError.
        _stop_watching_for_edits()
        with preloader:
            return call(function, given)

    udf.__name__ = udf.__qualname__ = function.name
    udf.__module__, udf.__doc__, udf.__annotations__ = "udfs", function.summary, {}
    udf.__signature__ = signature  # type: ignore[attr-defined]
    decorated: Any = xlwings.func(category=wizard_category(function))(udf)
    for name in names:
        decorated = xlwings.arg(name, convert=PlainCells, doc=function.argument_help(name))(decorated)
    return xlwings.ret(convert=PlainCells)(decorated)


def user_defined_functions() -> dict[str, Callable[..., Any]]:
    preloader = Preloader(SLOW_MODULES)
    if is_xlwings_server():
        preloader.start()
    return {name: _udf(function, preloader) for name, function in CATALOGUE.items()}
