"""Relativities by class."""

from dataclasses import replace
from functools import wraps

from xlpricing.cells.declaration import Example, Function, declarer
from xlpricing.core.tables import Table
from xlpricing.inputs import INPUTS
from xlpricing.inputs.glossary.rating.classes import CHANGE_CAP, CLASS_COMPLEMENT
from xlpricing.published import classes as published
from xlpricing.rating.buhlmann import buhlmann_straub
from xlpricing.rating.capping import cap_relativities
from xlpricing.rating.off_balance import off_balance
from xlpricing.rating.relativities import class_relativities
from xlpricing.reading.grid import Grid
from xlpricing.reading.groups_by_period import read_groups_by_period

FUNCTIONS: list[Function] = []
declare = declarer("New rates", FUNCTIONS)


@wraps(buhlmann_straub)
def _on_groups(*, ratios: Grid, weights: Grid) -> Table:
    return buhlmann_straub(
        ratios=read_groups_by_period("ratios", ratios, weights),
        weights=read_groups_by_period("weights", weights, ratios),
    )


_REVISION = ("premiums", "current_relativities", "proposed_relativities")

declare(
    "CLASS_RELATIVITIES",
    class_relativities,
    "One variable's indicated relativities: by pure premium from Exposures, adjusted for any Other relativities,"
    " or by loss ratio from Premium and Current. With no standard, every level has full credibility.",
    Example(
        {"class_experience": published.EXAM_2016, "credibility_standard": published.EXAM_2016_STANDARD},
        1.226,
        "CAS Exam 5, fall 2016, question 13",
        3,
        (2, 10),
    ),
    "Level, then the experience, Credibility, Complement and each step of the method; the last column is"
    " Indicated",
    credibility_standard=replace(
        INPUTS["credibility_standard"],
        help="Claims needed for full credibility, or exposures if there is no Claims column",
    ),
    complement=CLASS_COMPLEMENT,
)
declare(
    "BUHLMANN_STRAUB",
    _on_groups,
    "Each group's Buhlmann-Straub credibility and estimate. The variance between groups is the unbiased one, and"
    " at least 0. The collective mean is weighted by credibility. A missing period is blank.",
    Example(
        {"ratios": published.HACHEMEISTER_RATIOS, "weights": published.HACHEMEISTER_WEIGHTS},
        89_639,
        "Hachemeister's data, in the R package actuar",
        0,
        (2, 7),
    ),
    "Group | Weight | Mean | Credibility | Estimate | Collective mean | Between variance | Within variance",
)
declare(
    "OFF_BALANCE",
    off_balance,
    "The factor on the base rate that keeps the total premium level when relativities change:"
    " sum(premiums) / sum(premiums x proposed / current).",
    Example({name: published.CAPPING[name] for name in _REVISION}, 0.9749, "Werner and Modlin, chapter 14", 4),
)
declare(
    "CAP_RELATIVITIES",
    cap_relativities,
    "Relativities that meet the proposed change while no level's rate passes the cap. The other levels make up the"
    " difference in proportion. Change includes the base rate's. A positive cap does not limit falls.",
    Example(published.CAPPING, 0.8489, "Werner and Modlin, chapter 14: 0.8563 / 1.0087", 4, (2, 2)),
    "Level | Relativity | Change",
    proposed_change=replace(
        INPUTS["proposed_change"], help="Rate change that is proposed for all levels together"
    ),
    change_cap=CHANGE_CAP,
)
