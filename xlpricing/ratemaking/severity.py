"""The triangle of severity: reported losses over claim counts. Friedland (2010), chapter 11, first approach."""

from dataclasses import replace

import numpy as np

from xlpricing.core.errors import NoSolution, UnreadableInput
from xlpricing.ratemaking.developed import Developed, origins_in, row_of
from xlpricing.ratemaking.excluded_links import ExcludedLinks
from xlpricing.ratemaking.measures import SEVERITY


def count_rows(reported: Developed, counts: Developed) -> list[int | None]:
    """For each row of the reported triangle, that of the counts, if they have its origin."""
    counted = origins_in(counts.triangle, counts.measure.triangle)
    return [row_of(origin, counted) for origin in origins_in(reported.triangle, reported.measure.triangle)]


def severity_of(reported: Developed, counts: Developed, excluded: ExcludedLinks) -> Developed:
    """It has the reported triangle's shape. A cell with no claims has no severity."""
    losses, name = reported.triangle, counts.measure.triangle
    if not np.array_equal(losses.ages, counts.triangle.ages):
        reason = "frequency-severity divides reported losses by it cell by cell, so the two need the same ages"
        raise UnreadableInput(name, reason)
    unknown = np.full(len(losses.ages), np.nan)
    claims = np.array(
        [unknown if row is None else counts.triangle.values[row] for row in count_rows(reported, counts)]
    )
    values = losses.values / np.where(claims > 0, claims, np.nan)
    for row, column, counted in zip(reported.rows, reported.latest_columns, counts.latest_columns):
        origin, age = losses.row_names("row")[row], losses.age_names[column]
        if column != counted:
            reason = f"{origin} is at age {losses.age_names[counted]} here and at {age} in reported_triangle"
            raise UnreadableInput(name, f"{reason}; frequency-severity needs both at one date")
        if np.isnan(values[row, column]):
            raise NoSolution(name, f"{origin} has no claims at age {age}, so frequency-severity has no severity")
    triangle, tail = replace(losses, values=values), reported.tail() / counts.tail()
    left_out = excluded.within(SEVERITY, triangle)
    return Developed(
        SEVERITY, replace(counts.development, triangle=triangle, tail=tail, left_out=left_out), reported.rows
    )
