"""Model inputs from an annual statement."""

from dataclasses import replace

from xlpricing.core.errors import refuse, same_size
from xlpricing.core.tables import Array, Numbers, Table
from xlpricing.core.triangle import Triangle
from xlpricing.models.payout import opening_unpaid, present_value


def upr_equity(*, unearned_premium: Numbers, prepaid_ratio: Numbers) -> Numbers:
    """Unearned premium x the share already expensed, before tax. D'Arcy and Gorvett (1998), Exhibit 10, Part 4."""
    return unearned_premium * prepaid_ratio


def discount_in_reserves(
    *,
    loss_reserves: Numbers,
    payout: Array,
    loss_discount_rate: Numbers,
    loss_timing: Numbers = 0.5,
    reserve_basis: str = "new_year",
) -> Numbers:
    """Reserves x (1 - the present value of a dollar of them), before tax.

    D'Arcy and Gorvett (1998), Exhibit 10, Part 4, pay reserves like a new accident year. In a steady state they
    are what equal past years have left unpaid, so the payment n years on is in proportion to the share of one
    year that is unpaid after n years.
    """
    if reserve_basis == "steady_state":
        later = opening_unpaid(payout)[1:]
        reason = "leaves nothing unpaid after its first year, so a steady state holds no reserves"
        refuse(later.sum(axis=0) <= 0, "payout", reason)
        payout = later / later.sum(axis=0)
    nominal, discounted = (present_value(payout, rate, loss_timing) for rate in (0, loss_discount_rate))
    return loss_reserves * (nominal - discounted)  # Exactly zero at a rate of zero.


def loss_ratio_triangle(*, triangle: Triangle, premium: Array) -> Table:
    """Cumulative losses over each origin's premium. D'Arcy and Gorvett (1998), Exhibit 11, Part 4."""
    same_size("premium", len(premium), "triangle", len(triangle.values), "years")
    ratios = replace(triangle, values=triangle.values / premium[:, None])
    return Table(["Origin", *triangle.ages.tolist()], ratios.labelled_rows())


def adjusted_equity(
    *,
    statutory_surplus: Numbers,
    unearned_equity: Numbers = 0,
    reserve_discount: Numbers = 0,
    excess_reserves: Numbers = 0,
    bond_excess: Numbers = 0,
    nonadmitted_assets: Numbers = 0,
    unrealized_tax: Numbers = 0,
) -> Numbers:
    """Surplus with five additions, less tax on unrealized gains. D'Arcy and Gorvett (1998), Exhibit 10, Part 4."""
    additions = unearned_equity + reserve_discount + excess_reserves + bond_excess + nonadmitted_assets
    return statutory_surplus + additions - unrealized_tax


def blended_tax_rate(
    *,
    tax_rate: Numbers,
    taxable_income: Numbers,
    exempt_income: Numbers,
    dividends: Numbers,
    gains: Numbers,
    sheltered_rate: Numbers | None = None,
    dividend_deduction: Numbers = 0.5,
    gains_rate: Numbers | None = None,
) -> Numbers:
    """Tax on investment income over that income. D'Arcy and Gorvett (1998), Exhibit 10, Part 4.

    Exempt interest and the deducted share of dividends bear ``sheltered_rate``, gains bear ``gains_rate``, and the
    rest bears ``tax_rate``. The defaults are today's US proration of 25%; the paper's sheltered rate is 15%.
    """
    sheltered_rate = 0.25 * tax_rate if sheltered_rate is None else sheltered_rate
    gains_rate = tax_rate if gains_rate is None else gains_rate
    income = taxable_income + exempt_income + dividends + gains
    refuse(income <= 0, "taxable_income", "the four kinds of income sum to {}; the sum must be above 0", income)
    sheltered = exempt_income + dividend_deduction * dividends
    return ((income - sheltered - gains) * tax_rate + sheltered * sheltered_rate + gains * gains_rate) / income


def economic_premium_ratio(
    *, premium: Numbers, policyholder_dividends: Numbers, expenses: Numbers, losses: Numbers, pv_factor: Numbers
) -> Numbers:
    """Premium net of dividends and expenses, over the present value of losses. Shim (2006), equation 18."""
    return (premium - policyholder_dividends - expenses) / (losses * pv_factor)
