"""The projection, its credibility, the indication, and the loss cost multiplier."""

from typing import Any

from xlpricing.books.filing.indication.costs import grown, total
from xlpricing.books.filing.indication.workings import Steps, Workings
from xlpricing.books.filing.selection import RESULTS
from xlpricing.books.writer import Column, Columns, Formula, Ref, Row, Sheet, fmt, xl


def _product(
    work: Workings, parts: dict[str, tuple[str, str]], heading: str, key: str, ulae: Any = None
) -> list[Column]:
    """The factors that there are, each copied from its exhibit, and their product."""
    names = [name for name in parts if name in work.by_year]
    columns = [work.copied(name, *parts[name], total=parts[name][1] == fmt.AMOUNT or None) for name in names]
    if ulae is not None:
        names.append("ulae")
        columns.append(
            Column(
                "ULAE factor",
                lambda _: ulae,
                fmt.decimals(3),
                key="ulae",
                how=f"From {work.origins['ulae_factor']}",
            )
        )

    def product(row: Row) -> Formula:
        found: Formula = row[names[0]]
        for name in names[1:]:
            found = found * row[name]
        return work.amount(found)

    return [
        *columns,
        Column(heading, product, fmt.AMOUNT, key=key, how=" x ".join(f"{{{name}}}" for name in names), total=True),
    ]


def _premium(work: Workings, sheet: Sheet) -> None:
    parts = {
        "earned_premium": ("Earned premium", fmt.AMOUNT),
        "onlevel": ("On-level factor", work.factor_style),
        "premium_trends": ("Trend factor", work.factor_style),
    }
    sheet.heading("Premium at current rates")
    work.keep_columns(
        sheet,
        sheet.table(work.years(), *_product(work, parts, "Projected premium", "projected_premium")),
        "projected_premium",
    )


def _losses(work: Workings, sheet: Sheet) -> Columns:
    case, method = work.case, work.case.ultimate_method
    if method == "chainladder":
        parts = {
            "reported_losses": ("Reported losses", fmt.AMOUNT),
            "development_factors": ("Factor to ultimate", work.factor_style),
        }
    else:
        parts = {method: ("Ultimate losses", fmt.AMOUNT)}
    parts |= dict.fromkeys(("loss_trends", "loss_trend_factors"), ("Trend factor", work.factor_style))
    base, cost = (
        ("projected_premium", "Loss ratio") if case.by_loss_ratio else ("earned_exposures", "Pure premium")
    )
    sheet.heading("Losses and adjustment expense")
    return sheet.table(
        work.years(),
        *_product(work, parts, "Projected losses", "losses", work.figures.get("ulae_factor")),
        Column(
            base.replace("_", " ").capitalize(),
            lambda row: work.of_year(base, row.index),
            fmt.AMOUNT,
            key="units",
            how="From the table above" if case.by_loss_ratio else f"From {work.origins[base]}",
            total=True,
        ),
        Column(
            cost,
            lambda row: work.per_unit(row["losses"] / row["units"]),
            work.unit_style,
            key="cost",
            how="{losses} / {units}",
        ),
    )


def write_projection(work: Workings) -> None:
    case, sheet = (
        work.case,
        work.filing.exhibit("Projection", "Experience projected to the period of the new rates"),
    )
    if case.given("earned_premium"):
        _premium(work, sheet)
    table, weights = _losses(work, sheet), work.by_year.get("year_weights")
    if weights is None:
        cost, how = table.totals["losses"] / table.totals["units"], "The ratio of the totals"
    else:
        cost, how = (
            xl.SUMPRODUCT(weights, table["cost"]) / xl.SUM(weights),
            f"By the weights of {work.origins['year_weights']}",
        )
    sheet.heading("Result")
    label = "Projected loss ratio" if case.by_loss_ratio else "Projected pure premium"
    cell = work.filing.name(
        label.lower().replace(" ", "_"), sheet.field(label, work.per_unit(cost), work.unit_style, how, "result")
    )
    for name in ("experience_cost", "loss_cost"):
        work.keep(sheet, name, cell)
    latest, how = table["units"][case.latest_year, 0], "The latest year's"
    volume: Formula = latest
    if case.given("exposure_growth"):
        volume, how = (
            work.amount(latest * grown(work, sheet, "exposure_growth", "Growth in exposures")),
            f"{how} x the growth factor",
        )
    work.keep(
        sheet,
        "volume",
        sheet.field("A year's premium" if case.by_loss_ratio else "A year's exposures", volume, fmt.AMOUNT, how),
    )
    if case.given("earned_premium") and case.given("earned_exposures"):
        premium, exposures = (
            work.of_year(name, case.latest_year) for name in ("projected_premium", "earned_exposures")
        )
        how = "The latest year's projected premium over its exposures"
        work.keep(
            sheet,
            "average_premium",
            sheet.field("Average premium", work.cents(premium / exposures), fmt.CENTS, how),
        )


