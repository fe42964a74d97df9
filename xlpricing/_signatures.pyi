# Generated from the catalogue by tools/regenerate.py.

from datetime import date
from typing import Any, Literal, TypeAlias, overload

import numpy as np
import pandas as pd
from numpy.typing import NDArray

_Number: TypeAlias = float | np.floating[Any] | np.integer[Any] | str | date | None

@overload
def capm_return(
    *, risk_free: _Number, market_premium: _Number, equity_beta: _Number,
) -> float:
    """The cost of equity by the capital asset pricing model.

    rf + beta x market premium. D'Arcy and Gorvett (1998), equation 2.5.

    Arguments:
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        market_premium: Expected market return less the risk-free rate (annual rate, above -1, at most
            1).
        equity_beta: Beta of the insurer's equity (beta, at least -100, at most 100).

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def capm_return(
    *, risk_free: object, market_premium: object, equity_beta: object,
) -> Any:
    """The cost of equity by the capital asset pricing model.

    rf + beta x market premium. D'Arcy and Gorvett (1998), equation 2.5.

    Arguments:
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        market_premium: Expected market return less the risk-free rate (annual rate, above -1, at most
            1).
        equity_beta: Beta of the insurer's equity (beta, at least -100, at most 100).

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def target_premium(
    *, losses: _Number, expenses: _Number, target_upm: _Number, variable_expense: _Number = 0,
) -> float:
    """The premium that earns a target underwriting profit margin.

    The premium at which ``implied_upm`` is ``target_upm``.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        target_upm: Target underwriting profit margin (share of premium, at least -10, below 1).
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def target_premium(
    *, losses: object, expenses: object, target_upm: object, variable_expense: object = 0,
) -> Any:
    """The premium that earns a target underwriting profit margin.

    The premium at which ``implied_upm`` is ``target_upm``.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        target_upm: Target underwriting profit margin (share of premium, at least -10, below 1).
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def implied_upm(
    *, premium: _Number, losses: _Number, expenses: _Number, variable_expense: _Number = 0,
) -> float:
    """The underwriting profit margin in a premium.

    UPM = 1 - variable_expense - (losses + expenses) / premium. D'Arcy and Gorvett (1998), equation 2.2.

    Arguments:
        premium: Premium, gross of expenses (amount, above 0).
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def implied_upm(
    *, premium: object, losses: object, expenses: object, variable_expense: object = 0,
) -> Any:
    """The underwriting profit margin in a premium.

    UPM = 1 - variable_expense - (losses + expenses) / premium. D'Arcy and Gorvett (1998), equation 2.2.

    Arguments:
        premium: Premium, gross of expenses (amount, above 0).
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def trr_upm(
    *, cost_of_capital: _Number, invest_return: _Number, invested_assets: _Number, equity: _Number,
    premium: _Number,
) -> float:
    """The margin at which underwriting and investment income earn the cost of capital, before tax.

    (equity x cost of capital - investment income) / premium, before tax. D'Arcy and Gorvett, equation 2.4.

    Arguments:
        cost_of_capital: Return that investors require (annual rate, above -1, at most 1).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        invested_assets: Invested assets (amount, at least 0).
        equity: Equity that supports the business; where both are optional, give this or
            premium_to_equity (amount, at least 0).
        premium: Premium, gross of expenses (amount, above 0).

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def trr_upm(
    *, cost_of_capital: object, invest_return: object, invested_assets: object, equity: object, premium: object,
) -> Any:
    """The margin at which underwriting and investment income earn the cost of capital, before tax.

    (equity x cost of capital - investment income) / premium, before tax. D'Arcy and Gorvett, equation 2.4.

    Arguments:
        cost_of_capital: Return that investors require (annual rate, above -1, at most 1).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        invested_assets: Invested assets (amount, at least 0).
        equity: Equity that supports the business; where both are optional, give this or
            premium_to_equity (amount, at least 0).
        premium: Premium, gross of expenses (amount, above 0).

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def icapm_upm(
    *, risk_free: _Number, market_premium: _Number, uw_beta: _Number, funds_coef: _Number,
    premium_to_equity: _Number = None, tax_rate: _Number = 0, invest_tax_rate: _Number = None,
) -> float:
    """The fair margin by the insurance CAPM. Funds earn simple interest, and the risk load is not grossed
    up for tax. premium_to_equity is needed only when investment income is taxed.

    The riskless margin plus beta x market premium. D'Arcy and Gorvett (1998), equation 2.8.

    Arguments:
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        market_premium: Expected market return less the risk-free rate (annual rate, above -1, at most
            1).
        uw_beta: Underwriting beta (beta, at least -100, at most 100).
        funds_coef: Funds-generating coefficient: the time that a dollar of premium is held (years, at
            least 0, at most 200).
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000). Optional.
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def icapm_upm(
    *, risk_free: object, market_premium: object, uw_beta: object, funds_coef: object,
    premium_to_equity: object = None, tax_rate: object = 0, invest_tax_rate: object = None,
) -> Any:
    """The fair margin by the insurance CAPM. Funds earn simple interest, and the risk load is not grossed
    up for tax. premium_to_equity is needed only when investment income is taxed.

    The riskless margin plus beta x market premium. D'Arcy and Gorvett (1998), equation 2.8.

    Arguments:
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        market_premium: Expected market return less the risk-free rate (annual rate, above -1, at most
            1).
        uw_beta: Underwriting beta (beta, at least -100, at most 100).
        funds_coef: Funds-generating coefficient: the time that a dollar of premium is held (years, at
            least 0, at most 200).
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000). Optional.
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def apt_upm(
    *, risk_free: _Number, factor_premiums: object, factor_betas: object, funds_coef: _Number,
    premium_to_equity: _Number = None, tax_rate: _Number = 0, invest_tax_rate: _Number = None,
) -> float:
    """The fair margin by arbitrage pricing. Funds earn simple interest, and the risk load is not grossed
    up for tax. premium_to_equity is needed only when investment income is taxed.

    The riskless margin plus each factor's beta x premium. D'Arcy and Gorvett (1998), equation 2.13.

    Arguments:
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        factor_premiums: Risk premium of each factor (list: annual rate, above -1, at most 1).
        factor_betas: Sensitivity of the margin to each factor (list: beta, at least -100, at most 100).
        funds_coef: Funds-generating coefficient: the time that a dollar of premium is held (years, at
            least 0, at most 200).
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000). Optional.
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def apt_upm(
    *, risk_free: object, factor_premiums: object, factor_betas: object, funds_coef: object,
    premium_to_equity: object = None, tax_rate: object = 0, invest_tax_rate: object = None,
) -> Any:
    """The fair margin by arbitrage pricing. Funds earn simple interest, and the risk load is not grossed
    up for tax. premium_to_equity is needed only when investment income is taxed.

    The riskless margin plus each factor's beta x premium. D'Arcy and Gorvett (1998), equation 2.13.

    Arguments:
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        factor_premiums: Risk premium of each factor (list: annual rate, above -1, at most 1).
        factor_betas: Sensitivity of the margin to each factor (list: beta, at least -100, at most 100).
        funds_coef: Funds-generating coefficient: the time that a dollar of premium is held (years, at
            least 0, at most 200).
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000). Optional.
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def dcf_premium(
    *, losses: _Number, expenses: _Number, equity: _Number = None, payout: object, risk_free: _Number,
    loss_discount_rate: _Number, tax_rate: _Number = 0, invest_tax_rate: _Number = None,
    tax_discount_rate: _Number = 0, variable_expense: _Number = 0, premium_to_equity: _Number = None,
    loss_timing: _Number = 0.5, premium_pattern: object = None, expense_pattern: object = None,
    prepaid_years: _Number = 0,
) -> float:
    """Premium by discounted cash flow (Myers-Cohn). Tax is paid at year end. Losses and their deduction
    are discounted at loss_discount_rate, all else at risk_free. Investment tax is on opening balances,
    even negative, until under 0.05% of losses is unpaid.

    PV(premium) = PV(losses) + PV(expenses) + PV(underwriting tax) + PV(investment tax).

    Losses are paid ``loss_timing`` into each year and tax at year end. Losses and their tax deduction are
    discounted at the loss rate, and all else at the risk-free rate. Investment tax is on the opening balance:
    equity x unpaid share + premium - expenses - losses paid in earlier years, which may be negative.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        equity: Equity that supports the business; where both are optional, give this or
            premium_to_equity (amount, at least 0). Optional.
        payout: Share of the losses paid in each year (list of shares).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        loss_discount_rate: Risk-adjusted rate at which losses are discounted (annual rate, above -1, at
            most 1).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        tax_discount_rate: Rate at which loss reserves are discounted for tax (annual rate, above -1, at
            most 1). Default 0.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000). Optional.
        loss_timing: When in each year losses are paid: 0.5 is mid-year; in DCF it moves the tax
            reserves too (share of a year, at least 0, at most 1). Default 0.5.
        premium_pattern: Share of premium received at time 0, 1, 2 and so on; it moves the present value
            of premium, not the taxes (list of shares). Optional.
        expense_pattern: Share of expenses paid each year, from prepaid_years before time 0; it does not
            move the investment tax (list of shares). Optional.
        prepaid_years: How long before the policy starts the first expense is paid (years, at least 0,
            at most 200). Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def dcf_premium(
    *, losses: object, expenses: object, equity: object = None, payout: object, risk_free: object,
    loss_discount_rate: object, tax_rate: object = 0, invest_tax_rate: object = None,
    tax_discount_rate: object = 0, variable_expense: object = 0, premium_to_equity: object = None,
    loss_timing: object = 0.5, premium_pattern: object = None, expense_pattern: object = None,
    prepaid_years: object = 0,
) -> Any:
    """Premium by discounted cash flow (Myers-Cohn). Tax is paid at year end. Losses and their deduction
    are discounted at loss_discount_rate, all else at risk_free. Investment tax is on opening balances,
    even negative, until under 0.05% of losses is unpaid.

    PV(premium) = PV(losses) + PV(expenses) + PV(underwriting tax) + PV(investment tax).

    Losses are paid ``loss_timing`` into each year and tax at year end. Losses and their tax deduction are
    discounted at the loss rate, and all else at the risk-free rate. Investment tax is on the opening balance:
    equity x unpaid share + premium - expenses - losses paid in earlier years, which may be negative.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        equity: Equity that supports the business; where both are optional, give this or
            premium_to_equity (amount, at least 0). Optional.
        payout: Share of the losses paid in each year (list of shares).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        loss_discount_rate: Risk-adjusted rate at which losses are discounted (annual rate, above -1, at
            most 1).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        tax_discount_rate: Rate at which loss reserves are discounted for tax (annual rate, above -1, at
            most 1). Default 0.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000). Optional.
        loss_timing: When in each year losses are paid: 0.5 is mid-year; in DCF it moves the tax
            reserves too (share of a year, at least 0, at most 1). Default 0.5.
        premium_pattern: Share of premium received at time 0, 1, 2 and so on; it moves the present value
            of premium, not the taxes (list of shares). Optional.
        expense_pattern: Share of expenses paid each year, from prepaid_years before time 0; it does not
            move the investment tax (list of shares). Optional.
        prepaid_years: How long before the policy starts the first expense is paid (years, at least 0,
            at most 200). Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def dcf_upm(
    *, losses: _Number, expenses: _Number, equity: _Number = None, payout: object, risk_free: _Number,
    loss_discount_rate: _Number, tax_rate: _Number = 0, invest_tax_rate: _Number = None,
    tax_discount_rate: _Number = 0, variable_expense: _Number = 0, premium_to_equity: _Number = None,
    loss_timing: _Number = 0.5, premium_pattern: object = None, expense_pattern: object = None,
    prepaid_years: _Number = 0,
) -> float:
    """Margin by discounted cash flow (Myers-Cohn). Tax is paid at year end. Losses and their deduction are
    discounted at loss_discount_rate, all else at risk_free. Investment tax is on opening balances, even
    negative, until under 0.05% of losses is unpaid.

    PV(premium) = PV(losses) + PV(expenses) + PV(underwriting tax) + PV(investment tax).

    Losses are paid ``loss_timing`` into each year and tax at year end. Losses and their tax deduction are
    discounted at the loss rate, and all else at the risk-free rate. Investment tax is on the opening balance:
    equity x unpaid share + premium - expenses - losses paid in earlier years, which may be negative.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        equity: Equity that supports the business; where both are optional, give this or
            premium_to_equity (amount, at least 0). Optional.
        payout: Share of the losses paid in each year (list of shares).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        loss_discount_rate: Risk-adjusted rate at which losses are discounted (annual rate, above -1, at
            most 1).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        tax_discount_rate: Rate at which loss reserves are discounted for tax (annual rate, above -1, at
            most 1). Default 0.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000). Optional.
        loss_timing: When in each year losses are paid: 0.5 is mid-year; in DCF it moves the tax
            reserves too (share of a year, at least 0, at most 1). Default 0.5.
        premium_pattern: Share of premium received at time 0, 1, 2 and so on; it moves the present value
            of premium, not the taxes (list of shares). Optional.
        expense_pattern: Share of expenses paid each year, from prepaid_years before time 0; it does not
            move the investment tax (list of shares). Optional.
        prepaid_years: How long before the policy starts the first expense is paid (years, at least 0,
            at most 200). Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def dcf_upm(
    *, losses: object, expenses: object, equity: object = None, payout: object, risk_free: object,
    loss_discount_rate: object, tax_rate: object = 0, invest_tax_rate: object = None,
    tax_discount_rate: object = 0, variable_expense: object = 0, premium_to_equity: object = None,
    loss_timing: object = 0.5, premium_pattern: object = None, expense_pattern: object = None,
    prepaid_years: object = 0,
) -> Any:
    """Margin by discounted cash flow (Myers-Cohn). Tax is paid at year end. Losses and their deduction are
    discounted at loss_discount_rate, all else at risk_free. Investment tax is on opening balances, even
    negative, until under 0.05% of losses is unpaid.

    PV(premium) = PV(losses) + PV(expenses) + PV(underwriting tax) + PV(investment tax).

    Losses are paid ``loss_timing`` into each year and tax at year end. Losses and their tax deduction are
    discounted at the loss rate, and all else at the risk-free rate. Investment tax is on the opening balance:
    equity x unpaid share + premium - expenses - losses paid in earlier years, which may be negative.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        equity: Equity that supports the business; where both are optional, give this or
            premium_to_equity (amount, at least 0). Optional.
        payout: Share of the losses paid in each year (list of shares).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        loss_discount_rate: Risk-adjusted rate at which losses are discounted (annual rate, above -1, at
            most 1).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        tax_discount_rate: Rate at which loss reserves are discounted for tax (annual rate, above -1, at
            most 1). Default 0.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000). Optional.
        loss_timing: When in each year losses are paid: 0.5 is mid-year; in DCF it moves the tax
            reserves too (share of a year, at least 0, at most 1). Default 0.5.
        premium_pattern: Share of premium received at time 0, 1, 2 and so on; it moves the present value
            of premium, not the taxes (list of shares). Optional.
        expense_pattern: Share of expenses paid each year, from prepaid_years before time 0; it does not
            move the investment tax (list of shares). Optional.
        prepaid_years: How long before the policy starts the first expense is paid (years, at least 0,
            at most 200). Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

def dcf_exhibit(
    *, losses: object, expenses: object, equity: object = None, payout: object, risk_free: object,
    loss_discount_rate: object, tax_rate: object = 0, invest_tax_rate: object = None,
    tax_discount_rate: object = 0, variable_expense: object = 0, premium_to_equity: object = None,
    loss_timing: object = 0.5, premium_pattern: object = None, expense_pattern: object = None,
    prepaid_years: object = 0,
) -> pd.DataFrame:
    """Working of discounted cash flow (Myers-Cohn). Tax is paid at year end. Losses and their deduction
    are discounted at loss_discount_rate, all else at risk_free. Investment tax is on opening balances,
    even negative, until under 0.05% of losses is unpaid.

    PV(premium) = PV(losses) + PV(expenses) + PV(underwriting tax) + PV(investment tax).

    Losses are paid ``loss_timing`` into each year and tax at year end. Losses and their tax deduction are
    discounted at the loss rate, and all else at the risk-free rate. Investment tax is on the opening balance:
    equity x unpaid share + premium - expenses - losses paid in earlier years, which may be negative.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        equity: Equity that supports the business; where both are optional, give this or
            premium_to_equity (amount, at least 0). Optional.
        payout: Share of the losses paid in each year (list of shares).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        loss_discount_rate: Risk-adjusted rate at which losses are discounted (annual rate, above -1, at
            most 1).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        tax_discount_rate: Rate at which loss reserves are discounted for tax (annual rate, above -1, at
            most 1). Default 0.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000). Optional.
        loss_timing: When in each year losses are paid: 0.5 is mid-year; in DCF it moves the tax
            reserves too (share of a year, at least 0, at most 1). Default 0.5.
        premium_pattern: Share of premium received at time 0, 1, 2 and so on; it moves the present value
            of premium, not the taxes (list of shares). Optional.
        expense_pattern: Share of expenses paid each year, from prepaid_years before time 0; it does not
            move the investment tax (list of shares). Optional.
        prepaid_years: How long before the policy starts the first expense is paid (years, at least 0,
            at most 200). Default 0.

    Returns:
        A row a year of losses, tax reserves and investment tax; their totals; then the balance equation
    """

@overload
def irr_premium(
    *, losses: _Number, expenses: _Number, equity: _Number = None, payout: object, invest_return: _Number,
    cost_of_capital: _Number, tax_rate: _Number = 0, invest_tax_rate: _Number = None,
    tax_discount_rate: _Number = 0, variable_expense: _Number = 0, premium_to_equity: _Number = None,
) -> float:
    """Premium by internal rate of return. Flows are mid-period: 8 quarters, then years. Year 1's losses
    are paid 1:3:5:7. Surplus is freed as losses are paid; underwriting profit goes out at time 0. A
    quarter earns invest_return / 4.

    The premium at which the investor's net cash flows, discounted at the cost of capital, sum to zero.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        equity: Equity that supports the business; where both are optional, give this or
            premium_to_equity (amount, at least 0). Optional.
        payout: Share of the losses paid in each year (list of shares).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        cost_of_capital: Return that investors require (annual rate, above -1, at most 1).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        tax_discount_rate: Rate at which loss reserves are discounted for tax (annual rate, above -1, at
            most 1). Default 0.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def irr_premium(
    *, losses: object, expenses: object, equity: object = None, payout: object, invest_return: object,
    cost_of_capital: object, tax_rate: object = 0, invest_tax_rate: object = None, tax_discount_rate: object = 0,
    variable_expense: object = 0, premium_to_equity: object = None,
) -> Any:
    """Premium by internal rate of return. Flows are mid-period: 8 quarters, then years. Year 1's losses
    are paid 1:3:5:7. Surplus is freed as losses are paid; underwriting profit goes out at time 0. A
    quarter earns invest_return / 4.

    The premium at which the investor's net cash flows, discounted at the cost of capital, sum to zero.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        equity: Equity that supports the business; where both are optional, give this or
            premium_to_equity (amount, at least 0). Optional.
        payout: Share of the losses paid in each year (list of shares).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        cost_of_capital: Return that investors require (annual rate, above -1, at most 1).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        tax_discount_rate: Rate at which loss reserves are discounted for tax (annual rate, above -1, at
            most 1). Default 0.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def irr_upm(
    *, losses: _Number, expenses: _Number, equity: _Number = None, payout: object, invest_return: _Number,
    cost_of_capital: _Number, tax_rate: _Number = 0, invest_tax_rate: _Number = None,
    tax_discount_rate: _Number = 0, variable_expense: _Number = 0, premium_to_equity: _Number = None,
) -> float:
    """Margin by internal rate of return. Flows are mid-period: 8 quarters, then years. Year 1's losses are
    paid 1:3:5:7. Surplus is freed as losses are paid; underwriting profit goes out at time 0. A quarter
    earns invest_return / 4.

    The premium at which the investor's net cash flows, discounted at the cost of capital, sum to zero.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        equity: Equity that supports the business; where both are optional, give this or
            premium_to_equity (amount, at least 0). Optional.
        payout: Share of the losses paid in each year (list of shares).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        cost_of_capital: Return that investors require (annual rate, above -1, at most 1).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        tax_discount_rate: Rate at which loss reserves are discounted for tax (annual rate, above -1, at
            most 1). Default 0.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def irr_upm(
    *, losses: object, expenses: object, equity: object = None, payout: object, invest_return: object,
    cost_of_capital: object, tax_rate: object = 0, invest_tax_rate: object = None, tax_discount_rate: object = 0,
    variable_expense: object = 0, premium_to_equity: object = None,
) -> Any:
    """Margin by internal rate of return. Flows are mid-period: 8 quarters, then years. Year 1's losses are
    paid 1:3:5:7. Surplus is freed as losses are paid; underwriting profit goes out at time 0. A quarter
    earns invest_return / 4.

    The premium at which the investor's net cash flows, discounted at the cost of capital, sum to zero.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        equity: Equity that supports the business; where both are optional, give this or
            premium_to_equity (amount, at least 0). Optional.
        payout: Share of the losses paid in each year (list of shares).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        cost_of_capital: Return that investors require (annual rate, above -1, at most 1).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        tax_discount_rate: Rate at which loss reserves are discounted for tax (annual rate, above -1, at
            most 1). Default 0.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

def irr_exhibit(
    *, losses: object, expenses: object, equity: object = None, payout: object, invest_return: object,
    cost_of_capital: object, tax_rate: object = 0, invest_tax_rate: object = None, tax_discount_rate: object = 0,
    variable_expense: object = 0, premium_to_equity: object = None,
) -> pd.DataFrame:
    """Working of internal rate of return. Flows are mid-period: 8 quarters, then years. Year 1's losses
    are paid 1:3:5:7. Surplus is freed as losses are paid; underwriting profit goes out at time 0. A
    quarter earns invest_return / 4.

    The premium at which the investor's net cash flows, discounted at the cost of capital, sum to zero.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        equity: Equity that supports the business; where both are optional, give this or
            premium_to_equity (amount, at least 0). Optional.
        payout: Share of the losses paid in each year (list of shares).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        cost_of_capital: Return that investors require (annual rate, above -1, at most 1).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        tax_discount_rate: Rate at which loss reserves are discounted for tax (annual rate, above -1, at
            most 1). Default 0.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000). Optional.

    Returns:
        Quarter, then the 15 columns of Exhibit 6; a row a period, then Total, Premium and UPM. The
            total net cash flow leaves out time 0
    """

