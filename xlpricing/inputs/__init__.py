"""Each input, declared once: its name, kind, unit, valid range and help."""

from xlpricing.inputs.glossary import INPUTS
from xlpricing.inputs.kinds import Axis, Domain, Input, Kind

__all__ = ["INPUTS", "Axis", "Domain", "Input", "Kind"]
