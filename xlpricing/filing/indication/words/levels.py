"""The memorandum's account of current rates and of trend."""

from xlpricing.filing.indication.words.account import Account
from xlpricing.filing.memorandum.figures import listed
from xlpricing.filing.memorandum.word_file import Blank


def write_onlevel(account: Account) -> None:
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
    trended = {
        key: what for key, what in (("premium_trends", "premium"), ("loss_trends", "losses")) if key in work
    }
    if trended:
        said.append(
            f"{work.places[next(iter(trended))]} carries the trend to the average date of the policies at"
            " the new rates."
        )
        said += [f"The factor for {what} is {account.span(key)}." for key, what in trended.items()]
    if account.case.trend.data is not None:
        said.append(
            f"{account.line.exhibit('Trend fits')} fits exponential curves to the data; the fits do not set the"
            " selections."
        )
    account.say(*said, Blank("the support for the trend selections"), lead="Trend")