@overload
def opm_premium(
    *, losses: _Number, expenses: _Number, equity: _Number = None, payout_years: _Number, risk_free: _Number,
    invest_sd: _Number, loss_sd: _Number, tax_rate: _Number = 0, invest_tax_rate: _Number = None,
    correlation: _Number = 0, asset_beta: _Number = None, market_premium: _Number = None,
    market_sd: _Number = None, variable_expense: _Number = 0, premium_to_equity: _Number = None,
    distribution: Literal["normal", "lognormal"] | object = 'normal',
) -> float:
    """Premium by option pricing (Doherty-Garven). One period: equity + payout_years x premium net of
    expenses is invested for a year. Shareholders may default, and a loss earns no tax refund. Lognormal
    is exact, not Doherty and Garven's approximation.

    The premium at which the shareholders' claim is worth the equity that they put in.

    With P the premium net of expenses, S the equity and k ``payout_years``, the funds S + k P earn r for one
    period. Shareholders hold a call on X = S + P + (S + k P) r - L, and have sold the government a call on the
    tax, ti (S + k P) r + t (P - L). Both are valued at certainty-equivalent means.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        equity: Equity that supports the business; where both are optional, give this or
            premium_to_equity (amount, at least 0). Optional.
        payout_years: Mean time to pay a loss (years, at least 0, at most 200).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        invest_sd: Volatility of the return on investments (annual standard deviation, at least 0, at
            most 3).
        loss_sd: Standard deviation of losses: an amount, not a coefficient of variation (amount, at
            least 0).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        correlation: Correlation of losses with the return on investments (correlation, at least -1, at
            most 1). Default 0.
        asset_beta: Beta of the insurer's investments (beta, at least -100, at most 100). Optional.
        market_premium: Expected market return less the risk-free rate (annual rate, above -1, at most
            1). Optional.
        market_sd: Volatility of the market return (annual standard deviation, above 0, at most 3).
            Optional.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000). Optional.
        distribution: Distribution of losses and assets (normal or lognormal). Default "normal".

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def opm_premium(
    *, losses: object, expenses: object, equity: object = None, payout_years: object, risk_free: object,
    invest_sd: object, loss_sd: object, tax_rate: object = 0, invest_tax_rate: object = None,
    correlation: object = 0, asset_beta: object = None, market_premium: object = None, market_sd: object = None,
    variable_expense: object = 0, premium_to_equity: object = None,
    distribution: Literal["normal", "lognormal"] | object = 'normal',
) -> Any:
    """Premium by option pricing (Doherty-Garven). One period: equity + payout_years x premium net of
    expenses is invested for a year. Shareholders may default, and a loss earns no tax refund. Lognormal
    is exact, not Doherty and Garven's approximation.

    The premium at which the shareholders' claim is worth the equity that they put in.

    With P the premium net of expenses, S the equity and k ``payout_years``, the funds S + k P earn r for one
    period. Shareholders hold a call on X = S + P + (S + k P) r - L, and have sold the government a call on the
    tax, ti (S + k P) r + t (P - L). Both are valued at certainty-equivalent means.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        equity: Equity that supports the business; where both are optional, give this or
            premium_to_equity (amount, at least 0). Optional.
        payout_years: Mean time to pay a loss (years, at least 0, at most 200).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        invest_sd: Volatility of the return on investments (annual standard deviation, at least 0, at
            most 3).
        loss_sd: Standard deviation of losses: an amount, not a coefficient of variation (amount, at
            least 0).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        correlation: Correlation of losses with the return on investments (correlation, at least -1, at
            most 1). Default 0.
        asset_beta: Beta of the insurer's investments (beta, at least -100, at most 100). Optional.
        market_premium: Expected market return less the risk-free rate (annual rate, above -1, at most
            1). Optional.
        market_sd: Volatility of the market return (annual standard deviation, above 0, at most 3).
            Optional.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000). Optional.
        distribution: Distribution of losses and assets (normal or lognormal). Default "normal".

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def opm_upm(
    *, losses: _Number, expenses: _Number, equity: _Number = None, payout_years: _Number, risk_free: _Number,
    invest_sd: _Number, loss_sd: _Number, tax_rate: _Number = 0, invest_tax_rate: _Number = None,
    correlation: _Number = 0, asset_beta: _Number = None, market_premium: _Number = None,
    market_sd: _Number = None, variable_expense: _Number = 0, premium_to_equity: _Number = None,
    distribution: Literal["normal", "lognormal"] | object = 'normal',
) -> float:
    """Margin by option pricing (Doherty-Garven). One period: equity + payout_years x premium net of
    expenses is invested for a year. Shareholders may default, and a loss earns no tax refund. Lognormal
    is exact, not Doherty and Garven's approximation.

    The premium at which the shareholders' claim is worth the equity that they put in.

    With P the premium net of expenses, S the equity and k ``payout_years``, the funds S + k P earn r for one
    period. Shareholders hold a call on X = S + P + (S + k P) r - L, and have sold the government a call on the
    tax, ti (S + k P) r + t (P - L). Both are valued at certainty-equivalent means.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        equity: Equity that supports the business; where both are optional, give this or
            premium_to_equity (amount, at least 0). Optional.
        payout_years: Mean time to pay a loss (years, at least 0, at most 200).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        invest_sd: Volatility of the return on investments (annual standard deviation, at least 0, at
            most 3).
        loss_sd: Standard deviation of losses: an amount, not a coefficient of variation (amount, at
            least 0).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        correlation: Correlation of losses with the return on investments (correlation, at least -1, at
            most 1). Default 0.
        asset_beta: Beta of the insurer's investments (beta, at least -100, at most 100). Optional.
        market_premium: Expected market return less the risk-free rate (annual rate, above -1, at most
            1). Optional.
        market_sd: Volatility of the market return (annual standard deviation, above 0, at most 3).
            Optional.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000). Optional.
        distribution: Distribution of losses and assets (normal or lognormal). Default "normal".

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def opm_upm(
    *, losses: object, expenses: object, equity: object = None, payout_years: object, risk_free: object,
    invest_sd: object, loss_sd: object, tax_rate: object = 0, invest_tax_rate: object = None,
    correlation: object = 0, asset_beta: object = None, market_premium: object = None, market_sd: object = None,
    variable_expense: object = 0, premium_to_equity: object = None,
    distribution: Literal["normal", "lognormal"] | object = 'normal',
) -> Any:
    """Margin by option pricing (Doherty-Garven). One period: equity + payout_years x premium net of
    expenses is invested for a year. Shareholders may default, and a loss earns no tax refund. Lognormal
    is exact, not Doherty and Garven's approximation.

    The premium at which the shareholders' claim is worth the equity that they put in.

    With P the premium net of expenses, S the equity and k ``payout_years``, the funds S + k P earn r for one
    period. Shareholders hold a call on X = S + P + (S + k P) r - L, and have sold the government a call on the
    tax, ti (S + k P) r + t (P - L). Both are valued at certainty-equivalent means.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        equity: Equity that supports the business; where both are optional, give this or
            premium_to_equity (amount, at least 0). Optional.
        payout_years: Mean time to pay a loss (years, at least 0, at most 200).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        invest_sd: Volatility of the return on investments (annual standard deviation, at least 0, at
            most 3).
        loss_sd: Standard deviation of losses: an amount, not a coefficient of variation (amount, at
            least 0).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        correlation: Correlation of losses with the return on investments (correlation, at least -1, at
            most 1). Default 0.
        asset_beta: Beta of the insurer's investments (beta, at least -100, at most 100). Optional.
        market_premium: Expected market return less the risk-free rate (annual rate, above -1, at most
            1). Optional.
        market_sd: Volatility of the market return (annual standard deviation, above 0, at most 3).
            Optional.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000). Optional.
        distribution: Distribution of losses and assets (normal or lognormal). Default "normal".

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

def opm_exhibit(
    *, losses: object, expenses: object, equity: object = None, payout_years: object, risk_free: object,
    invest_sd: object, loss_sd: object, tax_rate: object = 0, invest_tax_rate: object = None,
    correlation: object = 0, asset_beta: object = None, market_premium: object = None, market_sd: object = None,
    variable_expense: object = 0, premium_to_equity: object = None,
    distribution: Literal["normal", "lognormal"] | object = 'normal',
) -> pd.DataFrame:
    """Working of option pricing (Doherty-Garven). One period: equity + payout_years x premium net of
    expenses is invested for a year. Shareholders may default, and a loss earns no tax refund. Lognormal
    is exact, not Doherty and Garven's approximation.

    The premium at which the shareholders' claim is worth the equity that they put in.

    With P the premium net of expenses, S the equity and k ``payout_years``, the funds S + k P earn r for one
    period. Shareholders hold a call on X = S + P + (S + k P) r - L, and have sold the government a call on the
    tax, ti (S + k P) r + t (P - L). Both are valued at certainty-equivalent means.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        equity: Equity that supports the business; where both are optional, give this or
            premium_to_equity (amount, at least 0). Optional.
        payout_years: Mean time to pay a loss (years, at least 0, at most 200).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        invest_sd: Volatility of the return on investments (annual standard deviation, at least 0, at
            most 3).
        loss_sd: Standard deviation of losses: an amount, not a coefficient of variation (amount, at
            least 0).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        correlation: Correlation of losses with the return on investments (correlation, at least -1, at
            most 1). Default 0.
        asset_beta: Beta of the insurer's investments (beta, at least -100, at most 100). Optional.
        market_premium: Expected market return less the risk-free rate (annual rate, above -1, at most
            1). Optional.
        market_sd: Volatility of the market return (annual standard deviation, above 0, at most 3).
            Optional.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000). Optional.
        distribution: Distribution of losses and assets (normal or lognormal). Default "normal".

    Returns:
        Item | Value | Working
    """

@overload
def irr_return(
    *, premium: _Number, losses: _Number, expenses: _Number, equity: _Number, payout: object,
    invest_return: _Number, tax_rate: _Number = 0, invest_tax_rate: _Number = None, tax_discount_rate: _Number = 0,
    variable_expense: _Number = 0,
) -> float:
    """The return on equity that a premium earns. Flows are mid-period: 8 quarters, then years. Year 1's
    losses are paid 1:3:5:7. Surplus is freed as losses are paid; underwriting profit goes out at time
    0. A quarter earns invest_return / 4.

    The return that a premium earns: the one rate at which the net cash flows have no present value.

    Arguments:
        premium: Premium, gross of expenses (amount, above 0).
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        equity: Equity that supports the business; where both are optional, give this or
            premium_to_equity (amount, at least 0).
        payout: Share of the losses paid in each year (list of shares).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        tax_discount_rate: Rate at which loss reserves are discounted for tax (annual rate, above -1, at
            most 1). Default 0.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def irr_return(
    *, premium: object, losses: object, expenses: object, equity: object, payout: object, invest_return: object,
    tax_rate: object = 0, invest_tax_rate: object = None, tax_discount_rate: object = 0,
    variable_expense: object = 0,
) -> Any:
    """The return on equity that a premium earns. Flows are mid-period: 8 quarters, then years. Year 1's
    losses are paid 1:3:5:7. Surplus is freed as losses are paid; underwriting profit goes out at time
    0. A quarter earns invest_return / 4.

    The return that a premium earns: the one rate at which the net cash flows have no present value.

    Arguments:
        premium: Premium, gross of expenses (amount, above 0).
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        equity: Equity that supports the business; where both are optional, give this or
            premium_to_equity (amount, at least 0).
        payout: Share of the losses paid in each year (list of shares).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        tax_discount_rate: Rate at which loss reserves are discounted for tax (annual rate, above -1, at
            most 1). Default 0.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

def pricing_compare(
    *, assumptions: object, overrides: object = None, results: object = None,
) -> pd.DataFrame:
    """All seven models from one block of assumptions. A model that lacks an input shows #N/A, and the rest
    price. TRR, ICAPM and APT hold the given premium unless the block has leverage_basis, solved.

    Each model's margin, and the premium that has that margin. A model that fails shows its own error.

    Arguments:
        assumptions: Names in the first column, and their values to the right (block).
        overrides: A second block, laid over the assumptions (block). Optional.
        results: Names of results, in place of the seven models' margins (range). Optional.

    Returns:
        Model | Premium | UPM, with rows Target, TRR, ICAPM, DCF, IRR, OPM and APT
    """

@overload
def roe_upm(
    *, target_roe: _Number, invest_return: _Number, funds_coef: _Number, premium_to_equity: _Number,
    tax_rate: _Number = 0, invest_tax_rate: _Number = None,
) -> float:
    """The margin, before tax, that earns a target calendar-year return on equity after tax. Both equity
    and funds_coef x premium are invested.

    (ROE / ratio - yield (1 - ti) (k + 1 / ratio)) / (1 - t): the calendar-year return on equity method.

    Arguments:
        target_roe: Target return on equity (annual rate, above -1, at most 1).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        funds_coef: Funds-generating coefficient: the time that a dollar of premium is held (years, at
            least 0, at most 200).
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def roe_upm(
    *, target_roe: object, invest_return: object, funds_coef: object, premium_to_equity: object,
    tax_rate: object = 0, invest_tax_rate: object = None,
) -> Any:
    """The margin, before tax, that earns a target calendar-year return on equity after tax. Both equity
    and funds_coef x premium are invested.

    (ROE / ratio - yield (1 - ti) (k + 1 / ratio)) / (1 - t): the calendar-year return on equity method.

    Arguments:
        target_roe: Target return on equity (annual rate, above -1, at most 1).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        funds_coef: Funds-generating coefficient: the time that a dollar of premium is held (years, at
            least 0, at most 200).
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def cy_offset_upm(
    *, target_upm: _Number, invest_return: _Number, funds_coef: _Number, invest_tax_rate: _Number = 0,
) -> float:
    """A target margin less a calendar-year offset for investment income on policyholders' funds. The
    offset is after tax and is not grossed up. Here invest_tax_rate is 0 if left out.

    The target margin less after-tax investment income on the policyholders' funds.

    Arguments:
        target_upm: Target underwriting profit margin (share of premium, at least -10, below 1).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        funds_coef: Funds-generating coefficient: the time that a dollar of premium is held (years, at
            least 0, at most 200).
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def cy_offset_upm(
    *, target_upm: object, invest_return: object, funds_coef: object, invest_tax_rate: object = 0,
) -> Any:
    """A target margin less a calendar-year offset for investment income on policyholders' funds. The
    offset is after tax and is not grossed up. Here invest_tax_rate is 0 if left out.

    The target margin less after-tax investment income on the policyholders' funds.

    Arguments:
        target_upm: Target underwriting profit margin (share of premium, at least -10, below 1).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        funds_coef: Funds-generating coefficient: the time that a dollar of premium is held (years, at
            least 0, at most 200).
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def pv_offset_upm(
    *, target_upm: _Number, loss_ratio: _Number, payout: object, reference_payout: object, invest_return: _Number,
    periods_per_year: _Number = 1, loss_timing: _Number = 0.5,
) -> float:
    """A target margin less a present value offset for paying more slowly than a reference line. Both
    payouts are discounted at invest_return as given, with no tax, and have periods_per_year shares to a
    year.

    The target margin less what this line's slower payout is worth against a reference line's.

    Arguments:
        target_upm: Target underwriting profit margin (share of premium, at least -10, below 1).
        loss_ratio: Losses divided by premium (share of premium, at least 0, at most 10).
        payout: Share of the losses paid in each year (list of shares).
        reference_payout: Payout of the short-tailed line that earns target_upm (list of shares).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 1.
        loss_timing: When in each year losses are paid: 0.5 is mid-year; in DCF it moves the tax
            reserves too (share of a year, at least 0, at most 1). Default 0.5.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def pv_offset_upm(
    *, target_upm: object, loss_ratio: object, payout: object, reference_payout: object, invest_return: object,
    periods_per_year: object = 1, loss_timing: object = 0.5,
) -> Any:
    """A target margin less a present value offset for paying more slowly than a reference line. Both
    payouts are discounted at invest_return as given, with no tax, and have periods_per_year shares to a
    year.

    The target margin less what this line's slower payout is worth against a reference line's.

    Arguments:
        target_upm: Target underwriting profit margin (share of premium, at least -10, below 1).
        loss_ratio: Losses divided by premium (share of premium, at least 0, at most 10).
        payout: Share of the losses paid in each year (list of shares).
        reference_payout: Payout of the short-tailed line that earns target_upm (list of shares).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 1.
        loss_timing: When in each year losses are paid: 0.5 is mid-year; in DCF it moves the tax
            reserves too (share of a year, at least 0, at most 1). Default 0.5.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

def equity_flows(
    *, premium: object, expenses: object, paid_losses: object, invest_return: object, reserve_to_surplus: object,
    tax_rate: object = 0, invest_tax_rate: object = None,
) -> NDArray[np.float64]:
    """The investor's cash flows when surplus is held in proportion to undiscounted reserves. Premium,
    expenses and all underwriting tax fall at time 0, and losses at year ends. IRR_ROOTS gives their
    return.

    The investor's flows from time 0, when assets held are unpaid losses plus surplus (Feldblum's method).

    Premium, expenses and the tax on the underwriting result fall at time 0, and losses at year ends.

    Arguments:
        premium: Premium, gross of expenses (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        paid_losses: Losses paid at the end of each year (list: amount).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        reserve_to_surplus: Unpaid losses divided by the surplus held for them (ratio, above 0, at most
            1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.

    Returns:
        A column of flows, from time 0
    """

