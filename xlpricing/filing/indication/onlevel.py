"""The rate history, and premium at current rates."""

from typing import Any

from xlpricing.filing.frame.line_filing import number_of
from xlpricing.filing.indication.on_sheets import OnSheets
from xlpricing.ratemaking import working
from xlpricing.ratemaking.onlevel import RateHistory
from xlpricing.ratemaking.working import Unit
from xlpricing.writer import Column, Columns, Formula, Row, Sheet, fmt, xl
from xlpricing.writer.serial_dates import date_cell, decimal_year

_PARALLELOGRAM = "By the parallelogram method: policies are written evenly, and earned evenly over their term."


def _changes(work: OnSheets, sheet: Sheet, history: RateHistory, in_force: bool) -> list[tuple[Any, Any]]:
    """A table of the changes of one kind. Returns each level's first date and its index."""
    order = history.in_order(in_force)
    if not order:
        return [(None, 1)]
    title = "Changes that also applied to policies in force" if in_force else "Rate history"
    sheet.heading(title, work.sourced("rate_changes", "change_dates"))
    dates = [date_cell(history.change_dates[at]) for at in order]

    def level(row: Row) -> Formula:
        if not row.index:
            return work.shown.factor(1 + row["change"])
        return xl.IF(
            row["year"] >= row.above("year"), work.shown.factor(row.above("level") * (1 + row["change"])), xl.NA()
        )

    table = sheet.table(
        Column("Effective date", [date for date, _ in dates], fmt.DATE, "input", "date"),
        Column("Rate change", [history.rate_changes[at] for at in order], fmt.percent(2), "input", "change"),
        Column(
            "Decimal year",
            lambda row: decimal_year(row["date"]),
            fmt.decimals(3),
            key="year",
            how="A month is a twelfth of a year",
        ),
        Column(
            "Rate level",
            level,
            work.formats[Unit.FACTOR],
            key="level",
            how="The level before x (1 + {change}); an error if the dates are out of order",
        ),
    )
    for row, (_, style) in zip(table.body.rows, dates):
        sheet.cells[row, 0].format = style
    if len(order) > 1:
        work.filing.guard(
            xl.SUMPRODUCT((table["year"][1:, 0] < table["year"][:-1, 0]) * 1) > 0,
            f"The rate changes in {number_of(sheet)} are out of order. List them from the earliest to the latest.",
        )
    prefix = "in_force_" if in_force else ""
    work.filing.name(f"{prefix}change_dates", table["date"])
    work.filing.name(f"{prefix}rate_changes", table["change"])
    return [(None, 1), *((table["year"][at, 0], table["level"][at, 0]) for at in range(len(order)))]


def _share_after(work: OnSheets, at: int, written: Any, earned: Any) -> Any:
    """``RateHistory.share_after``, as a formula."""
    term, first, length = work["policy_term"], work.columns["start"][at], work.columns["length"][at]
    last = first + length
    if work.case.experience.by_policy_year:
        start, since = written, None if earned is None else earned - term
    else:
        start, since = earned, written
    if start is None and since is None:
        return 1
    start = first if start is None else xl.MIN(xl.MAX(start, first), last)

    def earned_by(time: Formula) -> Formula:
        return xl.MAX(time - since, 0) ** 2 - xl.MAX(time - since - term, 0) ** 2

    share = last - start if since is None else (earned_by(last) - earned_by(start)) / (2 * term)
    return share / length if isinstance(length, Formula) else share


def _by_level(work: OnSheets, sheet: Sheet, labels: list[str], first: Column, cell: Any) -> Columns:
    """A table with a rate level a row and a period a column."""
    years = (
        Column(name, lambda row, at=at: cell(row.index, at), fmt.percent(2), key=f"year {at}")  # type: ignore[misc]
        for at, name in enumerate(work.period_labels())
    )
    return sheet.table(Column("Level", labels), first, *years)


def _average_levels(work: OnSheets, sheet: Sheet, ordinary: list[Any], in_force: list[Any]) -> list[Formula]:
    groups = [(i, j) for i in range(len(ordinary)) for j in range(len(in_force))]
    wording = "After {} of the changes, and {} in force" if len(in_force) > 1 else "After {} of the changes"
    labels = [wording.format(i, j) if i + j else "Before any change" for i, j in groups]
    levels = [
        ordinary[i][1]
        if not j
        else in_force[j][1]
        if not i
        else work.shown.factor(ordinary[i][1] * in_force[j][1])
        for i, j in groups
    ]
    top = sheet.row
    sheet.heading("Share of each period at that level or a later one")
    level = Column("Rate level", levels, work.formats[Unit.FACTOR])
    after = _by_level(
        work,
        sheet,
        labels,
        level,
        lambda row, at: _share_after(work, at, ordinary[groups[row][0]][0], in_force[groups[row][1]][0]),
    )
    sheet.hidden.update(range(top, sheet.row))

    def portion(row: int, at: int) -> Formula:
        (i, j), column = groups[row], after[f"year {at}"]
        share: Formula = column[row, 0]
        for other, sign in (((i + 1, j), -1), ((i, j + 1), -1), ((i + 1, j + 1), 1)):
            if other in groups:
                share = (
                    share + column[groups.index(other), 0] if sign > 0 else share - column[groups.index(other), 0]
                )
        return work.shown.factor(share)

    sheet.heading("Share of each period at each rate level", _PARALLELOGRAM)
    table = _by_level(work, sheet, labels, level, portion)
    return [
        work.shown.factor(xl.SUMPRODUCT(table["Rate level"], table[f"year {at}"]))
        for at in range(len(work.periods))
    ]


def write_onlevel(work: OnSheets, history: RateHistory) -> None:
    sheet = work.sheet
    ordinary, in_force = (_changes(work, sheet, history, kind) for kind in (False, True))
    last_change = work.keep(
        "last_change",
        "Date of the last change",
        xl.MAX(*(levels[-1][0] for levels in (ordinary, in_force) if len(levels) > 1)),
    )
    if "effective_date" in work:
        work.filing.guard(
            last_change > work["effective_date"],
            f"The effective date is before the last rate change in {number_of(sheet)}. Give only past changes.",
        )
    averages = _average_levels(work, sheet, ordinary, in_force)
    sheet.heading("On-level factors")
    last = [levels[-1][1] for levels in (ordinary, in_force) if len(levels) > 1]
    current = sheet.field(
        "Current rate level",
        work.shown.factor(last[0] * last[1]) if last[1:] else last[0],
        work.formats[Unit.FACTOR],
    )
    table = sheet.table(
        work.period_names(),
        work.as_written(working.Column("earned_premium", "Earned premium", Unit.AMOUNT, total=True)),
        Column(
            "Average rate level",
            averages,
            work.formats[Unit.FACTOR],
            key="average",
            how="Each level x its share of the period, summed",
        ),
        Column(
            "On-level factor",
            lambda row: work.shown.factor(current / row["average"]),
            work.formats[Unit.FACTOR],
            key="onlevel",
            how="The current rate level / {average}",
        ),
        Column(
            "Premium at current rates",
            lambda row: row["earned_premium"] * row["onlevel"],
            fmt.AMOUNT,
            how="{earned_premium} x {onlevel}",
            total=True,
        ),
    )
    work.keep_column("onlevel", "On-level factor", table["onlevel"])
    work.filing.name("onlevel_factor", table["onlevel"])
