"""The names that a block's first column may hold."""

import re
from collections.abc import Mapping
from dataclasses import replace

from xlpricing.core.errors import UnreadableInput, nearest, quoted
from xlpricing.inputs import INPUTS, Input, Kind
from xlpricing.inputs.glossary import FILING_ONLY
from xlpricing.inputs.glossary.states import STATE_EXHIBITS
from xlpricing.reading.loss_words import own_factor
from xlpricing.reading.values import key

Known = Mapping[str, Input]

NEAR_MISS = 0.85
ONE_CELL = (Kind.NUMBER, Kind.WORD, Kind.TEXT, Kind.FLAG)
RECTANGLES = (Kind.CORRELATION, Kind.MATRIX, Kind.TRIANGLE, Kind.SERIES)
VALUE_HEADINGS = {"value", "values", "value(s)", "low", "high", "base", "base_case", "label", "group"}
_KINDS = (Kind.NUMBER, Kind.WORD, Kind.FLAG, Kind.LIST, Kind.PAYOUT, *RECTANGLES[:-1])
KNOWN = {
    key(name): spec
    for name, spec in INPUTS.items()
    if spec.kind in _KINDS
    or spec in (*FILING_ONLY, *STATE_EXHIBITS)
    or name in ("line", "trend_data", "expense_items", "excluded_triangles")
}
KNOWN["triangle"] = INPUTS["paid_triangle"]
_ALSO = {
    "count_triangle": ("counts", "claim_count", "claim_counts", "reported_count", "reported_claim_count"),
    "alae_triangle": ("dcc", "allocated_expense", "reported_alae"),
}
KNOWN |= {f"{words}_triangle": INPUTS[name] for name, spellings in _ALSO.items() for words in spellings}
# Words that are no input's name, and the input that is meant by them.
_MEANT = {
    word: name
    for name, words in {
        "frequency_trend": "frequency freq freq_trend",
        "severity_trend": "severity sev sev_trend",
        "large_loss_load": "large_loss_factor excess_loss_factor excess_factor excess_load large_losses",
        "large_loss_cap": "cap loss_cap claim_cap large_loss_threshold",
        "current_multiplier": "lcm current_lcm multiplier loss_cost_multiplier",
        "excluded_valuations": "excluded_diagonal excluded_diagonals excluded_years exclude_diagonal",
        "count_triangle": "counts claim_triangle claims_triangle",
    }.items()
    for word in words.split()
}


def find_input(name: str, known: Known = KNOWN) -> Input | None:
    """The input that a name means. ``factor_betas.2`` is one number, an element of a list."""
    name = key(name)
    if "." in name and (element := re.fullmatch(r"(.+)\.([1-9][0-9]{0,5})", name)):
        whole = known.get(element[1])
        if whole and whole.kind is Kind.LIST:
            return replace(whole, name=f"{whole.name}.{element[2]}", kind=Kind.NUMBER)
        return None
    return known.get(name)


def suggestion(name: str, known: Known, cutoff: float = 0.0) -> str | None:
    """A name that stands whole in the words, as loss_trend does in Selected loss trend, is nearer than any."""
    if not cutoff and (own := own_factor(name)) and own[0] in known:
        return own[0]
    if not cutoff and _MEANT.get(key(name)) in known:
        return _MEANT[key(name)]
    inside = [each for each in known if "_" in each and f"_{each}_" in f"_{key(name)}_"] if not cutoff else []
    close = max(inside, key=len) if inside else nearest(key(name), known, cutoff)
    return known[close].name if close else None


def is_meant_as_input(name: str, known: Known) -> bool:
    return bool(find_input(name, known) or suggestion(name, known, NEAR_MISS))


def input_named(name: str, argument: str) -> str:
    if spec := find_input(name):
        return spec.name
    raise UnreadableInput(argument, f"{quoted(name)} is not an input; did you mean {suggestion(name, KNOWN)}?")
