"""The exceptions, under the module name that programs import."""

from xlpricing.core.errors import MissingInput, NoSolution, OutOfRange, PricingError, UnreadableInput, UserError

__all__ = ["MissingInput", "NoSolution", "OutOfRange", "PricingError", "UnreadableInput", "UserError"]
