"""From each current base rate to the proposed one: by the proposed change, the off-balance, fees and minimums."""

from collections.abc import Sequence
from functools import reduce
from operator import add, mul, sub
from typing import Any

from xlpricing.filing.frame.exhibit import Note
from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.line_filing import NEW_FILING
from xlpricing.filing.frame.whole_filing import WholeExhibit, WholeFiling
from xlpricing.filing.rates.blue_cells import guard_cells
from xlpricing.filing.rates.coverages import Rated, in_bands, name_cells, rated_coverages, target_of
from xlpricing.filing.rates.fee_support import write_fee_support
from xlpricing.filing.rates.ladder import Ladder
from xlpricing.filing.rates.off_balance_levels import FACTOR, ByLevel
from xlpricing.filing.rates.plan_cells import OFF_BALANCE_KEY, PAGES_KEY, plan_cells
from xlpricing.filing.rates.stale import flag_rerated
from xlpricing.inputs.kinds import COST
from xlpricing.rating.new_rates import Basis, Premiums
from xlpricing.writer import Formula, Ref, Sheet, fmt, xl

_ACROSS = 6
_VALUE = "Value, from rerating"
_CHANGE = "+0.00%_);-0.00%_);0.00%_)"
_STALE = (
    "OUT OF DATE: a rate or a proposed change has moved. The values from rerating have not, so the results are"
    " estimates. Make the filing again."
)
_NOTE = Note(
    "New rates",
    "A variable's off-balance is its premium at the current relativities over that at the proposed. The proposed"
    " base rate is the current one x (1 + the proposed change) x each off-balance, adjusted for fees and minimum"
    " premiums, which do not move with it. Where policies are rerated, a further factor counts the overlap of the"
    " variables. Without policies they are taken to be independent.",
)


def _sums(coverage: Rated) -> tuple[Premiums, Premiums, Premiums]:
    """The whole premium, the part that is base rate x exposure x factors, and the fees."""
    rates = coverage.rates
    assert rates.premiums and rates.rated
    return rates.premiums, rates.rated, rates.fees or Premiums(0, 0)


def _added(coverage: Rated) -> Premiums | None:
    """What minimums and rounding add, if anything."""
    whole, rated, fees = _sums(coverage)
    added = Premiums(whole.current - rated.current - fees.current, whole.proposed - rated.proposed - fees.proposed)
    return added if max(map(abs, added[:2])) > 1e-10 * whole.current else None


def _with_sums(whole: WholeFiling) -> list[Rated]:
    return [
        each
        for each in rated_coverages(whole)
        if each.rates.premiums and each.rates.rated and each.rates.rated.current
    ]