@overload
def policy_premium(
    *, losses: _Number, expenses: _Number, payout: object, invest_return: _Number, cost_of_capital: _Number,
    liability_to_surplus: _Number, tax_rate: _Number = 0, invest_tax_rate: _Number = None,
    variable_expense: _Number = 0, collection_pattern: object = None, expense_schedule: object = None,
    periods_per_year: _Number = 4, tax_factors: object = None, revenue_offset: _Number = 0.2,
    dividend_ratio: _Number = 0, policy_term: _Number = 1,
) -> float:
    """The premium at which one policy's equity flows, on statutory books, earn the cost of capital.
    Premium is earned, and dividends are paid, over policy_term. Payout is by year; periods_per_year
    sets the step of the books and the two patterns.

    The premium at which the investor's flows, after-tax income less the rise in surplus, earn their cost.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        payout: Share of the losses paid in each year (list of shares).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        cost_of_capital: Return that investors require (annual rate, above -1, at most 1).
        liability_to_surplus: Unearned premium and loss reserves, divided by the surplus held for them
            (ratio, above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        collection_pattern: Share of premium collected at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        expense_schedule: Share of all expenses paid at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 4.
        tax_factors: Factor that discounts the loss reserve for tax, at each age in years; the last
            holds for later years (list: discount factor, above 0, at most 1). Optional.
        revenue_offset: Share of unearned premium that is taxed before it is earned (share, at least 0,
            at most 1). Default 0.2.
        dividend_ratio: Policyholder dividends; they are paid as premium is earned (share of premium, at
            least 0, below 1). Default 0.
        policy_term: Term of a policy: 0.5 for six months (years, above 0, at most 5). Default 1.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def policy_premium(
    *, losses: object, expenses: object, payout: object, invest_return: object, cost_of_capital: object,
    liability_to_surplus: object, tax_rate: object = 0, invest_tax_rate: object = None,
    variable_expense: object = 0, collection_pattern: object = None, expense_schedule: object = None,
    periods_per_year: object = 4, tax_factors: object = None, revenue_offset: object = 0.2,
    dividend_ratio: object = 0, policy_term: object = 1,
) -> Any:
    """The premium at which one policy's equity flows, on statutory books, earn the cost of capital.
    Premium is earned, and dividends are paid, over policy_term. Payout is by year; periods_per_year
    sets the step of the books and the two patterns.

    The premium at which the investor's flows, after-tax income less the rise in surplus, earn their cost.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        payout: Share of the losses paid in each year (list of shares).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        cost_of_capital: Return that investors require (annual rate, above -1, at most 1).
        liability_to_surplus: Unearned premium and loss reserves, divided by the surplus held for them
            (ratio, above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        collection_pattern: Share of premium collected at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        expense_schedule: Share of all expenses paid at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 4.
        tax_factors: Factor that discounts the loss reserve for tax, at each age in years; the last
            holds for later years (list: discount factor, above 0, at most 1). Optional.
        revenue_offset: Share of unearned premium that is taxed before it is earned (share, at least 0,
            at most 1). Default 0.2.
        dividend_ratio: Policyholder dividends; they are paid as premium is earned (share of premium, at
            least 0, below 1). Default 0.
        policy_term: Term of a policy: 0.5 for six months (years, above 0, at most 5). Default 1.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def policy_upm(
    *, losses: _Number, expenses: _Number, payout: object, invest_return: _Number, cost_of_capital: _Number,
    liability_to_surplus: _Number, tax_rate: _Number = 0, invest_tax_rate: _Number = None,
    variable_expense: _Number = 0, collection_pattern: object = None, expense_schedule: object = None,
    periods_per_year: _Number = 4, tax_factors: object = None, revenue_offset: _Number = 0.2,
    dividend_ratio: _Number = 0, policy_term: _Number = 1,
) -> float:
    """The margin, before policyholder dividends, at which one policy earns the cost of capital. Premium is
    earned, and dividends are paid, over policy_term. Payout is by year; periods_per_year sets the step
    of the books and the two patterns.

    The premium at which the investor's flows, after-tax income less the rise in surplus, earn their cost.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        payout: Share of the losses paid in each year (list of shares).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        cost_of_capital: Return that investors require (annual rate, above -1, at most 1).
        liability_to_surplus: Unearned premium and loss reserves, divided by the surplus held for them
            (ratio, above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        collection_pattern: Share of premium collected at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        expense_schedule: Share of all expenses paid at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 4.
        tax_factors: Factor that discounts the loss reserve for tax, at each age in years; the last
            holds for later years (list: discount factor, above 0, at most 1). Optional.
        revenue_offset: Share of unearned premium that is taxed before it is earned (share, at least 0,
            at most 1). Default 0.2.
        dividend_ratio: Policyholder dividends; they are paid as premium is earned (share of premium, at
            least 0, below 1). Default 0.
        policy_term: Term of a policy: 0.5 for six months (years, above 0, at most 5). Default 1.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def policy_upm(
    *, losses: object, expenses: object, payout: object, invest_return: object, cost_of_capital: object,
    liability_to_surplus: object, tax_rate: object = 0, invest_tax_rate: object = None,
    variable_expense: object = 0, collection_pattern: object = None, expense_schedule: object = None,
    periods_per_year: object = 4, tax_factors: object = None, revenue_offset: object = 0.2,
    dividend_ratio: object = 0, policy_term: object = 1,
) -> Any:
    """The margin, before policyholder dividends, at which one policy earns the cost of capital. Premium is
    earned, and dividends are paid, over policy_term. Payout is by year; periods_per_year sets the step
    of the books and the two patterns.

    The premium at which the investor's flows, after-tax income less the rise in surplus, earn their cost.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        payout: Share of the losses paid in each year (list of shares).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        cost_of_capital: Return that investors require (annual rate, above -1, at most 1).
        liability_to_surplus: Unearned premium and loss reserves, divided by the surplus held for them
            (ratio, above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        collection_pattern: Share of premium collected at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        expense_schedule: Share of all expenses paid at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 4.
        tax_factors: Factor that discounts the loss reserve for tax, at each age in years; the last
            holds for later years (list: discount factor, above 0, at most 1). Optional.
        revenue_offset: Share of unearned premium that is taxed before it is earned (share, at least 0,
            at most 1). Default 0.2.
        dividend_ratio: Policyholder dividends; they are paid as premium is earned (share of premium, at
            least 0, below 1). Default 0.
        policy_term: Term of a policy: 0.5 for six months (years, above 0, at most 5). Default 1.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

def policy_exhibit(
    *, losses: object, expenses: object, payout: object, invest_return: object, cost_of_capital: object,
    liability_to_surplus: object, tax_rate: object = 0, invest_tax_rate: object = None,
    variable_expense: object = 0, collection_pattern: object = None, expense_schedule: object = None,
    periods_per_year: object = 4, tax_factors: object = None, revenue_offset: object = 0.2,
    dividend_ratio: object = 0, policy_term: object = 1,
) -> pd.DataFrame:
    """The balance sheet, income, tax and equity flows of one policy at its fair premium. Premium is
    earned, and dividends are paid, over policy_term. Payout is by year; periods_per_year sets the step
    of the books and the two patterns.

    The premium at which the investor's flows, after-tax income less the rise in surplus, earn their cost.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        payout: Share of the losses paid in each year (list of shares).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        cost_of_capital: Return that investors require (annual rate, above -1, at most 1).
        liability_to_surplus: Unearned premium and loss reserves, divided by the surplus held for them
            (ratio, above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        collection_pattern: Share of premium collected at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        expense_schedule: Share of all expenses paid at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 4.
        tax_factors: Factor that discounts the loss reserve for tax, at each age in years; the last
            holds for later years (list: discount factor, above 0, at most 1). Optional.
        revenue_offset: Share of unearned premium that is taxed before it is earned (share, at least 0,
            at most 1). Default 0.2.
        dividend_ratio: Policyholder dividends; they are paid as premium is earned (share of premium, at
            least 0, below 1). Default 0.
        policy_term: Term of a policy: 0.5 for six months (years, above 0, at most 5). Default 1.

    Returns:
        A row for time 0 and for each period; then Total, Premium, UPM, IRR, and PVI/PVE at the cost of
            capital
    """

@overload
def policy_return(
    *, premium: _Number, losses: _Number, expenses: _Number, payout: object, invest_return: _Number,
    liability_to_surplus: _Number, tax_rate: _Number = 0, invest_tax_rate: _Number = None,
    variable_expense: _Number = 0, collection_pattern: object = None, expense_schedule: object = None,
    periods_per_year: _Number = 4, tax_factors: object = None, revenue_offset: _Number = 0.2,
    dividend_ratio: _Number = 0, policy_term: _Number = 1,
) -> float:
    """The annual return on equity that a premium earns on one policy. A second rate under -50% is passed
    over. Premium is earned, and dividends are paid, over policy_term. Payout is by year;
    periods_per_year sets the step of the books and the two patterns.

    The return that a premium earns. The flows do not depend on the cost of capital.

    Arguments:
        premium: Premium, gross of expenses (amount, above 0).
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        payout: Share of the losses paid in each year (list of shares).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        liability_to_surplus: Unearned premium and loss reserves, divided by the surplus held for them
            (ratio, above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        collection_pattern: Share of premium collected at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        expense_schedule: Share of all expenses paid at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 4.
        tax_factors: Factor that discounts the loss reserve for tax, at each age in years; the last
            holds for later years (list: discount factor, above 0, at most 1). Optional.
        revenue_offset: Share of unearned premium that is taxed before it is earned (share, at least 0,
            at most 1). Default 0.2.
        dividend_ratio: Policyholder dividends; they are paid as premium is earned (share of premium, at
            least 0, below 1). Default 0.
        policy_term: Term of a policy: 0.5 for six months (years, above 0, at most 5). Default 1.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def policy_return(
    *, premium: object, losses: object, expenses: object, payout: object, invest_return: object,
    liability_to_surplus: object, tax_rate: object = 0, invest_tax_rate: object = None,
    variable_expense: object = 0, collection_pattern: object = None, expense_schedule: object = None,
    periods_per_year: object = 4, tax_factors: object = None, revenue_offset: object = 0.2,
    dividend_ratio: object = 0, policy_term: object = 1,
) -> Any:
    """The annual return on equity that a premium earns on one policy. A second rate under -50% is passed
    over. Premium is earned, and dividends are paid, over policy_term. Payout is by year;
    periods_per_year sets the step of the books and the two patterns.

    The return that a premium earns. The flows do not depend on the cost of capital.

    Arguments:
        premium: Premium, gross of expenses (amount, above 0).
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        payout: Share of the losses paid in each year (list of shares).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        liability_to_surplus: Unearned premium and loss reserves, divided by the surplus held for them
            (ratio, above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        collection_pattern: Share of premium collected at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        expense_schedule: Share of all expenses paid at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 4.
        tax_factors: Factor that discounts the loss reserve for tax, at each age in years; the last
            holds for later years (list: discount factor, above 0, at most 1). Optional.
        revenue_offset: Share of unearned premium that is taxed before it is earned (share, at least 0,
            at most 1). Default 0.2.
        dividend_ratio: Policyholder dividends; they are paid as premium is earned (share of premium, at
            least 0, below 1). Default 0.
        policy_term: Term of a policy: 0.5 for six months (years, above 0, at most 5). Default 1.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def backsolve(
    *, function_name: str | object, solve_for: str | object, target: _Number, assumptions: object,
    lower: _Number = None, upper: _Number = None,
) -> float:
    """The value of one input at which a function, or a result by its name, gives the target. None is an
    error, and so are several, unless no bounds are given and just one is of an ordinary size.

    Arguments:
        function_name: Name of an xlpricing function, in quotes (text).
        solve_for: Name of the input to solve for, in quotes (text).
        target: The result that the function should give (number).
        assumptions: Names in the first column, and their values to the right (block).
        lower: Lowest value to search; the input's valid range if left out (number). Optional.
        upper: Highest value to search; the input's valid range if left out (number). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def backsolve(
    *, function_name: str | object, solve_for: str | object, target: object, assumptions: object,
    lower: object = None, upper: object = None,
) -> Any:
    """The value of one input at which a function, or a result by its name, gives the target. None is an
    error, and so are several, unless no bounds are given and just one is of an ordinary size.

    Arguments:
        function_name: Name of an xlpricing function, in quotes (text).
        solve_for: Name of the input to solve for, in quotes (text).
        target: The result that the function should give (number).
        assumptions: Names in the first column, and their values to the right (block).
        lower: Lowest value to search; the input's valid range if left out (number). Optional.
        upper: Highest value to search; the input's valid range if left out (number). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

def irr_roots(
    *, cash_flows: object, times: object = None,
) -> NDArray[np.float64]:
    """Every internal rate of return of a cash flow, ascending. With times, dates or numbered months, it is
    a year's rate. With none, it is the rate from one flow to the next.

    Every rate above -100% at which the flows have no present value, ascending.

    Arguments:
        cash_flows: Cash flows, in order or beside their years or dates (list: amount).
        times: Time or date of each cash flow; 0, 1, 2 and so on if left out (list: years, at least
            -10000, at most 10000). Optional.

    Returns:
        A column of rates
    """

@overload
def pricing_value(
    *, result: str, assumptions: object, row_input: str | object = None, row_values: None = None,
    column_input: str | object = None, column_values: None = None, overrides: object = None,
) -> float:
    """Any result of a block by its name, such as IRR_return or indicated_rate_change: one number, a column
    as one input changes, or a grid for two. A change in loss_ratio or combined_ratio changes the
    losses. BI.loss_trend is one coverage's.

    Arguments:
        result: Name of a result, as its cell has in a filing: indicated_rate_change, IRR_return,
            POLICY_margin and so on (text).
        assumptions: Names in the first column, and their values to the right (block).
        row_input: Name of the input that changes down the rows (text). Optional.
        row_values: Values of row_input (list: number). Optional.
        column_input: Name of the input that changes across the columns (text). Optional.
        column_values: Values of column_input (list: number). Optional.
        overrides: A second block, laid over the assumptions (block). Optional.

    Returns:
        One number, or without labels a column, a row or a grid
    """
@overload
def pricing_value(
    *, result: str | object, assumptions: object, row_input: str | object = None, row_values: object = None,
    column_input: str | object = None, column_values: object = None, overrides: object = None,
) -> Any:
    """Any result of a block by its name, such as IRR_return or indicated_rate_change: one number, a column
    as one input changes, or a grid for two. A change in loss_ratio or combined_ratio changes the
    losses. BI.loss_trend is one coverage's.

    Arguments:
        result: Name of a result, as its cell has in a filing: indicated_rate_change, IRR_return,
            POLICY_margin and so on (text).
        assumptions: Names in the first column, and their values to the right (block).
        row_input: Name of the input that changes down the rows (text). Optional.
        row_values: Values of row_input (list: number). Optional.
        column_input: Name of the input that changes across the columns (text). Optional.
        column_values: Values of column_input (list: number). Optional.
        overrides: A second block, laid over the assumptions (block). Optional.

    Returns:
        One number, or without labels a column, a row or a grid
    """

def sensitivity(
    *, assumptions: object, low: object, high: object, groups: object = None, results: object = None,
) -> pd.DataFrame:
    """Every model's margin with each input, or group of inputs, at its low and at its high, and the rest
    at base. With results, it gives those in place of the margins. A group shows the low and high of its
    first input.

    A low and a high value for some inputs. Inputs that share a label in ``groups`` move together.

    Arguments:
        assumptions: Names in the first column, and their values to the right (block).
        low: The low value of each input that varies, or one relative to its base, such as x0.9 or
            base-1% (block).
        high: The high value of each input that varies, or one relative to its base, such as x1.1 or
            base+1% (block).
        groups: Names and labels: inputs with the same label move together (range). Optional.
        results: Names of results, in place of the seven models' margins (range). Optional.

    Returns:
        Input | Low | High, then a low and a high margin for each model; the first row is Base
    """

def corner_range(
    *, assumptions: object, low: object, high: object, groups: object = None, results: object = None,
) -> pd.DataFrame:
    """Each model's lowest and highest margin over every combination of lows and highs. Inputs in a group
    are all low or all high. Values between are not tried, so a margin that turns inside a range can go
    further.

    A low and a high value for some inputs. Inputs that share a label in ``groups`` move together.

    Arguments:
        assumptions: Names in the first column, and their values to the right (block).
        low: The low value of each input that varies, or one relative to its base, such as x0.9 or
            base-1% (block).
        high: The high value of each input that varies, or one relative to its base, such as x1.1 or
            base+1% (block).
        groups: Names and labels: inputs with the same label move together (range). Optional.
        results: Names of results, in place of the seven models' margins (range). Optional.

    Returns:
        Model | Low | Base | High
    """

def pricing_sim(
    *, assumptions: object, low: object, high: object, draws: object = 10000, seed: object = 1,
    groups: object = None, results: object = None,
) -> pd.DataFrame:
    """Percentiles of each model's margin, with each input drawn uniformly between its low and high. Inputs
    are independent unless grouped, and a list or payout moves as one. Draws that a model cannot price
    are counted, and left out of its figures.

    Percentiles of each model's margin over the draws that it can price, and a count of those it cannot.

    Arguments:
        assumptions: Names in the first column, and their values to the right (block).
        low: The low value of each input that varies, or one relative to its base, such as x0.9 or
            base-1% (block).
        high: The high value of each input that varies, or one relative to its base, such as x1.1 or
            base+1% (block).
        draws: Number of random scenarios (whole number, at least 1, at most 1,000,000). Default 10000.
        seed: Seed of the random numbers (whole number, at least 0, at most 4,294,967,295). Default 1.
        groups: Names and labels: inputs with the same label move together (range). Optional.
        results: Names of results, in place of the seven models' margins (range). Optional.

    Returns:
        Model | Mean | P5 | P25 | P50 | P75 | P95 | Unpriced draws
    """

def pricing_grid(
    *, assumptions: object,
    model: str | Literal["Target", "TRR", "ICAPM", "DCF", "IRR", "OPM", "APT", "POLICY", "ROE", "CY_OFFSET", "PV_OFFSET"] | object,
    row_input: str | object, row_values: object, column_input: str | object, column_values: object,
) -> NDArray[np.float64]:
    """One model's margins, or any result by its name, with one input changing down the rows and another
    across the columns.

    Arguments:
        assumptions: Names in the first column, and their values to the right (block).
        model: One of Target, TRR, ICAPM, DCF, IRR, OPM, APT, POLICY, ROE, CY_OFFSET, PV_OFFSET, or a
            result's name (text).
        row_input: Name of the input that changes down the rows (text).
        row_values: Values of row_input (list: number).
        column_input: Name of the input that changes across the columns (text).
        column_values: Values of column_input (list: number).

    Returns:
        A grid of margins, without labels
    """

def change_walk(
    *, before: object, after: object, result: str | object = 'indicated_rate_change',
) -> pd.DataFrame:
    """Why a result differs between two blocks. One group of inputs changes at a time: experience, rate
    history, development, trend and dates, loads, expenses, credibility and profit. The steps add up.

    Arguments:
        before: The old assumptions, as a whole block (block).
        after: The new assumptions, as a whole block (block).
        result: Name of a result, as its cell has in a filing: indicated_rate_change, IRR_return,
            POLICY_margin and so on (text). Default "indicated_rate_change".

    Returns:
        Step | Change | Result, then a column for each of several coverages; the first row is Before and
            the last After
    """

def onlevel_factors(
    *, experience_years: object, change_dates: object, rate_changes: object, policy_term: object = 1,
    year_basis: Literal["calendar", "policy"] | object = 'calendar', in_force: object = None,
    rounding: Literal["full", "as shown"] | object = 'full', factor_places: object = 4,
    fiscal_year_end: object = None,
) -> NDArray[np.float64]:
    """Factors that bring each year's earned premium to current rates, by the parallelogram method:
    policies are written evenly through time.

    A factor for each period, in the order given.

    Arguments:
        experience_years: The years, half-years or quarters of experience. A date starts a year, or at a
            month's end ends it (list: year).
        change_dates: Date of each rate change. A month is a twelfth of a year (list: date).
        rate_changes: Each past rate change (list: change, above -1, below 1).
        policy_term: Term of a policy: 0.5 for six months (years, above 0, at most 5). Default 1.
        year_basis: Whether the experience is by calendar and accident year, or by policy year (calendar
            or policy). Default "calendar".
        in_force: TRUE for each change that also hit the policies then in force (list: TRUE or FALSE).
            Optional.
        rounding: Full precision, or each figure carried as it is shown (full or as shown). Default
            "full".
        factor_places: Decimals to which factors are shown (whole number, at least 2, at most 8).
            Default 4.
        fiscal_year_end: When a fiscal year such as FY25 or 2024/25 ends; December if left out (month,
            or month and day). Optional.

    Returns:
        A column of factors, in the order of the years
    """

@overload
def trend_fit(
    *, values: object, periods_per_year: _Number = 4, last_n: _Number = None,
    trend_form: Literal["exponential", "linear"] | object = 'exponential',
) -> float:
    """The annual trend of a series, by least squares: a rate if exponential, and an amount a year if
    linear.

    Least squares on time: of the logarithm for a rate a year, or of the values for an amount a year.

    Arguments:
        values: The series, oldest first or beside its periods (list: number).
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 4.
        last_n: Use only this many of the latest origins; all if left out (whole number, at least 1, at
            most 1000). Optional.
        trend_form: A rate a year, or if linear an amount a year (exponential or linear). Default
            "exponential".

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def trend_fit(
    *, values: object, periods_per_year: object = 4, last_n: object = None,
    trend_form: Literal["exponential", "linear"] | object = 'exponential',
) -> Any:
    """The annual trend of a series, by least squares: a rate if exponential, and an amount a year if
    linear.

    Least squares on time: of the logarithm for a rate a year, or of the values for an amount a year.

    Arguments:
        values: The series, oldest first or beside its periods (list: number).
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 4.
        last_n: Use only this many of the latest origins; all if left out (whole number, at least 1, at
            most 1000). Optional.
        trend_form: A rate a year, or if linear an amount a year (exponential or linear). Default
            "exponential".

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

def trend_table(
    *, values: object, periods_per_year: object = 4, points: object = None,
) -> pd.DataFrame:
    """The annual exponential trend over several numbers of the latest points, each with the R2 of its
    logarithms.

    The exponential trend and its R2, on the logarithms, for several numbers of the latest points.

    Arguments:
        values: The series, oldest first or beside its periods (list: number).
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 4.
        points: Numbers of the latest points; 20, 16, 12, 8, 6 and 4 if left out (list: whole number, at
            least 2, at most 1000). Optional.

    Returns:
        Points | Annual trend | R2
    """

@overload
def trend_years(
    *, experience_year: _Number, effective_date: _Number, trend_of: Literal["loss", "premium"] | object = 'loss',
    policy_term: _Number = 1, years_in_effect: _Number = 1,
    year_basis: Literal["calendar", "policy"] | object = 'calendar', fiscal_year_end: _Number = None,
) -> float:
    """The trend period: from a year's average written or accident date to that of the policies at the new
    rates.

    From the experience year's average date to that of the new rates.

    Arguments:
        experience_year: A year, half-year or quarter of experience, or the date on which a year starts
            (year).
        effective_date: Date on which the rates take effect (date).
        trend_of: What is trended (loss or premium). Default "loss".
        policy_term: Term of a policy: 0.5 for six months (years, above 0, at most 5). Default 1.
        years_in_effect: How long the new rates will be in effect (years, above 0, at most 5). Default
            1.
        year_basis: Whether the experience is by calendar and accident year, or by policy year (calendar
            or policy). Default "calendar".
        fiscal_year_end: When a fiscal year such as FY25 or 2024/25 ends; December if left out (month,
            or month and day). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def trend_years(
    *, experience_year: object, effective_date: object, trend_of: Literal["loss", "premium"] | object = 'loss',
    policy_term: object = 1, years_in_effect: object = 1,
    year_basis: Literal["calendar", "policy"] | object = 'calendar', fiscal_year_end: object = None,
) -> Any:
    """The trend period: from a year's average written or accident date to that of the policies at the new
    rates.

    From the experience year's average date to that of the new rates.

    Arguments:
        experience_year: A year, half-year or quarter of experience, or the date on which a year starts
            (year).
        effective_date: Date on which the rates take effect (date).
        trend_of: What is trended (loss or premium). Default "loss".
        policy_term: Term of a policy: 0.5 for six months (years, above 0, at most 5). Default 1.
        years_in_effect: How long the new rates will be in effect (years, above 0, at most 5). Default
            1.
        year_basis: Whether the experience is by calendar and accident year, or by policy year (calendar
            or policy). Default "calendar".
        fiscal_year_end: When a fiscal year such as FY25 or 2024/25 ends; December if left out (month,
            or month and day). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

def ultimate_losses(
    *, triangle: object,
    ultimate_method: Literal["chainladder", "bornhuetter_ferguson", "cape_cod"] | object = 'chainladder',
    earned_premium: object = None, expected_loss_ratio: object = None,
    average: Literal["weighted", "simple", "exclude_high_low"] | object = 'weighted', last_n: object = None,
    tail: object = 1, selected_factors: object = None, has_labels: bool | object = None,
    rounding: Literal["full", "as shown"] | object = 'full', factor_places: object = 4, excluded: object = None,
) -> pd.DataFrame:
    """Each origin's ultimate losses by chain ladder, Bornhuetter-Ferguson or Cape Cod. Cape Cod takes one
    loss ratio for all years, with no trend.

    Arguments:
        triangle: Cumulative losses by origin and age, as READ_TRIANGLE shows them; blank is unknown
            (triangle).
        ultimate_method: How losses are developed (chainladder or bornhuetter_ferguson or cape_cod).
            Default "chainladder".
        earned_premium: Earned premium of each year, at the rates then charged (list: amount, above 0).
            Optional.
        expected_loss_ratio: Expected losses over earned_premium, for Bornhuetter-Ferguson: one ratio,
            or one for each year (list: share of premium, at least 0, at most 5). Optional.
        average: How link ratios are averaged (weighted or simple or exclude_high_low). Default
            "weighted".
        last_n: Use only this many of the latest origins; all if left out (whole number, at least 1, at
            most 1000). Optional.
        tail: Development from the last age to ultimate; a factor, such as 1.03 (factor, above 0, at
            most 1000). Default 1.
        selected_factors: Factors in place of the averages: one for each link, or some beside their
            ages, such as 12-24 or 12-Ult (list: factor, above 0, at most 1000). Optional.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.
        rounding: Full precision, or each figure carried as it is shown (full or as shown). Default
            "full".
        factor_places: Decimals to which factors are shown (whole number, at least 2, at most 8).
            Default 4.
        excluded: Link ratios to leave out: the calendar years in which they end, or two columns with
            the Origin and Age at which each starts (range). Optional.

    Returns:
        Origin | Latest | To ultimate | Ultimate; the last row is Total
    """

@overload
def full_credibility(
    *, probability: _Number = 0.9, tolerance: _Number = 0.05, severity_cv: _Number = 0,
) -> float:
    """The claims needed for full credibility, with Poisson claims and a normal approximation. It is not
    rounded.

    (z / tolerance)^2 x (1 + CV^2), with z the normal quantile at (1 + probability) / 2. Claims are Poisson.

    Arguments:
        probability: Chance that losses are within the tolerance (probability, above 0, below 1).
            Default 0.9.
        tolerance: How far losses may be from their mean (share, above 0, below 1). Default 0.05.
        severity_cv: Coefficient of variation of a claim's size; 0 is for frequency alone (ratio, at
            least 0, at most 100). Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def full_credibility(
    *, probability: object = 0.9, tolerance: object = 0.05, severity_cv: object = 0,
) -> Any:
    """The claims needed for full credibility, with Poisson claims and a normal approximation. It is not
    rounded.

    (z / tolerance)^2 x (1 + CV^2), with z the normal quantile at (1 + probability) / 2. Claims are Poisson.

    Arguments:
        probability: Chance that losses are within the tolerance (probability, above 0, below 1).
            Default 0.9.
        tolerance: How far losses may be from their mean (share, above 0, below 1). Default 0.05.
        severity_cv: Coefficient of variation of a claim's size; 0 is for frequency alone (ratio, at
            least 0, at most 100). Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def claim_credibility(
    *, claims: _Number, credibility_standard: _Number = 1082,
) -> float:
    """Credibility by the square-root rule.

    The square root of claims over the standard, and at most 1.

    Arguments:
        claims: Number of claims in the experience (count, at least 0).
        credibility_standard: Claims needed for full credibility (count, above 0). Default 1082.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def claim_credibility(
    *, claims: object, credibility_standard: object = 1082,
) -> Any:
    """Credibility by the square-root rule.

    The square root of claims over the standard, and at most 1.

    Arguments:
        claims: Number of claims in the experience (count, at least 0).
        credibility_standard: Claims needed for full credibility (count, above 0). Default 1082.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def indicated_change(
    *, loss_ratio: _Number, fixed_expense_ratio: _Number, variable_expense: _Number, selected_provision: _Number,
    credibility: _Number = 1, complement: _Number = None,
) -> float:
    """The indicated rate change by the loss ratio method. The ratios are to projected premium at current
    rates.

    The loss ratio method: (loss ratio + fixed) / (1 - variable - profit) - 1. Werner and Modlin, chapter 8.

    Arguments:
        loss_ratio: Losses divided by premium (share of premium, at least 0, at most 10).
        fixed_expense_ratio: Expenses that do not vary with premium, over premium at current rates
            (share of premium, at least 0, below 1).
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
        selected_provision: The selected provision for profit (share of premium, at least -10, below 1).
        credibility: Weight on the experience (share, at least 0, at most 1). Default 1.
        complement: What takes the rest of the weight: a rate change, or a pure premium in the pure
            premium method (number, above -1). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def indicated_change(
    *, loss_ratio: object, fixed_expense_ratio: object, variable_expense: object, selected_provision: object,
    credibility: object = 1, complement: object = None,
) -> Any:
    """The indicated rate change by the loss ratio method. The ratios are to projected premium at current
    rates.

    The loss ratio method: (loss ratio + fixed) / (1 - variable - profit) - 1. Werner and Modlin, chapter 8.

    Arguments:
        loss_ratio: Losses divided by premium (share of premium, at least 0, at most 10).
        fixed_expense_ratio: Expenses that do not vary with premium, over premium at current rates
            (share of premium, at least 0, below 1).
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
        selected_provision: The selected provision for profit (share of premium, at least -10, below 1).
        credibility: Weight on the experience (share, at least 0, at most 1). Default 1.
        complement: What takes the rest of the weight: a rate change, or a pure premium in the pure
            premium method (number, above -1). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def indicated_rate(
    *, pure_premium: _Number, fixed_expense: _Number, variable_expense: _Number, selected_provision: _Number,
) -> float:
    """The indicated average rate by the pure premium method.

    The pure premium method: (pure premium + fixed) / (1 - variable - profit). Werner and Modlin, chapter 8.

    Arguments:
        pure_premium: Projected losses and adjustment expense per exposure (per exposure, at least 0).
        fixed_expense: Fixed expense per exposure (per exposure, at least 0).
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
        selected_provision: The selected provision for profit (share of premium, at least -10, below 1).

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def indicated_rate(
    *, pure_premium: object, fixed_expense: object, variable_expense: object, selected_provision: object,
) -> Any:
    """The indicated average rate by the pure premium method.

    The pure premium method: (pure premium + fixed) / (1 - variable - profit). Werner and Modlin, chapter 8.

    Arguments:
        pure_premium: Projected losses and adjustment expense per exposure (per exposure, at least 0).
        fixed_expense: Fixed expense per exposure (per exposure, at least 0).
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
        selected_provision: The selected provision for profit (share of premium, at least -10, below 1).

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

def rate_indication(
    *, assumptions: object, overrides: object = None, coverage: str | object = None,
) -> pd.DataFrame:
    """The whole indication from a block of experience. What is absent is neutral. The provision is
    selected_provision, or else the weighted profit models', plus any contingency. Several coverages
    give their total.

    Arguments:
        assumptions: Names in the first column, and their values to the right (block).
        overrides: A second block, laid over the assumptions (block). Optional.
        coverage: Name of the one coverage to show, where the assumptions have several (text). Optional.

    Returns:
        A row for each year and their total, then each result with its value in the second column. The
            last is Indicated rate change, or with no premium, Indicated rate. For several coverages, a
            row for each, each group and the total
    """

@overload
def loss_cost_multiplier(
    *, expense_ratio: _Number, selected_provision: _Number, modification: _Number = 0,
) -> float:
    """The factor that turns a bureau's loss costs into rates.

    (1 + modification) over the expected loss ratio, as the states' adoption forms have it.

    Arguments:
        expense_ratio: All expenses but adjustment expense, over premium (share of premium, at least 0,
            below 1).
        selected_provision: The selected provision for profit (share of premium, at least -10, below 1).
        modification: Modification of the bureau's loss costs: -10% lowers them by a tenth (change,
            above -1, below 2). Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def loss_cost_multiplier(
    *, expense_ratio: object, selected_provision: object, modification: object = 0,
) -> Any:
    """The factor that turns a bureau's loss costs into rates.

    (1 + modification) over the expected loss ratio, as the states' adoption forms have it.

    Arguments:
        expense_ratio: All expenses but adjustment expense, over premium (share of premium, at least 0,
            below 1).
        selected_provision: The selected provision for profit (share of premium, at least -10, below 1).
        modification: Modification of the bureau's loss costs: -10% lowers them by a tenth (change,
            above -1, below 2). Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

def loss_cost_table(
    *, expense_ratio: object, selected_provision: object, fixed_expense_ratio: object, average_loss_cost: object,
    modification: object = 0,
) -> pd.DataFrame:
    """The loss cost multiplier with and without an expense constant, and that constant.

    With an expense constant, the multiplier bears only the variable expenses. The constant bears the rest.

    Arguments:
        expense_ratio: All expenses but adjustment expense, over premium (share of premium, at least 0,
            below 1).
        selected_provision: The selected provision for profit (share of premium, at least -10, below 1).
        fixed_expense_ratio: Expenses that do not vary with premium, over premium at current rates
            (share of premium, at least 0, below 1).
        average_loss_cost: Average loss cost of a policy, after the modification (per exposure, at least
            0).
        modification: Modification of the bureau's loss costs: -10% lowers them by a tenth (change,
            above -1, below 2). Default 0.

    Returns:
        Item | Value
    """

@overload
def large_loss_load(
    *, claims: object, large_loss_cap: _Number,
) -> float:
    """Losses above a cap on each claim, over losses up to it. List every claim, small ones too, at one
    cost level. The factor on capped losses is 1 plus this.

    Arguments:
        claims: Each claim's amount, in the cap's unit: a column, or a table of Losses. For bands add
            Claims, From and To. A band with no bounds is taken to lie on one side of the cap (range).
        large_loss_cap: The amount at which each claim is capped (amount, above 0).

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def large_loss_load(
    *, claims: object, large_loss_cap: object,
) -> Any:
    """Losses above a cap on each claim, over losses up to it. List every claim, small ones too, at one
    cost level. The factor on capped losses is 1 plus this.

    Arguments:
        claims: Each claim's amount, in the cap's unit: a column, or a table of Losses. For bands add
            Claims, From and To. A band with no bounds is taken to lie on one side of the cap (range).
        large_loss_cap: The amount at which each claim is capped (amount, above 0).

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

def class_relativities(
    *, class_experience: object, base_level: str | object = None, credibility_standard: object = None,
    complement: object = None,
) -> pd.DataFrame:
    """One variable's indicated relativities: by pure premium from Exposures, adjusted for any Other
    relativities, or by loss ratio from Premium and Current. With no standard, every level has full
    credibility.

    Pure premium: a level's over the total's, weighted with the current relativity over their mean, and rebased.

    Loss ratio: current x the credibility-weighted loss ratio, over the base level's. Premium is at current rates.
    Werner and Modlin (2016), chapter 9.

    Arguments:
        class_experience: Experience by level, with Level, Losses, and Exposures or Premium at current
            rates; perhaps Current, Claims and Other relativities (table, with a row of headings).
        base_level: Level whose relativity is 1; if left out, the one whose current relativity is 1, or
            else the largest (text). Optional.
        credibility_standard: Claims needed for full credibility, or exposures if there is no Claims
            column (count, above 0). Optional.
        complement: What takes the rest of the weight: one loss ratio or pure premium, or a list by
            level of loss ratios (with Premium) or relativities (with Exposures); no change if left out
            (list, alone or beside its levels). Optional.

    Returns:
        Level, then the experience, Credibility, Complement and each step of the method; the last column
            is Indicated
    """

def buhlmann_straub(
    *, ratios: object, weights: object,
) -> pd.DataFrame:
    """Each group's Buhlmann-Straub credibility and estimate. The variance between groups is the unbiased
    one, and at least 0. The collective mean is weighted by credibility. A missing period is blank.

    Z = w / (w + within / between), with the unbiased estimates of both variances.

    The collective mean is weighted by Z. An estimate of the variance between groups that is negative is taken
    as 0: then no group has credibility, and the collective mean is weighted by the weights.

    Arguments:
        ratios: Loss ratios or means, with a row for each group and a column for each period (range).
        weights: Each ratio's weight, such as its exposure or claims, or 1 for equal weights (range).

    Returns:
        Group | Weight | Mean | Credibility | Estimate | Collective mean | Between variance | Within
            variance
    """

def off_balance(
    *, premiums: object, current_relativities: object, proposed_relativities: object,
) -> float:
    """The factor on the base rate that keeps the total premium level when relativities change:
    sum(premiums) / sum(premiums x proposed / current).

    sum(P) / sum(P x proposed / current), with P at current rates. Werner and Modlin (2016), chapter 14.

    Arguments:
        premiums: Each level's premium at current rates (list, alone or beside its levels).
        current_relativities: Each level's current relativity (list, alone or beside its levels).
        proposed_relativities: Each level's proposed relativity (list, alone or beside its levels).

    Returns:
        One number
    """

def cap_relativities(
    *, premiums: object, current_relativities: object, proposed_relativities: object, proposed_change: object,
    change_cap: object, base_level: str | object = None,
) -> pd.DataFrame:
    """Relativities that meet the proposed change while no level's rate passes the cap. The other levels
    make up the difference in proportion. Change includes the base rate's. A positive cap does not limit
    falls.

    Capped levels are held at the cap, and the rest share one factor that makes up the proposed change.

    The relativities are then rebased, so the base level may itself be capped.
    Werner and Modlin (2016), chapter 14.

    Arguments:
        premiums: Each level's premium at current rates (list, alone or beside its levels).
        current_relativities: Each level's current relativity (list, alone or beside its levels).
        proposed_relativities: Each level's proposed relativity (list, alone or beside its levels).
        proposed_change: Rate change that is proposed for all levels together (rate change, above -1, at
            most 5).
        change_cap: Largest rise for any level, or largest fall if negative; two numbers give both
            (list: rate change, at least -1, at most 5).
        base_level: Level whose relativity is 1; if left out, the one whose current relativity is 1, or
            else the largest (text). Optional.

    Returns:
        Level | Relativity | Change
    """

def glm_relativities(
    *, data: object, response: str | object, exposure: str | object, variables: object = None,
    family: Literal["poisson", "gamma", "tweedie"] | object = 'poisson', tweedie_power: object = 1.5,
    base_levels: object = None, fixed_relativities: object = None,
) -> pd.DataFrame:
    """Relativities from a GLM with a log link. Standard error is that of the relativity's logarithm, and
    Low and High are its 95% confidence interval. A level with no claims gets 0, with an error beside
    it.

    A generalized linear model with a log link, of the response per unit of exposure, weighted by exposure.

    Every variable is a set of levels. Rows with neither exposure nor response are left out.

    Arguments:
        data: A row for each risk or class, with a column for each variable and total (table, with a row
            of headings).
        response: Heading of the total to explain, such as Claims or Losses (text).
        exposure: Heading of what the response is per, such as Exposure or Claims (text).
        variables: Headings of the rating variables, in cells or as one text with commas; by default the
            other columns, but for identifiers, claims, losses, premium and exposure (range). Optional.
        family: Distribution: poisson for claims per exposure, gamma for losses per claim, tweedie for
            losses per exposure (poisson or gamma or tweedie). Default "poisson".
        tweedie_power: Power of the mean in the variance, for the tweedie family alone (power, at least
            1, at most 2). Default 1.5.
        base_levels: Variables beside their base levels, a text such as "Age=25-69, Use=Farm", or a
            rating plan; by default the level with the most exposure (range). Optional.
        fixed_relativities: Relativities to hold as an offset, with Variable, Level and Relativity, or a
            rating plan's proposed ones (table, with a row of headings). Optional.

    Returns:
        A table: Variable, Level, Exposure, Relativity, Standard error, Low, High. Its first row, Base,
            has the response per unit of exposure at the base levels. Low and High are the relativity x
            exp(-/+ 1.96 standard errors)
    """

def glm_lift(
    *, data: object, response: str | object, exposure: str | object, variables: object = None,
    family: Literal["poisson", "gamma", "tweedie"] | object = 'poisson', tweedie_power: object = 1.5,
    base_levels: object = None, fixed_relativities: object = None, holdout: object = 0.3, seed: object = None,
) -> pd.DataFrame:
    """Tests a GLM on rows held out of its fit: actual against fitted, by tenths of exposure. The Gini
    index is 1 less twice the area under the share of the response against the share of exposure, with
    rows in rising order of fit.

    A generalized linear model with a log link, of the response per unit of exposure, weighted by exposure.

    Every variable is a set of levels. Rows with neither exposure nor response are left out.

    Arguments:
        data: A row for each risk or class, with a column for each variable and total (table, with a row
            of headings).
        response: Heading of the total to explain, such as Claims or Losses (text).
        exposure: Heading of what the response is per, such as Exposure or Claims (text).
        variables: Headings of the rating variables, in cells or as one text with commas; by default the
            other columns, but for identifiers, claims, losses, premium and exposure (range). Optional.
        family: Distribution: poisson for claims per exposure, gamma for losses per claim, tweedie for
            losses per exposure (poisson or gamma or tweedie). Default "poisson".
        tweedie_power: Power of the mean in the variance, for the tweedie family alone (power, at least
            1, at most 2). Default 1.5.
        base_levels: Variables beside their base levels, a text such as "Age=25-69, Use=Farm", or a
            rating plan; by default the level with the most exposure (range). Optional.
        fixed_relativities: Relativities to hold as an offset, with Variable, Level and Relativity, or a
            rating plan's proposed ones (table, with a row of headings). Optional.
        holdout: Share of the rows, drawn at random, to test on and not fit to; 0 tests on the rows that
            were fitted (share, at least 0, below 1). Default 0.3.
        seed: Seed of the random numbers (whole number, at least 0, at most 4,294,967,295). Optional.

    Returns:
        A table: Decile, Exposure, Actual, Fitted, Actual over fitted, where Actual and Fitted are per
            unit of exposure. Then come Total, Gini index, Rows held out, and Rows with a new level,
            which take their variable's mean relativity
    """

def increased_limits(
    *, claims: object, limits: object, basic_limit: object = None,
) -> pd.DataFrame:
    """Increased limit factors from limited average severities, with Miccolis's test. Each layer uses only
    the policies whose limit reaches its top. There is no load for expense or risk.

    Arguments:
        claims: A column of amounts, or a table of Losses, perhaps with Policy limit or Deductible. For
            bands add Claims, From and To. A band with no bounds is taken to lie on one side of each
            limit or deductible (range).
        limits: The limits to price, in any order and in the claims' unit (list: amount, above 0).
        basic_limit: The limit whose factor is 1; by default the lowest (amount, above 0). Optional.

    Returns:
        A table: Limit, Limited severity, Factor, Consistent
    """

def loss_elimination(
    *, claims: object, deductibles: object, base_deductible: object = 0,
) -> pd.DataFrame:
    """The share of losses that each deductible takes away, from the base one. Losses beside a Deductible
    column are net of it, and only policies whose deductible is at most the base one are used.

    Arguments:
        claims: A column of amounts, or a table of Losses, perhaps with Policy limit or Deductible. For
            bands add Claims, From and To. A band with no bounds is taken to lie on one side of each
            limit or deductible (range).
        deductibles: The deductibles to price, in any order and in the claims' unit (list: amount, at
            least 0).
        base_deductible: The deductible whose factor is 1 (amount, at least 0). Default 0.

    Returns:
        A table: Deductible, Losses at base, Eliminated, Loss elimination ratio, Factor
    """

def rerate_policies(
    *, policies: object, rating_plan: object,
    plan_column: Literal["Proposed", "Current", "Indicated"] | object = 'Proposed', proposed_change: object = None,
    premium_rounding: Literal["none", "cent", "dollar"] | object = 'none', by_row: bool | object = False,
) -> NDArray[np.float64]:
    """One premium for each policy, in the order of their first rows: the sum over its rows of base rate x
    exposure x factors, raised to the minimum, plus the fee. A blank base rate is solved to meet
    proposed_change.

    The sum over a policy's rows of base rate x exposure x factors, raised to the minimum, plus the fee.

    Policies come in the order of their first rows. With ``by_row``, each is shared among its rows by their
    premium.

    Arguments:
        policies: A row for each risk, and a column for each rating variable (table, with a row of
            headings).
        rating_plan: The rates, with Variable, Level, Current and Proposed (table, with a row of
            headings).
        plan_column: Which of the plan's rates to charge (Proposed or Current or Indicated). Default
            "Proposed".
        proposed_change: Rate change that is proposed; the indicated change if left out (rate change,
            above -1, at most 5). Optional.
        premium_rounding: What each risk's premium for a coverage is rounded to in rerating; none if
            left out (none or cent or dollar). Default "none".
        by_row: Whether to share each policy's premium among its rows, and give one for each row (TRUE
            or FALSE). Default FALSE.

    Returns:
        A column of premiums
    """

def rate_impact(
    *, current_premiums: object, proposed_premiums: object, policy_numbers: object = None,
) -> pd.DataFrame:
    """SERFF's rate information: the impact, written premium and its change, all policyholders and those
    whose premium changes, and the largest and smallest change. Each premium is one policy's, unless
    policy_numbers are given.

    Arguments:
        current_premiums: Each policy's premium at the current rates (list: amount).
        proposed_premiums: Each policy's premium at the proposed rates, in the same order (list:
            amount).
        policy_numbers: Each premium's policy, where a policy has several rows to add up (range).
            Optional.

    Returns:
        Table: Field, Value
    """

def impact_bands(
    *, current_premiums: object, proposed_premiums: object, edges: object = None,
    in_dollars: bool | object = False, policy_numbers: object = None,
) -> pd.DataFrame:
    """The policies in each band of change, for a histogram. The ends are open, and no change has a band of
    its own. A change on an edge is in the band nearer to zero, so exactly 10% is not over 10%.

    Arguments:
        current_premiums: Each policy's premium at the current rates (list: amount).
        proposed_premiums: Each policy's premium at the proposed rates, in the same order (list:
            amount).
        edges: Where the bands meet; by default each 5% from -15% to 50%. Zero is always an edge (list:
            number). Optional.
        in_dollars: Whether the bands, and their edges, are changes in dollars (TRUE or FALSE). Default
            FALSE.
        policy_numbers: Each premium's policy, where a policy has several rows to add up (range).
            Optional.

    Returns:
        Table: Band, From, To, Policies, Share, Current premium, Proposed premium
    """

def irs_discount_factors(
    *, cumulative_paid: object, irs_rate: object, long_tail: bool | object = True,
) -> NDArray[np.float64]:
    """Tax discount factors for loss reserves under section 846, from the industry's payments: ten years of
    a long line or two of a short one. Payments fall at mid-year. The IRS's smoothing is not applied.

    Discounted over undiscounted unpaid losses, at each year end at which some are unpaid.

    Payments fall at mid-year, and the rate compounds semiannually: a last payment's factor is 1 / (1 + rate / 2).

    Arguments:
        cumulative_paid: Share of the industry's losses paid by the end of each year (list: share, at
            least 0, at most 1).
        irs_rate: The rate that the IRS publishes for the accident year, compounded semiannually (annual
            rate, above -1, at most 1).
        long_tail: Whether the line is long-tailed for tax: ten years of payments, not two (TRUE or
            FALSE). Default TRUE.

    Returns:
        A column: the factor at each year end, for tax_factors
    """

@overload
def policyholder_funds(
    *, unearned_ratio: _Number, prepaid_ratio: _Number, receivable_ratio: _Number, loss_ratio: _Number,
    reserves_ratio: _Number,
) -> float:
    """Funds that policyholders supply per dollar of premium, by the State X method: unearned premium net
    of prepaid expense, less receivables, plus loss reserves. It serves as funds_coef.

    Unearned x (1 - prepaid) - receivables + loss ratio x reserves / incurred. Robbin (1992), State X.

    Arguments:
        unearned_ratio: Mean unearned premium divided by earned premium (ratio, at least 0, at most
            100).
        prepaid_ratio: Expenses paid when a policy is written, as a share of premium (share, at least 0,
            at most 1).
        receivable_ratio: Mean premium receivable divided by earned premium (ratio, at least 0, at most
            100).
        loss_ratio: Losses divided by premium (share of premium, at least 0, at most 10).
        reserves_ratio: Mean loss reserves divided by incurred losses (ratio, at least 0, at most 100).

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def policyholder_funds(
    *, unearned_ratio: object, prepaid_ratio: object, receivable_ratio: object, loss_ratio: object,
    reserves_ratio: object,
) -> Any:
    """Funds that policyholders supply per dollar of premium, by the State X method: unearned premium net
    of prepaid expense, less receivables, plus loss reserves. It serves as funds_coef.

    Unearned x (1 - prepaid) - receivables + loss ratio x reserves / incurred. Robbin (1992), State X.

    Arguments:
        unearned_ratio: Mean unearned premium divided by earned premium (ratio, at least 0, at most
            100).
        prepaid_ratio: Expenses paid when a policy is written, as a share of premium (share, at least 0,
            at most 1).
        receivable_ratio: Mean premium receivable divided by earned premium (ratio, at least 0, at most
            100).
        loss_ratio: Losses divided by premium (share of premium, at least 0, at most 10).
        reserves_ratio: Mean loss reserves divided by incurred losses (ratio, at least 0, at most 100).

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def operating_ratio(
    *, upm: _Number, invest_return: _Number, funds_coef: _Number, tax_rate: _Number = 0,
    invest_tax_rate: _Number = None,
) -> float:
    """Washington's operating ratio: underwriting profit plus income on the assets behind reserves, both
    after tax, over premium. Income on surplus is left out.

    UPM (1 - t) + yield (1 - ti) x funds, with no income on surplus. WAC 284-24-065.

    Arguments:
        upm: Underwriting profit margin, before tax (share of premium, at least -10, below 1).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        funds_coef: Funds-generating coefficient: the time that a dollar of premium is held (years, at
            least 0, at most 200).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def operating_ratio(
    *, upm: object, invest_return: object, funds_coef: object, tax_rate: object = 0,
    invest_tax_rate: object = None,
) -> Any:
    """Washington's operating ratio: underwriting profit plus income on the assets behind reserves, both
    after tax, over premium. Income on surplus is left out.

    UPM (1 - t) + yield (1 - ti) x funds, with no income on surplus. WAC 284-24-065.

    Arguments:
        upm: Underwriting profit margin, before tax (share of premium, at least -10, below 1).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        funds_coef: Funds-generating coefficient: the time that a dollar of premium is held (years, at
            least 0, at most 200).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def ca_permitted_premium(
    *, losses: _Number, efficiency_standard: _Number, profit_factor: _Number, invest_return: _Number,
    unearned_ratio: _Number, reserves_ratio: _Number, surplus_ratio: _Number, tax_rate: _Number = 0,
    invest_tax_rate: _Number = None, ancillary_income: _Number = 0,
) -> float:
    """California's maximum or minimum permitted earned premium, by the profit factor given. Here losses
    include defense and cost containment expense, but no other adjustment expense.

    (L (1 - y x reserves) - ancillary) / (1 - efficiency - profit + y (unearned + surplus)).

    Here y = yield (1 - ti) / (1 - t). 10 CCR 2644.2, 2644.3 and 2644.19.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        efficiency_standard: California's allowance for expenses (share of premium, at least 0, below
            1).
        profit_factor: California's maximum or minimum profit factor, before tax (share of premium, at
            least -10, below 1).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        unearned_ratio: Mean unearned premium divided by earned premium (ratio, at least 0, at most
            100).
        reserves_ratio: Mean loss reserves divided by incurred losses (ratio, at least 0, at most 100).
        surplus_ratio: Surplus divided by earned premium (ratio, at least 0, at most 100).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        ancillary_income: Income from fees and other charges that are not premium (amount, at least 0).
            Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def ca_permitted_premium(
    *, losses: object, efficiency_standard: object, profit_factor: object, invest_return: object,
    unearned_ratio: object, reserves_ratio: object, surplus_ratio: object, tax_rate: object = 0,
    invest_tax_rate: object = None, ancillary_income: object = 0,
) -> Any:
    """California's maximum or minimum permitted earned premium, by the profit factor given. Here losses
    include defense and cost containment expense, but no other adjustment expense.

    (L (1 - y x reserves) - ancillary) / (1 - efficiency - profit + y (unearned + surplus)).

    Here y = yield (1 - ti) / (1 - t). 10 CCR 2644.2, 2644.3 and 2644.19.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        efficiency_standard: California's allowance for expenses (share of premium, at least 0, below
            1).
        profit_factor: California's maximum or minimum profit factor, before tax (share of premium, at
            least -10, below 1).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        unearned_ratio: Mean unearned premium divided by earned premium (ratio, at least 0, at most
            100).
        reserves_ratio: Mean loss reserves divided by incurred losses (ratio, at least 0, at most 100).
        surplus_ratio: Surplus divided by earned premium (ratio, at least 0, at most 100).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        ancillary_income: Income from fees and other charges that are not premium (amount, at least 0).
            Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def pv_cash_flow_premium(
    *, losses: _Number, expenses: _Number, loss_schedule: object, invest_return: _Number, target_roe: _Number,
    premium_to_surplus: _Number, tax_rate: _Number = 0, invest_tax_rate: _Number = None,
    variable_expense: _Number = 0, collection_pattern: object = None, expense_schedule: object = None,
    periods_per_year: _Number = 4, equity_to_surplus: _Number = 1,
) -> float:
    """The premium by Robbin's present value cash flow method: after-tax cash flow, valued at
    invest_return, pays target_roe on equity held for one year. Surplus earns invest_return /
    periods_per_year each period.

    PV(underwriting cash flow and income on surplus, after tax) = PV(changes in equity).

    The left is discounted at the yield. Equity is put up at time 0 and returned after a year, and is discounted at
    the target return. Tax is paid with each flow.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        loss_schedule: Share of the losses paid at time 0 and at each period's end (list of shares).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        target_roe: Target return on equity (annual rate, above -1, at most 1).
        premium_to_surplus: Premium divided by the statutory surplus that is held for a year (ratio,
            above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        collection_pattern: Share of premium collected at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        expense_schedule: Share of all expenses paid at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 4.
        equity_to_surplus: GAAP equity divided by statutory surplus (ratio, above 0, at most 1,000,000).
            Default 1.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def pv_cash_flow_premium(
    *, losses: object, expenses: object, loss_schedule: object, invest_return: object, target_roe: object,
    premium_to_surplus: object, tax_rate: object = 0, invest_tax_rate: object = None, variable_expense: object = 0,
    collection_pattern: object = None, expense_schedule: object = None, periods_per_year: object = 4,
    equity_to_surplus: object = 1,
) -> Any:
    """The premium by Robbin's present value cash flow method: after-tax cash flow, valued at
    invest_return, pays target_roe on equity held for one year. Surplus earns invest_return /
    periods_per_year each period.

    PV(underwriting cash flow and income on surplus, after tax) = PV(changes in equity).

    The left is discounted at the yield. Equity is put up at time 0 and returned after a year, and is discounted at
    the target return. Tax is paid with each flow.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        loss_schedule: Share of the losses paid at time 0 and at each period's end (list of shares).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        target_roe: Target return on equity (annual rate, above -1, at most 1).
        premium_to_surplus: Premium divided by the statutory surplus that is held for a year (ratio,
            above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        collection_pattern: Share of premium collected at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        expense_schedule: Share of all expenses paid at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 4.
        equity_to_surplus: GAAP equity divided by statutory surplus (ratio, above 0, at most 1,000,000).
            Default 1.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def pv_cash_flow_upm(
    *, losses: _Number, expenses: _Number, loss_schedule: object, invest_return: _Number, target_roe: _Number,
    premium_to_surplus: _Number, tax_rate: _Number = 0, invest_tax_rate: _Number = None,
    variable_expense: _Number = 0, collection_pattern: object = None, expense_schedule: object = None,
    periods_per_year: _Number = 4, equity_to_surplus: _Number = 1,
) -> float:
    """The underwriting profit margin at PV_CASH_FLOW_PREMIUM.

    PV(underwriting cash flow and income on surplus, after tax) = PV(changes in equity).

    The left is discounted at the yield. Equity is put up at time 0 and returned after a year, and is discounted at
    the target return. Tax is paid with each flow.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        loss_schedule: Share of the losses paid at time 0 and at each period's end (list of shares).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        target_roe: Target return on equity (annual rate, above -1, at most 1).
        premium_to_surplus: Premium divided by the statutory surplus that is held for a year (ratio,
            above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        collection_pattern: Share of premium collected at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        expense_schedule: Share of all expenses paid at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 4.
        equity_to_surplus: GAAP equity divided by statutory surplus (ratio, above 0, at most 1,000,000).
            Default 1.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def pv_cash_flow_upm(
    *, losses: object, expenses: object, loss_schedule: object, invest_return: object, target_roe: object,
    premium_to_surplus: object, tax_rate: object = 0, invest_tax_rate: object = None, variable_expense: object = 0,
    collection_pattern: object = None, expense_schedule: object = None, periods_per_year: object = 4,
    equity_to_surplus: object = 1,
) -> Any:
    """The underwriting profit margin at PV_CASH_FLOW_PREMIUM.

    PV(underwriting cash flow and income on surplus, after tax) = PV(changes in equity).

    The left is discounted at the yield. Equity is put up at time 0 and returned after a year, and is discounted at
    the target return. Tax is paid with each flow.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        loss_schedule: Share of the losses paid at time 0 and at each period's end (list of shares).
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        target_roe: Target return on equity (annual rate, above -1, at most 1).
        premium_to_surplus: Premium divided by the statutory surplus that is held for a year (ratio,
            above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        collection_pattern: Share of premium collected at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        expense_schedule: Share of all expenses paid at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 4.
        equity_to_surplus: GAAP equity divided by statutory surplus (ratio, above 0, at most 1,000,000).
            Default 1.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def risk_adjusted_premium(
    *, losses: _Number, expenses: _Number, loss_schedule: object, risk_free: _Number, loss_discount_rate: _Number,
    premium_to_surplus: _Number, tax_rate: _Number = 0, invest_tax_rate: _Number = None,
    variable_expense: _Number = 0, collection_pattern: object = None, expense_schedule: object = None,
    periods_per_year: _Number = 4,
) -> float:
    """The premium by Robbin's risk-adjusted discounted cash flow method. Values are taken at the end of
    the first year, losses at loss_discount_rate and all else at risk_free. Surplus is held for one
    year.

    PV(premium) = PV(losses) + PV(expenses) + tax on their difference + PV(tax on a year's income on surplus).

    Every value is taken at the end of the first year: losses at the risk-adjusted rate, all else at the risk-free.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        loss_schedule: Share of the losses paid at time 0 and at each period's end (list of shares).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        loss_discount_rate: Risk-adjusted rate at which losses are discounted (annual rate, above -1, at
            most 1).
        premium_to_surplus: Premium divided by the statutory surplus that is held for a year (ratio,
            above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        collection_pattern: Share of premium collected at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        expense_schedule: Share of all expenses paid at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 4.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def risk_adjusted_premium(
    *, losses: object, expenses: object, loss_schedule: object, risk_free: object, loss_discount_rate: object,
    premium_to_surplus: object, tax_rate: object = 0, invest_tax_rate: object = None, variable_expense: object = 0,
    collection_pattern: object = None, expense_schedule: object = None, periods_per_year: object = 4,
) -> Any:
    """The premium by Robbin's risk-adjusted discounted cash flow method. Values are taken at the end of
    the first year, losses at loss_discount_rate and all else at risk_free. Surplus is held for one
    year.

    PV(premium) = PV(losses) + PV(expenses) + tax on their difference + PV(tax on a year's income on surplus).

    Every value is taken at the end of the first year: losses at the risk-adjusted rate, all else at the risk-free.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        loss_schedule: Share of the losses paid at time 0 and at each period's end (list of shares).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        loss_discount_rate: Risk-adjusted rate at which losses are discounted (annual rate, above -1, at
            most 1).
        premium_to_surplus: Premium divided by the statutory surplus that is held for a year (ratio,
            above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        collection_pattern: Share of premium collected at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        expense_schedule: Share of all expenses paid at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 4.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def risk_adjusted_upm(
    *, losses: _Number, expenses: _Number, loss_schedule: object, risk_free: _Number, loss_discount_rate: _Number,
    premium_to_surplus: _Number, tax_rate: _Number = 0, invest_tax_rate: _Number = None,
    variable_expense: _Number = 0, collection_pattern: object = None, expense_schedule: object = None,
    periods_per_year: _Number = 4,
) -> float:
    """The underwriting profit margin at RISK_ADJUSTED_PREMIUM.

    PV(premium) = PV(losses) + PV(expenses) + tax on their difference + PV(tax on a year's income on surplus).

    Every value is taken at the end of the first year: losses at the risk-adjusted rate, all else at the risk-free.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        loss_schedule: Share of the losses paid at time 0 and at each period's end (list of shares).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        loss_discount_rate: Risk-adjusted rate at which losses are discounted (annual rate, above -1, at
            most 1).
        premium_to_surplus: Premium divided by the statutory surplus that is held for a year (ratio,
            above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        collection_pattern: Share of premium collected at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        expense_schedule: Share of all expenses paid at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 4.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def risk_adjusted_upm(
    *, losses: object, expenses: object, loss_schedule: object, risk_free: object, loss_discount_rate: object,
    premium_to_surplus: object, tax_rate: object = 0, invest_tax_rate: object = None, variable_expense: object = 0,
    collection_pattern: object = None, expense_schedule: object = None, periods_per_year: object = 4,
) -> Any:
    """The underwriting profit margin at RISK_ADJUSTED_PREMIUM.

    PV(premium) = PV(losses) + PV(expenses) + tax on their difference + PV(tax on a year's income on surplus).

    Every value is taken at the end of the first year: losses at the risk-adjusted rate, all else at the risk-free.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        loss_schedule: Share of the losses paid at time 0 and at each period's end (list of shares).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        loss_discount_rate: Risk-adjusted rate at which losses are discounted (annual rate, above -1, at
            most 1).
        premium_to_surplus: Premium divided by the statutory surplus that is held for a year (ratio,
            above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
            Default 0.
        collection_pattern: Share of premium collected at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        expense_schedule: Share of all expenses paid at time 0 and at each period's end; all at time 0
            if left out (list of shares). Optional.
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 4.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def mean_pay_time(
    *, payout: object, loss_timing: _Number = 0.5,
) -> float:
    """The mean time to pay a loss, in years: the option model's payout_years.

    The sum of share x (year - 1 + loss_timing). D'Arcy and Gorvett (1998), section 3.C.

    Arguments:
        payout: Share of the losses paid in each year (list of shares).
        loss_timing: When in each year losses are paid: 0.5 is mid-year; in DCF it moves the tax
            reserves too (share of a year, at least 0, at most 1). Default 0.5.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def mean_pay_time(
    *, payout: object, loss_timing: object = 0.5,
) -> Any:
    """The mean time to pay a loss, in years: the option model's payout_years.

    The sum of share x (year - 1 + loss_timing). D'Arcy and Gorvett (1998), section 3.C.

    Arguments:
        payout: Share of the losses paid in each year (list of shares).
        loss_timing: When in each year losses are paid: 0.5 is mid-year; in DCF it moves the tax
            reserves too (share of a year, at least 0, at most 1). Default 0.5.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def payout_funds(
    *, payout: object, loss_ratio: _Number, loss_timing: _Number = 0.5,
) -> float:
    """The funds-generating coefficient of a payout: mean time to pay x loss ratio. Premium is received and
    expenses are paid at once.

    The funds-generating coefficient: mean time to pay x loss ratio. Expenses are paid at once.

    Arguments:
        payout: Share of the losses paid in each year (list of shares).
        loss_ratio: Losses divided by premium (share of premium, at least 0, at most 10).
        loss_timing: When in each year losses are paid: 0.5 is mid-year; in DCF it moves the tax
            reserves too (share of a year, at least 0, at most 1). Default 0.5.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def payout_funds(
    *, payout: object, loss_ratio: object, loss_timing: object = 0.5,
) -> Any:
    """The funds-generating coefficient of a payout: mean time to pay x loss ratio. Premium is received and
    expenses are paid at once.

    The funds-generating coefficient: mean time to pay x loss ratio. Expenses are paid at once.

    Arguments:
        payout: Share of the losses paid in each year (list of shares).
        loss_ratio: Losses divided by premium (share of premium, at least 0, at most 10).
        loss_timing: When in each year losses are paid: 0.5 is mid-year; in DCF it moves the tax
            reserves too (share of a year, at least 0, at most 1). Default 0.5.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def blended_tax_rate(
    *, tax_rate: _Number, taxable_income: _Number, exempt_income: _Number, dividends: _Number, gains: _Number,
    sheltered_rate: _Number = None, dividend_deduction: _Number = 0.5, gains_rate: _Number = None,
) -> float:
    """The average tax rate on investment income. The defaults follow today's US law: a quarter of exempt
    interest and of deducted dividends is taxed.

    Tax on investment income over that income. D'Arcy and Gorvett (1998), Exhibit 10, Part 4.

    Exempt interest and the deducted share of dividends bear ``sheltered_rate``, gains bear ``gains_rate``, and the
    rest bears ``tax_rate``. The defaults are today's US proration of 25%; the paper's sheltered rate is 15%.

    Arguments:
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1).
        taxable_income: Fully taxable investment income (amount).
        exempt_income: Tax-exempt interest (amount).
        dividends: Dividends received (amount).
        gains: Realized capital gains (amount).
        sheltered_rate: Tax rate on exempt interest and deducted dividends; 0.25 x tax_rate if left out
            (tax rate, at least 0, below 1). Optional.
        dividend_deduction: Share of dividends that is deducted (share, at least 0, at most 1). Default
            0.5.
        gains_rate: Tax rate on gains; tax_rate if left out (tax rate, at least 0, below 1). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def blended_tax_rate(
    *, tax_rate: object, taxable_income: object, exempt_income: object, dividends: object, gains: object,
    sheltered_rate: object = None, dividend_deduction: object = 0.5, gains_rate: object = None,
) -> Any:
    """The average tax rate on investment income. The defaults follow today's US law: a quarter of exempt
    interest and of deducted dividends is taxed.

    Tax on investment income over that income. D'Arcy and Gorvett (1998), Exhibit 10, Part 4.

    Exempt interest and the deducted share of dividends bear ``sheltered_rate``, gains bear ``gains_rate``, and the
    rest bears ``tax_rate``. The defaults are today's US proration of 25%; the paper's sheltered rate is 15%.

    Arguments:
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1).
        taxable_income: Fully taxable investment income (amount).
        exempt_income: Tax-exempt interest (amount).
        dividends: Dividends received (amount).
        gains: Realized capital gains (amount).
        sheltered_rate: Tax rate on exempt interest and deducted dividends; 0.25 x tax_rate if left out
            (tax rate, at least 0, below 1). Optional.
        dividend_deduction: Share of dividends that is deducted (share, at least 0, at most 1). Default
            0.5.
        gains_rate: Tax rate on gains; tax_rate if left out (tax rate, at least 0, below 1). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

def tax_discount_factors(
    *, payout: object, tax_discount_rate: object,
) -> pd.DataFrame:
    """Loss reserves discounted for tax at each year end, as the DCF and IRR models use them: per dollar of
    loss, with payments at mid-year. These are not the factors that the IRS publishes.

    Reserves at each year end, discounted from mid-year payments as the DCF and IRR models discount them.

    Arguments:
        payout: Share of the losses paid in each year (list of shares).
        tax_discount_rate: Rate at which loss reserves are discounted for tax (annual rate, above -1, at
            most 1).

    Returns:
        Year | Paid | Unpaid | Discounted unpaid | Discount factor | Deduction
    """

def read_triangle(
    *, data: object, incremental: bool | object = False, has_labels: bool | object = None,
) -> pd.DataFrame:
    """A triangle as it is read: cumulative, oldest first, with ages in months. It feeds any triangle
    argument.

    The triangle that the other functions would use: cumulative, oldest first, with ages in months.

    Arguments:
        data: A triangle in any layout, or a listing of origin, age and amount (range).
        incremental: Whether the triangle's amounts are each period's alone, to be added up (TRUE or
            FALSE). Default FALSE.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        Origin, then a column for each age
    """

def read_assumptions(
    *, assumptions: object,
) -> pd.DataFrame:
    """A block as it is read: each input with its cells, what is assumed, the findings, and any reason why
    it is refused. Addresses count from the block's first cell, as A1.

    Addresses count from the block's first cell, as A1. A text too long for one cell runs on in the next row.

    A block of several coverages has a last column, which says whose each row is.

    Arguments:
        assumptions: Names in the first column, and their values to the right (block).

    Returns:
        Kind | Input | As read | Cells; the kind is Refused, Input, Assumed or Finding. Several
            coverages add a column Coverage
    """

def dev_factors(
    *, triangle: object, average: Literal["weighted", "simple", "exclude_high_low"] | object = 'weighted',
    last_n: object = None, has_labels: bool | object = None, excluded: object = None,
) -> pd.DataFrame:
    """Age-to-age development factors of a cumulative triangle. last_n takes its origins before any are
    excluded.

    Age-to-age factors, and their product to the last age. D'Arcy and Gorvett (1998), Exhibit 11.

    Arguments:
        triangle: Cumulative losses by origin and age, as READ_TRIANGLE shows them; blank is unknown
            (triangle).
        average: How link ratios are averaged (weighted or simple or exclude_high_low). Default
            "weighted".
        last_n: Use only this many of the latest origins; all if left out (whole number, at least 1, at
            most 1000). Optional.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.
        excluded: Link ratios to leave out: the calendar years in which they end, or two columns with
            the Origin and Age at which each starts (range). Optional.

    Returns:
        Ages | Factor | To last age | Share developed | Years
    """

@overload
def tail_factor(
    *, triangle: object, curve: Literal["inverse_power", "exponential"] | object = 'inverse_power',
    from_age: _Number = None, to_age: _Number = None, has_labels: bool | object = None,
) -> float:
    """Development after a triangle's last age, from a curve fitted to its weighted factors that are above
    1. The fit starts at from_age, and the curve is carried to to_age.

    The product of the curve's factors after the last age. It is fitted to the weighted factors of all years.

    Arguments:
        triangle: Cumulative losses by origin and age, as READ_TRIANGLE shows them; blank is unknown
            (triangle).
        curve: The curve that is fitted to the age-to-age factors (inverse_power or exponential).
            Default "inverse_power".
        from_age: The triangle's age at which the fit starts; the first if left out (months, at least 0,
            at most 12000). Optional.
        to_age: The age in months to which the curve is carried; 100 steps past the last age if left out
            (months, above 0, at most 12000). Optional.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def tail_factor(
    *, triangle: object, curve: Literal["inverse_power", "exponential"] | object = 'inverse_power',
    from_age: object = None, to_age: object = None, has_labels: bool | object = None,
) -> Any:
    """Development after a triangle's last age, from a curve fitted to its weighted factors that are above
    1. The fit starts at from_age, and the curve is carried to to_age.

    The product of the curve's factors after the last age. It is fitted to the weighted factors of all years.

    Arguments:
        triangle: Cumulative losses by origin and age, as READ_TRIANGLE shows them; blank is unknown
            (triangle).
        curve: The curve that is fitted to the age-to-age factors (inverse_power or exponential).
            Default "inverse_power".
        from_age: The triangle's age at which the fit starts; the first if left out (months, at least 0,
            at most 12000). Optional.
        to_age: The age in months to which the curve is carried; 100 steps past the last age if left out
            (months, above 0, at most 12000). Optional.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

def payout_pattern(
    *, triangle: object, method: Literal["chainladder", "separation"] | object = 'chainladder', tail: object = 1,
    last_n: object = None, exposure: object = None, tail_years: object = 5, has_labels: bool | object = None,
    inflation: Literal["fitted"] | object = 0,
) -> NDArray[np.float64]:
    """The share of losses paid in each year, from a paid triangle. It feeds any payout argument. Payment
    is linear between ages, and accident quarters give their accident year's payout. Separation is in
    constant dollars unless inflation is given.

    The share paid in each year. The tail's share, 1 - 1 / tail, is spread evenly over ``tail_years``.

    Arguments:
        triangle: Cumulative losses by origin and age, as READ_TRIANGLE shows them; blank is unknown
            (triangle).
        method: How the payout is estimated (chainladder or separation). Default "chainladder".
        tail: Development from the last age to ultimate; a factor, such as 1.03 (factor, above 0, at
            most 1000). Default 1.
        last_n: Use only this many of the latest origins; all if left out (whole number, at least 1, at
            most 1000). Optional.
        exposure: Claim count, premium or other exposure of each origin year, for separation (list:
            amount, above 0). Optional.
        tail_years: Years over which the tail is paid (whole number, at least 1, at most 200). Default
            5.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.
        inflation: Future claim inflation, for separation; at 0 its payout is in constant dollars. A
            fitted trend includes growth in volume unless exposure is given (annual rate, above -1, at
            most 1, or fitted). Default 0.

    Returns:
        A column of shares
    """

def loss_ratio_triangle(
    *, triangle: object, premium: object, has_labels: bool | object = None,
) -> pd.DataFrame:
    """A cumulative triangle divided by each origin's premium. Nothing is developed, trended or put on
    level.

    Cumulative losses over each origin's premium. D'Arcy and Gorvett (1998), Exhibit 11, Part 4.

    Arguments:
        triangle: Cumulative losses by origin and age, as READ_TRIANGLE shows them; blank is unknown
            (triangle).
        premium: Premium, gross of expenses (list: amount, above 0).
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        Origin, then a column for each age
    """

def triangle_check(
    *, triangle: object, premium: object = None, has_labels: bool | object = None,
) -> pd.DataFrame:
    """What was left out or moved in reading a triangle, and its suspect cells and premiums, each with the
    reason. Only the first of a run of suspect amounts is listed.

    What was done in reading the triangle, then its suspect cells. A clean triangle gives the header alone.

    Arguments:
        triangle: Cumulative losses by origin and age, as READ_TRIANGLE shows them; blank is unknown
            (triangle).
        premium: Premium of each origin (list: amount). Optional.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        Origin | Age | Value | Reason; the header alone if there is nothing to report
    """

def zero_curve(
    *, maturities: object, par_yields: object, coupons_per_year: object = 2,
    yield_unit: Literal["percent", "decimal"] | object = None,
) -> pd.DataFrame:
    """Spot rates and discount factors from par yields. A row of the Treasury's file can be used with its
    headings. Yields are linear between maturities and flat before the first. Spot compounds as often as
    the coupons.

    Arguments:
        maturities: Maturities in years, or the Treasury's headings such as 6 Mo and 10 Yr (range).
        par_yields: Par yield at each maturity (range).
        coupons_per_year: Coupons in a year (whole number, at least 1, at most 12). Default 2.
        yield_unit: Whether a yield of five percent is written 5 or 0.05 (percent or decimal). Optional.

    Returns:
        Maturity | Spot | Discount factor, at each coupon date
    """

@overload
def payout_pv(
    *, payout: object, rates: object, loss_timing: _Number = 0.5,
) -> float:
    """The present value of a dollar of loss, at the start of year 1. A ZERO_CURVE table is log-linear in
    its discount factors between maturities, and keeps its last spot rate beyond them.

    The sum of share x discount factor. Shim (2006), section 4.1, pays at year end: ``loss_timing`` 1.

    Arguments:
        payout: Share of the losses paid in each year (list of shares).
        rates: One rate, a spot rate for each year, or a ZERO_CURVE table (list: annual rate, above -1,
            at most 1).
        loss_timing: When in each year losses are paid: 0.5 is mid-year; in DCF it moves the tax
            reserves too (share of a year, at least 0, at most 1). Default 0.5.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def payout_pv(
    *, payout: object, rates: object, loss_timing: object = 0.5,
) -> Any:
    """The present value of a dollar of loss, at the start of year 1. A ZERO_CURVE table is log-linear in
    its discount factors between maturities, and keeps its last spot rate beyond them.

    The sum of share x discount factor. Shim (2006), section 4.1, pays at year end: ``loss_timing`` 1.

    Arguments:
        payout: Share of the losses paid in each year (list of shares).
        rates: One rate, a spot rate for each year, or a ZERO_CURVE table (list: annual rate, above -1,
            at most 1).
        loss_timing: When in each year losses are paid: 0.5 is mid-year; in DCF it moves the tax
            reserves too (share of a year, at least 0, at most 1). Default 0.5.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def epr(
    *, premium: _Number, policyholder_dividends: _Number, expenses: _Number, losses: _Number, pv_factor: _Number,
) -> float:
    """The economic premium ratio: premium net of dividends and expenses, over the present value of losses.

    Premium net of dividends and expenses, over the present value of losses. Shim (2006), equation 18.

    Arguments:
        premium: Premium, gross of expenses (amount, above 0).
        policyholder_dividends: Dividends to policyholders (amount, at least 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        losses: Expected losses, with adjustment expense (amount, above 0).
        pv_factor: Present value of a dollar of loss, as from PAYOUT_PV (factor, above 0, at most 10).

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def epr(
    *, premium: object, policyholder_dividends: object, expenses: object, losses: object, pv_factor: object,
) -> Any:
    """The economic premium ratio: premium net of dividends and expenses, over the present value of losses.

    Premium net of dividends and expenses, over the present value of losses. Shim (2006), equation 18.

    Arguments:
        premium: Premium, gross of expenses (amount, above 0).
        policyholder_dividends: Dividends to policyholders (amount, at least 0).
        expenses: Expenses that do not vary with premium (amount, at least 0).
        losses: Expected losses, with adjustment expense (amount, above 0).
        pv_factor: Present value of a dollar of loss, as from PAYOUT_PV (factor, above 0, at most 10).

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def upr_equity(
    *, unearned_premium: _Number, prepaid_ratio: _Number,
) -> float:
    """The equity in the unearned premium reserve: the expenses already paid on it, before tax.

    Unearned premium x the share already expensed, before tax. D'Arcy and Gorvett (1998), Exhibit 10, Part 4.

    Arguments:
        unearned_premium: Unearned premium reserve (amount, at least 0).
        prepaid_ratio: Expenses paid when a policy is written, as a share of premium (share, at least 0,
            at most 1).

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def upr_equity(
    *, unearned_premium: object, prepaid_ratio: object,
) -> Any:
    """The equity in the unearned premium reserve: the expenses already paid on it, before tax.

    Unearned premium x the share already expensed, before tax. D'Arcy and Gorvett (1998), Exhibit 10, Part 4.

    Arguments:
        unearned_premium: Unearned premium reserve (amount, at least 0).
        prepaid_ratio: Expenses paid when a policy is written, as a share of premium (share, at least 0,
            at most 1).

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def discount_in_reserves(
    *, loss_reserves: _Number, payout: object, loss_discount_rate: _Number, loss_timing: _Number = 0.5,
    reserve_basis: Literal["new_year", "steady_state"] | object = 'new_year',
) -> float:
    """Nominal less discounted loss reserves, before tax. By default they are paid like a new accident
    year, as in D'Arcy and Gorvett.

    Reserves x (1 - the present value of a dollar of them), before tax.

    D'Arcy and Gorvett (1998), Exhibit 10, Part 4, pay reserves like a new accident year. In a steady state they
    are what equal past years have left unpaid, so the payment n years on is in proportion to the share of one
    year that is unpaid after n years.

    Arguments:
        loss_reserves: Undiscounted reserves for losses and adjustment expense (amount, at least 0).
        payout: Share of the losses paid in each year (list of shares).
        loss_discount_rate: Risk-adjusted rate at which losses are discounted (annual rate, above -1, at
            most 1).
        loss_timing: When in each year losses are paid: 0.5 is mid-year; in DCF it moves the tax
            reserves too (share of a year, at least 0, at most 1). Default 0.5.
        reserve_basis: Whether reserves are paid like a new accident year, or like what equal past years
            have left unpaid (new_year or steady_state). Default "new_year".

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def discount_in_reserves(
    *, loss_reserves: object, payout: object, loss_discount_rate: object, loss_timing: object = 0.5,
    reserve_basis: Literal["new_year", "steady_state"] | object = 'new_year',
) -> Any:
    """Nominal less discounted loss reserves, before tax. By default they are paid like a new accident
    year, as in D'Arcy and Gorvett.

    Reserves x (1 - the present value of a dollar of them), before tax.

    D'Arcy and Gorvett (1998), Exhibit 10, Part 4, pay reserves like a new accident year. In a steady state they
    are what equal past years have left unpaid, so the payment n years on is in proportion to the share of one
    year that is unpaid after n years.

    Arguments:
        loss_reserves: Undiscounted reserves for losses and adjustment expense (amount, at least 0).
        payout: Share of the losses paid in each year (list of shares).
        loss_discount_rate: Risk-adjusted rate at which losses are discounted (annual rate, above -1, at
            most 1).
        loss_timing: When in each year losses are paid: 0.5 is mid-year; in DCF it moves the tax
            reserves too (share of a year, at least 0, at most 1). Default 0.5.
        reserve_basis: Whether reserves are paid like a new accident year, or like what equal past years
            have left unpaid (new_year or steady_state). Default "new_year".

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def adjusted_equity(
    *, statutory_surplus: _Number, unearned_equity: _Number = 0, reserve_discount: _Number = 0,
    excess_reserves: _Number = 0, bond_excess: _Number = 0, nonadmitted_assets: _Number = 0,
    unrealized_tax: _Number = 0,
) -> float:
    """Economic equity: statutory surplus plus five adjustments, less unrealized_tax. No other tax is taken
    off.

    Surplus with five additions, less tax on unrealized gains. D'Arcy and Gorvett (1998), Exhibit 10, Part 4.

    Arguments:
        statutory_surplus: Statutory surplus (amount).
        unearned_equity: Equity in the unearned premium reserve; UPR_EQUITY gives it (amount). Default
            0.
        reserve_discount: Nominal less discounted loss reserves; DISCOUNT_IN_RESERVES gives it (amount).
            Default 0.
        excess_reserves: Excess of statutory over statement reserves (amount). Default 0.
        bond_excess: Market value less book value of bonds (amount). Default 0.
        nonadmitted_assets: Non-admitted assets (amount). Default 0.
        unrealized_tax: Tax owed on unrealized gains, as a positive amount: it is subtracted (amount, at
            least 0). Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def adjusted_equity(
    *, statutory_surplus: object, unearned_equity: object = 0, reserve_discount: object = 0,
    excess_reserves: object = 0, bond_excess: object = 0, nonadmitted_assets: object = 0,
    unrealized_tax: object = 0,
) -> Any:
    """Economic equity: statutory surplus plus five adjustments, less unrealized_tax. No other tax is taken
    off.

    Surplus with five additions, less tax on unrealized gains. D'Arcy and Gorvett (1998), Exhibit 10, Part 4.

    Arguments:
        statutory_surplus: Statutory surplus (amount).
        unearned_equity: Equity in the unearned premium reserve; UPR_EQUITY gives it (amount). Default
            0.
        reserve_discount: Nominal less discounted loss reserves; DISCOUNT_IN_RESERVES gives it (amount).
            Default 0.
        excess_reserves: Excess of statutory over statement reserves (amount). Default 0.
        bond_excess: Market value less book value of bonds (amount). Default 0.
        nonadmitted_assets: Non-admitted assets (amount). Default 0.
        unrealized_tax: Tax owed on unrealized gains, as a positive amount: it is subtracted (amount, at
            least 0). Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

def nearest_corr(
    *, matrix: object,
) -> NDArray[np.float64]:
    """The valid correlation matrix that is closest to the one given, by the sum of squared changes.

    The closest valid correlation matrix in the Frobenius norm.

    The dual method: minimise half the squared norm of (A + diag(y))+ less the sum of y, where + drops
    the negative eigenvalues (Malick, 2004). The alternating projections of statsmodels need far more steps.

    Arguments:
        matrix: Correlations that need not be consistent (matrix).

    Returns:
        A matrix, without labels
    """

@overload
def estimate_beta(
    *, margins: object, market_returns: object, lags: _Number = 0,
) -> float:
    """The underwriting beta: the slope of margins on market returns. With lags, the sumbeta.

    The slope on the market, summed over the lags. Equation 2.14.

    Arguments:
        margins: Underwriting profit margin of each period (list: share of premium, at least -100, at
            most 100).
        market_returns: Market return of each period (list: return, above -1, at most 1).
        lags: Earlier market returns to include: 1 gives the sumbeta. A period without that many earlier
            returns is not fitted (whole number, at least 0, at most 12). Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def estimate_beta(
    *, margins: object, market_returns: object, lags: object = 0,
) -> Any:
    """The underwriting beta: the slope of margins on market returns. With lags, the sumbeta.

    The slope on the market, summed over the lags. Equation 2.14.

    Arguments:
        margins: Underwriting profit margin of each period (list: share of premium, at least -100, at
            most 100).
        market_returns: Market return of each period (list: return, above -1, at most 1).
        lags: Earlier market returns to include: 1 gives the sumbeta. A period without that many earlier
            returns is not fitted (whole number, at least 0, at most 12). Default 0.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

def beta_stats(
    *, margins: object, market_returns: object, lags: object = 0, has_labels: bool | object = None,
) -> pd.DataFrame:
    """Each firm's beta with its statistics, from margins with a firm in each column. With lags, the beta
    is the sum of the slopes.

    A row for each firm, a column of ``margins``.

    Arguments:
        margins: Underwriting profit margin of each period (table of series).
        market_returns: Market return of each period (list: return, above -1, at most 1).
        lags: Earlier market returns to include: 1 gives the sumbeta. A period without that many earlier
            returns is not fitted (whole number, at least 0, at most 12). Default 0.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        Firm | Beta | Std error | t | p | R2 | Durbin-Watson | Observations | Alpha
    """

def full_info_beta(
    *, firm_betas: object, line_premiums: object, line_names: object = None, has_labels: bool | object = None,
) -> pd.DataFrame:
    """Betas by line, from firms' betas and their mix of premium: least squares with no intercept, in which
    each firm counts alike, whatever its size.

    Each line's beta: its coefficient in ``line_fit``. Equation 2.15.

    Arguments:
        firm_betas: Underwriting beta of each firm (list: beta, at least -100, at most 100).
        line_premiums: Premium, a firm a row and a line a column (table of series).
        line_names: Name of each line (list of names). Optional.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        Line | Beta | Std error | t | p
    """

def beta_leverage_test(
    *, firm_betas: object, line_premiums: object, funds_coefs: object, line_names: object = None,
    has_labels: bool | object = None,
) -> pd.DataFrame:
    """For each pair of lines, an F test that beta is proportional to the funds-generating coefficient.

    For each pair of lines, the F test of Fairley's assumption that beta / k is the same. Table 4.2.

    Arguments:
        firm_betas: Underwriting beta of each firm (list: beta, at least -100, at most 100).
        line_premiums: Premium, a firm a row and a line a column (table of series).
        funds_coefs: Funds-generating coefficient of each line (list: years, above 0, at most 200).
        line_names: Name of each line (list of names). Optional.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        Line | Against | Beta / k | Other beta / k | F | Residual df | p
    """

def betas_by_size(
    *, firm_betas: object, firm_sizes: object, size_groups: object = 4,
) -> pd.DataFrame:
    """Firms' betas in groups of equal count, smallest firms first. Means are unweighted, and standard
    deviations divide by n - 1.

    Firms in groups of equal count, smallest first. Firms of one size stay in the lowest of their groups.

    Means are unweighted, and standard deviations divide by n - 1. Table 4.1.

    Arguments:
        firm_betas: Underwriting beta of each firm (list: beta, at least -100, at most 100).
        firm_sizes: Size of each firm, such as its mean equity (list: amount, at least 0).
        size_groups: Number of groups; firms of one size stay together, in the lower group (whole
            number, at least 1, at most 100). Default 4.

    Returns:
        Size group | Firms | Mean beta | Beta sd | Min beta | Max beta | Mean size | Size sd | Min size
            | Max size; the last row is Total
    """

@overload
def implied_equity_beta(
    *, uw_beta: _Number, asset_beta: _Number, funds_coef: _Number, premium_to_equity: _Number,
    tax_rate: _Number = 0, invest_tax_rate: _Number = None,
) -> float:
    """The equity beta that follows from underwriting and asset betas, both before tax. Assets are equity
    plus funds_coef x premium.

    (asset beta (1 + k b) + underwriting beta b) (1 - t), as in equation 2.8.

    Equation 2.7 misplaces a bracket, which would leave investments untaxed.

    Arguments:
        uw_beta: Underwriting beta (beta, at least -100, at most 100).
        asset_beta: Beta of the insurer's investments (beta, at least -100, at most 100).
        funds_coef: Funds-generating coefficient: the time that a dollar of premium is held (years, at
            least 0, at most 200).
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def implied_equity_beta(
    *, uw_beta: object, asset_beta: object, funds_coef: object, premium_to_equity: object, tax_rate: object = 0,
    invest_tax_rate: object = None,
) -> Any:
    """The equity beta that follows from underwriting and asset betas, both before tax. Assets are equity
    plus funds_coef x premium.

    (asset beta (1 + k b) + underwriting beta b) (1 - t), as in equation 2.8.

    Equation 2.7 misplaces a bracket, which would leave investments untaxed.

    Arguments:
        uw_beta: Underwriting beta (beta, at least -100, at most 100).
        asset_beta: Beta of the insurer's investments (beta, at least -100, at most 100).
        funds_coef: Funds-generating coefficient: the time that a dollar of premium is held (years, at
            least 0, at most 200).
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def implied_uw_beta(
    *, equity_beta: _Number, asset_beta: _Number, funds_coef: _Number, premium_to_equity: _Number,
    tax_rate: _Number = 0, invest_tax_rate: _Number = None,
) -> float:
    """The underwriting beta, before tax, that an equity beta leaves after the investments' part. Assets
    are equity plus funds_coef x premium.

    The underwriting beta at which ``implied_equity_beta`` is ``equity_beta``.

    Arguments:
        equity_beta: Beta of the insurer's equity (beta, at least -100, at most 100).
        asset_beta: Beta of the insurer's investments (beta, at least -100, at most 100).
        funds_coef: Funds-generating coefficient: the time that a dollar of premium is held (years, at
            least 0, at most 200).
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def implied_uw_beta(
    *, equity_beta: object, asset_beta: object, funds_coef: object, premium_to_equity: object,
    tax_rate: object = 0, invest_tax_rate: object = None,
) -> Any:
    """The underwriting beta, before tax, that an equity beta leaves after the investments' part. Assets
    are equity plus funds_coef x premium.

    The underwriting beta at which ``implied_equity_beta`` is ``equity_beta``.

    Arguments:
        equity_beta: Beta of the insurer's equity (beta, at least -100, at most 100).
        asset_beta: Beta of the insurer's investments (beta, at least -100, at most 100).
        funds_coef: Funds-generating coefficient: the time that a dollar of premium is held (years, at
            least 0, at most 200).
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def insurer_roe(
    *, invest_return: _Number, earned_margin: _Number, funds_coef: _Number, premium_to_equity: _Number,
    tax_rate: _Number = 0, invest_tax_rate: _Number = None,
) -> float:
    """One year's return on opening equity, after tax, from investments and underwriting. Assets are equity
    plus funds_coef x premium, and a loss earns a tax credit.

    (ra (1 + k b) + ru b) (1 - t): one year's return on opening equity. Equation 2.4.

    Arguments:
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        earned_margin: Underwriting profit margin, before tax (share of premium, at least -10, below 1).
        funds_coef: Funds-generating coefficient: the time that a dollar of premium is held (years, at
            least 0, at most 200).
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def insurer_roe(
    *, invest_return: object, earned_margin: object, funds_coef: object, premium_to_equity: object,
    tax_rate: object = 0, invest_tax_rate: object = None,
) -> Any:
    """One year's return on opening equity, after tax, from investments and underwriting. Assets are equity
    plus funds_coef x premium, and a loss earns a tax credit.

    (ra (1 + k b) + ru b) (1 - t): one year's return on opening equity. Equation 2.4.

    Arguments:
        invest_return: Expected return on investments, before tax (annual rate, above -1, at most 1).
        earned_margin: Underwriting profit margin, before tax (share of premium, at least -10, below 1).
        funds_coef: Funds-generating coefficient: the time that a dollar of premium is held (years, at
            least 0, at most 200).
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1). Default 0.
        invest_tax_rate: Tax rate on investment income; tax_rate if left out (tax rate, at least 0,
            below 1). Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

def line_pricing(
    *, panel: object, market: object, lags: object = 0, year: object = None, min_years: object = 8,
    max_margin: object = 2, min_premium: object = 10, market_premium: object = None, runoff_multiple: object = 5,
) -> pd.DataFrame:
    """Beta, fair margin and premium by line, from a panel of firms. Fair premium uses one expense ratio
    for all lines, as Zhang and Nielson do; Rate change uses the line's own. Std error takes firm-years
    as independent; Clustered error does not.

    Equity and the tax rate are the firm's, repeated on each of its lines. The other amounts are the line's.

    Arguments:
        panel: Columns headed Firm, Year, Line, Premium, Losses, Expenses, Reserves, Equity and Tax
            rate. The last two are the firm's, repeated on each line. Ratios are unweighted means over
            firm-years; a funds coefficient is reserves / premium (table with headings).
        market: Columns headed Year, Market return and Risk free. The risk-free rate is the mean over
            the years priced, as is the market premium unless one is given (table with headings).
        lags: Earlier market returns to include: 1 gives the sumbeta. A period without that many earlier
            returns is not fitted (whole number, at least 0, at most 12). Default 0.
        year: Price this year alone, though firms' betas still use every year; all years pooled if left
            out (whole number, at least 1, at most 9999). Optional.
        min_years: Fewest years that a firm must have (whole number, at least 3, at most 1000). Default
            8.
        max_margin: Largest margin, gain or loss, that is kept (share of premium, above 0, at most 100).
            Default 2.
        min_premium: A firm-year is kept only if its premium is above this, in the panel's units
            (amount, at least 0). Default 10.
        market_premium: Expected market return less the risk-free rate (annual rate, above -1, at most
            1). Optional.
        runoff_multiple: A row is in run-off, and left out of funds coefficients only, if its reserves /
            premium is above this times its line's median, taken as at least 1 (multiple, at least 1).
            Default 5.

    Returns:
        Line | Beta | Std error | Funds coef | Fair margin | Fair premium | Actual margin | Actual
            premium | Firm-years | Screened out | Own expense ratio | Premium at own expenses | Rate
            change | Clustered error | Run-off rows; the last row is All lines
    """

def panel_screen(
    *, panel: object, min_years: object = 8, max_margin: object = 2, min_premium: object = 10,
    runoff_multiple: object = 5,
) -> pd.DataFrame:
    """The firm-years that LINE_PRICING leaves out, then the run-off rows that it leaves out of funds
    coefficients, each with the reason.

    Each firm-year that the screens leave out, and why. Then each row of a line in run-off.

    Arguments:
        panel: Columns headed Firm, Year, Line, Premium, Losses, Expenses, Reserves, Equity and Tax
            rate. The last two are the firm's, repeated on each line. Ratios are unweighted means over
            firm-years; a funds coefficient is reserves / premium (table with headings).
        min_years: Fewest years that a firm must have (whole number, at least 3, at most 1000). Default
            8.
        max_margin: Largest margin, gain or loss, that is kept (share of premium, above 0, at most 100).
            Default 2.
        min_premium: A firm-year is kept only if its premium is above this, in the panel's units
            (amount, at least 0). Default 10.
        runoff_multiple: A row is in run-off, and left out of funds coefficients only, if its reserves /
            premium is above this times its line's median, taken as at least 1 (multiple, at least 1).
            Default 5.

    Returns:
        Firm | Year | Premium | Reason | Line | Reserves
    """

def icapm_statics(
    *, losses: object, variable_expense: object, risk_free: object, market_premium: object, uw_beta: object,
    funds_coef: object, premium_to_equity: object, tax_rate: object,
) -> pd.DataFrame:
    """How the insurance CAPM's margin and premium move with tax, expenses, leverage and funds held. One
    tax rate serves all income. Steps are added to the input; Margin change is a difference, and Premium
    change a proportion.

    Derivatives and stepped changes of the fair margin and premium. Zhang and Nielson (2009), Table 4.4.

    The derivatives are equations 2.16 to 2.23, with the tax rate that 2.18 and 2.22 omit.

    Arguments:
        losses: Expected losses, with adjustment expense (amount, above 0).
        variable_expense: Expenses that vary with premium (share of premium, at least 0, below 1).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        market_premium: Expected market return less the risk-free rate (annual rate, above -1, at most
            1).
        uw_beta: Underwriting beta (beta, at least -100, at most 100).
        funds_coef: Funds-generating coefficient: the time that a dollar of premium is held (years, at
            least 0, at most 200).
        premium_to_equity: Premium divided by equity; DCF, IRR and OPM apply it to the solved gross
            premium, in place of equity (ratio, above 0, at most 1,000,000).
        tax_rate: Tax rate on underwriting income (tax rate, at least 0, below 1).

    Returns:
        Input | Step | Margin | Margin change | Premium | Premium change | Margin slope | Premium slope
    """

def apt_betas(
    *, margins: object, risk_free: object, funds_coef: object, factors: object, factor_names: object = None,
    has_labels: bool | object = None,
) -> pd.DataFrame:
    """Factor betas for APT_UPM: margin + risk_free x funds_coef on the factors, with no intercept. The
    centred R2, the same on each row, is negative if the mean alone fits better.

    Margin + risk-free rate x k, on the factors, with no intercept. D'Arcy and Gorvett, Exhibit 8, Part 2.

    Arguments:
        margins: Underwriting profit margin of each period (list: share of premium, at least -100, at
            most 100).
        risk_free: Risk-free rate (list: annual rate, above -1, at most 1).
        funds_coef: Funds-generating coefficient: the time that a dollar of premium is held (list:
            years, at least 0, at most 200).
        factors: Value of each factor, a period a row and a factor a column (table of series).
        factor_names: Name of each factor (list of names). Optional.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        Factor | Beta | Std error | t | p | Centred R2 | Observations
    """

@overload
def cov_margin(
    *, beta_star: _Number, volume: _Number, surplus: _Number, target_roe: _Number, risk_free: _Number,
) -> float:
    """A line's margin on volume, from its share of the company's variance. It is a load on losses and
    expenses, not a share of premium. Surplus earns risk_free, so the margin supplies the rest of
    target_roe, with no tax.

    beta* x (ROE - rf) x surplus / volume: a margin on volume, however surplus is allocated.

    Arguments:
        beta_star: Covariance of a line's losses with the total, over its variance (share, at least
            -1000, at most 1000).
        volume: Expected losses plus expenses, as present values (amount, above 0).
        surplus: Surplus of the whole company (amount, at least 0).
        target_roe: Target return on equity (annual rate, above -1, at most 1).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def cov_margin(
    *, beta_star: object, volume: object, surplus: object, target_roe: object, risk_free: object,
) -> Any:
    """A line's margin on volume, from its share of the company's variance. It is a load on losses and
    expenses, not a share of premium. Surplus earns risk_free, so the margin supplies the rest of
    target_roe, with no tax.

    beta* x (ROE - rf) x surplus / volume: a margin on volume, however surplus is allocated.

    Arguments:
        beta_star: Covariance of a line's losses with the total, over its variance (share, at least
            -1000, at most 1000).
        volume: Expected losses plus expenses, as present values (amount, above 0).
        surplus: Surplus of the whole company (amount, at least 0).
        target_roe: Target return on equity (annual rate, above -1, at most 1).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def cov_beta(
    *, beta_star: _Number, surplus: _Number, line_surplus: _Number,
) -> float:
    """The beta of a line's return on the company's return, not the market's: beta* x surplus /
    line_surplus.

    beta* x surplus / the line's surplus: the beta of the line's return on the company's return.

    Arguments:
        beta_star: Covariance of a line's losses with the total, over its variance (share, at least
            -1000, at most 1000).
        surplus: Surplus of the whole company (amount, at least 0).
        line_surplus: Surplus given to the line; the lines' need not add up to the company's (amount,
            above 0).

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def cov_beta(
    *, beta_star: object, surplus: object, line_surplus: object,
) -> Any:
    """The beta of a line's return on the company's return, not the market's: beta* x surplus /
    line_surplus.

    beta* x surplus / the line's surplus: the beta of the line's return on the company's return.

    Arguments:
        beta_star: Covariance of a line's losses with the total, over its variance (share, at least
            -1000, at most 1000).
        surplus: Surplus of the whole company (amount, at least 0).
        line_surplus: Surplus given to the line; the lines' need not add up to the company's (amount,
            above 0).

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

