"""The units that the inputs of the indication share."""

from xlpricing.core.dates import FIRST_YEAR, LAST_YEAR
from xlpricing.inputs.kinds import (
    Axis,
    Domain,
)

YEAR = Domain("year", FIRST_YEAR, LAST_YEAR, calendar=True)
CHANGE = Domain("change", -1, 1, "()", percent=True, ordinary=(-0.5, 0.5), factor_from=0.75)
TREND = Domain("annual rate", -1, 1, "()", percent=True, ordinary=(-0.3, 0.4), factor_from=0.75)
EXPENSE = Domain("share of premium", 0, 1, "[)", percent=True)
FACTOR = Domain("factor", 0, 1000, "(]", change_below=0.5)
SPAN = Domain("years", 0, 30)
COUNT = Domain("count", 0)
BY_YEAR = Axis.EXPERIENCE
PER_EXPOSURE = Domain("per exposure", 0)
