"""The new rates that a file's plan and policies give."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from xlpricing.case.class_support import class_findings
from xlpricing.case.new_rates import checked_rates
from xlpricing.core.errors import PricingError, UserError, quoted
from xlpricing.core.findings import Finding
from xlpricing.files.assumptions_file import AssumptionsFile
from xlpricing.rating.data import RatingData
from xlpricing.rating.new_rates import NewRates


class Rerated(NamedTuple):
    """``worst_cases`` name policies, so they are for the user's eyes and never for a filing.

    ``others`` are the findings that the rates do not hold.
    """

    rates: NewRates | None = None
    worst_cases: Sequence[str] = ()
    others: Sequence[Finding] = ()

    @property
    def findings(self) -> list[Finding]:
        return [*(self.rates.findings if self.rates else ()), *self.others]

    @property
    def warnings(self) -> list[str]:
        return [*map(str, self.findings), *self.worst_cases]


def rerated(file: AssumptionsFile, path: Path, policies: Path | None = None) -> Rerated:
    """There are no rates without a plan or policies. An error names the file that is at fault."""
    data = file.rating or RatingData()
    try:
        with np.errstate(all="ignore"):
            found = Rerated(*checked_rates(file.lines, data)) if data.rating_plan or data.policies else Rerated()
            if data.class_experience:
                found = found._replace(others=class_findings(file.lines, data.class_experience, found.rates))
    except PricingError as error:
        text = f"{policies if policies and error.argument == 'policies' else path}: {error}"
        if "no column" in error.reason and file.policies:
            headings = [*file.policies.listing.columns, *file.policies.unused]
            text += f". The listing's columns are {', '.join(map(quoted, headings[:30]))}."
        raise UserError(text) from error
    if found.rates is None and any("premium_rounding" in line.values for line in file.lines):
        unused = Finding("premium_rounding", "is not used, since there are no policies to rerate")
        return found._replace(others=[*found.others, unused])
    return found
