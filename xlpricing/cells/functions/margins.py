"""Margins by covariance, and by distortion."""

from xlpricing.cells.declaration import Example, Function, declarer
from xlpricing.cells.functions.samples import SCENARIOS
from xlpricing.inputs import Axis
from xlpricing.models import covariance

FUNCTIONS: list[Function] = []
declare = declarer("Margins by covariance", FUNCTIONS)

TARGET = {"surplus": 100, "target_roe": 0.15, "risk_free": 0.05}

declare(
    "COV_MARGIN",
    covariance.cov_margin,
    "A line's margin on volume, from its share of the company's variance.",
    Example(
        {**TARGET, "beta_star": 0.167, "volume": 20791374, "surplus": 117757083}, 0.095, "Mildenhall, Table 1", 3
    ),
)
declare(
    "COV_ALLOC",
    covariance.cov_alloc,
    "The profit target shared among lines by their covariance with the total.",
    Example(
        {"scenarios": SCENARIOS, "volume": [80, 120], **TARGET},
        0.25,
        "The first line moves 10 of every 40",
        at=(2, 3),
    ),
    "Line | Volume | Beta* | Profit | Margin | Combined;"
    " a row for each parent follows the lines, and the last is Total",
    volume=Axis.LINES,
)
declare(
    "CAT_MARGINS",
    covariance.cat_margins,
    "From an event loss table: each branch's required and actual combined ratio, and the"
    " price change that it needs.",
    Example(
        {
            "event_rates": [0.01, 0.01],
            "event_losses": [[200, 0], [0, 100]],
            "volume": [100, 100],
            "premium": [100, 100],
            **TARGET,
        },
        0.08,
        "Four fifths of the variance, so 8 of the profit of 10",
        at=(2, 12),
    ),
    "Branch | Volume | Expected cat loss | Cat beta* | Non-cat beta* | Beta* | Risk | Margin | Required combined"
    " | Actual combined | Position | Price change; the last row is Total",
    volume=Axis.LINES,
    premium=Axis.LINES,
)
