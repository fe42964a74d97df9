"""The seven pricing models of D'Arcy and Gorvett (1998), side by side."""

from typing import Any

from xlpricing.core.calculation import Calculation
from xlpricing.core.errors import PricingError
from xlpricing.core.tables import Numbers, Table
from xlpricing.inputs.glossary import FILING_ONLY
from xlpricing.models.capm import apt_upm, icapm_upm, trr_upm
from xlpricing.models.dcf import Dcf
from xlpricing.models.irr import Irr
from xlpricing.models.opm import Opm
from xlpricing.models.terms import target_premium
from xlpricing.whatif.assumptions import Assumptions, attempt, changed, check_changes, run, with_experience


def _target_upm(*, target_upm: Numbers) -> Numbers:
    return target_upm


MARGINS = {
    "Target": Calculation(_target_upm),
    "TRR": Calculation(trr_upm),
    "ICAPM": Calculation(icapm_upm),
    "DCF": Calculation(Dcf, Dcf.upm),
    "IRR": Calculation(Irr, Irr.upm),
    "OPM": Calculation(Opm, Opm.upm),
    "APT": Calculation(apt_upm),
}
_PREMIUM = Calculation(target_premium)
LABELS = {"line", *(each.name for each in FILING_ONLY)} - {"paid_triangle"}


def _premium_at(margin: Any, values: Assumptions) -> Any:
    return margin if isinstance(margin, PricingError) else attempt(run, _PREMIUM, {**values, "target_upm": margin})


def pricing_compare(*, assumptions: Assumptions, overrides: Assumptions | None = None) -> Table:
    """Each model's margin, and the premium that has that margin. A model that fails shows its own error."""
    if overrides:
        check_changes(assumptions, set(overrides) - LABELS, MARGINS.values(), "overrides")
        assumptions = changed(assumptions, overrides, "overrides")
    assumptions = with_experience(assumptions)
    margins = {model: attempt(run, calculation, assumptions) for model, calculation in MARGINS.items()}
    rows = [(model, _premium_at(margin, assumptions), margin) for model, margin in margins.items()]
    return Table(["Model", "Premium", "UPM"], rows)
