"""Classical credibility. Werner and Modlin (2016), chapter 12."""

import numpy as np
from scipy.special import ndtri

from xlpricing.core.errors import MissingInput, refuse
from xlpricing.core.tables import Numbers

USUAL_STANDARD = 1082


def full_credibility(
    *, probability: Numbers = 0.9, tolerance: Numbers = 0.05, severity_cv: Numbers = 0
) -> Numbers:
    """(z / tolerance)^2 x (1 + CV^2), with z the normal quantile at (1 + probability) / 2. Claims are Poisson."""
    return (ndtri((1 + probability) / 2) / tolerance) ** 2 * (1 + severity_cv**2)


def claim_credibility(*, claims: Numbers, credibility_standard: Numbers = USUAL_STANDARD) -> Numbers:
    """The square root of claims over the standard, and at most 1."""
    return np.minimum(np.sqrt(claims / credibility_standard), 1.0)


def weighted(own: Numbers, credibility: Numbers, complement: Numbers | None) -> Numbers:
    if complement is None:
        reason = "it is needed, since the credibility is {}; 0 stands for no change"
        refuse(credibility < 1, "complement", reason, credibility, MissingInput)
        return own
    return credibility * own + (1 - credibility) * complement
