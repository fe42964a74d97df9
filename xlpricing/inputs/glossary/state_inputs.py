"""The inputs of the states' tests, of tax discounting, and of Robbin's methods."""

from xlpricing.inputs.kinds import Input

STATES: list[Input] = []
