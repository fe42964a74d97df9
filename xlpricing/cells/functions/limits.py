"""Increased limits and deductibles."""

from xlpricing.cells.declaration import Example, Function, Sample, declarer
from xlpricing.core.tables import Array, Table
from xlpricing.inputs.glossary.rating.limits import CLAIM_SIZES
from xlpricing.published import limits as published
from xlpricing.rating import limits as model
from xlpricing.reading.claim_listing import read_claims
from xlpricing.reading.grid import Grid

FUNCTIONS: list[Function] = []
declare = declarer("New rates", FUNCTIONS)


def increased_limits(*, claims: Grid, limits: Array, basic_limit: float | None = None) -> Table:
    return model.increased_limits(read_claims(CLAIM_SIZES, claims), limits, basic_limit)


def loss_elimination(*, claims: Grid, deductibles: Array, base_deductible: float = 0) -> Table:
    return model.loss_elimination(read_claims(CLAIM_SIZES, claims), deductibles, base_deductible)


declare(
    "INCREASED_LIMITS",
    increased_limits,
    "Increased limit factors from limited average severities, with Miccolis's test. Each layer uses only the"
    " policies whose limit reaches its top. There is no load for expense or risk.",
    Example(
        {"claims": Sample("censored_claims", published.CENSORED), "limits": published.CENSORED_LIMITS},
        published.CENSORED_FACTOR,
        "CAS Exam 5, Fall 2013, question 11",
        digits=3,
        at=(3, 3),
    ),
    "A table: Limit, Limited severity, Factor, Consistent",
    claims=CLAIM_SIZES,
)
declare(
    "LOSS_ELIMINATION",
    loss_elimination,
    "The share of losses that each deductible takes away, from the base one. Losses beside a Deductible column are"
    " net of it, and only policies whose deductible is at most the base one are used.",
    Example(
        {"claims": Sample("claims_by_size", published.GROUND_UP), "deductibles": [published.DEDUCTIBLE]},
        published.ELIMINATION_RATIO,
        "Werner and Modlin (2016), chapter 11",
        digits=3,
        at=(2, 4),
    ),
    "A table: Deductible, Losses at base, Eliminated, Loss elimination ratio, Factor",
    claims=CLAIM_SIZES,
)