def _trended_present_rates(work: Workings, sheet: Sheet) -> Ref:
    case = work.case
    indicated = work.given(sheet, "last_indicated", "Change last indicated")
    taken = work.given(sheet, "last_taken", "Change last taken")
    residual = sheet.field(
        "Residual indication",
        work.factor((1 + indicated) / (1 + taken)),
        work.factor_style,
        "[1 + {Change last indicated}] / [1 + {Change last taken}]",
    )
    if case.given("complement_years"):
        years = work.given(sheet, "complement_years", "Years of trend")
    else:
        span = work.factor(work.figures["effective_date"] - work.figures["last_change"])
        years = sheet.field(
            "Years of trend", span, fmt.decimals(3), "From the last rate change to the effective date"
        )
    losses, premium = (
        work.given(sheet, f"{name}_trend", f"{name.capitalize()} trend")
        if case.given(f"{name}_trend")
        else xl.SUM(0)
        for name in ("loss", "premium")
    )
    how = "[(1 + loss trend) / (1 + premium trend)] ^ {Years of trend}"
    net = sheet.field(
        "Net trend factor", work.factor(((1 + losses) / (1 + premium)) ** years), work.factor_style, how
    )
    how = "Trended present rates: {Residual indication} x {Net trend factor} - 1"
    return work.keep(
        sheet,
        "complement",
        sheet.field("Complement", work.ratio(residual * net - 1), work.ratio_style, how, "result"),
    )


def _weighted(work: Workings, own: Formula) -> Formula:
    """Without a complement, only full credibility has a result."""
    weight, complement = work.figures["weight"], work.figures.get("complement")
    return xl.IF(weight < 1, xl.NA(), own) if complement is None else weight * own + (1 - weight) * complement


def write_credibility(work: Workings) -> None:
    case = work.case
    if not any(map(case.given, ("claims", "claim_counts", "credibility"))):
        return
    sheet = work.filing.exhibit("Credibility", "Credibility and its complement")
    work.filing.counted.add(sheet)
    sheet.heading("Credibility")
    if case.given("credibility"):
        weight = work.given(sheet, "credibility", "Credibility")
    else:
        if case.given("claims"):
            claims = work.given(sheet, "claims", "Claims", fmt.AMOUNT)
        else:
            claims = sheet.field(
                "Claims", xl.SUM(work.by_year["claim_counts"]), fmt.AMOUNT, f"From {work.origins['claim_counts']}"
            )
            work.keep(sheet, "claims", claims)
        standard = work.given(sheet, "credibility_standard", "Claims for full credibility", fmt.AMOUNT)
        how = "The square root of {Claims} / {Claims for full credibility}, and at most 100%"
        weight = sheet.field(
            "Credibility", work.ratio(xl.MIN(xl.SQRT(claims / standard), 1)), work.ratio_style, how, "result"
        )
    work.keep(sheet, "weight", weight)
    sheet.heading("Complement")
    if case.given("last_indicated"):
        _trended_present_rates(work, sheet)
    elif case.given("complement"):
        work.given(sheet, "complement", "Complement", work.unit_style)
    else:
        sheet.line("None is needed, as the experience is fully credible.")
    if not case.by_loss_ratio:
        own = work.given(sheet, "experience_cost", "Projected pure premium", fmt.CENTS)
        how = "Credibility x the projected pure premium + the rest x the complement"
        work.keep(
            sheet,
            "loss_cost",
            sheet.field("Weighted pure premium", work.cents(_weighted(work, own)), fmt.CENTS, how, "result"),
        )


def for_profit_models(work: Workings) -> dict[str, Formula]:
    volume = work.figures["volume"]
    amounts = {
        "losses": total(work, "loss_cost", "cat_cost") * volume,
        "expenses": total(work, "fixed_cost", "reinsurance_cost") * volume,
    }
    if work.case.given("earned_premium"):
        amounts["premium"] = volume if work.case.by_loss_ratio else volume * work.figures["average_premium"]
    return amounts | ({"variable_expense": work.figures["variable"]} if "variable" in work.figures else {})


def _needed(work: Workings, steps: Steps, provision: Formula) -> tuple[Formula, str, Ref]:
    """The costs and the provisions. Returns what a unit needs, that in words, and the permissible share."""
    labels = {
        "loss_cost": "Projected loss ratio" if work.case.by_loss_ratio else "Pure premium",
        "cat_cost": "Catastrophe load",
        "reinsurance_cost": "Net cost of reinsurance",
        "fixed_cost": "Fixed expense",
    }
    names = [name for name in labels if name in work.figures]
    costs = [
        steps.add(name, labels[name], work.figures[name], work.unit_style, f"From {work.origins[name]}")
        for name in names
    ]
    origin = f"From {work.filing.exhibit_of(work.figures.get('variable', work.filing.variable_expense))}"
    variable = steps.add("variable", "Variable expense", work.filing.variable_expense, work.ratio_style, origin)
    origin = f"From {work.filing.exhibit_of(work.filing.profit_provision)}"
    profit = steps.add("profit", "Profit and contingency", work.ratio(provision), work.ratio_style, origin)
    left = steps.add(
        "left", "Left for these costs", 1 - variable - profit, work.ratio_style, "1 - {variable} - {profit}"
    )
    needed = xl.IF(left > 0, work.per_unit(sum(costs[1:], costs[0]) / left), xl.NA())
    return needed, "[" + " + ".join(f"{{{name}}}" for name in names) + "] / {left}", left


