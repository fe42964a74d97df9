"""A loss triangle that knows its origins and its ages."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpricing.core.labelled import Labels
from xlpricing.core.tables import Array, numbered


@dataclass(frozen=True)
class Triangle:
    """Cumulative amounts, an origin a row with the oldest first, and an age a column. Unknown cells are NaN.

    ``origins`` has a label for each row, and is None for bare numbers.
    """

    values: Array
    origins: Labels | None = None
    columns: Sequence[str] | None = None

    def row_names(self, stem: str) -> Sequence[str]:
        return list(self.origins) if self.origins else numbered(stem, len(self.values))
