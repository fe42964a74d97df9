"""A listing of policies, as a policy system exports it. Only the columns that rerating needs are read."""

from pathlib import Path

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import OutOfRange, PricingError, UserError, quoted
from xlpricing.core.listing import Listing, heading_key, rows_counted
from xlpricing.files.any_file import is_workbook
from xlpricing.files.policies.columns import LEVEL, PoliciesRead, Wanted, doubts_about
from xlpricing.reading.listing_columns import refuse_dates
from xlpricing.reading.text import PASSED_ON

__all__ = ["PoliciesRead", "Wanted", "policies_for"]


def _refuse_huge(listing: Listing, heading: str) -> None:
    column = listing.columns[heading]
    if isinstance(column, np.ndarray) and (count := np.count_nonzero(np.abs(column) > limits.MAGNITUDE)):
        raise OutOfRange(
            listing.argument, f"{quoted(heading)} is infinite or too large in {rows_counted(int(count))}"
        )


def read_policies(path: Path, wanted: Wanted) -> PoliciesRead:
    """From a text file, or from a workbook's sheet named Policies or else its first that has the columns."""
    try:
        if is_workbook(path):
            from xlpricing.files.policies.sheet import read_sheet

            found = read_sheet(path, wanted)
        else:
            from xlpricing.files.policies.text import read_text

            found = read_text(path, wanted)
        for heading, use in wanted.among(list(found.listing.columns)).items():
            if use == LEVEL:
                refuse_dates(found.listing, heading)
            _refuse_huge(found.listing, heading)
    except PricingError as error:
        raise UserError(f"{path}: {str(error).replace(PASSED_ON, f'a cell holds {error.code}')}") from error
    return found


def policies_for(
    wanted: Wanted, path: Path, sheet: str, own_file: Path | None
) -> tuple[PoliciesRead | None, list[str]]:
    """Those of their own file, or else of the ``sheet`` of the assumptions. With the reasons of any findings.

    A file with no plan prices whatever that sheet holds, unless it has the premiums that need none.
    """
    if own_file:
        found = read_policies(own_file, wanted)
        passed_over = [f'the sheet "{sheet}" is not used, since {own_file.name} is'] if sheet else []
        return found, [*passed_over, *doubts_about(found)]
    if not sheet:
        return None, []
    from xlpricing.files.policies.sheet import headings_of_sheet

    keys = [heading_key(heading) for heading in headings_of_sheet(path, wanted)]
    if not keys:
        return None, []
    if wanted.plan is None and not any("proposed" in key for key in keys):
        return None, [
            f'the sheet "{sheet}" is not used, since it has no Proposed premium and there is no rating plan'
        ]
    found = read_policies(path, wanted)
    return found, list(doubts_about(found))
