"""The labels of a Coverage column: whose each row is."""

import re
from collections.abc import Sequence

from xlpricing.case.coverages import coverage_key, split_name
from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.inputs import Input
from xlpricing.reading.blocks.names import find_input
from xlpricing.reading.blocks.sheet import Cell, Sheet
from xlpricing.reading.summaries import is_total, words_of

ALL = "All"
_HEADING = re.compile(r"(coverages?|cov|covg|cvg)( (name|code))?")
_FOR_ALL = re.compile(r"all( (coverages?|covs?|lines))?|shared|every coverage")
_A_SUM = re.compile(r"\b((sub ?)?totals?|all coverages combined)\b|^(combined|(weighted )?average)$")


def is_heading(text: str) -> bool:
    return text[:1] in ("c", "C") and bool(_HEADING.fullmatch(words_of(text)))


def name_of(label: str) -> str:
    return ALL if _FOR_ALL.fullmatch(words_of(label)) else " ".join(label.split())


def dotted(text: str) -> tuple[str, str, Input] | None:
    """The coverage, the rest and the input of such as BI.loss_trend. A sentence has a space after its stop."""
    coverage, rest = split_name(text) if "." in text and len(text) < 120 else ("", text)
    spec = find_input(rest) if coverage and not rest[0].isspace() else None
    return (name_of(coverage), rest, spec) if spec else None


def _is_sum(label: str) -> bool:
    return name_of(label) != ALL and (is_total(label) or bool(_A_SUM.search(words_of(label))))


def by_coverage(sheet: Sheet, cells: Sequence[Cell]) -> dict[str, list[int]]:
    """Each coverage's positions among the labels. A blank continues the last, and a total is no one's."""
    found: dict[str, list[int]] = {}
    spelling, label = dict[str, str](), ""
    for at, cell in enumerate(cells):
        label = sheet.text(*cell) or label
        if not label:
            raise UnreadableInput(sheet.argument, f"row {cell[0] + 1} names no coverage; give one, or All")
        sheet.cells[cell[0] : cell[0] + 1, cell[1] : cell[1] + 1].pass_errors(sheet.argument)
        if not _is_sum(label):
            found.setdefault(spelling.setdefault(coverage_key(name_of(label)), name_of(label)), []).append(at)
        elif not is_total(label) and not _A_SUM.fullmatch(words_of(label)) and sheet.text(*cell):
            rest = coverage_key(_A_SUM.sub("", words_of(label)))
            if rest not in (*spelling, "liability", "physicaldamage", "coverages", "allcoverages"):
                sheet.report("", f"{quoted(label)} is taken for a sum, so it is left out", sheet.address(*cell))
    return found
