"""A file's experience by class, studied against its plan, and where the two part."""

from collections.abc import Sequence

from xlpricing.case.one_program import Member
from xlpricing.core.findings import Finding
from xlpricing.core.listing import Listing
from xlpricing.rating.class_experience import ARGUMENT
from xlpricing.rating.class_studies import Study, class_studies
from xlpricing.rating.new_rates import NewRates


def studies_of_file(
    lines: Sequence[Member], class_experience: Listing | None, rates: NewRates | None
) -> list[Study]:
    standards = {line.name: line.values.get("credibility_standard") for line in lines}
    if len(lines) == 1 and rates:  # The only line may be rated by coverage.
        standards = dict.fromkeys((each.name for each in rates.coverages), *standards.values())
    return class_studies(class_experience, rates.plans if rates else [], standards)


def class_findings(
    lines: Sequence[Member], class_experience: Listing | None, rates: NewRates | None
) -> list[Finding]:
    """Experience that cannot be used is refused."""
    return [
        Finding(ARGUMENT, f"for {study.subject}, {said[0].lower()}{said[1:].removesuffix('.')}")
        for study in studies_of_file(lines, class_experience, rates)
        for said in study.cautions()
    ]
