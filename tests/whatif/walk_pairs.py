"""Blocks as the walk takes them, and a company's file a year later."""

import datetime
from random import Random

from random_company import plain_rows

from xlpricing.case.results import RESULTS
from xlpricing.files.assumptions_file import line_of
from xlpricing.inputs import INPUTS, Axis
from xlpricing.whatif.walk import figure_of, walk_of

CHANGE = figure_of(RESULTS["indicated_rate_change"])


def read(company):
    """From rows, or from inputs by their names."""
    return line_of("Line", company if isinstance(company, list) else plain_rows(company)[0]).values


def steps_of(before, after, result="indicated_rate_change"):
    """Each step by its name. They must add up."""
    walk = walk_of(read(before), read(after), figure_of(RESULTS[result]))
    assert abs(walk.start + sum(step.change for step in walk.steps) - walk.end) < 1e-12 * max(1, abs(walk.end))
    return {step.name: step.change for step in walk.steps}


def moving(steps):
    return {name: change for name, change in steps.items() if change}


def a_year_later(company, seed, years=1):
    """Every year and date moves on, and every amount and factor by year is a little different."""
    random = Random(seed)

    def later(value):
        if isinstance(value, list):
            return list(map(later, value))
        if isinstance(value, datetime.date):
            return value.replace(year=value.year + years)
        return value + years if isinstance(value, int) and 2000 < value < 2100 else value

    def shaken(value):
        return value * random.uniform(0.97, 1.03) if isinstance(value, float) else value

    def new(name, value):
        is_by_year = INPUTS[name].axes[:1] == (Axis.EXPERIENCE,) and name != "experience_years"
        return list(map(shaken, value)) if is_by_year else later(value)

    return {name: new(name, value) for name, value in company.items()}