@overload
def cov_return(
    *, beta_star: _Number, surplus: _Number, line_surplus: _Number, target_roe: _Number, risk_free: _Number,
) -> float:
    """A line's target return on the surplus given to it: risk_free + its beta x (target_roe - risk_free).

    rf + beta x (ROE - rf): the CAPM, with the company as the market.

    Arguments:
        beta_star: Covariance of a line's losses with the total, over its variance (share, at least
            -1000, at most 1000).
        surplus: Surplus of the whole company (amount, at least 0).
        line_surplus: Surplus given to the line; the lines' need not add up to the company's (amount,
            above 0).
        target_roe: Target return on equity (annual rate, above -1, at most 1).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def cov_return(
    *, beta_star: object, surplus: object, line_surplus: object, target_roe: object, risk_free: object,
) -> Any:
    """A line's target return on the surplus given to it: risk_free + its beta x (target_roe - risk_free).

    rf + beta x (ROE - rf): the CAPM, with the company as the market.

    Arguments:
        beta_star: Covariance of a line's losses with the total, over its variance (share, at least
            -1000, at most 1000).
        surplus: Surplus of the whole company (amount, at least 0).
        line_surplus: Surplus given to the line; the lines' need not add up to the company's (amount,
            above 0).
        target_roe: Target return on equity (annual rate, above -1, at most 1).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

