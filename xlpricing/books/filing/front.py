"""The pages around the exhibits: the cover with its index, the summary of several lines, and the methods."""

from collections.abc import Collection, Sequence

import xlpricing
from xlpricing.books.filing.data_checks import point_to_data_checks
from xlpricing.books.filing.finish import finish
from xlpricing.books.filing.input_words import METHOD_WORDS, Verbatim
from xlpricing.books.filing.line_filing import LineFiling, stated
from xlpricing.books.filing.selection import RESULTS
from xlpricing.books.writer import Book, Column, Sheet, fmt
from xlpricing.whatif.assumptions import has_experience
from xlpricing.whatif.compare import MARGINS, METHODS

_ABOUT = {"company": "Company", "state": "State", "line": "Line", "effective_date": "Effective date"}
_LEADING = ("indicated_rate_change", "profit_provision")
_ALWAYS = (*_LEADING, "indicated_premium")
_PARAGRAPHS = {
    "This workbook": [
        "It has no macro, no link and no add-in function, and uses only functions that Excel 2016 has."
        " Every figure is a live"
        " formula, except where a sheet says that it holds values."
        " Nothing needs Goal Seek or a circular reference.",
        "Blue cells are inputs. The inputs exhibit counts those that have changed. It keeps a copy of its own as"
        " filed, and the hidden sheet named As filed keeps the others."
        " Each model's"
        " check cell tests its balance equation. A fair premium of #N/A means that no positive premium exists.",
    ],
    "Conventions": [
        "Rates are annual. Losses include adjustment expense."
        " Expenses are a fixed amount plus a share of premium. Premium is"
        " gross of expenses, and the underwriting profit margin is 1 - variable_expense -"
        " (losses + fixed expenses) / premium.",
        "The total return, CAPM and arbitrage models take leverage from the premium at current rates, or with"
        " the leverage_basis set to solved, from their own fair premiums. Each exhibit says which."
        " If a premium_to_equity is"
        " given, the cash flow, rate of return and option models hold equity at their own"
        " fair premium over that ratio.",
    ],
    "Financial pricing models (D'Arcy and Gorvett, 1998)": [
        "Target: the margin is selected, and investment income is ignored (equation 2.2).",
        "Total rate of return: underwriting and investment income together earn the cost of capital,"
        " before tax (equation 2.4).",
        "Insurance CAPM: policyholders are credited with risk-free interest on their funds, and pay for"
        " the tax on equity's income"
        " and for systematic risk (Hill and Modigliani's form, equation 2.8)."
        " Arbitrage pricing is the same, with several risk"
        " factors (equation 2.13).",
        "Discounted cash flow (Myers and Cohn): premium equals the present value of losses, expenses and taxes."
        " Losses are paid"
        " at the loss_timing in each year, and tax at year end."
        " Losses and their deduction are discounted at the loss rate, and the"
        " rest at the risk-free rate. Investment tax is on each year's opening balance, which may be negative.",
        "Internal rate of return (Cummins): the investor's flows earn the cost of capital."
        " There are eight quarters and then years,"
        " with each flow at mid-period and a quarter's interest a quarter of the annual rate."
        " The total underwriting flow goes to"
        " the investor at time 0, and surplus is released as losses are paid.",
        "Option pricing (Doherty and Garven):"
        " the shareholders' call on the firm, less the government's call on its income, equals"
        " their equity. The normal form is solved by Newton's method on the sheet."
        " The lognormal form, if chosen, is integrated"
        " exactly with the same means, standard deviations and correlation;"
        " it is not Doherty and Garven's approximation.",
    ],
    "The policy model (after Feldblum, 1992, and Robbin, 2007)": [
        "One annual policy is followed on statutory books until its last loss is paid. Surplus is held against"
        " unearned premium and loss reserves, and all but uncollected premium is invested. Tax allows for the"
        " revenue offset and, if tax factors are given, for the discount in reserves."
        " The fair premium is the one at which income after tax,"
        " less the rise in surplus, earns the cost of capital. Its margin is before policyholder dividends.",
    ],
    "Return on equity, offsets and equity flows": [
        "The return on equity method sets a calendar year's income after tax at the target.",
        "The calendar-year offset takes from a target margin the investment income on policyholders' funds.",
        "The present value offset takes from a target margin the worth of a payout slower than a reference.",
        "The equity flows follow Feldblum:"
        " premium, expenses and underwriting tax fall at time 0, losses at year ends, and assets equal"
        " unpaid losses plus surplus.",
    ],
    "Allocation of capital (Myers and Read, as in Shim, 2006)": [
        "The company's capital is shared among its lines so that a dollar more of any line's liabilities adds"
        " the same to the value of the option to default. The shares add up to the whole.",
    ],
    "Selection": [
        "The profit provision is the weighted mean of the models' margins, unless the actuary states one."
        " The contingency provision is separate. Fixed expense"
        " does not change with the rates. The permissible loss ratio is the share of the indicated premium that"
        " is left after expenses, profit and contingency.",
    ],
    "Source": [
        "D'Arcy, S. P. and Gorvett, R. W. (1998)."
        " A Comparison of Property/Casualty Insurance Financial Pricing Models."
        " Proceedings of the Casualty Actuarial Society LXXXV.",
    ],
}


