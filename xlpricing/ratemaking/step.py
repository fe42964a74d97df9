"""One step of the indication."""

from collections.abc import Callable
from typing import NamedTuple

from xlpricing.ratemaking.working import Working


class Step(NamedTuple):
    """In the filing, steps with one ``tab`` share an exhibit, which has the ``title`` of each.

    A step whose exhibit has formulas of its own gives the ``part`` of the case from which they are written.
    """

    tab: str
    title: str
    work: Callable[[Working], None]
    part: object = None