def cov_alloc(
    *, scenarios: object, volume: object, surplus: object, target_roe: object, risk_free: object,
    line_names: object = None, probabilities: object = None, parents: object = None,
    has_labels: bool | object = None,
) -> pd.DataFrame:
    """The profit target shared among lines by their covariance with the total. The target is (target_roe -
    risk_free) x surplus, with no tax. Margin is on volume, not premium, so Combined is 1 / (1 +
    Margin).

    beta* = Cov(line, total) / Var(total) shares out the profit. Subtotals follow the lines.

    Arguments:
        scenarios: Losses, a year or simulation a row and a line a column (table of series).
        volume: Expected losses plus expenses, as present values (list: amount, above 0).
        surplus: Surplus of the whole company (amount, at least 0).
        target_roe: Target return on equity (annual rate, above -1, at most 1).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        line_names: Name of each line (list of names). Optional.
        probabilities: Probability of each scenario; equal if left out. A sum within 0.005 of 1 is
            scaled to 1 (list: share, at least 0, at most 1). Optional.
        parents: Group of each line, for subtotals (list of groups). Optional.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        Line | Volume | Beta* | Profit | Margin | Combined; a row for each parent follows the lines, and
            the last is Total
    """

def cov_targets(
    *, scenarios: object, line_surplus: object, surplus: object, target_roe: object, risk_free: object,
    line_names: object = None, probabilities: object = None, parents: object = None,
    has_labels: bool | object = None,
) -> pd.DataFrame:
    """Each line's or subline's beta and target return on the surplus given to it. Profit leaves out
    risk_free on that surplus. A parent, like Total, holds the sum of its lines' surplus. Beta to parent
    is beta over the parent's, or else the company's.

    Each line's beta and target return on its own surplus, and the profit (return - rf) x that surplus.

    A parent, like the Total, holds the sum of its lines' surplus, which need not be the company's. A subline's
    beta to its parent is its beta over the parent's, so that its return is rf + that x (the parent's return - rf).
    Any other row's parent is the company.

    Arguments:
        scenarios: Losses, a year or simulation a row and a line a column (table of series).
        line_surplus: Surplus given to the line; the lines' need not add up to the company's (list:
            amount, above 0).
        surplus: Surplus of the whole company (amount, at least 0).
        target_roe: Target return on equity (annual rate, above -1, at most 1).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        line_names: Name of each line (list of names). Optional.
        probabilities: Probability of each scenario; equal if left out. A sum within 0.005 of 1 is
            scaled to 1 (list: share, at least 0, at most 1). Optional.
        parents: Group of each line, for subtotals (list of groups). Optional.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        Line | Surplus | Beta* | Beta | Target return | Profit | Beta to parent; a row for each parent
            follows the lines, and the last is Total
    """