_INDICATION = {
    "The indication (Werner and Modlin, 2016)": [
        "Premium is brought to current rates by the parallelogram method, with policies written evenly through"
        " time. Losses are developed to ultimate, and both are trended to the period of the new rates."
        " A month is a twelfth of a year.",
        "The profit models take one year's projected losses, fixed costs and premium, at the latest year's"
        " volume. The net cost of reinsurance counts as a fixed cost. Their provision then enters the"
        " indication, so nothing is circular. In the loss ratio method, credibility applies to the change.",
    ]
}


_ONLY_WITH = {  # A paragraph's first words, and the results of which a filing must hold one for it to be printed
    "The total return": "TRR ICAPM APT DCF IRR OPM",
    "Target:": "Target",
    "Total rate": "TRR",
    "Insurance CAPM": "ICAPM APT",
    "Discounted cash": "DCF",
    "Internal rate": "IRR",
    "Option pricing": "OPM",
    "One annual policy": "POLICY",
    "The return on equity": "ROE",
    "The calendar-year": "CY_OFFSET",
    "The present value": "PV_OFFSET",
    "The equity flows": "investor_flows",
    "The company's capital": "allocation",
    "D'Arcy": " ".join(MARGINS),
}


def _applies(paragraph: str, shown: Collection[str]) -> bool:
    needs = (names.split() for start, names in _ONLY_WITH.items() if paragraph.startswith(start))
    return any(name in shown for name in next(needs, METHODS))


def write_methods(sheet: Sheet, filings: Sequence[LineFiling]) -> None:
    first, *of_models = _PARAGRAPHS.items()
    indicated = any(has_experience(filing.line.values) for filing in filings)
    shown = {name for filing in filings for name in (*filing.priced, *filing.cells)}
    shown |= {"allocation" for filing in filings if filing.line.company}
    for title, paragraphs in [
        first,
        *(_INDICATION.items() if indicated else ()),
        *((title, [text for text in texts if _applies(text, shown)]) for title, texts in of_models),
    ]:
        if paragraphs:
            sheet.heading(title)
        for text in paragraphs:
            sheet.line(text)
    sheet.heading("Version")
    sheet.line(f"Made by xlpricing {xlpricing.__version__}.")


def write_summary(sheet: Sheet, filings: Sequence[LineFiling]) -> None:
    names = Column("Line", [filing.line.name for filing in filings])
    if models := [model for model in METHODS if any(model in filing.priced for filing in filings)]:
        sheet.heading(
            "Underwriting profit margin by model", "An empty cell is a model that is not priced, or is left out."
        )
        sheet.table(
            names,
            *(
                Column(
                    METHOD_WORDS[model],
                    [filing.priced[model].margin if model in filing.priced else None for filing in filings],
                    fmt.percent(2),
                )
                for model in models
            ),
        )
    sheet.heading("Selection")
    sheet.table(
        names,
        *(
            Column(label, [filing.cells.get(name) for filing in filings], style)
            for name, (label, style) in RESULTS.items()
            if name in _ALWAYS or any(name in filing.cells for filing in filings)
        ),
    )


def _lead_with_result(sheet: Sheet, filings: Sequence[LineFiling]) -> None:
    sheet.heading("Result")
    names = [name for name in dict.fromkeys([*_LEADING, *RESULTS]) if any(name in each.cells for each in filings)]
    if len(filings) == 1:
        for name in names:
            label, style = RESULTS[name]
            sheet.field(label, filings[0].cells[name], style, role="result" if name in _LEADING else "plain")
    else:
        sheet.table(
            Column("Line", [filing.line.name for filing in filings]),
            *(
                Column(RESULTS[name][0], [each.cells.get(name) for each in filings], RESULTS[name][1], "result")
                for name in names
                if name in _LEADING
            ),
        )


def write_cover(book: Book, sheet: Sheet, filings: Sequence[LineFiling]) -> None:
    """The last sheet to be written, since it lists the others. It finishes the book."""
    _lead_with_result(sheet, filings)
    sheet.heading("Filing")
    for name, label in _ABOUT.items():
        sheet.put(sheet.row, 0, label)
        book.name(name, sheet.put(sheet.row, 1, stated(filings, name) or "Not stated", spans=True))
        sheet.row += 1
    point_to_data_checks(sheet, filings)
    sheet.heading("Index")
    firsts = {filing.sheets[0]: filing.line.name for filing in filings if len(filings) > 1}
    for other in book.sheets[1:]:
        if other in firsts:
            sheet.heading(Verbatim(f"Exhibits for {firsts[other]}"))
            sheet.sections.pop()  # The index stays on one page if it can.
        sheet.link(other, other.title)
    finish(book, filings)
