"""The capital that a company's sheet allocates to its lines."""

import numpy as np
import pytest
from scipy.stats import norm

from xlpricing.case.company import company_of
from xlpricing.core.errors import PricingError
from xlpricing.core.labelled import Labelled, Labels


def test_a_line_that_hedges_the_others_is_refused_with_its_negative_capital():
    """Myers and Read's (2001) allocation in the normal case, with riskless assets."""
    owed, vols, corr = np.array([9000.0, 1000]), np.array([0.1, 0.2]), np.array([[1, -0.8], [-0.8, 1]])
    with_all = corr * np.outer(vols, vols) @ owed / 10_000
    sd = np.sqrt(with_all @ owed / 10_000)
    capital = 1000 * (0.2 + norm.pdf(0.2 / sd) / norm.sf(0.2 / sd) * (with_all[1] - sd**2) / sd)
    values = {
        "liabilities": Labelled(owed, Labels.of(["Auto", "Crop"])),
        "liability_vols": Labelled(vols),
        "liability_corr": Labelled(corr),
        "assets": Labelled(np.array([12_000.0])),
        "asset_vols": Labelled(np.zeros(1)),
        "distribution": "normal",
    }
    with pytest.raises(PricingError, match=rf'"Crop" is negative \({capital:.0f}\), as it hedges'):
        company_of(values, {})
