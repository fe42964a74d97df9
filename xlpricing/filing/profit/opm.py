"""The option pricing exhibit: a premium from Newton's steps, or a value where the distribution is lognormal."""

from typing import Any

from xlpricing.case.running import run
from xlpricing.core.calculation import Calculation
from xlpricing.core.errors import PricingError, attempt
from xlpricing.filing.frame.as_filed import changes
from xlpricing.filing.frame.inputs import INPUT_VALUES
from xlpricing.filing.profit.opm_steps import STEPS, Search, call_value, joint_sd
from xlpricing.filing.profit.sensitivity import flag_stale
from xlpricing.filing.profit.working import HELD_WORDS, Priced, Working
from xlpricing.models.opm import FLATTEST, Opm
from xlpricing.writer import Formula, Ref, fmt, xl

_MARKET = ("asset_beta", "market_premium", "market_sd")
_NONE, _SEVERAL = "No positive premium", "Several solutions"


def _certain_losses(work: Working) -> Formula:
    price_of_risk = work["market_premium"] / work["market_sd"] ** 2 / work["asset_beta"]
    charge = price_of_risk * work["correlation"] * work["invest_sd"] * work["loss_sd"]
    known = xl.COUNT(*(work[name] for name in _MARKET)).equals(len(_MARKET))
    return xl.IF(work["correlation"].equals(0), work["losses"], xl.IF(known, work["losses"] - charge, xl.NA()))


def _prove(work: Working, premium: Ref, unpaid: Formula, tax: Formula, source: str, unsolved: Any) -> Priced:
    """The working values the shareholders' call. This values what the policyholders pay for."""
    sheet = work.proof(premium, "From the policyholders' side, in dollars at the end of the period.").sheet
    paid_in = sheet.field(
        "Premium with interest",
        work.net_of_expenses(premium) * (1 + work["payout_years"] * work["risk_free"]),
        fmt.AMOUNT,
        "{Fair premium} net of expenses, x [1 + {payout_years} x {risk_free}]",
    )
    note = f"Certainty-equivalent losses, less those expected to go unpaid. {source}"
    claims = sheet.field("Claims paid", _certain_losses(work) - unpaid, fmt.AMOUNT, note)
    taxes = sheet.field("Tax paid", tax, fmt.AMOUNT, f"The mean tax, with no refunds. {source}")
    claim = "Net premium with interest equals the claims and tax that are paid"
    return work.check(paid_in - claims - taxes, premium + work.equity_at(premium), claim, unsolved)


def _unpaid_and_tax(work: Working, premium: Ref) -> tuple[Formula, Formula]:
    """The means of the two when risks are normal, from the inputs and no cell of the steps."""
    equity, net, losses = work.equity_at(premium), work.net_of_expenses(premium), _certain_losses(work)
    funds = equity + work["payout_years"] * net
    short = losses - equity - net - funds * work["risk_free"]
    taxed = work["invest_tax_rate"] * funds
    tax = taxed * work["risk_free"] + work["tax_rate"] * (net - losses)
    return (
        call_value(short, joint_sd(work, funds, work["loss_sd"])),
        call_value(tax, joint_sd(work, taxed, work["tax_rate"] * work["loss_sd"])),
    )


def _write_default_put(work: Working, shortfall: Formula, premium: Ref, how: str) -> None:
    """``shortfall`` is what policyholders expect to go unpaid at the end of the period."""
    sheet = work.sheet
    sheet.heading(
        "The default put",
        "This margin can fall as risk rises, which misleads. Shareholders may walk away from losses that exceed"
        " the assets, and the model takes the value of that option off the premium. More risk or less equity"
        " makes it worth more: the cover is cheaper only because claims are less likely to be paid in full.",
    )
    value = xl.IF(xl.ISNUMBER(premium), shortfall / (1 + work["risk_free"]), xl.NA())
    put = work.name_own("default_put", sheet.field("Default put", value, fmt.AMOUNT, how))
    sheet.field("As a share of losses", put / work["losses"], fmt.percent(3), "{Default put} / {losses}")
    sheet.field("As a share of premium", put / premium, fmt.percent(3), "{Default put} / {Fair premium}")


