"""A coverage that is varied is the one that reading its changed inputs afresh would give."""

from dataclasses import replace

import numpy as np
import pytest
from random_company import KINDS, company_of, plain_rows
from ratemaking import loss_side
from ratemaking.four_triangles import lines

from xlpricing.case.coverage import Coverage
from xlpricing.core.errors import PricingError, attempt
from xlpricing.core.intervals import Intervals
from xlpricing.core.triangle import Triangle
from xlpricing.inputs import INPUTS, Kind

NUMERIC = [name for name, each in INPUTS.items() if each.kind in (Kind.NUMBER, Kind.LIST, Kind.TRIANGLE)]
COMPANIES = {
    "whole": plain_rows(company_of([group[-1] for group in KINDS[0]], 1))[0],
    "loss side": loss_side.rows_of(loss_side.random_company(3)),
    "bare": plain_rows(company_of([KINDS[0][0][0], KINDS[0][1][1], KINDS[0][-1][0]], 2))[0],
}


def another(name, values):
    """A value a little away from the one given, or else one of the right shape."""
    value, kind = values.get(name), INPUTS[name].kind
    if value is None:
        if kind is Kind.TRIANGLE:
            return Triangle(np.array([[50.0, 80], [60, np.nan]]))
        number = 3 if INPUTS[name].domain.whole else 0.25
        return number if kind is Kind.NUMBER else np.full(5, number)
    if isinstance(value, Triangle):
        return replace(value, values=value.values * 1.01)
    if isinstance(value, Intervals):
        return replace(value, starts=value.starts - 1)
    return value + 1 if isinstance(value, int) else value * 1.01


def figures(make, *arguments):
    """The totals and the indicated change, or what stops them."""

    def worked():
        coverage = make(*arguments)
        return dict(coverage.totals), coverage.indicated()["indicated_rate_change"]

    found = attempt(worked)
    return str(found) if isinstance(found, PricingError) else found


@pytest.mark.parametrize("company", COMPANIES)
def test_a_change_in_any_numeric_input_whether_it_was_given_or_not(tmp_path, company):
    values = lines(tmp_path, COMPANIES[company])[0].values
    coverage, moved = Coverage.of(values), set()
    before = figures(lambda: coverage)
    for name in NUMERIC:
        changed = {**values, name: another(name, values)}
        afresh = figures(Coverage.of, changed)
        assert figures(coverage.varied, changed, [name]) == afresh, name
        if afresh != before and not isinstance(afresh, str):
            moved.add(name)
    assert {"earned_premium", "selected_provision"} <= moved and moved - set(values)


def test_a_change_for_the_profit_models_alone_does_not_work_the_indication_again(tmp_path):
    values = lines(tmp_path, COMPANIES["whole"])[0].values
    coverage = Coverage.of(values)
    assert coverage.varied({**values, "risk_free": 0.03}, ["risk_free"]).indication is coverage.indication
