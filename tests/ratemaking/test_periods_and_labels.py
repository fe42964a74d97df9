"""Which periods are the same, and which labels a fiscal year's end bears on."""

import numpy as np
import pytest
from ratemaking.costs_by_hand import block, said

from xlpricing.core.errors import PricingError
from xlpricing.core.intervals import Intervals
from xlpricing.ratemaking.developed import row_of
from xlpricing.ratemaking.experience import Experience
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.trend import latest_points


@pytest.mark.parametrize(
    ("heading", "labels", "month", "is_reported"),
    [
        ("Year", [2024, 2025], 12, False),
        ("Year", [2024, 2025], 6, True),
        ("Year ending", ["2024-09-30", "2025-09-30"], 9, False),
        ("Year ending", ["2024-09-30", "2025-09-30"], 3, True),
        ("Year", ["FY2024", "FY2025"], 9, False),
    ],
)
def test_a_fiscal_year_end_is_reported_if_the_years_end_in_another_month(heading, labels, month, is_reported):
    experience = [[heading, "Earned premium", "Losses"], *([label, 1000, 600] for label in labels), []]
    findings = said(block(experience=experience, fiscal_year_end=month), "Finding")
    assert ("label fiscal years as FY2025" in findings) == is_reported, findings


def test_a_year_cannot_stand_twice_in_the_experience():
    given = Given({"experience_years": np.array([2024.0, 2024.0]), "earned_premium": np.array([900.0, 950.0])})
    with pytest.raises(PricingError, match="2024 is given twice"):
        Experience.of(given)


@pytest.mark.parametrize(("start", "years", "row"), [(2024, 1, 1), (2024, 0.5, None), (2024.5, 0.5, None)])
def test_a_period_is_an_origin_only_if_it_has_its_start_and_its_length(start, years, row):
    (period,) = Intervals(np.array([start]), years).each()
    assert row_of(period, Intervals(np.array([2023, 2024, 2025])).each()) == row


def test_blanks_before_a_series_are_not_among_its_points():
    with pytest.raises(PricingError, match="4 points were asked for, but there are 3"):
        latest_points(np.array([np.nan, np.nan, 100, 104, 109]), 4, "points")