def cat_margins(
    *, event_rates: object, event_losses: object, volume: object, premium: object, surplus: object,
    target_roe: object, risk_free: object, noncat_sd: object = None, noncat_corr: object = None,
    line_names: object = None, has_labels: bool | object = None,
) -> pd.DataFrame:
    """Each branch's required and actual combined ratio, and the price change it needs. Events are
    independent and Poisson, with fixed losses. Volume must include expected cat losses, and stays fixed
    as price moves. Risk is beta* over share of volume.

    Each branch's required combined ratio against its actual one, and the price change that closes the gap.

    Events are independent and Poisson, so Cov(i, j) is the sum of rate x loss_i x loss_j. Other losses are
    independent of them. Risk is beta* over the branch's share of volume: 1 for the whole book.

    Arguments:
        event_rates: Annual Poisson frequency of each event; not the chance of at least one (list:
            events a year, at least 0, at most 1,000,000).
        event_losses: Losses, an event a row and an account or branch a column (table of series).
        volume: Expected losses plus expenses, as present values (list: amount, above 0).
        premium: Premium, gross of expenses (list: amount, above 0).
        surplus: Surplus of the whole company (amount, at least 0).
        target_roe: Target return on equity (annual rate, above -1, at most 1).
        risk_free: Risk-free rate (annual rate, above -1, at most 1).
        noncat_sd: Standard deviation of each branch's other losses; none if left out. They are
            independent of the events (list: amount, at least 0). Optional.
        noncat_corr: Correlations of the branches' other losses; 0 if left out (correlation matrix).
            Optional.
        line_names: Name of each line (list of names). Optional.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        Branch | Volume | Expected cat loss | Cat beta* | Non-cat beta* | Beta* | Risk | Margin |
            Required combined | Actual combined | Position | Price change; the last row is Total
    """

