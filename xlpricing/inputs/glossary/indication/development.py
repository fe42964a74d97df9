"""The triangles, and how they are developed."""

from xlpricing.core.dates import FIRST_YEAR, LAST_YEAR
from xlpricing.inputs.glossary.indication.domains import COUNT, FACTOR, YEAR
from xlpricing.inputs.kinds import (
    AMOUNT,
    Axis,
    Domain,
    Input,
    Kind,
    number,
    number_list,
    whole,
    word,
)

DEVELOPMENT = [
    Input(
        "reported_triangle",
        "Cumulative reported losses, with their years",
        Kind.TRIANGLE,
        AMOUNT,
        axes=(Axis.REPORTED,),
    ),
    word(
        "reported_average", "How the reported link ratios are averaged", "weighted", "simple", "exclude_high_low"
    ),
    number(
        "reported_last_n", whole(1, 1000), "Use only this many of the latest reported link ratios; all if left out"
    ),
    number("reported_tail", FACTOR, "Reported development from the last age to ultimate"),
    number_list(
        "selected_factors",
        FACTOR,
        "Factors in place of the averages: one for each link, or some beside their ages, such as 12-24 or 12-Ult",
        Axis.LINKS,
    ),
    Input(
        "count_triangle",
        "Cumulative reported claim counts, with their years",
        Kind.TRIANGLE,
        COUNT,
        axes=(Axis.COUNTED,),
    ),
    number("count_tail", FACTOR, "Development of claim counts from the last age to ultimate"),
    Input(
        "alae_triangle",
        "Cumulative allocated adjustment expense that is not in the losses, with its years",
        Kind.TRIANGLE,
        AMOUNT,
        axes=(Axis.ALLOCATED,),
    ),
    number("alae_tail", FACTOR, "Development of allocated expense from the last age to ultimate"),
    number_list(
        "excluded_valuations",
        Domain("calendar year", FIRST_YEAR, LAST_YEAR, whole=True),
        "Calendar years: the link ratios that end in them are left out",
    ),
    number_list("excluded_origins", YEAR, "Origin of each link ratio that is left out", Axis.EXCLUSIONS),
    number_list(
        "excluded_ages",
        Domain("age", 0, ends="(]"),
        "Age at which each link ratio that is left out starts",
        Axis.EXCLUSIONS,
    ),
    Input(
        "excluded_triangles",
        "Triangle of each link ratio that is left out; every triangle if left out",
        Kind.NAMES,
        axes=(Axis.EXCLUSIONS,),
    ),
]
