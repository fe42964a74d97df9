"""The inputs of rerating and its impact."""

from dataclasses import replace

from xlpricing.inputs.kinds import AMOUNT, ANY, Axis, Input, Kind, number_list, word

# The glossary has these as ranges, so that a block of assumptions does not take them.
OF_FUNCTIONS = {
    each.name: each
    for each in [
        word("plan_column", "Which of the plan's rates to charge", "Proposed", "Current", "Indicated"),
        Input(
            "by_row", "Whether to share each policy's premium among its rows, and give one for each row", Kind.FLAG
        ),
        number_list("current_premiums", AMOUNT, "Each policy's premium at the current rates", Axis.POLICIES),
        number_list(
            "proposed_premiums",
            AMOUNT,
            "Each policy's premium at the proposed rates, in the same order",
            Axis.POLICIES,
        ),
        number_list(
            "edges", ANY, "Where the bands meet; by default each 5% from -15% to 50%. Zero is always an edge"
        ),
        Input("in_dollars", "Whether the bands, and their edges, are changes in dollars", Kind.FLAG),
    ]
}
IMPACT: list[Input] = [
    Input("rating_plan", "The rates, with Variable, Level, Current and Proposed", Kind.LISTING),
    Input("policies", "A row for each risk, and a column for each rating variable", Kind.LISTING),
    word(
        "premium_rounding",
        "What each risk's premium for a coverage is rounded to in rerating; none if left out",
        "none",
        "cent",
        "dollar",
    ),
    Input("policy_numbers", "Each premium's policy, where a policy has several rows to add up", Kind.CELLS),
    *(replace(each, kind=Kind.CELLS, choices=(), axes=()) for each in OF_FUNCTIONS.values()),
]
