"""The module that xlwings imports: every function of the xlpricing catalogue, under its cell name."""

from xlpricing.hosts.excel.udf_module import user_defined_functions

_FUNCTIONS = user_defined_functions()
globals().update(_FUNCTIONS)
__all__ = list(_FUNCTIONS)
