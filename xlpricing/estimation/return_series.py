"""From losses, premiums and market values to return series. Shim (2006), section 2.3.1."""

from collections.abc import Sequence

import numpy as np

from xlpricing.core.errors import NoSolution, refuse, same_size
from xlpricing.core.labelled import Labelled
from xlpricing.core.tables import Array, Table, as_typed, where_true


def _periods(series: Labelled) -> list[str | int]:
    return [as_typed(label) for label in series.rows] if series.rows else [*range(1, len(series.values) + 1)]


def _table(periods: Sequence[str | int], names: Sequence[str], returns: Array) -> Table:
    """A period with no return has no row. The others keep their labels, so whatever reads them sees the gap."""
    cells = np.where(np.isnan(returns), np.array(None), returns).tolist()
    return Table(
        ["Period", *names], [[periods[row], *cells[row]] for row in where_true(~np.isnan(returns).all(axis=1))]
    )


def _same_shape(argument: str, table: Labelled, losses: Labelled) -> None:
    for size, wanted, unit in zip(table.values.shape, losses.values.shape, ("periods", "lines")):
        same_size(argument, size, "period_losses", wanted, unit)


def underwriting_returns(
    *, period_losses: Labelled, period_premiums: Labelled, period_pv_factors: Labelled | None = None
) -> Table:
    """ln(losses x present value factor / earned premium), each of the same period."""
    _same_shape("period_premiums", period_premiums, period_losses)
    returns = np.log(period_losses.values) - np.log(period_premiums.values)
    if period_pv_factors is not None:
        if period_pv_factors.values.size > 1:
            _same_shape("period_pv_factors", period_pv_factors, period_losses)
        returns += np.log(period_pv_factors.values)
    reason = "no period has losses, a premium and a factor for the same line"
    refuse(np.isnan(returns).all(), "period_losses", reason, error=NoSolution)
    return _table(_periods(period_losses), period_losses.column_names("Line"), returns)


def log_returns(*, period_values: Labelled) -> Table:
    """ln(value / the value a period before), under the later period. No return spans a gap."""
    returns = np.diff(np.log(period_values.values), axis=0)
    reason = "no two values are one period apart, so there is no return"
    refuse(np.isnan(returns).all(), "period_values", reason, error=NoSolution)
    return _table(_periods(period_values)[1:], period_values.column_names("Series"), returns)
