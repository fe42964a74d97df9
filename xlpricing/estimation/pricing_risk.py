"""Pricing risk of the user's data. Wang, Major, Pan and Leong, section 3."""

from collections.abc import Sequence

import numpy as np

from xlpricing.core.errors import NoSolution
from xlpricing.core.labelled import Labelled
from xlpricing.core.tables import Table
from xlpricing.estimation.volatility import require_periods


def pricing_risk(*, loss_ratios: Labelled, line_names: Sequence[str] | None = None) -> Table:
    """The mean, sample standard deviation and CV of each line's ultimate loss ratios. Section 3.2."""
    require_periods(loss_ratios, 2, "loss_ratios")
    means, sds = np.nanmean(loss_ratios.values, axis=0), np.nanstd(loss_ratios.values, axis=0, ddof=1)
    no_cv = NoSolution("loss_ratios", "the mean is not above 0, so there is no CV")
    return Table.of(
        {
            "Line": line_names or loss_ratios.column_names("Line"),
            "Mean": means,
            "Standard deviation": sds,
            "CV": [sd / mean if mean > 0 else no_cv for mean, sd in zip(means, sds)],
            "Years": (~np.isnan(loss_ratios.values)).sum(axis=0),
        }
    )
