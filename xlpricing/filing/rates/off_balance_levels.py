"""Each variable's off-balance, from its premium by level and the rate pages' factors."""

from collections.abc import Sequence

from xlpricing.core.wording import listed
from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.filing.rates.blue_cells import guard_cells
from xlpricing.filing.rates.coverages import (
    LONG_TABLE,
    Rated,
    in_bands,
    is_rerated,
    like_tables,
    name_cells,
    repeat_headings,
)
from xlpricing.filing.rates.ladder import FACTOR
from xlpricing.filing.rates.plan_cells import plan_cells
from xlpricing.filing.rates.stale import flag_rerated
from xlpricing.inputs.kinds import COST
from xlpricing.rating.plan import Variable
from xlpricing.writer import Column, Ref, Sheet, fmt, xl

_PREMIUMS_ACROSS, _SETS_ACROSS = 6, 3  # Coverages across a page, where they share their factors and where not


class ByLevel:
    """Writes the tables. ``premiums`` and ``off_balances`` then go by coverage and variable.

    A variable that does not change has its table too, on a hidden sheet, so that a typed factor is followed.
    """

    def __init__(self, whole: WholeFiling, main: Sheet, coverages: Sequence[Rated]) -> None:
        self._whole, self._main, self._is_rerated = whole, main, is_rerated(whole)
        self._is_alone = len(coverages) == 1
        self._shown: Sheet | None = None
        self._hidden: Sheet | None = None
        self.premiums: dict[str, dict[str, Ref]] = {each.name: {} for each in coverages}
        self.off_balances: dict[str, dict[str, Ref]] = {each.name: {} for each in coverages}
        for tables in sorted(like_tables(coverages), key=lambda each: len(each[0].variable.levels) > LONG_TABLE):
            for is_shown in (True, False):
                kept = [table for table in tables if (table.variable.changes or not self._is_rerated) is is_shown]
                own = [
                    pair for table in kept for pair in zip(*table) if _has_off_balance(pair[1], self._is_rerated)
                ]
                if (
                    not self._is_rerated
                    and len(own) > 1
                    and all(each == own[0][1] and each.is_shared for _, each in own)
                ):
                    self._write_for_all([each for each, _ in own], own[0][1])
                    continue
                for band in in_bands(own, _PREMIUMS_ACROSS if len(kept) == 1 else _SETS_ACROSS):
                    self._write(band, self._sheet_for(band[0][1], is_shown), is_shared=len(kept) == 1)

    def _new_part(self, short: str) -> Sheet:
        sheet = self._whole.part(self._main, short, "Off-balance by level")
        source = "is a value, from rerating the policies" if self._is_rerated else "is the rating plan's"
        sheet.line(
            f"Premium is at current rates, before fees and minimums, and {source}. The rest is live. At the"
            " proposed"
            " relativities it is each level's premium x proposed / current. The off-balance is the total over"
            " that.",
            "note",
        )
        if self._is_rerated:
            flag_rerated(self._whole, sheet)
        return sheet

    def _sheet_for(self, variable: Variable, is_shown: bool) -> Sheet:
        if not is_shown:
            self._hidden = self._hidden or self._whole.book.sheet(
                "Other variables", "Variables that do not change"
            )
            self._hidden.visible = False
            return self._hidden
        if len(variable.levels) > LONG_TABLE:
            return self._new_part(variable.name)
        self._shown = self._shown or self._new_part("by level")
        return self._shown

    def _write_for_all(self, coverages: Sequence[Rated], variable: Variable) -> None:
        """The plan's premium by the levels of a shared variable is that of all the coverages together."""
        first = coverages[0]
        self._write([(first, variable)], self._sheet_for(variable, is_shown=True), True, coverages)
        for each in coverages[1:]:
            for found in (self.premiums, self.off_balances):
                found[each.name][variable.name] = found[first.name][variable.name]

    def _columns(self, coverage: Rated, variable: Variable, key: str, whose: str, is_alone: bool) -> list[Column]:
        """The current and proposed relativities, and the premium. A new or removed level has no premium."""
        pair, rows = plan_cells(self._whole)[coverage.name].factors[variable.name], _rated_levels(variable)
        relativities = [
            Column(
                Verbatim(f"{whose}\n{side}" if whose else f"{side.capitalize()} relativity"),
                [cells[at, 0] for at in rows],
                pair.current.first.format,
                key=f"{side} {key}",
            )
            for side, cells in zip(pair._fields, pair)
        ]
        heading = "Premium" if is_alone else Verbatim(f"{coverage.name}\npremium")
        premiums = [variable.levels[at].premium or 0 for at in rows]
        role = "plain" if self._is_rerated else "input"
        return [*relativities, Column(heading, premiums, fmt.AMOUNT, role, key=f"premium {key}", total=True)]

    def _write(
        self, band: Sequence[tuple[Rated, Variable]], sheet: Sheet, is_shared: bool, together: Sequence[Rated] = ()
    ) -> None:
        """Coverages that share their factors have them once. One premium serves those that stand ``together``."""
        first = band[0][1]
        whose = (
            "" if self._is_alone else f": {listed([each.name for each in together or [own for own, _ in band]])}"
        )
        sheet.heading(Verbatim(f"{first.name}{whose}"))
        sheet.numbered = False
        columns = [Column("Level", [Verbatim(first.levels[at].label) for at in _rated_levels(first)])]
        for at, (coverage, variable) in enumerate(band):
            own = self._columns(
                coverage, variable, str(at), "" if is_shared else coverage.name, self._is_alone or bool(together)
            )
            columns += own[-1:] if is_shared and at else own
        table = sheet.table(*columns)
        top = sheet.skip(2)
        for row, label, role in (
            (top, "At the proposed relativities", "plain"),
            (top + 1, "Off-balance", "result"),
        ):
            for column in range(len(columns)):
                sheet.put(row, column, None if column else label, role=role)
        for at, (coverage, _) in enumerate(band):
            premiums, total = table[f"premium {at}"], table.totals[f"premium {at}"]
            current, proposed = (table[f"{side} {0 if is_shared else at}"] for side in ("current", "proposed"))
            column = premiums.columns[0]
            moved = sheet.put(top, column, xl.SUMPRODUCT(premiums * proposed / current), fmt.AMOUNT)
            self.premiums[coverage.name][first.name] = total
            self.off_balances[coverage.name][first.name] = sheet.put(
                top + 1, column, total / moved, FACTOR, "result"
            )
            if not self._is_rerated:
                name_cells(self._whole, f"premium by {first.name}", premiums, together or [coverage])
                guard_cells(
                    self._whole, premiums, COST, f"Each premium of {first.name[:60]}", together or [coverage]
                )
        if len(first.levels) > LONG_TABLE and sheet.visible:
            repeat_headings(sheet)


def _rated_levels(variable: Variable) -> list[int]:
    return [at for at, level in enumerate(variable.levels) if level.current and level.proposed]


def _has_off_balance(variable: Variable, is_rerated: bool) -> bool:
    """All its premium must be in levels that have both factors. Rerating counts the policies that change level."""
    rated = [variable.levels[at].premium for at in _rated_levels(variable)]
    others = [level.premium for level in variable.levels if not (level.current and level.proposed)]
    return any(rated) and None not in rated and not any(others) and (is_rerated or not variable.is_regrouped)
