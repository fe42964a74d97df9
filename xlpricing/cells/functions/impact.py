"""Rerating and its impact."""

import numpy as np

from xlpricing.cells.declaration import Example, Function, Sample, declarer
from xlpricing.core.errors import HOW_TO_WRITE_A_RATE, MissingInput, OutOfRange, same_size, shown, within_limit
from xlpricing.core.listing import rows_counted
from xlpricing.core.tables import Array, Table
from xlpricing.inputs.glossary.rating.impact import OF_FUNCTIONS
from xlpricing.published import nevada
from xlpricing.rating.impact import DOLLAR_EDGES, NEVADA_EDGES, Impact
from xlpricing.rating.policies import numbered_in_order
from xlpricing.rating.policy_premiums import rerate_policies
from xlpricing.rating.rate_units import check_totals
from xlpricing.reading.grid import Grid

FUNCTIONS: list[Function] = []
declare = declarer("New rates", FUNCTIONS)

_MOST_EDGES = 1000


def _policy_of_rows(policy_numbers: Grid, size: int) -> np.ndarray:
    """They may stand under a heading."""
    policy_numbers.pass_errors("policy_numbers")
    labels = policy_numbers.labels()
    while labels and not labels[-1]:
        labels.pop()
    if len(labels) == size + 1 and labels[0].casefold().startswith("pol") and not any(map(str.isdigit, labels[0])):
        del labels[0]
    same_size("policy_numbers", len(labels), "current_premiums", size)
    if blanks := labels.count(""):
        raise MissingInput("policy_numbers", f"it is blank in {rows_counted(blanks)}")
    return numbered_in_order(np.array(labels, object))


def _impact(current: Array, proposed: Array, policy_numbers: Grid | None) -> Impact:
    same_size("proposed_premiums", len(proposed), "current_premiums", len(current))
    policy = np.arange(len(current)) if policy_numbers is None else _policy_of_rows(policy_numbers, len(current))
    current, proposed = (np.asarray(np.bincount(policy, each), float) for each in (current, proposed))
    for name, is_bad, reason in (
        ("current_premiums", current < 0, "is negative in {}"),
        ("current_premiums", current == 0, "is zero in {}, where a change in percent has no meaning"),
        ("proposed_premiums", proposed < 0, "is negative in {}"),
    ):
        if is_bad.any():
            rows = np.flatnonzero(is_bad[policy])
            raise OutOfRange(
                name, f"the premium {reason.format(rows_counted(len(rows)))}; the first is row {rows[0] + 1:,}"
            )
    check_totals("proposed_premiums", current.sum(), proposed.sum())
    return Impact(current, proposed)


def rate_impact(*, current_premiums: Array, proposed_premiums: Array, policy_numbers: Grid | None = None) -> Table:
    fields = _impact(current_premiums, proposed_premiums, policy_numbers).information()
    rows = {
        "Rate impact": fields.rate_impact,
        "Written premium change": fields.premium_change,
        "Written premium": fields.written_premium,
        "Policyholders": fields.policyholders,
        "Policyholders affected": fields.policyholders_affected,
        "Maximum change": fields.maximum_change,
        "Minimum change": fields.minimum_change,
    }
    return Table(["Field", "Value"], list(rows.items()))


def _refuse_points(edges: Array) -> None:
    sizes = np.abs(edges[edges != 0])
    if edges.min() < -1 or (len(sizes) and sizes.min() >= 1 and sizes.max() > 1):
        edge = shown(edges.min() if edges.min() < -1 else edges.max())
        raise OutOfRange("edges", f"{edge} looks like points or dollars; {HOW_TO_WRITE_A_RATE}, or set in_dollars")


def impact_bands(
    *,
    current_premiums: Array,
    proposed_premiums: Array,
    edges: Array | None = None,
    in_dollars: bool = False,
    policy_numbers: Grid | None = None,
) -> Table:
    impact = _impact(current_premiums, proposed_premiums, policy_numbers)
    if edges is not None:
        within_limit(len(edges), _MOST_EDGES, "edges", "edges")
        if not in_dollars:
            _refuse_points(edges)
    if in_dollars:
        bands = impact.dollar_bands(DOLLAR_EDGES if edges is None else edges)
    else:
        bands = impact.percent_bands(NEVADA_EDGES if edges is None else edges)
    header = ["Band", "From", "To", "Policies", "Share", "Current premium", "Proposed premium"]
    return Table(header, [[*band[:4], band.policies / len(impact.current), *band[4:]] for band in bands])


def _read_as(*names: str) -> dict[str, object]:
    return {name: OF_FUNCTIONS[name] for name in names}


_RISES = (nevada.LARGEST_PERCENT, nevada.LARGEST_DOLLARS)
_PREMIUMS = {
    "current_premiums": Sample("premiums_now", [[each[0]] for each in _RISES]),
    "proposed_premiums": Sample("premiums_proposed", [[each[1]] for each in _RISES]),
}
_PLAN: list[list[str | float | None]] = [
    ["Variable", "Level", "Current", "Proposed"],
    ["Base rate", None, 260, 281.25],
    ["Fee", None, 40, 46.875],
    ["Age", "16-24", 1.8, 2],
    ["Age", "25+", 1, 1],
]
declare(
    "RERATE_POLICIES",
    rerate_policies,
    "One premium for each policy, in the order of their first rows: the sum over its rows of base rate x"
    " exposure x"
    " factors, raised to the minimum, plus the fee. A blank base rate is solved to meet proposed_change.",
    Example(
        {
            "policies": Sample(
                "policy_rows", [["Policy", "Age", "Exposure"], ["A", 40, 3], ["A", 52, 1], ["B", 19, 1]]
            ),
            "rating_plan": Sample("plan_rows", _PLAN),
        },
        4 * 281.25 + 46.875,
        f"Four exposures and one fee; {nevada.FEE_SOURCE}, prints 1,171.88",
        at=(1, 1),
    ),
    "A column of premiums",
    **_read_as("plan_column", "by_row"),
)
declare(
    "RATE_IMPACT",
    rate_impact,
    "SERFF's rate information: the impact, written premium and its change, all policyholders and those whose"
    " premium"
    " changes, and the largest and smallest change. Each premium is one policy's, unless policy_numbers are"
    " given.",
    Example(_PREMIUMS, nevada.LARGEST_PERCENT[2], f"The maximum change in {nevada.SOURCE}", digits=5, at=(7, 2)),
    "Table: Field, Value",
    **_read_as("current_premiums", "proposed_premiums"),
)
declare(
    "IMPACT_BANDS",
    impact_bands,
    "The policies in each band of change, for a histogram. The ends are open, and no change has a band of its"
    " own. A"
    " change on an edge is in the band nearer to zero, so exactly 10% is not over 10%.",
    Example(_PREMIUMS, 1, f"Of two policies in {nevada.SOURCE}, one rises by 10.905%", at=(9, 4)),
    "Table: Band, From, To, Policies, Share, Current premium, Proposed premium",
    **_read_as("current_premiums", "proposed_premiums", "edges", "in_dollars"),
)
