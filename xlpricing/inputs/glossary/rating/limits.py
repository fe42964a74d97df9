"""The inputs of increased limits and deductibles."""

from xlpricing.inputs.kinds import Input

LIMITS: list[Input] = []
