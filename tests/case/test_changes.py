"""Changes that are laid over a block."""

import numpy as np
import pytest

from xlpricing.case.changes import changed
from xlpricing.case.relative import Relative
from xlpricing.core.errors import PricingError


def test_an_element_of_a_given_list_can_be_changed_but_not_added():
    values = {"factor_betas": np.array([0.4, 0.3])}
    assert changed(values, {"factor_betas.2": 0.5}, "overrides")["factor_betas"].tolist() == [0.4, 0.5]
    with pytest.raises(PricingError, match="factor_betas has 2 values"):
        changed(values, {"factor_betas.3": 0.5}, "overrides")


def test_a_list_that_is_not_given_can_be_built_with_no_gap():
    built = changed({}, {"factor_betas.2": 0.3, "factor_betas.1": 0.4}, "overrides")
    assert built["factor_betas"].tolist() == [0.4, 0.3]
    with pytest.raises(PricingError, match=r"there is no factor_betas\.3"):
        changed({}, {"factor_betas.1": 0.4, "factor_betas.3": 0.3}, "overrides")


@pytest.mark.parametrize(
    ("change", "in_percent", "text"),
    [
        (Relative(1.1), True, "x1.1"),
        (Relative(plus=-0.015), True, "base-1.5%"),
        (Relative(plus=2), False, "base+2"),
    ],
)
def test_a_relative_change_is_shown_as_it_is_typed(change, in_percent, text):
    assert change.text(in_percent) == text
