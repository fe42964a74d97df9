"""Two files compared: a walk for each coverage of both, the walk of the total, and the inputs that differ."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from xlpricing.case.assumptions import has_experience
from xlpricing.case.models import MODELS
from xlpricing.case.results import RESULTS, Result, added_up
from xlpricing.case.total import total_of
from xlpricing.core.errors import PricingError, UserError, attempt
from xlpricing.files.assumptions_file import Line, read_lines
from xlpricing.filing.changes.differences import Difference, differences_of
from xlpricing.whatif.walk import Walk, figure_of, walk_of, worked
from xlpricing.whatif.walk_total import paired, shares_in, total_walk

CHANGE = RESULTS["indicated_rate_change"]
_INDICATED = [CHANGE, RESULTS["indicated_average_rate"]]
_PROVISIONS = [RESULTS[name] for name in ("profit_provision", *(f"{model.key}_margin" for model in MODELS))]


class LineWalk(NamedTuple):
    name: str
    result: Result
    walk: Walk
    differences: list[Difference]


@dataclass(frozen=True)
class Comparison:
    """``files`` are the names of the old and the new. Where there is no ``total``, ``no_total`` says why."""

    files: tuple[str, str]
    company: str
    result: Result  # The total's. A line that lacks it has another.
    lines: list[LineWalk]
    added: list[str]
    dropped: list[str]
    total: Walk | None
    no_total: str
    warnings: list[str]

    @property
    def is_of_one_line(self) -> bool:
        return len(self.lines) == 1 and not (self.added or self.dropped)


def _why_not(result: Result, line: Line) -> PricingError | None:
    found = attempt(worked, figure_of(result), line.values)
    return found if isinstance(found, PricingError) else None


def _result_of(pair: Sequence[Line], files: Sequence[str], asked: Result | None) -> Result:
    """The indicated change. With no premium it is the indicated rate, or else the provision or a margin."""
    choices = [asked] if asked else [*_INDICATED, *_PROVISIONS]
    for line, file in zip(pair, files):
        needed = choices if asked or not has_experience(line.values) else _INDICATED
        if all(_why_not(result, line) for result in needed):
            raise UserError(f"{file}: {line.name} has no result to compare. {_why_not(needed[0], line)}")
    for result in choices:
        if not any(_why_not(result, line) for line in pair):
            return result
    raise UserError(f"{pair[1].name} has no result that both files give. Give each its premium and provision.")


def _total(
    old: Sequence[Line], new: Sequence[Line], walks: dict[int, LineWalk], result: Result
) -> tuple[Walk | None, str, list[str]]:
    """The walk, or why there is none, and any warnings."""
    if (whole := added_up(result)) is None:
        return None, "Only premium and the indicated and the proposed change have one.", []
    before, after = total_of(old), total_of(new)
    for totals, file in ((before, "old"), (after, "new")):
        if totals.total.reason:
            return None, f"In the {file} file: {totals.total.reason}", []
    own = {at: each.walk for at, each in walks.items()}
    walk = total_walk(shares_in(before, whole), shares_in(after, whole), own, whole)
    return walk, "", list(dict.fromkeys([*before.warnings, *after.warnings]))


def compare_lines(
    old: Sequence[Line],
    new: Sequence[Line],
    paths: tuple[Path, Path],
    result: Result | None = None,
    report: Callable[[str], None] = lambda step: None,
) -> Comparison:
    """A file is called by its name alone, since a filing is public and its folders are not."""
    if result and result.whose:
        raise UserError(f"Every coverage is compared, so ask for {result.name} without a coverage's name.")
    if result and result.name == "premium":
        result = added_up(result)
    files = (paths[0].name, paths[1].name)
    pairs, walks = paired([line.name for line in old], [line.name for line in new]), {}
    for at, place in pairs.items():
        before, after = old[place], new[at]
        report(f"Comparing {after.name}")
        own = _result_of((before, after), list(map(str, paths)), result)
        walk = walk_of(before.values, after.values, figure_of(own))
        walks[at] = LineWalk(after.name, own, walk, differences_of(before.values, after.values))
    added = [line.name for at, line in enumerate(new) if at not in pairs]
    dropped = [line.name for at, line in enumerate(old) if at not in pairs.values()]
    total = _total(old, new, walks, result or CHANGE)
    return Comparison(
        files, new[0].values.get("company", ""), result or CHANGE, list(walks.values()), added, dropped, *total
    )


def compare_files(old: Path, new: Path) -> Comparison:
    return compare_lines(read_lines(old)[0], read_lines(new)[0], (old, new))
