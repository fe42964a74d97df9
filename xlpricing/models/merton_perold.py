"""Stand-alone and incremental capital by line.

Formula: the capital that holds the firm's default ratio for a line alone, and the firm's less that without it.
Timing: one year, with liabilities at their present value.
Source: Merton and Perold (1993), as in Shim (2006).
"""

from typing import Any

import numpy as np

from xlpricing.core.errors import NoSolution
from xlpricing.core.tables import Array, Numbers, Table
from xlpricing.models.capital import UNREACHABLE, Insurer


def _or_unreachable(values: Numbers) -> list[Any]:
    return [value if np.isfinite(value) else NoSolution("assets", UNREACHABLE) for value in np.atleast_1d(values)]


def merton_perold(firm: Insurer) -> Table:
    """Capital for each line alone, and what the firm would shed without it, at its own default ratio."""
    firm.require_risk()
    target = firm.put.log_value(firm.capital_ratio)

    def capital_of(mixes: Array) -> Array:
        size = mixes.sum(axis=1)
        return np.where(size > 0, size * firm.put_on(mixes).capital_ratio(target), 0.0)

    own = np.diag(firm.liabilities)
    alone, incremental = capital_of(own), firm.capital - capital_of(firm.liabilities - own)
    return Table.of(
        {
            "Line": firm.names,
            "Liability": firm.liabilities,
            "Stand-alone capital": _or_unreachable(alone),
            "Incremental capital": _or_unreachable(incremental),
        },
        ["Unallocated", None, *_or_unreachable(firm.capital - np.array([alone.sum(), incremental.sum()]))],
        ["Total", firm.liabilities.sum(), firm.capital, firm.capital],
    )