class _BaseRates:
    """The working of some coverages, side by side."""

    def __init__(self, whole: WholeFiling, ladder: Ladder, levels: ByLevel) -> None:
        assert whole.rates
        self.whole, self.rates, self.ladder, self.levels = whole, whole.rates, ladder, levels
        self.cells, self.is_rerated = plan_cells(whole), _is_rerated(whole)
        self.from_pages = f"Live, from {whole.number(PAGES_KEY)}"
        self.minimums = "minimums and rounding" if self.rates.rounding else "minimums"

    def _of(self, combine: Any, coverage: Rated, *keys: str) -> Formula:
        """Those of some rows that the coverage has, combined."""
        cells: list[Formula] = [cell for key in keys if (cell := self.ladder.get(key, coverage)) is not None]
        return reduce(combine, cells)

    def _rated(self, coverage: Rated) -> Ref | float:
        """Without policies, it is the total of the first variable whose premium is the one that was used."""
        premium = _sums(coverage)[1].current
        totals = () if self.is_rerated else self.levels.premiums[coverage.name].values()
        return next((total for total in totals if abs(total.value - premium) <= 1e-9 * premium), premium)

    def _proposed_fees(self, coverage: Rated) -> Formula | float | None:
        """Each fee x the number of times that it is paid, which is found from what it brings in."""
        (whole, _, fees), cells, own = _sums(coverage), self.cells[coverage.name], coverage.plan.fee
        if not (fees.current or fees.proposed):
            return None
        if not self.is_rerated and cells.fee and own.current and not cells.policy_fee:
            return self.ladder["fees", coverage] * cells.fee.proposed / cells.fee.current
        payers = fees.policies or whole.policies or (own.premium or 0) / (own.current or 1)
        terms = [cells.fee.proposed * payers] if cells.fee else []
        if cells.policy_fee:
            shared = self.rates.policy_fee
            rest = (
                fees.proposed - payers * own.proposed if shared.proposed else fees.current - payers * own.current
            )
            terms.append(cells.policy_fee.proposed * (rest / (shared.proposed or shared.current)))
        live = reduce(add, terms) if terms else None
        return (
            live if live is not None and abs(live.value - fees.proposed) <= 1e-9 * whole.current else fees.proposed
        )

    def write_premium(self) -> None:
        ladder, row, amount = self.ladder, self.ladder.row, fmt.AMOUNT
        ladder.section("Premium, and the part that the base rate moves")
        row(
            "rated",
            "Current premium from base rate and factors",
            self._rated,
            amount,
            _VALUE if self.is_rerated else "Live: the total by level",
        )
        how, role = (_VALUE, "plain") if self.is_rerated else ("The rating plan's", "input")
        row(
            "fees",
            "Current fees",
            lambda each: fees.current if any((fees := _sums(each)[2])[:2]) else None,
            amount,
            how,
            role,
        )
        for each in () if self.is_rerated else ladder.coverages:
            if (cell := ladder.get("fees", each)) is not None:
                name_cells(self.whole, "premium from fees", cell, [each])
                guard_cells(self.whole, cell, COST, "The premium from fees", [each])
        row(
            "added",
            f"Added by current {self.minimums}",
            lambda each: added.current if (added := _added(each)) else None,
            amount,
            how,
        )
        parts = ("rated", "fees", "added")
        row(
            "premium",
            "Current premium",
            lambda each: self._of(add, each, *parts),
            amount,
            f"Live: {ladder.joined('+', *parts)}",
        )
        row("change", "Proposed change", target_of, _CHANGE, "Live: as proposed, or else as indicated")
        row("new_fees", "Proposed fees", self._proposed_fees, amount, "Live: the proposed fee x those who pay it")
        row(
            "new_added",
            f"Added by proposed {self.minimums}",
            lambda each: added.proposed if (added := _added(each)) else None,
            amount,
            how,
        )
        if "change" in ladder.numbers:
            less = "".join(f" - {{{key}}}" for key in ("new_fees", "new_added") if key in ladder.numbers)
            row(
                "needed",
                "Needed from base rate and factors",
                self._needed,
                amount,
                f"Live: {{premium}} x [1 + {{change}}]{less}",
            )

    def _grown(self, coverage: Rated) -> Formula:
        return self.ladder["premium", coverage] * (1 + self.ladder["change", coverage])

    def _needed(self, coverage: Rated) -> Formula | None:
        if self.ladder.get("change", coverage) is None:
            return None
        less = (self.ladder.get(key, coverage) for key in ("new_fees", "new_added"))
        return reduce(sub, [each for each in less if each is not None], self._grown(coverage))

    def _others(self, coverage: Rated) -> Formula | None:
        own = self.levels.off_balances[coverage.name]
        cells = [own[each.name] for each in coverage.plan.variables if each.name in own and not each.changes]
        return xl.PRODUCT(*cells) if cells else None

    def write_off_balance(self) -> None:
        ladder, keys = self.ladder, list[str]()
        ladder.section("Off-balance")
        variables = [(each, variable) for each in ladder.coverages for variable in each.plan.variables]
        changed = {(each.name, variable.name) for each, variable in variables if variable.changes}
        for name in dict.fromkeys(variable.name for _, variable in variables if variable.changes):
            keys.append(f"variable {len(keys)}")

            def own(coverage: Rated, name: str = name) -> Ref | None:
                return (
                    self.levels.off_balances[coverage.name].get(name) if (coverage.name, name) in changed else None
                )

            ladder.row(keys[-1], name, own, FACTOR, "Live: from its table by level")
        ladder.row(
            "others", "Variables that do not change", self._others, FACTOR, "Live: 1 until a factor is typed over"
        )
        keys.append("others")

        def product(coverage: Rated) -> Formula | float:
            return (
                self._of(mul, coverage, *keys)
                if any(ladder.get(key, coverage) is not None for key in keys)
                else 1.0
            )

        def overlap(coverage: Rated) -> float | None:
            alone = product(coverage)
            rest = (coverage.rates.off_balance or 1) / (alone.value if isinstance(alone, Formula) else alone)
            return rest if self.is_rerated or abs(rest - 1) > 1e-9 else None

        moves = " and regrouped levels" if any(variable.is_regrouped for _, variable in variables) else ""
        ladder.row("overlap", f"Overlap of the variables{moves}", overlap, FACTOR, _VALUE)
        keys.append("overlap")
        first, *rest = [ladder.numbers[key] for key in keys if key in ladder.numbers] or [""]
        how = (
            f"Live: the product of {first} to {rest[-1]}"
            if rest
            else f"Live: {first}"
            if first
            else "No factor changes"
        )
        ladder.row("off", "Off-balance of the plan", product, FACTOR, how, "result")

    def _for_fees(self, coverage: Rated) -> Formula | None:
        ladder = self.ladder
        if ladder.get("fees", coverage) is None or not coverage.rates.is_solved:
            return None
        moved = (self._grown(coverage) - ladder["new_fees", coverage]) / self._of(sub, coverage, "premium", "fees")
        return moved / (1 + ladder["change", coverage])

    def _for_minimums(self, coverage: Rated) -> Formula | None:
        ladder = self.ladder
        if ladder.get("added", coverage) is None or not coverage.rates.is_solved:
            return None
        return (
            ladder["needed", coverage] / ladder["rated", coverage] / self._of(mul, coverage, "growth", "for_fees")
        )

    def _base_rate(self, coverage: Rated, side: int) -> Ref | None:
        pair = self.cells[coverage.name].base_rate
        return pair[side] if pair else None

    def write_solved(self) -> None:
        """The base rates that were left blank."""
        ladder, row = self.ladder, self.ladder.row

        def solved(of: Any) -> Any:
            return lambda each: of(each) if each.rates.is_solved else None

        ladder.section("The base rate that meets the proposed change")
        row(
            "current",
            "Current base rate",
            solved(lambda each: self._base_rate(each, 0)),
            fmt.CENTS,
            self.from_pages,
        )
        row(
            "growth",
            "Proposed change, as a factor",
            solved(lambda each: 1 + ladder["change", each]),
            FACTOR,
            "Live: 1 + {change}",
        )
        row("offset", "Off-balance", solved(lambda each: ladder["off", each]), FACTOR, "Live: {off}")
        row(
            "for_fees",
            "Effect of fees",
            self._for_fees,
            FACTOR,
            "Live: [{premium} x {growth} - {new_fees}] / [{premium} - {fees}] / {growth}",
        )
        row(
            "for_added",
            f"Effect of {self.minimums}",
            self._for_minimums,
            FACTOR,
            f"Live: {{needed}} / {{rated}} / {ladder.joined('/', 'growth', 'for_fees')}",
        )
        keys = ["growth", "offset", "for_fees", "for_added"]

        def rest(coverage: Rated) -> float | None:
            ratio = (1 + (coverage.rates.base_rate_change or 0)) / self._of(mul, coverage, *keys).value
            return ratio if abs(ratio - 1) > 1e-10 else None

        def moved(coverage: Rated) -> Formula:
            """No base rate meets a change that the fees and minimums alone exceed."""
            return xl.IF(ladder["needed", coverage] > 0, self._of(mul, coverage, *keys, "rest") - 1, xl.NA())

        row("rest", "Nearest change that rerating can give", solved(rest), fmt.decimals(6), _VALUE)
        how = f"Live: {ladder.joined('x', *keys, 'rest')} - 1"
        row("moved", "Change in the base rate", solved(moved), _CHANGE, how)

        def proposed(coverage: Rated) -> Formula | None:
            current = ladder.get("current", coverage)
            return None if current is None else current * (1 + ladder["moved", coverage])

        row("proposed", "Proposed base rate", proposed, fmt.CENTS, "Live: {current} x [1 + {moved}]", "result")
        for each in (each for each in ladder.coverages if each.rates.is_solved):
            name_cells(self.whole, "base rate change", ladder["moved", each], [each])
            if (cell := self._base_rate(each, 1)) is not None:
                cell.first.content = ladder["proposed", each]

    def write_given(self) -> None:
        """What the base rates that the plan states bring in."""
        ladder, row = self.ladder, self.ladder.row

        def ratio(coverage: Rated) -> Formula | float | None:
            pair = self.cells[coverage.name].base_rate
            if coverage.rates.is_solved:
                return None
            return pair.proposed / pair.current if pair else 1 + (coverage.rates.base_rate_change or 0)

        def premium(coverage: Rated) -> Formula | None:
            if coverage.rates.is_solved:
                return None
            more = (ladder.get(key, coverage) for key in ("new_fees", "new_added"))
            rated = self._of(mul, coverage, "rated", "ratio") / ladder["off", coverage]
            return reduce(add, [each for each in more if each is not None], rated)

        def change(coverage: Rated) -> Formula | None:
            return (
                None if coverage.rates.is_solved else ladder["gives", coverage] / ladder["premium", coverage] - 1
            )

        ladder.section("The change that the stated base rate gives")
        row("ratio", "Proposed base rate / current", ratio, FACTOR, self.from_pages)
        more = "".join(f" + {{{key}}}" for key in ("new_fees", "new_added") if key in ladder.numbers)
        row("gives", "Proposed premium", premium, fmt.AMOUNT, f"Live: {{rated}} x {{ratio}} / {{off}}{more}")
        row("impact", "Change in premium", change, _CHANGE, "Live: {gives} / {premium} - 1", "result")


