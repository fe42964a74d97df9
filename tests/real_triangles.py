"""The triangles of the CAS Schedule P database, as chainladder ships it."""

import functools

import numpy as np
import pandas as pd
from support import schedule_p_file


@functools.cache
def real(edition):
    """Each company's line: its paid and incurred triangles with labels, and its premiums."""
    frame = pd.read_csv(schedule_p_file(edition)).rename(columns={"IncurredLosses": "IncurLoss"})
    frame = frame[frame.DevelopmentYear <= frame.AccidentYear.max()]
    found = {}
    for key, rows in frame.groupby(["GRCODE", "LOB"]):
        years = list(range(rows.AccidentYear.min(), rows.AccidentYear.max() + 1))
        triangles = []
        for measure in ("CumPaidLoss", "IncurLoss"):
            cells = dict(zip(zip(rows.AccidentYear, rows.DevelopmentLag), rows[measure]))
            triangles.append(
                [
                    ["AY", *range(12, 121, 12)],
                    *([year, *(cells.get((year, lag)) for lag in range(1, 11))] for year in years),
                ]
            )
        premiums = dict(zip(rows.AccidentYear, rows.EarnedPremNet))
        found[key] = (*triangles, [premiums.get(year) for year in years])
    return found


def clean(edition):
    """Those whose every payment is positive."""
    for paid, _, premium in real(edition).values():
        values = np.array([row[1:] for row in paid[1:]], float)
        if (np.diff(values, prepend=0) > 0).sum() == 55 and min(premium) > 0:
            yield paid, values, np.array(premium)
