"""Classical credibility. Werner and Modlin (2016), chapter 12."""

import scipy

from xlpricing.core.errors import MissingInput
from xlpricing.core.tables import Numbers
from xlpricing.ratemaking.working import ON_NUMBERS, Arithmetic, Operand

USUAL_STANDARD = 1082


def full_credibility(
    *, probability: Numbers = 0.9, tolerance: Numbers = 0.05, severity_cv: Numbers = 0
) -> Numbers:
    """(z / tolerance)^2 x (1 + CV^2), with z the normal quantile at (1 + probability) / 2. Claims are Poisson."""
    return (scipy.special.ndtri((1 + probability) / 2) / tolerance) ** 2 * (1 + severity_cv**2)


def claim_credibility(*, claims: Numbers, credibility_standard: Numbers = USUAL_STANDARD) -> Numbers:
    """The square root of claims over the standard, and at most 1."""
    return square_root_rule(claims, credibility_standard)


def square_root_rule(claims: Operand, standard: Operand, on: Arithmetic = ON_NUMBERS) -> Operand:
    return on.least(on.root(claims / standard), 1.0)


def weighted(
    own: Operand, credibility: Operand, complement: Operand | None, on: Arithmetic = ON_NUMBERS
) -> Operand:
    if complement is None:
        reason = "it is needed, since the credibility is {}; 0 stands for no change"
        return on.unless(credibility < 1, own, "complement", reason, credibility, MissingInput)
    return credibility * own + (1 - credibility) * complement
