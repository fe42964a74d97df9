"""The new rates that a file's plan and policies give."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from xlpricing.case.new_rates import checked_rates
from xlpricing.core.errors import PricingError, UserError, quoted
from xlpricing.files.assumptions_file import AssumptionsFile
from xlpricing.rating.new_rates import NewRates


class Rerated(NamedTuple):
    """``worst_cases`` name policies, so they are for the user's eyes and never for a filing."""

    rates: NewRates | None = None
    worst_cases: Sequence[str] = ()

    @property
    def warnings(self) -> list[str]:
        return [*map(str, self.rates.findings if self.rates else ()), *self.worst_cases]


def rerated(file: AssumptionsFile, path: Path, policies: Path | None = None) -> Rerated:
    """There are no rates without a plan or policies. An error names the file that is at fault."""
    if file.rating is None or (file.rating.rating_plan is None and file.rating.policies is None):
        return Rerated()
    try:
        with np.errstate(all="ignore"):
            return Rerated(*checked_rates(file.lines, file.rating))
    except PricingError as error:
        text = f"{policies if policies and error.argument == 'policies' else path}: {error}"
        if "no column" in error.reason and file.policies and file.policies.unused:
            text += f". The listing's other columns are {', '.join(map(quoted, file.policies.unused[:20]))}."
        raise UserError(text) from error
