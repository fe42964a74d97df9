"""What a triangle can measure, with the names of its inputs and of its results."""

from typing import NamedTuple


class Measure(NamedTuple):
    """``triangle`` and ``tail`` name its inputs, and ``latest`` and ``factors`` the columns that it gives.

    ``key`` is its word in a Triangle column, and ``amounts`` says in a sentence what its cells hold.
    """

    key: str
    amounts: str
    triangle: str
    tail: str
    latest: str
    factors: str
    tab: str
    title: str

    @property
    def switches(self) -> str:
        """The name, in a filing, of the cells that keep or leave out its link ratios."""
        return f"{self.key}_switches"

    @property
    def fitted_tails(self) -> str:
        return f"{self.key}_fitted_tails"


REPORTED = Measure(
    "reported",
    "reported losses",
    "reported_triangle",
    "reported_tail",
    "reported_losses",
    "development_factors",
    "Development",
    "Loss development",
)
PAID = Measure(
    "paid",
    "paid losses",
    "paid_triangle",
    "tail",
    "paid_losses",
    "paid_factors",
    "Paid development",
    "Development of paid losses",
)
COUNTS = Measure(
    "count",
    "claim counts",
    "count_triangle",
    "count_tail",
    "reported_counts",
    "count_factors",
    "Count development",
    "Development of claim counts",
)
ALAE = Measure(
    "alae",
    "ALAE",
    "alae_triangle",
    "alae_tail",
    "reported_alae",
    "alae_factors",
    "ALAE development",
    "Development of allocated adjustment expense",
)
SEVERITY = Measure(  # It is no input, so its faults are those of the counts.
    "severity",
    "severity",
    "count_triangle",
    "count_tail",
    "latest_severity",
    "severity_factors",
    "Severity development",
    "Development of severity",
)
