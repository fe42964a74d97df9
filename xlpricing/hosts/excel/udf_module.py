"""The catalogue as xlwings user-defined functions."""

import inspect
from collections.abc import Callable
from typing import Any

import xlwings

from xlpricing.cells.call import call
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.cells.declaration import Function
from xlpricing.hosts.excel.wrappers import wizard_category


def _udf(function: Function) -> Callable[..., Any]:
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
        return call(function, given)

    udf.__name__ = udf.__qualname__ = function.name
    udf.__module__, udf.__doc__, udf.__annotations__ = "udfs", function.summary, {}
    udf.__signature__ = signature  # type: ignore[attr-defined]
    decorated: Any = xlwings.func(category=wizard_category(function))(udf)
    for name in names:
        decorated = xlwings.arg(name, ndim=2, err_to_str=True, doc=function.argument_help(name))(decorated)
    return decorated


def user_defined_functions() -> dict[str, Callable[..., Any]]:
    return {name: _udf(function) for name, function in CATALOGUE.items()}