def write_indication(work: Workings, provision: Formula) -> None:
    case, filing = work.case, work.filing
    sheet = filing.exhibit(
        "Indication", "The indicated rate change" if case.given("earned_premium") else "The indicated rate"
    )
    sheet.heading("By the loss ratio method" if case.by_loss_ratio else "By the pure premium method")
    steps = Steps(sheet)
    needed, how, left = _needed(work, steps, provision)

    def result(name: str, content: Formula, how: str) -> Ref:
        label, style = RESULTS[name]
        return filing.name(
            name, steps.add(name, label, content, work.ratio_style if "%" in style else style, how, "result")
        )

    if not case.by_loss_ratio:
        needed = result("indicated_average_rate", needed, how)
        if case.given("earned_premium"):
            current = steps.add(
                "current",
                "Average premium",
                work.figures["average_premium"],
                fmt.CENTS,
                "Projected, at current rates",
            )
            result(
                "indicated_rate_change",
                work.ratio(needed / current - 1),
                "{indicated_average_rate} / {current} - 1",
            )
    elif "weight" in work.figures:
        own = steps.add("own", "Change before credibility", needed - 1, work.ratio_style, f"{how} - 1")
        steps.add(
            "weight", "Credibility", work.figures["weight"], work.ratio_style, f"From {work.origins['weight']}"
        )
        how = "{own}, as the experience is fully credible"
        if "complement" in work.figures:
            steps.add(
                "complement",
                "Complement",
                work.figures["complement"],
                work.ratio_style,
                f"From {work.origins['complement']}",
            )
            how = "{weight} x {own} + (1 - {weight}) x {complement}"
        needed = 1 + result("indicated_rate_change", work.ratio(_weighted(work, own)), how)
    else:
        needed = 1 + result("indicated_rate_change", work.ratio(needed - 1), f"{how} - 1")
    sheet.heading("A year at the indicated rates")
    premium = result(
        "indicated_premium",
        needed * work.figures["volume"],
        f"The volume of {work.origins['volume']}, at those rates",
    )
    result(
        "permissible_loss_ratio",
        left - filing.expenses / premium,
        "{left} - fixed expense and reinsurance / {indicated_premium}",
    )


def write_multiplier(work: Workings) -> None:
    case, filing = work.case, work.filing
    if not (case.given("modification") or case.given("average_loss_cost")):
        return
    sheet = filing.exhibit("Multiplier", "Loss cost multiplier")
    sheet.heading("Inputs")
    steps, percent = Steps(sheet), fmt.percent(2)
    modification = (
        work.given(sheet, "modification", steps.label("modification", "Modification of the loss costs"))
        if case.given("modification")
        else xl.SUM(0)
    )
    cost = (
        work.given(sheet, "average_loss_cost", steps.label("cost", "Average loss cost"), fmt.CENTS)
        if case.given("average_loss_cost")
        else None
    )
    sheet.heading("Multiplier")
    fixed = steps.add(
        "fixed",
        "Fixed expense",
        filing.expenses / filing.indicated_premium,
        percent,
        "With reinsurance, over the indicated premium",
    )
    origin = f"From {filing.exhibit_of(filing.indicated_premium)}"
    variable = steps.add("variable", "Variable expense", filing.variable_expense, percent, origin)
    profit = steps.add(
        "profit",
        "Profit and contingency",
        work.ratio(filing.profit_provision + filing.contingency),
        percent,
        origin,
    )
    expected = steps.add(
        "expected",
        "Expected loss ratio",
        1 - fixed - variable - profit,
        percent,
        "1 - {fixed} - {variable} - {profit}",
    )
    how = "(1 + the modification) / {expected}"
    filing.name(
        "cost_multiplier",
        steps.add("all", "Loss cost multiplier", (1 + modification) / expected, fmt.decimals(3), how, "result"),
    )
    if cost is not None:
        sheet.heading("With an expense constant")
        varying = steps.add(
            "varying", "Variable expected loss ratio", expected + fixed, percent, "{expected} + {fixed}"
        )
        steps.add(
            "own",
            "Variable multiplier",
            (1 + modification) / varying,
            fmt.decimals(3),
            "(1 + the modification) / {varying}",
            "result",
        )
        how = "(1 / {expected} - 1 / {varying}) x the average loss cost"
        filing.name(
            "expense_constant",
            steps.add(
                "constant", "Expense constant", (1 / expected - 1 / varying) * cost, fmt.CENTS, how, "result"
            ),
        )
