import math

import pytest

from xlpricing.rating.levels import Band, level_key


@pytest.mark.parametrize(
    ("key", "labels"),
    [
        (1, ["001", "1", " 1.0", 1.0]),
        (100_000, ["100,000", "$100,000", 1e5]),
        (0.07, ["7%", ".07"]),
        ("youngmale", ["Young male", " YOUNG  MALE"]),
        ("100/300", ["100 / 300"]),
        ("1e2", ["1E2"]),
        ("12345678901234567", ["012345678901234567"]),
        (Band(16, 24), ["16-24", "16 to 24", "16 \u2013 24"]),
        (Band(100_000, 199_999), ["100,000-199,999", "$100,000 - $199,999"]),
        (Band(5, 10, holds_high=False), ["5 to <10", "5 to under 10"]),
        (Band(70, math.inf), ["70+", ">=70", "70 and over"]),
        (Band(-math.inf, 25, holds_high=False), ["<25", "Under 25"]),
    ],
)
def test_spellings_of_one_level(key, labels):
    assert {level_key(label) for label in labels} == {key}
