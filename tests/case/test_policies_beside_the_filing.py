"""Policies whose premium is far from the filing's are reported."""

import pytest

from xlpricing.case.new_rates_findings import far_from_filing
from xlpricing.rating.new_rates import Basis, NewRates, RateInformation
from xlpricing.rating.new_rates_of_plan import Target


def findings(book, is_written):
    whole = Target("Auto", 0, 0.05, premium=11_000, is_written=is_written)
    return far_from_filing(NewRates(Basis.LISTED, [], RateInformation(written_premium=book)), [], whole)


@pytest.mark.parametrize(
    ("is_written", "near", "far"),
    [(True, 12_090, 12_110), (True, 10_010, 9990), (False, 13_740, 13_760), (False, 8810, 8790)],
)
def test_either_may_exceed_the_other_by_a_tenth_if_written_and_a_quarter_if_projected(is_written, near, far):
    assert findings(near, is_written) == []
    (finding,) = findings(far, is_written)
    assert f"Auto is {far:,}" in finding.reason and "is 11,000" in finding.reason
