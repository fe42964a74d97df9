"""Each variable's off-balance, from its premium by level and the rate pages' factors."""

from collections.abc import Sequence

from xlpricing.filing.binding.shared import listed
from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.filing.rates.blue_cells import guard_cells
from xlpricing.filing.rates.coverages import (
    LONG_TABLE,
    Rated,
    Table,
    in_bands,
    name_cells,
    repeat_headings,
    tables_of,
)
from xlpricing.filing.rates.plan_cells import plan_cells
from xlpricing.filing.rates.stale import flag_rerated
from xlpricing.inputs.kinds import COST
from xlpricing.rating.plan import Variable
from xlpricing.writer import Column, Ref, Sheet, fmt, xl

FACTOR = fmt.decimals(4)
_ACROSS = 6


class ByLevel:
    """Writes the tables. ``premiums`` and ``off_balances`` then go by coverage and variable.

    A variable that does not change has its table too, on a hidden sheet, so that a typed factor is followed.
    """

    def __init__(self, whole: WholeFiling, main: Sheet, coverages: Sequence[Rated], is_rerated: bool) -> None:
        self._whole, self._main, self._is_rerated = whole, main, is_rerated
        self._is_alone = len(coverages) == 1
        self._shown: Sheet | None = None
        self._hidden: Sheet | None = None
        self.premiums: dict[str, dict[str, Ref]] = {each.name: {} for each in coverages}
        self.off_balances: dict[str, dict[str, Ref]] = {each.name: {} for each in coverages}
        tables = tables_of(coverages)
        for table in sorted(tables, key=lambda each: len(each.variable.levels) > LONG_TABLE):
            own = [pair for pair in zip(table.coverages, table.variables) if _has_off_balance(pair[1])]
            for band in in_bands(own, _ACROSS):
                self._write(Table([each for each, _ in band], [each for _, each in band]))

    def _new_part(self, short: str) -> Sheet:
        sheet = self._whole.part(self._main, short, "Off-balance by level")
        if self._is_rerated:
            said = (
                "Premium is at current rates, before fees and minimums. It is a value, from rerating the policies."
            )
            sheet.line(f"{said} The rest is live.", "note")
            flag_rerated(self._whole, sheet)
        else:
            sheet.line("Premium is the rating plan's, at current rates and before fees. The rest is live.", "note")
        return sheet

    def _sheet_for(self, variable: Variable) -> Sheet:
        if self._is_rerated and not variable.changes:
            self._hidden = self._hidden or self._whole.book.sheet(
                "Other variables", "Variables that do not change"
            )
            self._hidden.visible = False
            return self._hidden
        if len(variable.levels) > LONG_TABLE:
            return self._new_part(variable.name)
        self._shown = self._shown or self._new_part("by level")
        return self._shown

    def _write(self, table: Table) -> None:
        variable, sheet = table.variable, self._sheet_for(table.variable)
        current, proposed = plan_cells(self._whole)[table.coverages[0].name].factors[variable.name]
        style, levels = current.first.format, variable.levels
        rows = [at for at, level in enumerate(levels) if level.current and level.proposed]
        whose = "" if self._is_alone else f": {listed([each.name for each in table.coverages])}"
        sheet.heading(Verbatim(f"{variable.name}{whose}"))
        premiums = [
            Column(
                "Premium" if self._is_alone else Verbatim(f"Premium, {coverage.name}"),
                [own.levels[at].premium or 0 for at in rows],
                fmt.AMOUNT,
                "plain" if self._is_rerated else "input",
                key=f"premium {index}",
                total=True,
            )
            for index, (coverage, own) in enumerate(zip(*table))
        ]
        written = sheet.table(
            Column("Level", [Verbatim(levels[at].label) for at in rows]),
            Column("Current relativity", [current[at, 0] for at in rows], style, key="current"),
            Column("Proposed relativity", [proposed[at, 0] for at in rows], style, key="proposed"),
            Column("Proposed / current", lambda row: row["proposed"] / row["current"], FACTOR, key="ratio"),
            *premiums,
        )
        top = sheet.skip(2)
        for row, label, role in ((top, "Total of premium x (3)", "plain"), (top + 1, "Off-balance", "result")):
            for column in range(4):
                sheet.put(row, column, None if column else label, role=role)
        for column, (coverage, premium) in enumerate(zip(table.coverages, premiums), 4):
            cells, total = written[premium.key], written.totals[premium.key]
            moved = sheet.put(top, column, xl.SUMPRODUCT(cells, written["ratio"]), fmt.AMOUNT)
            self.premiums[coverage.name][variable.name] = total
            self.off_balances[coverage.name][variable.name] = sheet.put(
                top + 1, column, total / moved, FACTOR, "result"
            )
            if not self._is_rerated:
                name_cells(self._whole, f"premium by {variable.name}", cells, [coverage])
                guard_cells(self._whole, cells, COST, f"Each premium of {variable.name[:60]}", [coverage])
        sheet.line("The off-balance is the total premium over the total of premium x (3).", "note")
        if len(levels) > LONG_TABLE and sheet.visible:
            repeat_headings(sheet)


def _has_off_balance(variable: Variable) -> bool:
    """Where policies move between levels, premium by level does not give the variable's effect."""
    return not variable.is_regrouped and any(level.premium for level in variable.levels)
