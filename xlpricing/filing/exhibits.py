"""The exhibits, in the order in which they are written, and in the order in which they are read."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from xlpricing.filing.changes.exhibit import CHANGES
from xlpricing.filing.frame.data_checks import DATA_CHECKS, OTHER_SOURCES
from xlpricing.filing.frame.exhibit import Exhibit
from xlpricing.filing.frame.inputs import INPUT_VALUES, INPUTS
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.frame.named_cells import NAMED_CELLS
from xlpricing.filing.frame.unused_inputs import UNUSED_INPUTS
from xlpricing.filing.frame.whole_filing import WholeExhibit, WholeFiling
from xlpricing.filing.indication import EXPERIENCE_KEYS, experience_exhibits, result_exhibits
from xlpricing.filing.profit.capital_allocation import ALLOCATION, COMPANY_CAPITAL
from xlpricing.filing.profit.irs_factors import IRS_FACTORS
from xlpricing.filing.profit.model_exhibits import MODEL_EXHIBITS, compared_models, weighted_models
from xlpricing.filing.profit.payout import TRIANGLE
from xlpricing.filing.profit.proposed_return import PROPOSED_RETURN
from xlpricing.filing.profit.robbin import robbin_exhibits
from xlpricing.filing.profit.selection import COMPARISON, SELECTION
from xlpricing.filing.profit.sensitivity import SENSITIVITY
from xlpricing.filing.rates import LEADING_KEY, RATE_EXHIBITS, RATE_KEYS
from xlpricing.filing.states import STATE_KEYS, state_exhibits

# A line's. Each may use those before it. A function stands for exhibits that the line's inputs decide.
EXHIBITS: list[Exhibit[Any] | Callable[[LineFiling], Iterable[Exhibit[Any]]]] = [
    INPUTS,
    experience_exhibits,
    TRIANGLE,
    IRS_FACTORS,
    INPUT_VALUES,
    weighted_models,
    SELECTION,
    result_exhibits,
    compared_models,
    PROPOSED_RETURN,
    COMPARISON,
    state_exhibits,
    robbin_exhibits,
    UNUSED_INPUTS,
    SENSITIVITY,
    OTHER_SOURCES,
    DATA_CHECKS,
]
# Those of the whole filing, which are written after the lines unless they say otherwise.
WHOLE_EXHIBITS: list[WholeExhibit[Any]] = [COMPANY_CAPITAL, CHANGES, *RATE_EXHIBITS, NAMED_CELLS]


def whole_exhibits(whole: WholeFiling) -> list[WholeExhibit[Any]]:
    return [each for each in WHOLE_EXHIBITS if (each.is_filed or not whole.only_filed) and each.applies(whole)]


def exhibits_of(filing: LineFiling) -> list[Exhibit[Any]]:
    """Whether one that continues another applies is asked later, once those before it are written."""
    listed = (each for entry in EXHIBITS for each in ([entry] if isinstance(entry, Exhibit) else entry(filing)))
    return [
        exhibit
        for exhibit in listed
        if (exhibit.is_filed or not filing.only_filed) and (exhibit.continues or exhibit.applies(filing))
    ]


def reading_order(filings: Sequence[LineFiling]) -> list[str]:
    """The result comes first, and then its support. Where no line has experience, the selection has the result."""
    result = ["Indication", "Multiplier"] if any(each.coverage.indication for each in filings) else [SELECTION.key]
    experience = list(EXPERIENCE_KEYS)
    if len(filings) > 1:  # Each line's own pages run to its projection, and then the lines stand side by side.
        experience.remove("Projection")
        experience.insert(experience.index("LAE"), "Projection")
    keys = [
        *result,
        LEADING_KEY,
        CHANGES.key,
        *experience,
        SELECTION.key,
        INPUTS.key,
        *(each.key for each in (ALLOCATION, TRIANGLE, IRS_FACTORS)),
        *(each.tab or each.model.key for each in MODEL_EXHIBITS),
        "Filed methods",
        "Other methods",
        *STATE_KEYS,
        "Robbin",
        *RATE_KEYS,
        SENSITIVITY.key,
        DATA_CHECKS.key,
        NAMED_CELLS.key,
    ]
    return list(dict.fromkeys(keys))