def _is_rerated(whole: WholeFiling) -> bool:
    return whole.rates is not None and whole.rates.basis is not Basis.BY_LEVEL


def _guard_unfollowed(whole: WholeFiling, coverages: Sequence[Rated], levels: ByLevel) -> None:
    """With no policies nothing is flagged, so a factor that has no premium by level must stay as it was filed."""
    for coverage in coverages:
        for name, pair in plan_cells(whole)[coverage.name].factors.items():
            if name not in levels.off_balances[coverage.name]:
                filed = xl.SUMPRODUCT(xl.ABS(pair.proposed - pair.current))
                said = (
                    f"A factor of {name[:60]} has moved, but the plan has no premium by its levels. {NEW_FILING}"
                )
                coverage.filings[0].guard(xl.ABS(filed - filed.value) > 1e-9, Verbatim(said))


def _write_off_balance(whole: WholeFiling, sheet: Sheet) -> dict[str, Ref]:
    """Returns each fee that the filing's expenses indicate."""
    coverages, fees = _with_sums(whole), dict[str, Ref]()
    levels = ByLevel(whole, sheet, coverages, _is_rerated(whole))
    sheet.numbered = False
    if _is_rerated(whole):
        said = "Each row says whether it is live, or is a value that came from rerating the policies."
        sheet.line(f"{said} Together they give the base rates with which the policies were rerated.", "note")
        flag_rerated(whole, sheet, stale=_STALE)
    else:
        said = "No policies were rerated. This is live from the plan's premium by level"
        sheet.line(f"{said}, takes the variables to be independent, and leaves out any minimum premium.", "note")
        _guard_unfollowed(whole, coverages, levels)
    for band in in_bands(coverages, _ACROSS):
        working = _BaseRates(whole, ladder := Ladder(sheet, band), levels)
        working.write_premium()
        working.write_off_balance()
        if any(each.rates.is_solved for each in band):
            working.write_solved()
        if not all(each.rates.is_solved for each in band):
            working.write_given()
        fees |= write_fee_support(whole, ladder)
    return fees


OFF_BALANCE = WholeExhibit(
    OFF_BALANCE_KEY, "Off-balance and base rates", _write_off_balance, applies=_with_sums, notes=(_NOTE,)
)