def _write_lognormal(work: Working) -> Priced:
    sheet = work.sheet
    sheet.heading(
        "Working, as values",
        "The lognormal model needs numerical integration, so xlpricing calculated it."
        " These cells hold values, not formulas.",
    )
    note = "On the inputs exhibit, which holds all that this model uses"
    changed = sheet.field(
        "Values changed", changes(work.filing, work.filing.result(INPUT_VALUES).pairs), fmt.YEAR, note
    )
    flag_stale(sheet, changed)
    working = attempt(run, Calculation(Opm, Opm.exhibit), work.values)
    solved: Any = xl.NA()
    tax = shortfall = solved
    if isinstance(working, PricingError):
        sheet.line(f"There is no result: {working}.")
    else:
        steps = working.rows[:-2]  # The result and its check, below, stand for the difference and the margin.
        cells = {label: sheet.field(label, value, fmt.AMOUNT, how) for label, value, how in steps}
        solved, tax = xl.IF(changed.equals(0), cells["Premium"], xl.NA()), cells["Tax call"]
        shortfall = xl.MAX(cells["Call on X"] - cells["Mean of firm value X"], 0)
    sheet.heading("Result")
    premium = work.premium_result(solved, "The value above; an error once the inputs no longer match it")
    work.name_own(
        "equity_held", sheet.field("Equity held at the start", work.equity_at(premium), fmt.AMOUNT, HELD_WORDS)
    )
    is_several = isinstance(working, PricingError) and working.reason.startswith("several solutions")
    unsolved = _SEVERAL if is_several else _NONE
    result = _prove(work, premium, shortfall, tax, "From the exhibit's values", unsolved)
    how = "The call on the firm less its mean value, discounted a year at the risk-free rate"
    _write_default_put(work, shortfall, premium, how)
    return result


def _certainty_equivalent_losses(work: Working) -> Ref:
    work.sheet.heading("Losses, adjusted for market risk")
    return work.sheet.field(
        "Certainty-equivalent losses",
        _certain_losses(work),
        fmt.AMOUNT,
        "{losses} - {market_premium} / {market_sd}^2 / {asset_beta} x {correlation} x {invest_sd} x {loss_sd}"
        if all(name in work.values for name in _MARKET)
        else "As {losses}, since {correlation} is zero. Any other correlation needs the market's figures",
    )


def write_opm(work: Working) -> Priced:
    sheet = work.sheet
    market = (name for name in _MARKET if name in work.values)
    risks = ("payout_years", "risk_free", "invest_sd", "loss_sd", "correlation", *market)
    work.show("leverage", *risks, "tax_rate", "invest_tax_rate")
    if work.values.get("distribution") == "lognormal":
        return _write_lognormal(work)
    search = Search(work, _certainty_equivalent_losses(work))
    steps, has_lower = search.steps, search.has_lower
    last, gain = steps["premium"][STEPS], steps["gain"][STEPS]
    sheet.heading("Result")
    is_steep = steps["slope"][STEPS] * (1 + work["risk_free"]) > FLATTEST * work.kept
    is_root = xl.AND(xl.ABS(gain) <= work["tolerance"] * last, is_steep)
    premium = work.premium_result(
        xl.IF(is_root, xl.IF(has_lower, xl.NA(), last), xl.NA()),
        "The one premium at which the shareholders' claim equals their equity",
    )
    unsolved = xl.IF(xl.IFERROR(xl.AND(is_root, has_lower), False), _SEVERAL, _NONE)
    result = _prove(work, premium, *_unpaid_and_tax(work, premium), "From the inputs", unsolved)
    search.write_claim(premium)
    shortfall = call_value(-steps["x"][STEPS], steps["sx"][STEPS])
    _write_default_put(work, shortfall, premium, "Claims expected to go unpaid, discounted a year at {risk_free}")
    return result
