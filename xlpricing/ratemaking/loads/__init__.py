"""The costs that the indication adds to the projected losses. A new one is a record in ``LOADS``."""

from xlpricing.ratemaking.loads.catastrophes import CATASTROPHES
from xlpricing.ratemaking.loads.expenses import FIXED_EXPENSE
from xlpricing.ratemaking.loads.large_losses import LARGE_LOSSES
from xlpricing.ratemaking.loads.load import Load
from xlpricing.ratemaking.loads.reinsurance import REINSURANCE

__all__ = ["LOADS", "Load"]

LOADS: list[Load] = [LARGE_LOSSES, CATASTROPHES, REINSURANCE, FIXED_EXPENSE]
