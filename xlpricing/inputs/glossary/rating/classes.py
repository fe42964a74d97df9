"""The inputs of relativities by class."""

from xlpricing.inputs.kinds import Input, Kind

CLASSES: list[Input] = [
    Input("class_experience", "Experience by level, with Level, Losses, and Exposures or Premium", Kind.LISTING),
]
