"""The inputs of rerating and its impact."""

from xlpricing.inputs.kinds import Input, Kind

IMPACT: list[Input] = [
    Input("rating_plan", "The rates, with Variable, Level, Current and Proposed", Kind.LISTING),
    Input("policies", "A row for each risk, and a column for each rating variable", Kind.LISTING),
]
