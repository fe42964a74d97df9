"""The selected premium and loss trends, in one step or two. Werner and Modlin (2016), chapters 5 and 6."""

from dataclasses import dataclass

from xlpricing.core.errors import OutOfRange
from xlpricing.core.findings import Finding
from xlpricing.core.labelled import Labelled
from xlpricing.core.tables import Numbers
from xlpricing.ratemaking.adjustments import own_factors
from xlpricing.ratemaking.experience import Experience
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.selected_trend import FUTURE, PAST, SelectedTrend
from xlpricing.ratemaking.step import Step
from xlpricing.ratemaking.trend import future_date
from xlpricing.ratemaking.working import Column, InRow, Operand, Unit, Working
from xlpricing.ratemaking.year_lists import product

_PLAUSIBLE_STEPS = (0.2, 5)
_FACTORS_CANCEL = (
    "do not move the result, since the two-step trend brings each year's average premium, after them, to"
    " latest_written_premium; put into that figure any adjustment that it lacks"
)


def _end(work: Working, trend_of: str) -> Operand:
    how = "The effective date + half the years in effect"
    if trend_of == "loss":
        how += " + half the policy term"
    end = future_date(work["effective_date"], trend_of, work["policy_term"], work["years_in_effect"])
    return work.figure("end", "Trend to", end, Unit.DECIMAL, how)


def _from_each_period(
    work: Working, experience: Experience, trend_of: str, rate: str, to: str, key: str
) -> list[Column]:
    """The trend with the key ``rate``, from each period's average date to the date with the key ``to``."""
    what, shown = "written" if trend_of == "premium" else "accident", work.shown

    def middle(of: InRow) -> Operand:
        return experience.average_date(work, of("start"), of("length"), trend_of)

    def span(of: InRow) -> Operand:
        return shown.factor(work[to] - of("from"))

    def factor(of: InRow) -> Operand:
        return shown.factor((1 + work[rate]) ** of("span"))

    return [
        Column("from", f"Average {what} date", Unit.DECIMAL, middle),
        Column("span", "Years of trend", Unit.DECIMAL, span, f"{{{to}}} - {{from}}"),
        Column(key, "Trend factor", Unit.FACTOR, factor, f"[1 + {{{rate}}}] ^ {{span}}"),
    ]


def _one_step(work: Working, experience: Experience, trend_of: str) -> None:
    _end(work, trend_of)
    work.table(*_from_each_period(work, experience, trend_of, f"{trend_of}_trend", "end", f"{trend_of}_trends"))


def _second_step(work: Working, trend_of: str, start: Operand, first: list[Column]) -> None:
    """The future trend from ``start``, if one is selected, and the table of both steps."""
    shown, future, how = work.shown, 1, "{first}, as there is no future trend"
    if f"{trend_of}_trend" in work:
        rate, end = work[f"{trend_of}_trend"], _end(work, trend_of)
        reason = "is after the average date of the new rates"
        span = work.unless(start > end, shown.factor(end - start), f"latest_{trend_of}_date", reason)
        span = work.figure("future_years", "Years of future trend", span, Unit.DECIMAL)
        how = f"[1 + {{{trend_of}_trend}}] ^ {{future_years}}"
        future = work.figure("future", "Future trend factor", shown.factor((1 + rate) ** span), Unit.FACTOR, how)
        how = "{first} x {future}"
    both = Column(
        f"{trend_of}_trends", "Total trend factor", Unit.FACTOR, lambda of: shown.factor(of("first") * future), how
    )
    work.table(*first, both)


