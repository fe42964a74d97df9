"""The memorandum's account of current rates and of trend."""

from collections.abc import Sequence

from xlpricing.filing.indication.trend_fits import selections_for
from xlpricing.filing.indication.words.account import Account
from xlpricing.filing.memorandum.blank import Blank
from xlpricing.filing.memorandum.draft import Figure, Said, Sentence
from xlpricing.filing.memorandum.figures import listed
from xlpricing.ratemaking.adjustments import Adjustments, own_factors
from xlpricing.ratemaking.selected_trend import SelectedTrend
from xlpricing.ratemaking.stated_level import StatedLevel

_STATED = {
    "onlevel_premium": (
        "Premium at current rates is an input, and its ratio to earned premium is the on-level factor",
        "how the premium was restated at current rates, such as by rerating each policy",
    ),
    "onlevel_factors": (
        "Earned premium is brought to current rates by on-level factors that are inputs",
        "how the on-level factors were derived",
    ),
    "rate_index": (
        "Earned premium is brought to current rates by the ratio of the current rate index to each period's",
        "how the rate index was derived, and that it is on an earned basis",
    ),
}


def _factor(account: Account) -> Sentence:
    return Sentence("The factor is {}.", account.span("onlevel", "On-level factor"))


def _write_stated(account: Account, stated: StatedLevel, lead: str) -> None:
    method, wanted = _STATED[stated.name]
    said: list[Said] = [Sentence("{} ({}).", method, account.place("onlevel"))]
    if stated.name == "rate_index":
        if stated.current is None:
            said.append("The latest period's index is taken as the current one.")
        said.append(Sentence("The current index is {}.", account.figure("current_rate_index", "Current index")))
    account.say(*said, _factor(account), Blank(wanted), lead=lead)


def _write_adjustments(account: Account, adjustments: Adjustments) -> None:
    work, of = account.work, adjustments.of
    columns, what = own_factors(work, of), "losses" if of == "loss" else "premium"
    subject = "ultimate losses are" if of == "loss" else "premium is"
    place = account.place(columns[0].key)
    said: list[Said] = [Sentence("Each period's {} multiplied by factors that are inputs ({}).", subject, place)]
    if of == "premium" and "latest_written_premium" in work:
        said.append(
            "The latest average written premium is taken to reflect them already, so they do not move the"
            " projected premium."
        )
    said += [Sentence('"{}" is {}.', each.heading, account.span(each.key, each.heading)) for each in columns]
    wanted = (
        f"the reason for each factor on {what}, how it was derived, and that the trend does not also reflect it"
    )
    account.say(*said, Blank(wanted), lead=f"Adjustments to {what}")


def write_onlevel(account: Account) -> None:
    _write_current_rates(account)
    for adjustments in account.case.levels.adjustments:
        _write_adjustments(account, adjustments)


def _parts(account: Account, trend: SelectedTrend | None, when: str) -> list[Sentence]:
    """A sentence on a trend that is given as frequency and severity."""
    if trend is None or trend.name in trend.rates:
        return []
    parts = {
        name.removeprefix("past_").removesuffix("_trend"): account.figure(name).text
        for name in (*trend.rates, trend.borrowed)
        if name
    }
    frequency, severity = (
        Figure.of(f"{when}{part} trend".capitalize(), parts.get(part, "none"))
        for part in ("frequency", "severity")
    )
    return [
        Sentence("The {}loss trend compounds [{} for ]frequency and [{} for ]severity.", when, frequency, severity)
    ]


def _fits(account: Account, headings: Sequence[str]) -> list[Sentence]:
    place = account.line.exhibit("Trend")
    said = [Sentence("{} fits exponential curves to the data; the fits do not set the selections.", place)]
    if matched := [f'"{heading}"' for heading in headings if selections_for(account.work, heading)]:
        said.append(Sentence("The selection stands beside the fits and the chart of {}.", listed(matched)))
    return said


def _write_current_rates(account: Account) -> None:
    lead, line = "Premium at current rates", account.line
    if account.case.levels.history:
        changes = [*line.each("rate_changes"), *line.each("in_force_rate_changes")]
        numbered = Figure.among((f"Past rate change {at}", text) for at, text in enumerate(changes, 1))
        account.say(
            Sentence(
                "{} restates earned premium at current rates by the parallelogram method, which assumes that"
                " policies are written evenly through time.",
                account.place("onlevel"),
            ),
            Sentence("It reflects past rate changes of {}.", numbered),
            _factor(account),
            lead=lead,
        )
    elif stated := account.case.levels.stated:
        _write_stated(account, stated, lead)
    elif account.case.experience.has_premium:
        text = "No rate history was given, so earned premium is taken to be at current rates."
        account.say(text, Blank("why no adjustment is needed"), lead=lead)


def _premium_trend(account: Account) -> list[Said]:
    said: list[Said] = []
    if "latest_written_premium" in account.work:
        latest = account.figure("latest_written_premium", "Latest average written premium")
        said.append(Sentence("Premium is first brought to the latest average written premium[, {}].", latest))
    if "premium_trend" in account.work:
        rate = account.figure("premium_trend", "Annual premium trend")
        subject = "It is then" if said else "Premium is"
        said.append(Sentence("{} trended at [{} a year|a selected annual rate].", subject, rate))
    elif account.case.experience.has_premium and not said:
        said.append("Premium is not trended.")
    return said


def _loss_trend(account: Account) -> Said:
    work, figure = account.work, account.figure
    if "past_loss_trend" in work:
        return Sentence(
            "Losses are trended at [{} a year|one rate] for the past, and at [{} a year|a selected rate] for the"
            " future.",
            figure("past_loss_trend", "Annual loss trend in the past"),
            figure("loss_trend", "Annual loss trend"),
        )
    if "loss_trend_factors" in work:
        factors = account.span("loss_trend_factors", "Trend factor given for losses")
        return Sentence(
            "The loss trend factors are inputs ({})[: {}].", account.place("loss_trend_factors"), factors
        )
    if "loss_trend" in work:
        rate = figure("loss_trend", "Annual loss trend")
        return Sentence("Losses are trended at [{} a year|a selected annual rate].", rate)
    return "Losses are not trended."


def write_trend(account: Account) -> None:
    said = [*_premium_trend(account), _loss_trend(account)]
    if loss := account.case.trend.loss:
        said += [*_parts(account, loss.past, "past "), *_parts(account, loss.rate, "future " if loss.past else "")]
    trended = {
        key: what
        for key, what in (("premium_trends", "premium"), ("loss_trends", "losses"))
        if key in account.work
    }
    if trended:
        place = account.place(next(iter(trended)))
        said.append(Sentence("{} carries the trend to the average date of the policies at the new rates.", place))
        said += [
            Sentence("The factor for {} is {}.", what, account.span(key, f"Factor for {what}"))
            for key, what in trended.items()
        ]
    if (data := account.case.trend.data) is not None:
        said += _fits(account, data.column_names("Series"))
    account.say(*said, Blank("the support for the trend selections"), lead="Trend")
