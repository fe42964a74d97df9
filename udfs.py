"""The module that xlwings imports: every function of the xlpricing catalogue, under its cell name."""

from typing import TYPE_CHECKING, Any

from xlpricing.hosts.excel.udf_module import user_defined_functions

_FUNCTIONS = user_defined_functions()
globals().update(_FUNCTIONS)
__all__ = list(_FUNCTIONS)

if TYPE_CHECKING:

    def __getattr__(name: str) -> Any: ...