def distortion_alloc(
    *, scenarios: object, assets: object = None, cost_of_capital: object = None,
    distortion: Literal["ccoc", "ph", "wang", "dual", "tvar"] | object = 'wang',
    distortion_parameter: object = None, line_names: object = None, probabilities: object = None,
    has_labels: bool | object = None,
) -> pd.DataFrame:
    """Premiums by line from distorted probabilities: one period, no discounting or expenses. Lines share a
    shortfall of total assets pro rata, and Expected loss is net of it. Without assets there is no
    default: they equal the worst total.

    A line's premium is its mean payment given the total, summed with the totals' distorted probabilities.

    Arguments:
        scenarios: Losses, a year or simulation a row and a line a column (table of series).
        assets: Market value of each asset class (list: amount, at least 0). Optional.
        cost_of_capital: Return that investors require (annual rate, above -1, at most 1). Optional.
        distortion: Constant cost of capital, proportional hazard, Wang, dual moment or tail value at
            risk; it weights scenarios by the rank of their total before any default, and equal totals
            share a weight (ccoc or ph or wang or dual or tvar). Default "wang".
        distortion_parameter: The a in ccoc (s+a)/(1+a), ph s^a, wang N(N^-1(s)+a), dual 1-(1-s)^a or
            tvar min(1,s/(1-a)); it overrides cost_of_capital. If left out, it is set so that assets
            less premium earn cost_of_capital (number, at least 0). Optional.
        line_names: Name of each line (list of names). Optional.
        probabilities: Probability of each scenario; equal if left out. A sum within 0.005 of 1 is
            scaled to 1 (list: share, at least 0, at most 1). Optional.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        Line | Expected loss | Premium | Margin | Loss ratio; the last row is Total
    """

@overload
def distortion_fit(
    *, scenarios: object, cost_of_capital: _Number, assets: object = None,
    distortion: Literal["ccoc", "ph", "wang", "dual", "tvar"] | object = 'wang', probabilities: object = None,
    has_labels: bool | object = None,
) -> float:
    """The distortion's parameter at which the total premium is (expected loss + cost_of_capital x assets)
    / (1 + cost_of_capital), over one period. Losses are capped at total assets, which equal the worst
    total if left out.

    The parameter at which assets less premium earn the cost of capital. Assets default to the worst total.

    Arguments:
        scenarios: Losses, a year or simulation a row and a line a column (table of series).
        cost_of_capital: Return that investors require (annual rate, above -1, at most 1).
        assets: Market value of each asset class (list: amount, at least 0). Optional.
        distortion: Constant cost of capital, proportional hazard, Wang, dual moment or tail value at
            risk; it weights scenarios by the rank of their total before any default, and equal totals
            share a weight (ccoc or ph or wang or dual or tvar). Default "wang".
        probabilities: Probability of each scenario; equal if left out. A sum within 0.005 of 1 is
            scaled to 1 (list: share, at least 0, at most 1). Optional.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def distortion_fit(
    *, scenarios: object, cost_of_capital: object, assets: object = None,
    distortion: Literal["ccoc", "ph", "wang", "dual", "tvar"] | object = 'wang', probabilities: object = None,
    has_labels: bool | object = None,
) -> Any:
    """The distortion's parameter at which the total premium is (expected loss + cost_of_capital x assets)
    / (1 + cost_of_capital), over one period. Losses are capped at total assets, which equal the worst
    total if left out.

    The parameter at which assets less premium earn the cost of capital. Assets default to the worst total.

    Arguments:
        scenarios: Losses, a year or simulation a row and a line a column (table of series).
        cost_of_capital: Return that investors require (annual rate, above -1, at most 1).
        assets: Market value of each asset class (list: amount, at least 0). Optional.
        distortion: Constant cost of capital, proportional hazard, Wang, dual moment or tail value at
            risk; it weights scenarios by the rank of their total before any default, and equal totals
            share a weight (ccoc or ph or wang or dual or tvar). Default "wang".
        probabilities: Probability of each scenario; equal if left out. A sum within 0.005 of 1 is
            scaled to 1 (list: share, at least 0, at most 1). Optional.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

def mr_alloc(
    *, liabilities: object, liability_vols: object, liability_corr: object, assets: object, asset_vols: object,
    asset_corr: object = None, cross_corr: object = None, line_names: object = None,
    distribution: Literal["normal", "lognormal"] | object = 'lognormal',
) -> pd.DataFrame:
    """Capital by line, by Myers and Read's rule that each line has the same marginal default value over
    one year. Capital is assets less liabilities.

    Lines and asset classes over one year. Shim (2006), equations 10 to 16.

    Arguments:
        liabilities: Present value of each line's losses; only MR_PREMIUMS discounts them, and only if
            risk_free or liability_growth is given (list: amount, at least 0).
        liability_vols: Annual volatility of each line's losses; of their logarithm, if lognormal (list:
            annual standard deviation, at least 0, at most 3).
        liability_corr: Correlations between lines; one number fills it (correlation matrix).
        assets: Market value of each asset class (list: amount, at least 0).
        asset_vols: Annual volatility of each asset class; of its logarithm, if lognormal (list: annual
            standard deviation, at least 0, at most 3).
        asset_corr: Correlations between asset classes, if there are several (correlation matrix).
            Optional.
        cross_corr: Correlations, an asset class a row and a line a column; 0 if left out (matrix).
            Optional.
        line_names: Name of each line (list of names). Optional.
        distribution: Distribution of losses and assets (normal or lognormal). Default "lognormal".

    Returns:
        Line | Liability | Capital ratio | Capital | Share | Default value; the last row is Total
    """

def mr_exhibit(
    *, liabilities: object, liability_vols: object, liability_corr: object, assets: object, asset_vols: object,
    asset_corr: object = None, cross_corr: object = None, line_names: object = None,
    distribution: Literal["normal", "lognormal"] | object = 'lognormal',
) -> pd.DataFrame:
    """The working behind MR_ALLOC, step by step with each formula: Shim's equations 10 to 16, over one
    year.

    Lines and asset classes over one year. Shim (2006), equations 10 to 16.

    Arguments:
        liabilities: Present value of each line's losses; only MR_PREMIUMS discounts them, and only if
            risk_free or liability_growth is given (list: amount, at least 0).
        liability_vols: Annual volatility of each line's losses; of their logarithm, if lognormal (list:
            annual standard deviation, at least 0, at most 3).
        liability_corr: Correlations between lines; one number fills it (correlation matrix).
        assets: Market value of each asset class (list: amount, at least 0).
        asset_vols: Annual volatility of each asset class; of its logarithm, if lognormal (list: annual
            standard deviation, at least 0, at most 3).
        asset_corr: Correlations between asset classes, if there are several (correlation matrix).
            Optional.
        cross_corr: Correlations, an asset class a row and a line a column; 0 if left out (matrix).
            Optional.
        line_names: Name of each line (list of names). Optional.
        distribution: Distribution of losses and assets (normal or lognormal). Default "lognormal".

    Returns:
        Step | Formula | Equation | Firm, then a column for each line. N is the standard normal
            distribution function, and n its density
    """

def mr_default(
    *, liabilities: object, liability_vols: object, liability_corr: object, assets: object, asset_vols: object,
    asset_corr: object = None, cross_corr: object = None,
    distribution: Literal["normal", "lognormal"] | object = 'lognormal',
) -> float:
    """The value of the insolvency put per unit of liability, over one year.

    Lines and asset classes over one year. Shim (2006), equations 10 to 16.

    Arguments:
        liabilities: Present value of each line's losses; only MR_PREMIUMS discounts them, and only if
            risk_free or liability_growth is given (list: amount, at least 0).
        liability_vols: Annual volatility of each line's losses; of their logarithm, if lognormal (list:
            annual standard deviation, at least 0, at most 3).
        liability_corr: Correlations between lines; one number fills it (correlation matrix).
        assets: Market value of each asset class (list: amount, at least 0).
        asset_vols: Annual volatility of each asset class; of its logarithm, if lognormal (list: annual
            standard deviation, at least 0, at most 3).
        asset_corr: Correlations between asset classes, if there are several (correlation matrix).
            Optional.
        cross_corr: Correlations, an asset class a row and a line a column; 0 if left out (matrix).
            Optional.
        distribution: Distribution of losses and assets (normal or lognormal). Default "lognormal".

    Returns:
        One number
    """

@overload
def mr_capital(
    *, default_ratio: _Number, liabilities: object, liability_vols: object, liability_corr: object, assets: object,
    asset_vols: object, asset_corr: object = None, cross_corr: object = None,
    distribution: Literal["normal", "lognormal"] | object = 'lognormal',
) -> float:
    """The least capital that meets a default ratio over one year. Only the mix of the assets counts, not
    their total.

    Lines and asset classes over one year. Shim (2006), equations 10 to 16.

    Arguments:
        default_ratio: Default value per unit of liability (share, above 0, below 1).
        liabilities: Present value of each line's losses; only MR_PREMIUMS discounts them, and only if
            risk_free or liability_growth is given (list: amount, at least 0).
        liability_vols: Annual volatility of each line's losses; of their logarithm, if lognormal (list:
            annual standard deviation, at least 0, at most 3).
        liability_corr: Correlations between lines; one number fills it (correlation matrix).
        assets: Market value of each asset class (list: amount, at least 0).
        asset_vols: Annual volatility of each asset class; of its logarithm, if lognormal (list: annual
            standard deviation, at least 0, at most 3).
        asset_corr: Correlations between asset classes, if there are several (correlation matrix).
            Optional.
        cross_corr: Correlations, an asset class a row and a line a column; 0 if left out (matrix).
            Optional.
        distribution: Distribution of losses and assets (normal or lognormal). Default "lognormal".

    Returns:
        One number; an array or a Series if one is given in place of a number
    """
@overload
def mr_capital(
    *, default_ratio: object, liabilities: object, liability_vols: object, liability_corr: object, assets: object,
    asset_vols: object, asset_corr: object = None, cross_corr: object = None,
    distribution: Literal["normal", "lognormal"] | object = 'lognormal',
) -> Any:
    """The least capital that meets a default ratio over one year. Only the mix of the assets counts, not
    their total.

    Lines and asset classes over one year. Shim (2006), equations 10 to 16.

    Arguments:
        default_ratio: Default value per unit of liability (share, above 0, below 1).
        liabilities: Present value of each line's losses; only MR_PREMIUMS discounts them, and only if
            risk_free or liability_growth is given (list: amount, at least 0).
        liability_vols: Annual volatility of each line's losses; of their logarithm, if lognormal (list:
            annual standard deviation, at least 0, at most 3).
        liability_corr: Correlations between lines; one number fills it (correlation matrix).
        assets: Market value of each asset class (list: amount, at least 0).
        asset_vols: Annual volatility of each asset class; of its logarithm, if lognormal (list: annual
            standard deviation, at least 0, at most 3).
        asset_corr: Correlations between asset classes, if there are several (correlation matrix).
            Optional.
        cross_corr: Correlations, an asset class a row and a line a column; 0 if left out (matrix).
            Optional.
        distribution: Distribution of losses and assets (normal or lognormal). Default "lognormal".

    Returns:
        One number; an array or a Series if one is given in place of a number
    """

