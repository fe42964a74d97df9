"""The layout that the Myers-Read allocations share, from volatilities and from scenarios."""

from collections.abc import Sequence

from xlpricing.core.errors import NoSolution
from xlpricing.core.tables import Array, Table


def allocation_table(
    names: Sequence[str], liabilities: Array, ratios: Array, assets: float, default: float
) -> Table:
    total = liabilities.sum()
    capital = assets - total
    no_share = NoSolution("assets", "they equal the liabilities, so there is no capital to take a share of")
    has_capital = abs(capital) > 1e-12 * total
    return Table.of(
        {
            "Line": names,
            "Liability": liabilities,
            "Capital ratio": ratios,
            "Capital": ratios * liabilities,
            "Share": ratios * liabilities / capital if has_capital else [no_share] * len(names),
            "Default value": default * liabilities,
        },
        ["Total", total, capital / total, capital, 1.0 if has_capital else no_share, default * total],
    )
