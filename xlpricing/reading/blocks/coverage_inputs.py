"""The name of an input in a text argument, which may be one coverage's, as BI.loss_trend is."""

from xlpricing.case.coverages import split_name
from xlpricing.reading.blocks.names import find_input, input_named


def dotted_input_named(name: str, argument: str) -> str:
    whose, own = split_name(name.strip())
    if not whose or find_input(whose):
        return input_named(name, argument)
    return f"{whose.strip()}.{input_named(own, argument)}"
