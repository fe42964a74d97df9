"""Profit provisions, capital allocation and risk benchmarks for property and casualty pricing.

Every cell function is here under its name in lower case, and takes keyword arguments::

    xlpricing.icapm_upm(risk_free=0.05, market_premium=0.08, uw_beta=0, funds_coef=1.18)
"""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from xlpricing.errors import MissingInput as MissingInput
from xlpricing.errors import NoSolution as NoSolution
from xlpricing.errors import OutOfRange as OutOfRange
from xlpricing.errors import PricingError as PricingError
from xlpricing.errors import UnreadableInput as UnreadableInput

__version__ = "1.2.0"

_ERRORS = (PricingError, MissingInput, NoSolution, OutOfRange, UnreadableInput)


def _functions() -> dict[str, Any]:
    # Imported on first use, because the API sits above every module that imports this package.
    return import_module("xlpricing.api").FUNCTIONS


def _attribute(name: str) -> Any:
    if name == "__all__":
        return __dir__()
    if not name.startswith("_") and find_spec(f"{__name__}.{name}") is None and name in _functions():
        return _functions()[name]
    raise AttributeError(f"module 'xlpricing' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted([*_functions(), *(error.__name__ for error in _ERRORS)])


if TYPE_CHECKING:
    from xlpricing._signatures import *  # noqa: F403
else:
    __getattr__ = _attribute  # A type checker that saw this would accept any name.
