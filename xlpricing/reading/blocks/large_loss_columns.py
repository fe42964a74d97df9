"""Telling a history of large losses from the experience, since both have a column of excess losses."""

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.inputs import Axis
from xlpricing.reading.blocks.column_choice import spec_named
from xlpricing.reading.blocks.heading_cells import Column
from xlpricing.reading.blocks.sheet import Placed

_OF_A_HISTORY = {"capped_losses", "excess_losses", "past_excess_losses", "reported_losses", "expense_ratios"}


def is_history(columns: list[Column]) -> bool:
    """Whether a table has capped and excess losses, and nothing that only the experience has."""
    headings = [column.heading for column in columns if column.is_list and column.heading.is_known]
    names = {heading.spec.name for heading in headings if heading.spec}
    has_both = "capped_losses" in names and not names.isdisjoint({"excess_losses", "past_excess_losses"})
    says_so = any(column.heading.spec is spec_named("large_loss_years") for column in columns)
    return (has_both or says_so) and names <= _OF_A_HISTORY


def as_history(column: Column) -> Column:
    """With a heading that names the history's list of excess losses."""
    is_excess = column.heading.spec is spec_named("excess_losses") and column.heading.is_known
    return column._replace(past=True) if is_excess else column


def capped_in_experience(lists: dict[str, Column]) -> Column | None:
    """Take a column of capped losses out of the experience's lists. Returns it, if it gives the losses."""
    if "capped_losses" not in lists or all(spec_named(name).axes[0] is not Axis.EXPERIENCE for name in lists):
        return None
    capped = lists.pop("capped_losses")
    if "reported_losses" in lists:
        return None
    if "excess_losses" not in lists or "ultimate" in capped.heading.qualifiers:
        raise UnreadableInput(
            "reported_losses",
            f"{quoted(capped.text)} in the experience need Excess losses beside them, both as reported; or head"
            " them Reported losses or Ultimate losses, and give large_loss_load",
        )
    lists["reported_losses"] = capped
    return capped


def with_excess(capped: Placed, excess: Placed) -> Placed:
    """Capped and excess losses together are the reported losses."""
    texts = np.where(capped.words, np.asarray(capped.texts), np.array(None))
    return capped.holding(capped.numbers + np.nan_to_num(excess.numbers), texts)