def mp_alloc(
    *, liabilities: object, liability_vols: object, liability_corr: object, assets: object, asset_vols: object,
    asset_corr: object = None, cross_corr: object = None, line_names: object = None,
    distribution: Literal["normal", "lognormal"] | object = 'lognormal',
) -> pd.DataFrame:
    """Stand-alone and incremental capital by line (Merton and Perold), at the firm's own default ratio
    over one year, and at its asset mix.

    Lines and asset classes over one year. Shim (2006), equations 10 to 16.

    Arguments:
        liabilities: Present value of each line's losses; only MR_PREMIUMS discounts them, and only if
            risk_free or liability_growth is given (list: amount, at least 0).
        liability_vols: Annual volatility of each line's losses; of their logarithm, if lognormal (list:
            annual standard deviation, at least 0, at most 3).
        liability_corr: Correlations between lines; one number fills it (correlation matrix).
        assets: Market value of each asset class (list: amount, at least 0).
        asset_vols: Annual volatility of each asset class; of its logarithm, if lognormal (list: annual
            standard deviation, at least 0, at most 3).
        asset_corr: Correlations between asset classes, if there are several (correlation matrix).
            Optional.
        cross_corr: Correlations, an asset class a row and a line a column; 0 if left out (matrix).
            Optional.
        line_names: Name of each line (list of names). Optional.
        distribution: Distribution of losses and assets (normal or lognormal). Default "lognormal".

    Returns:
        Line | Liability | Stand-alone capital | Incremental capital; the last rows are Unallocated and
            Total
    """

def mr_scenario_alloc(
    *, scenarios: object, assets: object, line_names: object = None, probabilities: object = None,
    asset_returns: object = None, has_labels: bool | object = None, remove_mean_return: bool | object = True,
) -> pd.DataFrame:
    """Myers and Read's allocation from simulated losses, with no distribution assumed. A line's liability
    is its mean loss, which is not discounted. The mean is taken out of asset_returns unless
    remove_mean_return is FALSE.

    Myers and Read's rule on scenarios: 1 + s_i = (E[X_i; default] / L_i - d) / E[R; default].

    X_i is the line's loss, L_i its mean, d the default value per unit of liability, and R the growth of the
    assets. With ``remove_mean_return`` R is divided by its mean, so that losses and assets are both present
    values. Without it the assets earn the returns as given, and the losses are those at the end of the period.

    Arguments:
        scenarios: Losses, a year or simulation a row and a line a column (table of series).
        assets: Market value of each asset class (list: amount, at least 0).
        line_names: Name of each line (list of names). Optional.
        probabilities: Probability of each scenario; equal if left out. A sum within 0.005 of 1 is
            scaled to 1 (list: share, at least 0, at most 1). Optional.
        asset_returns: Return on assets in each scenario; riskless if left out. Its mean is taken out
            unless remove_mean_return is FALSE (list: return, at least -1, at most 100). Optional.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.
        remove_mean_return: Whether to divide 1 + asset_returns by its mean, which suits losses at
            present value; FALSE lets the assets earn the returns as given, against losses at the end of
            the period (TRUE or FALSE). Default TRUE.

    Returns:
        Line | Liability | Capital ratio | Capital | Share | Default value; the last row is Total
    """

def mr_premiums(
    *, capital_cost: object, liabilities: object, liability_vols: object, liability_corr: object, assets: object,
    asset_vols: object, asset_corr: object = None, cross_corr: object = None, line_names: object = None,
    distribution: Literal["normal", "lognormal"] | object = 'lognormal', risk_free: object = 0,
    liability_growth: object = None, horizon: object = 1,
) -> pd.DataFrame:
    """Each line's loss value, less its share of the insolvency put, plus the cost of its allocated
    capital. Liabilities are first discounted over the horizon at risk_free less liability_growth,
    continuously: leave both out for present values.

    Lines and asset classes over one year. Shim (2006), equations 10 to 16.

    Arguments:
        capital_cost: Frictional cost of holding a dollar of capital for a year (annual rate, at least
            0, at most 1).
        liabilities: Present value of each line's losses; only MR_PREMIUMS discounts them, and only if
            risk_free or liability_growth is given (list: amount, at least 0).
        liability_vols: Annual volatility of each line's losses; of their logarithm, if lognormal (list:
            annual standard deviation, at least 0, at most 3).
        liability_corr: Correlations between lines; one number fills it (correlation matrix).
        assets: Market value of each asset class (list: amount, at least 0).
        asset_vols: Annual volatility of each asset class; of its logarithm, if lognormal (list: annual
            standard deviation, at least 0, at most 3).
        asset_corr: Correlations between asset classes, if there are several (correlation matrix).
            Optional.
        cross_corr: Correlations, an asset class a row and a line a column; 0 if left out (matrix).
            Optional.
        line_names: Name of each line (list of names). Optional.
        distribution: Distribution of losses and assets (normal or lognormal). Default "lognormal".
        risk_free: Risk-free rate (annual rate, above -1, at most 1). Default 0.
        liability_growth: Continuous growth rate of each line's losses; 0 if left out (list: annual
            rate, above -1, at most 1). Optional.
        horizon: Time until the losses are paid; the put runs this long, and capital costs capital_cost
            for each year, with no interest (years, at least 0, at most 200). Default 1.

    Returns:
        Line | Loss value | Default put | Capital | Cost of capital | Premium | Premium per loss; the
            last row is Total
    """

def merger_impact(
    *, target_liabilities: object, target_assets: object, liabilities: object, liability_vols: object,
    liability_corr: object, assets: object, asset_vols: object, asset_corr: object = None,
    cross_corr: object = None, line_names: object = None,
    distribution: Literal["normal", "lognormal"] | object = 'lognormal', capital_cost: object = 0,
) -> pd.DataFrame:
    """Two insurers before and after a merger: the capital freed at the same default ratio, and price by
    line. Both have the same volatilities and correlations, over one year. Freed capital leaves each
    asset class in proportion.

    Lines and asset classes over one year. Shim (2006), equations 10 to 16.

    Arguments:
        target_liabilities: Liabilities of the insurer being bought, line by line (list: amount, at
            least 0).
        target_assets: Assets of the insurer being bought, class by class (list: amount, at least 0).
        liabilities: Present value of each line's losses; only MR_PREMIUMS discounts them, and only if
            risk_free or liability_growth is given (list: amount, at least 0).
        liability_vols: Annual volatility of each line's losses; of their logarithm, if lognormal (list:
            annual standard deviation, at least 0, at most 3).
        liability_corr: Correlations between lines; one number fills it (correlation matrix).
        assets: Market value of each asset class (list: amount, at least 0).
        asset_vols: Annual volatility of each asset class; of its logarithm, if lognormal (list: annual
            standard deviation, at least 0, at most 3).
        asset_corr: Correlations between asset classes, if there are several (correlation matrix).
            Optional.
        cross_corr: Correlations, an asset class a row and a line a column; 0 if left out (matrix).
            Optional.
        line_names: Name of each line (list of names). Optional.
        distribution: Distribution of losses and assets (normal or lognormal). Default "lognormal".
        capital_cost: Frictional cost of holding a dollar of capital for a year (annual rate, at least
            0, at most 1). Default 0.

    Returns:
        Measure | Acquirer | Target | Before | Merged | After | Change. Merged keeps all the capital;
            After keeps enough for the default ratio of Before. Price is per unit of liability. The last
            row is Capital freed
    """

def line_targets(
    *, line_inputs: object, assumptions: object, payouts: object = None,
    model: Literal["Target", "TRR", "ICAPM", "DCF", "IRR", "OPM", "APT", "POLICY", "ROE", "CY_OFFSET", "PV_OFFSET"] | object = 'IRR',
) -> pd.DataFrame:
    """Each line's capital and target combined ratio by one model, with its return and rate change today.
    Capital is Myers and Read's, given liabilities, liability_vols and assets, or else a column.

    Arguments:
        line_inputs: A line a row, with its name first, and an input a column under its name (range).
        assumptions: Names in the first column, and their values to the right (block).
        payouts: A line a row: its name, then the share of its losses paid in each year (range).
            Optional.
        model: Pricing model (Target or TRR or ICAPM or DCF or IRR or OPM or APT or POLICY or ROE or
            CY_OFFSET or PV_OFFSET). Default "IRR".

    Returns:
        Line | Capital | Fair premium | Margin | Target combined ratio | Return | Rate change; the last
            row is Total, whose return is weighted by capital
    """

def underwriting_returns(
    *, period_losses: object, period_premiums: object, period_pv_factors: object = None,
    has_labels: bool | object = None,
) -> pd.DataFrame:
    """Shim's return series, ready for RETURN_VOLS and RETURN_CORR: the log of discounted losses over
    earned premium in each period. It is a level, not a change, and it rises with losses. A period that
    lacks a figure is left out.

    ln(losses x present value factor / earned premium), each of the same period.

    Arguments:
        period_losses: Incurred losses with adjustment expense, a period a row and a line a column
            (table of series).
        period_premiums: Earned premiums, a period a row and a line a column (table of series).
        period_pv_factors: Present value of a dollar of loss, by period and line, or one number for all;
            if left out, the losses are taken as already discounted (table of series). Optional.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        Period, then a column for each line
    """

def log_returns(
    *, period_values: object, has_labels: bool | object = None,
) -> pd.DataFrame:
    """The log of each value over the one a period before, ready for RETURN_VOLS and RETURN_CORR. No return
    spans a missing month, quarter or year. With daily or weekly dates, each row is one period.

    ln(value / the value a period before), under the later period. No return spans a gap.

    Arguments:
        period_values: Market value or total return index at each period's end, a period a row and an
            asset class a column (table of series).
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        Period, from the second on, then a column for each series
    """

def return_vols(
    *, returns: object, periods_per_year: object = 4, deseasonalize: bool | object = False,
    has_labels: bool | object = None,
) -> NDArray[np.float64]:
    """Annual volatilities from periodic returns, ready for MR_ALLOC: the sample standard deviation x the
    root of periods_per_year, which takes the periods to be independent. Each series uses all the
    periods that it has.

    The root of periods_per_year x squared residuals / (n - means fitted). Shim (2006), section 2.3.1.

    The residuals are a projection of rank n - means, so for independent returns the variance is unbiased.

    Arguments:
        returns: Log returns, a period a row and a line or asset class a column (table of series).
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 4.
        deseasonalize: Whether to take each season's own mean out first, which needs three years with no
            gap. The variance then divides by n less the number of seasons, so it is unbiased (TRUE or
            FALSE). Default FALSE.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        A column of volatilities
    """

def return_corr(
    *, returns: object, periods_per_year: object = 4, deseasonalize: bool | object = False,
    has_labels: bool | object = None,
) -> NDArray[np.float64]:
    """Correlations of periodic returns, ready for MR_ALLOC. Each pair uses the periods that both have, so
    series with gaps may need NEAREST_CORR.

    Pearson's correlations of the residuals that ``return_vols`` uses. Shim (2006), section 2.3.1.

    Arguments:
        returns: Log returns, a period a row and a line or asset class a column (table of series).
        periods_per_year: Periods in a year: 4 for quarters; dates beside a series give it (whole
            number, at least 1, at most 366). Default 4.
        deseasonalize: Whether to take each season's own mean out first, which needs three years with no
            gap. The variance then divides by n less the number of seasons, so it is unbiased (TRUE or
            FALSE). Default FALSE.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        A matrix, without labels
    """

def matched_pairs(
    *, before: object, after: object, control_before: object, control_after: object, sizes: object = None,
    control_sizes: object = None,
) -> pd.DataFrame:
    """Before and after against size-matched controls, with two-sided t tests and exact sign tests of firm
    less control. Standard deviations divide by n - 1. The sign statistic is half of positives less
    negatives, and ties are left out.

    Each firm less its control: before, after, and in the change. Standard deviations divide by n - 1.

    Arguments:
        before: Each firm's figure before the event (list: number).
        after: Each firm's figure after the event (list: number).
        control_before: Each control firm's figure before (list: number).
        control_after: Each control firm's figure after (list: number).
        sizes: Size of each firm; if left out, the controls are taken as already paired, in order (list:
            amount, above 0). Optional.
        control_sizes: Size of each control firm; each firm gets a different control, so that the
            squared logs of the size ratios have the least sum (list: amount, above 0). Optional.

    Returns:
        Statistic | Before | After | Change
    """

def regress(
    *, y: object, x: object, names: object = None, intercept: bool | object = True,
    has_labels: bool | object = None,
) -> pd.DataFrame:
    """Ordinary least squares, with classical errors and two-sided p. With no intercept, R2 and F are about
    zero and Centred R2 about the mean. Periods that y or any x lacks are left out.

    Coefficients, then the fit's statistics. Without an intercept R2 is uncentred. Shim (2006), section 4.3.

    Arguments:
        y: The dependent variable (list: number).
        x: The explanatory variables, one a column (table of series).
        names: Name of each explanatory variable (list of names). Optional.
        intercept: Whether to fit an intercept; without one, R2 and F are measured about zero, not about
            the mean (TRUE or FALSE). Default TRUE.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        Term | Coefficient | Std error | t | p; then R2, Adjusted R2, F, p of F, Durbin-Watson,
            Observations and Centred R2
    """

def cycle_fit(
    *, shares: object,
) -> pd.DataFrame:
    """Fit the regime-switching cycle to a series of premium shares, with its tests and an autoregression.
    It is least squares on changes in the log of the share. A year after no change counts as UP. Each
    regime's variance allows for its fitted parameters.

    Next year's change in ln(share) on this year's level: UP after a rise, and DOWN, up to a knee, after a fall.

    The variances are the residuals', allowing for the fitted parameters.

    Arguments:
        shares: Premium as a share of private sector GDP, oldest year first or beside its years (list:
            share, above 0, below 1).

    Returns:
        Name | Value | Note: a block for the parameters of CYCLE_SIM, followed by the tests
    """

def cycle_sim(
    *, previous_share: object, current_share: object, years: object, paths: object = 5000, seed: object = 1,
    parameters: object = None,
) -> pd.DataFrame:
    """Percentiles of the future premium share under the regime-switching cycle. No change counts as a
    rise, and Hardening is the share of paths that did not fall that year. The parameters are for the
    log of the share, and are taken as certain.

    Arguments:
        previous_share: Last year's premium share (share, above 0, below 1).
        current_share: This year's premium share (share, above 0, below 1).
        years: Years to simulate (whole number, at least 1, at most 100,000).
        paths: Number of simulated paths (whole number, at least 1, at most 5,000,000). Default 5000.
        seed: Seed of the random numbers (whole number, at least 0, at most 4,294,967,295). Default 1.
        parameters: A block as CYCLE_FIT gives it; the paper's parameters if left out (range). Optional.

    Returns:
        Year | Mean | P5 | P25 | P50 | P75 | P95 | Hardening
    """

def cycle_paths(
    *, previous_share: object, current_share: object, years: object, paths: object = 5000, seed: object = 1,
    parameters: object = None, loss_ratio: object = None,
) -> NDArray[np.float64]:
    """Simulated paths of the premium share or, given today's loss_ratio, of the loss ratio that they
    imply: loss_ratio x current_share / that year's share, so losses keep pace with GDP. The first
    column is next year. No change counts as a rise.

    Arguments:
        previous_share: Last year's premium share (share, above 0, below 1).
        current_share: This year's premium share (share, above 0, below 1).
        years: Years to simulate (whole number, at least 1, at most 100,000).
        paths: Number of simulated paths (whole number, at least 1, at most 5,000,000). Default 5000.
        seed: Seed of the random numbers (whole number, at least 0, at most 4,294,967,295). Default 1.
        parameters: A block as CYCLE_FIT gives it; the paper's parameters if left out (range). Optional.
        loss_ratio: Losses divided by premium (share of premium, at least 0, at most 10). Optional.

    Returns:
        A path a row and a year a column, without labels
    """

def ar_sim(
    *, shares: object, years: object, paths: object = 5000, seed: object = 1,
) -> pd.DataFrame:
    """Percentiles of the future premium share under an autoregression, for comparison with CYCLE_SIM. It
    is fitted to the shares, not their logs, with up to 5 lags chosen by AIC, and runs on from the last
    share with normal errors.

    Simulate on from the last share with the autoregression that AIC chooses. The paper's Figure 12.

    Arguments:
        shares: Premium as a share of private sector GDP, oldest year first or beside its years (list:
            share, above 0, below 1).
        years: Years to simulate (whole number, at least 1, at most 100,000).
        paths: Number of simulated paths (whole number, at least 1, at most 5,000,000). Default 5000.
        seed: Seed of the random numbers (whole number, at least 0, at most 4,294,967,295). Default 1.

    Returns:
        Year | Mean | P5 | P25 | P50 | P75 | P95 | Hardening
    """

def pricing_risk(
    *, loss_ratios: object, line_names: object = None, has_labels: bool | object = None,
) -> pd.DataFrame:
    """The mean, sample standard deviation (n - 1) and coefficient of variation of each line's ultimate
    loss ratios. Years count equally, each line uses the years that it has, and no trend is removed.

    The mean, sample standard deviation and CV of each line's ultimate loss ratios. Section 3.2.

    Arguments:
        loss_ratios: Loss ratios, an accident year a row and a line a column (table of series).
        line_names: Name of each line (list of names). Optional.
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        Line | Mean | Standard deviation | CV | Years
    """

def reserve_risk(
    *, triangle: object, premium: object, has_labels: bool | object = None,
) -> pd.DataFrame:
    """The latest against the initial loss ratio of each year of an incurred triangle, and the maxima.
    Initial is the first age by which the year has ended. Ultimate is the latest value, not projected. A
    year with no later valuation is left out of the maxima.

    The latest against the first estimate of each year's loss ratio, from an incurred triangle. Section 3.3.

    The first estimate is at the first age by which the origin has ended, since the premium is the whole origin's.
    A year with no later valuation has not developed, so it is shown but takes no part in the maxima. A year with
    no initial losses has no relative change.

    Arguments:
        triangle: Cumulative losses by origin and age, as READ_TRIANGLE shows them; blank is unknown
            (triangle).
        premium: Premium, gross of expenses (list: amount, above 0).
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        Origin | Initial loss ratio | Ultimate loss ratio | Difference | Relative change; the last row
            is Maximum
    """

def rank_corr(
    *, series: object, has_labels: bool | object = None,
) -> NDArray[np.float64]:
    """Spearman's rank correlations. Ties get their mean rank.

    Spearman's correlations, with ties given their mean rank.

    Arguments:
        series: Observations, a period a row and a series a column (table of series).
        has_labels: Whether the first row and column are labels; worked out if left out (TRUE or FALSE).
            Optional.

    Returns:
        A matrix, without labels
    """

@overload
def risk_benchmark(
    *, measure: Literal["pricing", "reserve", "reserve_points"] | object, line: str,
    segment: Literal["total", "large national", "super regional", "small regional"] | object = 'total',
    basis: Literal["net", "gross"] | object = 'net',
) -> float:
    """A published benchmark: pricing is the loss ratio's CV, reserve the worst relative development, and
    reserve_points the worst development in loss ratio points. A range of lines gives one for each.

    Arguments:
        measure: Which risk (pricing or reserve or reserve_points).
        line: Line of business by any usual name, such as PPA or Work comp; or a range of them (range).
        segment: Industry segment (total or large national or super regional or small regional). Default
            "total".
        basis: Net or gross of reinsurance (net or gross). Default "net".

    Returns:
        One number, or one for each line in the shape of their range
    """
@overload
def risk_benchmark(
    *, measure: Literal["pricing", "reserve", "reserve_points"] | object, line: object,
    segment: Literal["total", "large national", "super regional", "small regional"] | object = 'total',
    basis: Literal["net", "gross"] | object = 'net',
) -> Any:
    """A published benchmark: pricing is the loss ratio's CV, reserve the worst relative development, and
    reserve_points the worst development in loss ratio points. A range of lines gives one for each.

    Arguments:
        measure: Which risk (pricing or reserve or reserve_points).
        line: Line of business by any usual name, such as PPA or Work comp; or a range of them (range).
        segment: Industry segment (total or large national or super regional or small regional). Default
            "total".
        basis: Net or gross of reinsurance (net or gross). Default "net".

    Returns:
        One number, or one for each line in the shape of their range
    """

def benchmark_corr(
    *, measure: Literal["pricing", "reserve", "reserve_points"] | object, lines: object = None,
) -> NDArray[np.float64]:
    """Published rank correlations between lines, of loss ratios (pricing) or of development (reserve),
    ready for MR_ALLOC.

    Table 7 (pricing) or 8 (reserve), for the lines asked for and in their order.

    Arguments:
        measure: Which risk (pricing or reserve or reserve_points).
        lines: Lines of business, in the order wanted; the paper's seven if left out (list of names).
            Optional.

    Returns:
        A matrix, without labels. By default: other liability, commercial multiple peril, homeowners,
            medical, commercial auto, private passenger auto and workers compensation
    """

def insurer_segment(
    *, direct_premium: object, commercial_premium: object, region_share: object,
    writer: Literal["general", "specialty", "reinsurer"] | object = 'general',
) -> str:
    """The segment whose benchmarks apply to an insurer, by the 2009 thresholds of Wang and others. Large
    National: commercial premium over $1 billion and no region with half. Else Super Regional if premium
    is over $1 billion. No named exceptions are made.

    The appendix's rules, at its 2009 thresholds and without its three named exceptions.

    Arguments:
        direct_premium: Direct written premium of all lines, in dollars (amount, at least 0).
        commercial_premium: Direct written premium of commercial lines, in dollars (amount, at least 0).
        region_share: Share of premium in the largest of the six US regions (share, at least 0, at most
            1).
        writer: Kind of insurer (general or specialty or reinsurer). Default "general".

    Returns:
        Text
    """

def xlp_why(
    *, cell: object = None,
) -> str:
    """The reason for a cell's error.

    The add-in answers in VBA. Here the cell holds an error text with its reason, a bare error, or no error.

    Arguments:
        cell: A cell that shows an error (range). Optional.

    Returns:
        Text
    """

def xlp_help(
    *, function_name: str | object = None,
) -> pd.DataFrame:
    """The list of functions, or one function's arguments.

    Arguments:
        function_name: Name of an xlpricing function, in quotes (text). Optional.

    Returns:
        Function | Category | Description, or for one function: Argument | Required | Default | Takes |
            Description
    """

def xlp_version(
    *, component: Literal["xlpricing", "python", "xlwings", "numpy"] | object = 'xlpricing',
) -> str:
    """The version of xlpricing that calculates the cell, or of what it runs on.

    Arguments:
        component: Whose version (xlpricing or python or xlwings or numpy). Default "xlpricing".

    Returns:
        Text
    """
