"""What a Python user would write: each model year by year in numpy, solved for one scenario by brentq.

They share no code with the package, so the tests use them as a second opinion too. The normal model calls
``ndtr``, which is many times faster than ``scipy.stats.norm``, so that the baseline is not a straw man.
"""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq
from scipy.special import ndtr

DEFAULTS = {
    "equity": None,
    "premium_to_equity": None,
    "tax_rate": 0.0,
    "invest_tax_rate": None,
    "tax_discount_rate": 0.0,
    "variable_expense": 0.0,
    "loss_timing": 0.5,
    "correlation": 0.0,
    "asset_beta": 1.0,
    "market_premium": 0.0,
    "market_sd": 1.0,
}


def _solve(balance: Callable[[float, Any], float], inputs: dict[str, Any]) -> float:
    case = SimpleNamespace(**(DEFAULTS | inputs))
    if case.invest_tax_rate is None:
        case.invest_tax_rate = case.tax_rate
    cost = case.losses + case.expenses
    return brentq(balance, 0.3 * cost, 5 * cost, args=(case,))


def _equity(premium: float, case: Any) -> float:
    return premium / case.premium_to_equity if case.equity is None else case.equity


def _deductions(payout: Any, rate: float, timing: float) -> Any:
    years = np.arange(1, len(payout) + 1)
    wait = years[None, :] - years[:, None]
    reserves = np.where(wait > 0, payout / (1 + rate) ** (wait - 1 + timing), 0).sum(axis=1)
    return payout + np.diff(reserves, prepend=0)


def _dcf_balance(premium: float, case: Any) -> float:
    payout = np.asarray(case.payout, float)
    years = np.arange(1, len(payout) + 1)
    net = premium * (1 - case.variable_expense) - case.expenses
    losses = case.losses * np.sum(payout / (1 + case.loss_discount_rate) ** (years - 1 + case.loss_timing))
    deductions = case.losses * _deductions(payout, case.tax_discount_rate, case.loss_timing)
    tax = case.tax_rate * (
        net / (1 + case.risk_free) - np.sum(deductions / (1 + case.loss_discount_rate) ** years)
    )
    paid_before = np.cumsum(payout) - payout
    invested = _equity(premium, case) * (1 - paid_before) + net - case.losses * paid_before
    still_open = np.cumsum(np.abs(payout[::-1]))[::-1] >= 0.0005
    invest_tax = (
        case.risk_free * case.invest_tax_rate * np.sum(invested * still_open / (1 + case.risk_free) ** years)
    )
    return net - losses - tax - invest_tax


def _irr_balance(premium: float, case: Any) -> float:
    payout = np.append(np.asarray(case.payout, float), [0.0] * (len(case.payout) == 1))
    net, equity = premium * (1 - case.variable_expense) - case.expenses, _equity(premium, case)
    length = np.concatenate([np.full(8, 0.25), np.ones(len(payout) - 2)])
    paid = np.concatenate([payout[0] * np.array([1, 3, 5, 7]) / 16, np.full(4, payout[1] / 4), payout[2:]])
    tax = case.tax_rate * case.losses * _deductions(payout, case.tax_discount_rate, 0.5)
    tax[0] -= case.tax_rate * net
    flows = np.concatenate([np.repeat(tax[:2] / 4, 4), tax[2:]]) - case.losses * paid
    flows[0] += net
    account = np.cumsum(flows) - flows / 2 - flows.sum()
    surplus = equity * (1 - np.cumsum(paid) + paid / 2)
    cash = equity * paid + (1 - case.invest_tax_rate) * case.invest_return * length * (account + surplus)
    return flows.sum() - equity + np.sum(cash / (1 + case.cost_of_capital) ** (np.cumsum(length) - length / 2))


