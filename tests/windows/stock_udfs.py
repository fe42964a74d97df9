"""A function behind xlwings' own converters, for the benchmark to compare with ours."""

import xlwings

from xlpricing.cells.call import call
from xlpricing.cells.catalogue import CATALOGUE

_FUNCTION = CATALOGUE["DCF_PREMIUM"]


@xlwings.func
@xlwings.arg("values", ndim=2, err_to_str=True)
def DCF_PREMIUM(*values):
    return call(_FUNCTION, dict(zip(_FUNCTION.arguments, values)))
