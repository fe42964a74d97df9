"""RATE_INDICATION on several coverages: the table by coverage, group and total, or one coverage's working."""

from dataclasses import replace

from xlpricing.case.assumptions import Assumptions
from xlpricing.case.chain import CHANGE, rate_indication
from xlpricing.case.changes import LABELS, changed, check_changes, no_coverages
from xlpricing.case.coverage_changes import about, changes_by_coverage, coverages_named, members_of
from xlpricing.case.coverages import Coverages
from xlpricing.case.one_program import listed
from xlpricing.case.total import total_of
from xlpricing.core.errors import MissingInput, UnreadableInput, quoted
from xlpricing.core.tables import Table


def _overridden(coverages: Coverages, overrides: Assumptions) -> Coverages:
    blocks = dict(coverages.blocks)
    for name, own in changes_by_coverage(overrides, coverages, "overrides").items():
        if ratios := own.keys() & {"loss_ratio", "combined_ratio"}:
            raise UnreadableInput("overrides", f"{min(ratios)} is no input here; PRICING_VALUE can change it")
        with about(name):
            check_changes(blocks[name], set(own) - LABELS, [CHANGE], "overrides")
            blocks[name] = changed(blocks[name], own, "overrides") if own else blocks[name]
    return replace(coverages, blocks=blocks)


def _table(coverages: Coverages) -> Table:
    """What price would say of the total stands in rows under it."""
    totals = total_of(members_of(coverages))
    rows = []
    for row in totals.rows:
        figures = (getattr(row.figures, name) for name in totals.columns.values())
        lacking = MissingInput("assumptions", row.reason if row.kind == "coverage" else f"no total. {row.reason}")
        rows.append([row.label, *(lacking if each is None else each for each in figures)])
    rows += [[text, *[None] * len(totals.columns)] for text in (*totals.notes, *totals.warnings)]
    return Table(["Coverage", *totals.columns], rows)


def _working(coverages: Coverages, overrides: Assumptions, coverage: str) -> Table:
    name, *others = members = coverages_named(coverage, coverages, "coverage")
    if others:
        raise UnreadableInput("coverage", f"{quoted(coverage)} is a group; name one of {listed(members)}")
    own = changes_by_coverage(overrides, coverages, "overrides")[name]
    if overrides and not own:
        raise UnreadableInput("overrides", f"none of them changes {name}; name its own, as in {name}.loss_trend")
    with about(name):
        return rate_indication(assumptions=coverages.blocks[name], overrides=own)


def indication_table(
    *, assumptions: Assumptions | Coverages, overrides: Assumptions | None = None, coverage: str | None = None
) -> Table:
    if not isinstance(assumptions, Coverages):
        if coverage:
            raise no_coverages(coverage, "coverage")
        return rate_indication(assumptions=assumptions, overrides=overrides)
    if coverage:
        return _working(assumptions, overrides or {}, coverage)
    return _table(_overridden(assumptions, overrides or {}))