@dataclass(frozen=True)
class PremiumTrend:
    """In two steps, the first is the latest average written premium over each period's average earned."""

    rate: Numbers | None
    latest_written: Numbers | None = None
    latest_date: Numbers | None = None

    @classmethod
    def of(cls, given: Given, experience: Experience) -> "PremiumTrend | None":
        if given.has("latest_premium_date"):
            given.needed("latest_written_premium", "latest_premium_date to have any effect")
        if not experience.has_premium:
            given.leave(
                "there is no earned_premium", "premium_trend", "latest_written_premium", "latest_premium_date"
            )
            return None
        if given.has("latest_written_premium"):
            given.needed("earned_exposures", "the two-step premium trend")
            date = given.needed("latest_premium_date", "the two-step premium trend")
            if not given.has("premium_trend"):
                given.leave("there is no premium_trend to run from it", "latest_premium_date")
            if given.has("premium_factors"):
                given.findings.append(Finding("premium_factors", _FACTORS_CANCEL))
            return cls(given.take("premium_trend"), given.take("latest_written_premium"), date)
        if given.has("premium_trend"):
            return cls(given.take("premium_trend"))
        given.assumed.append("No premium trend.")
        return None

    def work(self, work: Working, experience: Experience) -> None:
        work.section("Premium trend")
        if self.latest_written is None:
            work.given("premium_trend", "Selected trend", self.rate)
            _one_step(work, experience, "premium")
            return
        shown, (low, high), name = work.shown, _PLAUSIBLE_STEPS, "latest_written_premium"
        own = [column.key for column in own_factors(work, "premium")]
        premium = product([key for key in ("earned_premium", "onlevel", *own) if key in work])

        def average(of: InRow) -> Operand:
            return shown.cents(premium(of) / of("earned_exposures"))

        if own:
            work.note(
                "The latest average is taken to reflect the factors on premium already. They are in each average"
                " below, so that they are not counted twice, and they do not move the projected premium."
            )
        latest = work.given(name, "Latest average written premium", self.latest_written, Unit.CENTS)
        start = work.given_date("latest_premium_date", "Its average written date", self.latest_date)
        step = latest / average(work.row(work.latest[-1]))
        reason = "is {} times the latest year's average earned premium; give both in one unit"
        work.require((step < low) + (step > high), name, reason, step)
        first = [
            Column(
                "average",
                "Average earned premium",
                Unit.CENTS,
                average,
                " x ".join(["Premium at current rates", *(f"{{{key}}}" for key in own)]) + " / earned exposures",
            ),
            Column(
                "first",
                "Factor to the latest",
                Unit.FACTOR,
                lambda of: shown.factor(latest / of("average")),
                "{latest_written_premium} / {average}",
            ),
        ]
        if self.rate is not None:
            work.given("premium_trend", "Selected future trend", self.rate)
        _second_step(work, "premium", start, first)


@dataclass(frozen=True)
class LossTrend:
    """In two steps, the past trend runs to ``turn``, or else to the latest period's average accident date."""

    rate: SelectedTrend
    past: SelectedTrend | None
    turn: Numbers | None

    @classmethod
    def of(cls, given: Given) -> "LossTrend | None":
        if given.has("latest_loss_date") and not given.has(*PAST):
            given.needed("past_loss_trend", "latest_loss_date to have any effect")
        given.apart("loss_trend_factors", *FUTURE, *PAST)
        if given.has(*FUTURE, *PAST):
            rate = SelectedTrend.of(given, "loss_trend")
            past = SelectedTrend.of(given, "past_loss_trend") if given.has(*PAST) else None
            return cls(rate, past, given.take("latest_loss_date"))
        if not given.has("loss_trend_factors"):
            given.assumed.append("No loss trend.")
        return None

    def work(self, work: Working, experience: Experience) -> None:
        work.section("Loss trend")
        if self.past is None:
            self.rate.work(work)
            _one_step(work, experience, "loss")
            return
        self.rate.work(work, "future ")
        self.past.work(work, "past ")
        if self.turn is None:
            of = work.row(work.latest[-1])
            own = experience.average_date(work, of("start"), of("length"), "loss")
            work.figure(
                "latest_loss_date", "Past trend to", own, Unit.DECIMAL, "The latest year's average accident date"
            )
        else:
            work.given_date("latest_loss_date", "Past trend to", self.turn)
        first = _from_each_period(work, experience, "loss", "past_loss_trend", "latest_loss_date", "first")
        _second_step(work, "loss", work["latest_loss_date"], first)


@dataclass(frozen=True)
class Trend:
    """``data`` are series to fit, which support the selections and do not set them."""

    premium: PremiumTrend | None
    loss: LossTrend | None
    data: Labelled | None
    experience: Experience

    @classmethod
    def of(cls, given: Given, experience: Experience) -> "Trend":
        if given.has("trend_data") and not given.has("premium_trend", "loss_trend_factors", *FUTURE):
            raise OutOfRange("trend_data", "no trend is selected from it; give premium_trend or loss_trend, or 0")
        return cls(PremiumTrend.of(given, experience), LossTrend.of(given), given.take("trend_data"), experience)

    @property
    def runs_to_the_new_rates(self) -> bool:
        return any(each is not None and each.rate is not None for each in (self.premium, self.loss))

    def steps(self) -> list[Step]:
        if self.premium or self.loss or self.data is not None:
            return [Step("Trend", "Premium and loss trend", self.work, self)]
        return []

    def work(self, work: Working) -> None:
        if self.premium:
            self.premium.work(work, self.experience)
        if self.loss:
            self.loss.work(work, self.experience)
