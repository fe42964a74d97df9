"""One record for each profit model: the seven of D'Arcy and Gorvett (1998), and those that a selection adds."""

from collections.abc import Iterable

from xlpricing.case.block_margins import cy_offset_margin, pv_offset_margin, roe_margin, target_margin
from xlpricing.case.model_record import Equity, Measure, Model, Note
from xlpricing.core.calculation import Calculation
from xlpricing.core.tables import Numbers
from xlpricing.models.calendar_return import roe_return
from xlpricing.models.capm import apt_upm, icapm_upm, trr_upm
from xlpricing.models.dcf import Dcf
from xlpricing.models.irr import Irr, irr_return
from xlpricing.models.offsets import roe_upm
from xlpricing.models.opm import Opm
from xlpricing.models.policy import Policy, policy_return
from xlpricing.published import citations

CONVENTIONS, CALENDAR_YEAR = "Conventions", "Return on equity, offsets and equity flows"
_FINANCIAL = "Financial pricing models (D'Arcy and Gorvett, 1998)"
_ONE_YEAR = "It holds equity for one year only, however long losses stay unpaid"
_OWN_TAX_PAYOUT = (
    "it discounts tax reserves on the company's payout, where federal tax law uses an industry pattern"
)
_LEVERAGE = Note(
    CONVENTIONS,
    "A model of one year takes leverage from the premium at current rates, or with the leverage_basis set to"
    " solved, from its own fair premium. Its exhibit says which.",
)
_EQUITY_BY_RATIO = Note(
    CONVENTIONS,
    "If a premium_to_equity is given, a model that solves for the premium holds equity at its own fair premium"
    " over that ratio.",
)
_CAPM = Note(
    _FINANCIAL,
    "Insurance CAPM: policyholders are credited with risk-free interest on their funds, and pay for the tax on"
    " equity's income and for systematic risk (Hill and Modigliani's form, equation 2.8). Arbitrage pricing is the"
    " same, with several risk factors (equation 2.13).",
)


def _after_dividends(policy: Policy) -> Numbers:
    """POLICY_UPM is before policyholder dividends, but in a selection every margin is after them."""
    return policy.upm() - policy.dividend_ratio