def _policy_balance(premium: float, case: Any) -> float:
    """Quarterly books, with the premium collected and the expenses paid at once, and no tax discounting."""
    quarters = np.arange(4 * len(case.payout) + 1)
    elapsed = np.minimum(quarters / 4, 1)
    unearned = premium * (1 - elapsed)
    reserve = case.losses * (elapsed - np.cumsum(np.append(0, np.repeat(case.payout, 4) / 4)))
    surplus = (unearned + reserve) / case.liability_to_surplus
    underwriting = (premium - case.losses) * np.diff(elapsed, prepend=0)
    underwriting[0] -= case.expenses + case.variable_expense * premium
    interest = np.append(0, (unearned + reserve + surplus)[:-1]) * ((1 + case.invest_return) ** 0.25 - 1)
    tax = case.tax_rate * (underwriting + 0.2 * np.diff(unearned, prepend=0)) + case.invest_tax_rate * interest
    flows = underwriting + interest - tax - np.diff(surplus, prepend=0)
    return np.sum(flows / (1 + case.cost_of_capital) ** (quarters / 4))


def _option_terms(premium: float, case: Any) -> tuple[float, float, float, float]:
    net, equity = premium * (1 - case.variable_expense) - case.expenses, _equity(premium, case)
    price = case.market_premium / case.market_sd**2 / case.asset_beta
    return (
        net,
        equity,
        equity + case.payout_years * net,
        case.losses - price * case.correlation * case.invest_sd * case.loss_sd,
    )


def _normal_balance(premium: float, case: Any) -> float:
    net, equity, funds, loss = _option_terms(premium, case)

    def call(mean: float, invested: float) -> float:
        risk = invested * case.invest_sd
        sd = np.sqrt(risk**2 + case.loss_sd**2 - 2 * case.correlation * risk * case.loss_sd)
        return mean * ndtr(mean / sd) + sd * np.exp(-0.5 * (mean / sd) ** 2) / np.sqrt(2 * np.pi)

    taxed = funds * case.invest_tax_rate / case.tax_rate if case.tax_rate else 0.0
    firm = call(equity + net + funds * case.risk_free - loss, funds)
    return (firm - case.tax_rate * call(taxed * case.risk_free + net - loss, taxed)) / (
        1 + case.risk_free
    ) - equity


def _lognormal_balance(premium: float, case: Any) -> float:
    net, equity, funds, loss = _option_terms(premium, case)
    return_cv, loss_cv = case.invest_sd / (1 + case.risk_free), case.loss_sd / loss
    return_vol, loss_vol = np.sqrt(np.log1p(return_cv**2)), np.sqrt(np.log1p(loss_cv**2))
    shared = np.log1p(case.correlation * return_cv * loss_cv) / return_vol
    own = np.sqrt(loss_vol**2 - shared**2)

    def given_return(z: float, fixed: float, invested: float) -> float:
        strike = fixed + invested * ((1 + case.risk_free) * np.exp(return_vol * z - return_vol**2 / 2) - 1)
        if strike <= 0:
            return 0.0
        mean = loss * np.exp(shared * z - shared**2 / 2)
        d = np.log(strike / mean) / own + own / 2
        return (strike * ndtr(d) - mean * ndtr(d - own)) * np.exp(-z * z / 2) / np.sqrt(2 * np.pi)

    taxed = funds * case.invest_tax_rate / case.tax_rate if case.tax_rate else 0.0
    firm, tax = (
        quad(given_return, -9, 9, terms, epsrel=1e-11, limit=200)[0]
        for terms in ((equity + net, funds), (net, taxed))
    )
    return (firm - case.tax_rate * tax) / (1 + case.risk_free) - equity


def dcf_premium(**inputs: Any) -> float:
    return _solve(_dcf_balance, inputs)


def irr_premium(**inputs: Any) -> float:
    return _solve(_irr_balance, inputs)


def policy_premium(**inputs: Any) -> float:
    return _solve(_policy_balance, inputs)


def opm_premium(**inputs: Any) -> float:
    return _solve(_lognormal_balance if inputs.get("distribution") == "lognormal" else _normal_balance, inputs)
