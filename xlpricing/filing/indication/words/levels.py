"""The memorandum's account of current rates and of trend."""

from collections.abc import Sequence

from xlpricing.filing.indication.trend_fits import selections_for
from xlpricing.filing.indication.words.account import Account
from xlpricing.filing.memorandum.figures import listed
from xlpricing.filing.memorandum.word_file import Blank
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


def _write_stated(account: Account, stated: StatedLevel, lead: str) -> None:
    method, wanted = _STATED[stated.name]
    said = [f"{method} ({account.work.places['onlevel']})."]
    if stated.name == "rate_index":
        if stated.current is None:
            said.append("The latest period's index is taken as the current one.")
        said.append(f"The current index is {account.figure('current_rate_index')}.")
    account.say(*said, f"The factor is {account.span('onlevel')}.", Blank(wanted), lead=lead)


def _write_adjustments(account: Account, adjustments: Adjustments) -> None:
    work, of = account.work, adjustments.of
    columns = own_factors(work, of)
    subject = "ultimate losses are" if of == "loss" else "premium is"
    said = [f"Each period's {subject} multiplied by factors that are inputs ({work.places[columns[0].key]})."]
    if of == "premium" and "latest_written_premium" in work:
        said.append(
            "The latest average written premium is taken to reflect them already, so they do not move the"
            " projected premium."
        )
    said += [f'"{column.heading}" is {account.span(column.key)}.' for column in columns]
    wanted = "the reason for each factor, how it was derived, and that the trend does not also reflect it"
    account.say(*said, Blank(wanted), lead=f"Adjustments to {'losses' if of == 'loss' else 'premium'}")


def write_onlevel(account: Account) -> None:
    _write_current_rates(account)
    for adjustments in account.case.levels.adjustments:
        _write_adjustments(account, adjustments)


def _parts(account: Account, trend: SelectedTrend | None, when: str) -> list[str]:
    """A sentence on a trend that is given as frequency and severity."""
    if trend is None or trend.name in trend.rates:
        return []
    parts = {
        name.removeprefix("past_").removesuffix("_trend"): account.figure(name)
        for name in (*trend.rates, trend.borrowed)
        if name
    }
    frequency, severity = (
        f"{parts[part]} for {part}" if part in parts else f"none for {part}" for part in ("frequency", "severity")
    )
    return [f"The {when}loss trend compounds {frequency} and {severity}."]


def _fits(account: Account, headings: Sequence[str]) -> list[str]:
    said = [
        f"{account.line.exhibit('Trend')} fits exponential curves to the data; the fits do not set the selections."
    ]
    if matched := [f'"{heading}"' for heading in headings if selections_for(account.work, heading)]:
        said.append(f"The selection stands beside the fits and the chart of {listed(matched)}.")
    return said


def _write_current_rates(account: Account) -> None:
    lead, line = "Premium at current rates", account.line
    if account.case.levels.history:
        account.say(
            f"{account.work.places['onlevel']} restates earned premium at current rates by the parallelogram"
            " method, which assumes that policies are written evenly through time.",
            "It reflects past rate changes of"
            f" {listed([*line.each('rate_changes'), *line.each('in_force_rate_changes')])}.",
            f"The factor is {account.span('onlevel')}.",
            lead=lead,
        )
    elif stated := account.case.levels.stated:
        _write_stated(account, stated, lead)
    elif account.case.experience.has_premium:
        text = "No rate history was given, so earned premium is taken to be at current rates."
        account.say(text, Blank("why no adjustment is needed"), lead=lead)


def write_trend(account: Account) -> None:
    work, figure, said = account.work, account.figure, []
    if "latest_written_premium" in work:
        said.append(
            f"Premium is first brought to the latest average written premium, {figure('latest_written_premium')}."
        )
    if "premium_trend" in work:
        said.append(f"{'It is then' if said else 'Premium is'} trended at {figure('premium_trend')} a year.")
    elif account.case.experience.has_premium and not said:
        said.append("Premium is not trended.")
    if "past_loss_trend" in work:
        said.append(
            f"Losses are trended at {figure('past_loss_trend')} a year for the past, and at"
            f" {figure('loss_trend')} a year for the future."
        )
    elif "loss_trend_factors" in work:
        said.append(
            f"The loss trend factors are inputs ({work.places['loss_trend_factors']}):"
            f" {account.span('loss_trend_factors')}."
        )
    else:
        said.append(
            f"Losses are trended at {figure('loss_trend')} a year."
            if "loss_trend" in work
            else "Losses are not trended."
        )
    if loss := account.case.trend.loss:
        said += [*_parts(account, loss.past, "past "), *_parts(account, loss.rate, "future " if loss.past else "")]
    trended = {
        key: what for key, what in (("premium_trends", "premium"), ("loss_trends", "losses")) if key in work
    }
    if trended:
        said.append(
            f"{work.places[next(iter(trended))]} carries the trend to the average date of the policies at"
            " the new rates."
        )
        said += [f"The factor for {what} is {account.span(key)}." for key, what in trended.items()]
    if (data := account.case.trend.data) is not None:
        said += _fits(account, data.column_names("Series"))
    account.say(*said, Blank("the support for the trend selections"), lead="Trend")
