"""The inputs of the generalized linear model."""

from xlpricing.inputs.kinds import Input

GLM: list[Input] = []
