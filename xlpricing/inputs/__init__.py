"""Each input, declared once: its name, kind, unit, valid range and help."""

from xlpricing.inputs.glossary import INPUTS
from xlpricing.inputs.kinds import Domain, Input, Kind

__all__ = ["INPUTS", "Domain", "Input", "Kind"]