TARGET = Model(
    key="Target",
    title="Target margin",
    margin=Calculation(target_margin),
    equity=Equity.NONE,
    is_darcy_gorvett=True,
    purpose="It takes a selected underwriting margin, as a benchmark.",
    weakness="It ignores investment income, tax, equity and risk.",
    notes=(Note(_FINANCIAL, "Target: the margin is selected, and investment income is ignored (equation 2.2)."),),
    citations=(citations.DARCY_GORVETT,),
)
TRR = Model(
    key="TRR",
    title="Total rate of return",
    margin=Calculation(trr_upm),
    equity=Equity.ONE_YEAR,
    takes_leverage_basis=True,
    is_darcy_gorvett=True,
    purpose="It finds the margin at which underwriting and investment income together earn the cost of capital.",
    weakness=f"{_ONE_YEAR}. It ignores tax, and is sensitive to leverage and to the investment return.",
    notes=(
        _LEVERAGE,
        Note(
            _FINANCIAL,
            "Total rate of return: underwriting and investment income together earn the cost of capital, before"
            " tax (equation 2.4).",
        ),
    ),
    citations=(citations.DARCY_GORVETT,),
)
ICAPM = Model(
    key="ICAPM",
    title="Insurance CAPM",
    margin=Calculation(icapm_upm),
    equity=Equity.ONE_YEAR,
    takes_leverage_basis=True,
    is_darcy_gorvett=True,
    purpose="It credits policyholders with risk-free interest on their funds, and charges them for systematic risk"
    " and for the tax on the income from equity.",
    weakness=f"{_ONE_YEAR}. Underwriting betas are hard to estimate, and it pays nothing for catastrophe or other"
    " risk that investors can diversify.",
    notes=(_LEVERAGE, _CAPM),
    citations=(citations.DARCY_GORVETT, citations.HILL_MODIGLIANI),
)
DCF = Model(
    key="DCF",
    title="Discounted cash flow",
    margin=Calculation(Dcf, Dcf.upm),
    equity=Equity.UNTIL_PAID,
    is_darcy_gorvett=True,
    purpose="It sets premium equal to the present value of losses, expenses and taxes (Myers and Cohn).",
    weakness="The risk-adjusted rate for losses cannot be observed. It holds equity until losses are paid, and"
    f" {_OWN_TAX_PAYOUT}.",
    notes=(
        _EQUITY_BY_RATIO,
        Note(
            _FINANCIAL,
            "Discounted cash flow (Myers and Cohn): premium equals the present value of losses, expenses and"
            " taxes. Losses are paid at the loss_timing in each year, and tax at year end. Losses and their"
            " deduction are discounted at the loss rate, and the rest at the risk-free rate. Investment tax is on"
            " each year's opening balance, which may be negative.",
        ),
    ),
    citations=(citations.DARCY_GORVETT, citations.MYERS_COHN),
)
IRR = Model(
    key="IRR",
    title="Internal rate of return",
    margin=Calculation(Irr, Irr.upm),
    other_functions=(irr_return,),
    equity=Equity.UNTIL_PAID,
    measure=Measure(
        "the internal rate of return model, with equity held until losses are paid",
        "cost_of_capital",
        rank=2,
        earns=Calculation(irr_return),
    ),
    is_darcy_gorvett=True,
    purpose="It finds the premium at which the investor's flows earn the cost of capital, with equity released as"
    " losses are paid (Cummins).",
    weakness="It is sensitive to the equity and to how long it is held. It has no instalments or unearned premium,"
    f" and {_OWN_TAX_PAYOUT}.",
    notes=(
        _EQUITY_BY_RATIO,
        Note(
            _FINANCIAL,
            "Internal rate of return (Cummins): the investor's flows earn the cost of capital. There are eight"
            " quarters and then years, with each flow at mid-period and a quarter's interest a quarter of the"
            " annual rate. The total underwriting flow goes to the investor at time 0, and surplus is released as"
            " losses are paid.",
        ),
    ),
    citations=(citations.DARCY_GORVETT, citations.CUMMINS),
)
OPM = Model(
    key="OPM",
    title="Option pricing",
    margin=Calculation(Opm, Opm.upm),
    equity=Equity.ONE_PERIOD,
    is_darcy_gorvett=True,
    purpose="It finds the premium at which the shareholders' claim, net of tax, is worth their equity (Doherty and"
    " Garven).",
    weakness="It has one period and an assumed distribution. Its margin can fall as risk rises, because it credits"
    " policyholders for the chance that the insurer defaults.",
    notes=(
        _EQUITY_BY_RATIO,
        Note(
            _FINANCIAL,
            "Option pricing (Doherty and Garven): the shareholders' call on the firm, less the government's call"
            " on its income, equals their equity. The normal form is solved by Newton's method, in live cells. The"
            " lognormal form, if chosen, is integrated exactly with the same means, standard deviations and"
            " correlation; it is not Doherty and Garven's approximation.",
        ),
    ),
    citations=(citations.DARCY_GORVETT, citations.DOHERTY_GARVEN),
)
APT = Model(
    key="APT",
    title="Arbitrage pricing",
    margin=Calculation(apt_upm),
    equity=Equity.ONE_YEAR,
    takes_leverage_basis=True,
    is_darcy_gorvett=True,
    purpose="It extends the capital asset pricing model to several risk factors.",
    weakness="Theory does not name the factors, and their premiums and betas are hard to estimate.",
    notes=ICAPM.notes,
    citations=ICAPM.citations,
)
POLICY = Model(
    key="POLICY",
    title="Policy model",
    margin=Calculation(Policy, _after_dividends),
    equity=Equity.ON_LIABILITIES,
    measure=Measure(
        "the policy model, with surplus held against unearned premium and loss reserves",
        "cost_of_capital",
        rank=1,
        earns=Calculation(policy_return),
    ),
    purpose="It follows one policy's accounts, tax and surplus until the last loss is paid, and finds the premium"
    " at which the investor's flows earn the cost of capital.",
    weakness="It depends on the ratio of liabilities to surplus and on the cost of capital, which are judgments,"
    " and it takes the payout and the yield as certain.",
    notes=(
        Note(
            "The policy model (after Feldblum, 1992, and Robbin, 2007)",
            "One policy is followed on statutory books until its last loss is paid. It is earned evenly over its"
            " term, and each period's losses are paid by the payout at whole years' lags. Surplus is held"
            " against unearned premium and loss reserves, and all but uncollected premium is invested. Tax allows"
            " for the revenue offset and, if tax factors are given, for the discount in reserves. The fair premium"
            " is the one at which income after tax, less the rise in surplus, earns the cost of capital. Its"
            " margin here is after policyholder dividends.",
        ),
    ),
    citations=(citations.FELDBLUM, citations.ROBBIN_2007),
)
ROE = Model(
    key="ROE",
    title="Calendar-year return on equity",
    margin=Calculation(roe_margin),
    other_functions=(roe_upm,),
    equity=Equity.ONE_YEAR,
    takes_leverage_basis=True,
    needs_equity=True,
    measure=Measure(
        "a calendar year's return on equity, with equity held for one year",
        "target_roe",
        rank=3,
        earns=Calculation(roe_return),
    ),
    purpose="It finds the margin at which underwriting and investment income after tax earn the target return.",
    weakness=f"{_ONE_YEAR}, and it does not discount.",
    notes=(
        _LEVERAGE,
        Note(CALENDAR_YEAR, "The return on equity method sets a calendar year's income after tax at the target."),
    ),
)
CY_OFFSET = Model(
    key="CY_OFFSET",
    title="Calendar-year offset",
    margin=Calculation(cy_offset_margin),
    equity=Equity.NONE,
    purpose="It lowers a traditional margin by the income after tax on funds that policyholders supply.",
    weakness="The traditional margin is not derived, and past funds may not represent the new policies.",
    notes=(
        Note(
            CALENDAR_YEAR,
            "The calendar-year offset takes from a target margin the investment income on policyholders' funds.",
        ),
    ),
    citations=(citations.ROBBIN_1992,),
)
PV_OFFSET = Model(
    key="PV_OFFSET",
    title="Present value offset",
    margin=Calculation(pv_offset_margin),
    equity=Equity.NONE,
    purpose="It adjusts a traditional margin for the present value of this line's payout against a reference"
    " line's.",
    weakness="It assumes that the traditional margin is right for the reference line, and it ignores equity and"
    " risk.",
    notes=(
        Note(
            CALENDAR_YEAR,
            "The present value offset takes from a target margin the worth of a payout slower than a reference.",
        ),
    ),
    citations=(citations.ROBBIN_1992,),
)

MODELS = (TARGET, TRR, ICAPM, DCF, IRR, OPM, APT, POLICY, ROE, CY_OFFSET, PV_OFFSET)
METHODS = {model.key: model.margin for model in MODELS}
MARGINS = {model.key: model.margin for model in MODELS if model.is_darcy_gorvett}


def by_measure(models: Iterable[Model]) -> list[Model]:
    """Those that measure a return, the one with the fullest books first."""
    ranks = {model: model.measure.rank for model in models if model.measure}
    return sorted(ranks, key=ranks.__getitem__)
