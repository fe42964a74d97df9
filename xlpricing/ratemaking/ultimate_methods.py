"""The methods for ultimate losses, each a record in ``METHODS``. Friedland (2010), chapters 7 and 9 to 11."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum

from xlpricing.development.ultimates import with_expected
from xlpricing.ratemaking.capping import developed_key
from xlpricing.ratemaking.working import Column, InRow, Operand, Unit, Working
from xlpricing.ratemaking.year_lists import product

Worked = tuple[Callable[[InRow], Operand], str]
"""What gives a period's ultimate losses, and its working."""
_FACTORS = {"reported": "development_factors", "paid": "paid_factors"}


class Need(Enum):
    """Data that a method takes. The value is how a message names it."""

    DEVELOPMENT = "reported_triangle or development_factors"
    PREMIUM = "earned_premium"
    EXPECTED = "expected_loss_ratio"
    PAID = "paid_triangle"
    COUNTS = "count_triangle"
    SEVERITIES = "reported_triangle"


@dataclass(frozen=True, kw_only=True)
class Method:
    """``weight`` names its input, and ``family`` is the ultimate_method that agrees with a weight on it.

    The memorandum calls it by its ``name``, and says what it ``does``.
    """

    key: str
    weight: str
    heading: str
    name: str
    does: str
    family: str
    needs: tuple[Need, ...]
    worked: Callable[[Working], Worked]

    def column(self, work: Working) -> Column:
        return Column(self.key, self.heading, Unit.AMOUNT, *self.worked(work), total=True)


def _product_of(work: Working, *wanted: str) -> Worked:
    keys = [key for key in wanted if key in work]
    return product(keys), " x ".join(f"{{{key}}}" for key in keys)


def _chain_ladder(work: Working, measure: str) -> Worked:
    return _product_of(work, developed_key(work, measure), _FACTORS[measure])


def _from_premium(work: Working, measure: str, ratio: str) -> Worked:
    known, factor = developed_key(work, measure), _FACTORS[measure]
    return (
        lambda of: with_expected(of(known), of("earned_premium") * of(ratio), of(factor)),
        f"{{{known}}} + {{earned_premium}} x {{{ratio}}} x [1 - 1 / {{{factor}}}]",
    )


REPORTED = Method(
    key="chainladder",
    weight="reported_weight",
    heading="Reported chain ladder",
    name="chain ladder",
    does="multiplies reported losses by their factor to ultimate",
    family="chainladder",
    needs=(),
    worked=lambda work: _chain_ladder(work, "reported"),
)
METHODS = [
    REPORTED,
    Method(
        key="paid_chainladder",
        weight="paid_weight",
        heading="Paid chain ladder",
        name="paid chain ladder",
        does="multiplies paid losses by their factor to ultimate",
        family="chainladder",
        needs=(Need.PAID,),
        worked=lambda work: _chain_ladder(work, "paid"),
    ),
    Method(
        key="bornhuetter_ferguson",
        weight="reported_bf_weight",
        heading="Reported BF",
        name="Bornhuetter-Ferguson",
        does="adds to reported losses the share of the expected losses that is still to be reported",
        family="bornhuetter_ferguson",
        needs=(Need.DEVELOPMENT, Need.PREMIUM, Need.EXPECTED),
        worked=lambda work: _from_premium(work, "reported", "expected_loss_ratio"),
    ),
    Method(
        key="paid_bornhuetter_ferguson",
        weight="paid_bf_weight",
        heading="Paid BF",
        name="paid Bornhuetter-Ferguson",
        does="adds to paid losses the share of the expected losses that is still to be paid",
        family="bornhuetter_ferguson",
        needs=(Need.PAID, Need.PREMIUM, Need.EXPECTED),
        worked=lambda work: _from_premium(work, "paid", "expected_loss_ratio"),
    ),
    Method(
        key="cape_cod",
        weight="cape_cod_weight",
        heading="Cape Cod",
        name="Cape Cod",
        does=(
            "adds the losses still to be reported at one loss ratio, of trended losses to used-up projected"
            " premium"
        ),
        family="cape_cod",
        needs=(Need.DEVELOPMENT, Need.PREMIUM),
        worked=lambda work: _from_premium(work, "reported", "cape_cod_ratios"),
    ),
    Method(
        key="frequency_severity",
        weight="frequency_severity_weight",
        heading="Frequency x severity",
        name="frequency-severity",
        does="develops claim counts and the average reported claim separately, and multiplies them",
        family="",
        needs=(Need.COUNTS, Need.SEVERITIES),
        worked=lambda work: _product_of(
            work, "ultimate_counts", "latest_severity", "severity_factors", "capped_share"
        ),
    ),
]
