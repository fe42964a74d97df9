"""What was read of the tables of new rates, in words."""

from xlpricing.core.listing import rows_counted
from xlpricing.reading.blocks.rating_table import RatingTable
from xlpricing.reading.listings import label_of


def table_as_read(table: RatingTable) -> str:
    """Such as: 8 rows of Variable, Level, Current: Base rate; Age (16-24, 25-69, 70+)."""
    kinds, text = table.kinds, f"{rows_counted(len(table.rows))} of {', '.join(table.headings)}"
    if "Variable" not in kinds:
        return text
    levels: dict[str, dict[str, None]] = {}
    variable, named, level = "", kinds.index("Variable"), kinds.index("Level")
    for row in table.rows:
        variable = label_of(row[named]) or variable
        levels.setdefault(variable, {})[label_of(row[level])] = None
    return f"{text}: " + "; ".join(_with_levels(name, list(filter(None, own))) for name, own in levels.items())


def _with_levels(variable: str, levels: list[str]) -> str:
    shown = levels if len(levels) <= 6 else [*levels[:4], f"{len(levels) - 4:,} more"]
    return f"{variable} ({', '.join(shown)})" if levels else variable
