"""A filed rate impact, and a published premium with a fee."""

from xlpricing.published import nevada
from xlpricing.templates.class_plan.checks import Checks, Figure, series
from xlpricing.templates.parts import cell_of
from xlpricing.writer import Book, Column, Columns, Formula, Ref, Sheet, fmt, ours, xl

_CHANGE = fmt.percent(3)


def _impact(current: Ref, proposed: Ref, field: str) -> Formula:
    return cell_of(ours("RATE_IMPACT", current_premiums=current, proposed_premiums=proposed), field, "Value")


def _write_company(sheet: Sheet, company: nevada.Company) -> Columns:
    return sheet.table(
        Column("Coverage", nevada.COVERAGES),
        Column("Written premium", company.premiums, fmt.AMOUNT, "input", "current", total=True),
        Column("Premium change", company.changes, fmt.AMOUNT, "input", "dollars", total=True),
        Column(
            "Proposed premium", lambda row: row["current"] + row["dollars"], fmt.AMOUNT, key="proposed", total=True
        ),
        Column("Change", lambda row: row["dollars"] / row["current"], _CHANGE),
    )


def write_nevada(book: Book) -> Checks:
    sheet = book.sheet(
        "Nevada",
        "The rate impact that SERFF asks for",
        f"{nevada.SOURCE}, for motorcycles. It prints sums by coverage and its largest rises, but lists no"
        " policies.",
    )
    checks = Checks(sheet, "RATE_IMPACT, IMPACT_BANDS")
    for title, company in zip(("The first company", "The second company"), nevada.COMPANIES):
        sheet.heading(title)
        table = _write_company(sheet, company)
        impact = _impact(table["current"], table["proposed"], "Rate impact")
        checks.compare(
            [
                *series("Change", nevada.COVERAGES, table["Change"], company.coverage_changes, _CHANGE),
                Figure("Rate impact", impact, company.rate_impact, _CHANGE),
            ]
        )
    sheet.heading("The two policies that rise most")
    rises = {"In percent": nevada.LARGEST_PERCENT, "In dollars": nevada.LARGEST_DOLLARS}
    table = sheet.grid(
        [["Largest rise", "Current", "Proposed"], *([name, *each[:2]] for name, each in rises.items())], fmt.CENTS
    )
    current, proposed = table["Current"], table["Proposed"]
    checks.compare(
        [
            Figure(
                "Maximum change", _impact(current, proposed, "Maximum change"), nevada.LARGEST_PERCENT[2], _CHANGE
            ),
            Figure(
                "The rise in dollars, in percent",
                _impact(current[1], proposed[1], "Rate impact"),
                nevada.LARGEST_DOLLARS[2],
                _CHANGE,
            ),
        ]
    )
    sheet.heading(
        "Nevada's bands", "Beside those two policies stands the first company's printed count of all its policies."
    )
    bands = ours("IMPACT_BANDS", current_premiums=current, proposed_premiums=proposed)
    counts = sheet.spill(bands, fmt.AMOUNT, only=(1, 4))["Policies"]
    sheet.put(counts.rows[0] - 1, 2, "Printed", role="header")
    for row, count in zip(counts.rows, nevada.COMPANIES[0].histogram, strict=True):
        sheet.put(row, 2, count, fmt.AMOUNT, "printed")
    printed = sheet.ref(counts.rows[0], 2, len(counts))
    places = [[at] for at in range(1, len(counts) + 1)]
    own, filed = (xl.SUMPRODUCT(xl.MAX((each > 0) * places)) for each in (counts, printed))
    checks.compare([Figure("Row of the highest band in use", own, filed, fmt.YEAR, 0)])
    return checks


def write_fee(book: Book) -> Checks:
    sheet = book.sheet("Fee", "A policy's premium, with an expense fee", f"{nevada.FEE_SOURCE}.")
    checks, case = Checks(sheet, "RERATE_POLICIES"), nevada.FEE_CASE
    sheet.heading("The costs")
    losses, fixed, exposures, per_policy, variable, profit = (
        sheet.field(label, case[key], style, role="input")
        for key, label, style in (
            ("loss_and_lae", "Losses and LAE", fmt.AMOUNT),
            ("fixed", "Fixed expenses", fmt.AMOUNT),
            ("exposures", "Exposures", fmt.AMOUNT),
            ("exposures_per_policy", "Exposures per policy", fmt.decimals(1)),
            ("variable", "Variable expenses", fmt.percent(1)),
            ("profit", "Profit provision", fmt.percent(1)),
        )
    )
    sheet.heading(
        "The plan", "Each is its cost over 1 less variable expenses and profit. The fee is for each policy."
    )
    kept = 1 - variable - profit
    plan = sheet.table(
        Column("Variable", ["Base rate", "Fee"]),
        Column("Level", [None, None]),
        Column("Current", [losses / exposures / kept, fixed / exposures * per_policy / kept], fmt.CENTS),
    )
    sheet.heading("The policy")
    policy = sheet.grid([["Policy", "Exposure"], ["A", case["policy_exposures"]]], fmt.AMOUNT)
    premium = ours(
        "RERATE_POLICIES", policies=policy.with_header, rating_plan=plan.with_header, plan_column="Current"
    )
    checks.compare([Figure("Premium", xl.SUM(premium), case["printed_premium"], fmt.CENTS)])
    return checks
