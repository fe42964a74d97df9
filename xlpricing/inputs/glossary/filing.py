"""The inputs of an assumptions file that no function takes."""

from xlpricing.inputs.glossary.profit import METHOD_NAMES
from xlpricing.inputs.kinds import (
    AMOUNT,
    POSITIVE,
    Domain,
    Input,
    Kind,
    number,
    word,
)

FILING_ONLY = [
    word(
        "leverage_basis",
        "Whether TRR, ICAPM, APT and ROE hold the given premium, or each uses its own solved premium",
        "given",
        "solved",
    ),
    number(
        "capital_per_liability",
        Domain("ratio", 1e-6, 1000),
        "Capital that the line holds for each dollar of its liabilities",
    ),
    word(
        "liability_basis",
        "Whether capital_per_liability is for each dollar of nominal losses, or of their present value at"
        " risk_free; nominal if left out",
        "nominal",
        "present",
    ),
    number("policy_equity", AMOUNT, "Equity behind one year's policies, held until losses are paid"),
    Input("company", "Name of the insurer", Kind.TEXT),
    Input("state", "State of the filing", Kind.TEXT),
    Input("coverage_group", "Name of the coverage's group, such as Liability, which has a subtotal", Kind.TEXT),
    number(
        "written_premium",
        POSITIVE,
        "A year's written premium at current rates, which weights the proposed change in a total",
    ),
    Input("effective_date", "Date on which the rates take effect", Kind.TEXT),
    number("contingency", Domain("share of premium", -1, 1, "()", percent=True), "Contingency provision"),
    *(
        number(f"weight_{model}", Domain("weight", 0, 100), f"Weight on the {model} model")
        for model in METHOD_NAMES
    ),
    Input("selection_reason", "Why the actuary chose these weights or this provision", Kind.TEXT),
    number(
        "proposed_change",
        Domain("rate change", -1, 5, "(]", percent=True, factor_from=0.75),
        "Rate change that is proposed; the indicated change if left out",
    ),
    word("unused_models", "Whether the filing shows the models that have no weight", "show", "omit"),
    Input(
        "reported_incremental",
        "Whether the reported triangle's amounts are each period's alone, to be added up",
        Kind.FLAG,
    ),
    Input("count_incremental", "Whether count_triangle's claims are each period's alone", Kind.FLAG),
    Input("alae_incremental", "Whether alae_triangle's amounts are each period's alone", Kind.FLAG),
    Input("paid_triangle", "Cumulative paid losses, in place of payout", Kind.TRIANGLE, AMOUNT),
]

# The triangles that a block may hold, each with the flag that says that its amounts are to be added up.
INCREMENTAL_FLAGS = {
    "reported_triangle": "reported_incremental",
    "paid_triangle": "incremental",
    "count_triangle": "count_incremental",
    "alae_triangle": "alae_incremental",
}
