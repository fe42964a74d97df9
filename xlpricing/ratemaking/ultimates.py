"""Each period's ultimate losses. Friedland (2010), chapters 7, 9 and 10."""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce

import numpy as np

from xlpricing.core.errors import MissingInput, same_size
from xlpricing.core.tables import Array
from xlpricing.development.ultimates import METHODS, with_expected
from xlpricing.ratemaking.experience import Experience
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.step import Step
from xlpricing.ratemaking.triangles import Triangles
from xlpricing.ratemaking.working import Column, InRow, Operand, Unit, Working

_WHOSE = {"premium_trends": "premium's ", "loss_trends": "losses' "}
_UNREPORTED = "{reported_losses} + {earned_premium} x %s x [1 - 1 / {development_factors}]"


def _cape_cod_ratios(work: Working) -> None:
    """One loss ratio at the level of the new rates, brought back to each period's own. Friedland, chapter 10."""
    of_premium = [key for key in ("onlevel", "premium_trends") if key in work]
    of_losses = [key for key in ("loss_trends", "loss_trend_factors") if key in work]

    def product(keys: list[str], first: str) -> Callable[[InRow], Operand]:
        return lambda of: reduce(operator.mul, map(of, [first, *keys]))

    def times(keys: list[str], sign: str = "x") -> str:
        return "".join(f" {sign} {_WHOSE.get(key, '')}{{{key}}}" for key in keys)

    def brought_back(of: InRow) -> Operand:
        to_new_rates = reduce(operator.mul, map(of, of_premium), work["cape_cod_ratio"])
        return reduce(operator.truediv, map(of, of_losses), to_new_rates)

    work.section("The Cape Cod loss ratio")
    work.table(
        Column(
            "trended",
            "Trended reported losses",
            Unit.AMOUNT,
            product(of_losses, "reported_losses"),
            "{reported_losses}" + times(of_losses),
            total=True,
        ),
        Column(
            "level",
            "Projected premium",
            Unit.AMOUNT,
            product(of_premium, "earned_premium"),
            "{earned_premium}" + times(of_premium),
            total=True,
        ),
        Column(
            "used_up",
            "Used-up premium",
            Unit.AMOUNT,
            lambda of: of("level") / of("development_factors"),
            "{level} / {development_factors}",
            total=True,
        ),
    )
    ratio, how = work.total("trended") / work.total("used_up"), "The total of {trended} over that of {used_up}"
    work.figure("cape_cod_ratio", "Cape Cod loss ratio", ratio, Unit.PERCENT, how)
    how = "{cape_cod_ratio}" + times(of_premium) + times(of_losses, "/")
    work.table(Column("cape_cod_ratios", "Loss ratio at the period's own level", Unit.PERCENT, brought_back, how))


@dataclass(frozen=True)
class Ultimates:
    """``expected`` has a loss ratio for each period."""

    method: str
    expected: Array | None
    is_developed: bool

    @classmethod
    def of(cls, given: Given, experience: Experience, triangles: Triangles) -> "Ultimates":
        is_developed = bool(triangles.reported) or "development_factors" in experience.amounts
        method, count = given.take("ultimate_method", "chainladder"), len(experience.periods)
        if method != "chainladder" and not experience.has_premium:
            raise MissingInput("earned_premium", f"{METHODS[method]} needs it")
        if method == "bornhuetter_ferguson" and not given.has("expected_loss_ratio"):
            raise MissingInput("expected_loss_ratio", "Bornhuetter-Ferguson needs it")
        expected = given.take("expected_loss_ratio")
        is_compared = (
            given.has("ultimate_method")
            and experience.has_premium
            and given.has("reported_triangle", "development_factors")
        )
        if method != "bornhuetter_ferguson" and not is_compared:
            given.leave("ultimate_method is not bornhuetter_ferguson", "expected_loss_ratio")
        if not given.has("reported_triangle", "development_factors"):
            given.leave("losses are not developed", "ultimate_method", "expected_loss_ratio")
        if expected is not None and len(expected) == 1:
            expected = np.repeat(expected, count, axis=0)
        if expected is not None and (method == "bornhuetter_ferguson" or len(expected) == count):
            same_size("expected_loss_ratio", len(expected), "the losses", count, "years")
            return cls(method, expected, is_developed)
        return cls(method, None, is_developed)

    def _from_premium(self) -> list[Column]:
        def with_ratio(ratio: str) -> Callable[[InRow], Operand]:
            return lambda of: with_expected(
                of("reported_losses"), of("earned_premium") * of(ratio), of("development_factors")
            )

        columns = [Column("earned_premium", "Earned premium", Unit.AMOUNT, total=True)]
        if self.expected is not None:
            columns.append(Column("expected_loss_ratio", "Expected loss ratio", Unit.PERCENT, list(self.expected)))
        ratios = {"bornhuetter_ferguson": "expected_loss_ratio"} if self.expected is not None else {}
        for method, ratio in (ratios | {"cape_cod": "cape_cod_ratios"}).items():
            columns.append(
                Column(
                    method,
                    METHODS[method],
                    Unit.AMOUNT,
                    with_ratio(ratio),
                    _UNREPORTED % f"{{{ratio}}}",
                    total=True,
                )
            )
        return columns

    def work(self, work: Working) -> None:
        if "earned_premium" in work:
            _cape_cod_ratios(work)
        work.section("The methods compared", "expected_loss_ratio")
        work.note(f"{METHODS[self.method]} is used in the indication.")
        from_premium = self._from_premium() if "earned_premium" in work else []
        work.table(
            Column("reported_losses", "Reported losses", Unit.AMOUNT, total=True),
            Column("development_factors", "Factor to ultimate", Unit.FACTOR),
            Column(
                "chainladder",
                "Chain ladder",
                Unit.AMOUNT,
                lambda of: of("reported_losses") * of("development_factors"),
                "{reported_losses} x {development_factors}",
                total=True,
            ),
            *from_premium,
        )
        if self.expected is None:
            work.note("Bornhuetter-Ferguson is not shown, as no expected loss ratio was given.")

    def steps(self) -> list[Step]:
        return [Step("Ultimates", "Ultimate losses", self.work)] if self.is_developed else []
