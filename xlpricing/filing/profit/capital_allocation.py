"""The company's exhibit: Myers and Read's capital by line, as in Shim (2006), equations 10 to 16."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from xlpricing.case.company import Company
from xlpricing.filing.frame.exhibit import Exhibit, Note, Supplied
from xlpricing.filing.frame.line_filing import LineFiling, Written, number_of
from xlpricing.filing.frame.whole_filing import WholeExhibit, WholeFiling
from xlpricing.filing.profit.capital_proof import Holdings, mills_ratio, write_proof
from xlpricing.filing.profit.unprinted import WHERE_IT_IS
from xlpricing.models.correlation import correlations
from xlpricing.published import citations
from xlpricing.writer import Book, Column, Columns, Formula, Ref, Sheet, fmt, xl

_SMALL = fmt.decimals(6)


def _source(company: Company, **labels: str) -> str:
    stated = {label: company.sources[name] for name, label in labels.items() if company.sources.get(name)}
    return " ".join(f"Source of {label}: {source.rstrip('.')}." for label, source in stated.items())


def unsourced(company: Company) -> list[str]:
    """The inputs for which the exhibit has no source to print."""
    names = ["liabilities", "liability_vols", "assets", "asset_vols", "liability_corr"]
    if len(company.classes) > 1:
        names.append("asset_corr")
    if company.insurer.cross_corr:
        names.append("cross_corr")
    return [name for name in names if not company.sources.get(name)]


def _holdings(sheet: Sheet, kind: str, names: Sequence[str], amount: str, amounts: Any, vols: Any) -> Columns:
    return sheet.table(
        Column(kind, list(names)),
        Column(amount, list(amounts), fmt.AMOUNT, "input", key="amount", total=True),
        Column("Volatility", list(vols), fmt.percent(2), "input", key="vol"),
        Column(
            "Weight",
            lambda row: row["amount"] / xl.SUM(row.table["amount"]),
            fmt.percent(2),
            key="weight",
            how="{amount} / the total of {amount}",
            total=True,
        ),
        Column(
            "Weighted volatility",
            lambda row: row["weight"] * row["vol"],
            fmt.percent(3),
            key="risk",
            how="{vol} x {weight}",
        ),
    )


def _correlations(sheet: Sheet, corner: str, down: Sequence[str], across: Sequence[str], values: Any) -> Ref:
    sheet.header([corner, *across])
    body = sheet.ref(sheet.row, 1, len(down), len(across))
    for name, row in zip(down, values):
        sheet.put(sheet.row, 0, name)
        for column, value in enumerate(row, 1):
            sheet.put(sheet.row, column, float(value), fmt.decimals(3), "input")
        sheet.row += 1
    return body


def _symmetric(sheet: Sheet, corner: str, names: Sequence[str], values: Any) -> Ref:
    """Only the cells below the diagonal are inputs, and those above follow them."""
    body = _correlations(sheet, corner, names, names, values)
    for row, column in zip(*(each.tolist() for each in np.triu_indices(len(names)))):
        content = 1 if row == column else body[column, row]
        sheet.put(body.rows[row], body.columns[column], content, fmt.decimals(3))
    return body


def _inputs(book: Book, sheet: Sheet, company: Company) -> Holdings:
    firm, classes = company.insurer, company.classes
    of_lines = correlations(firm.liability_corr, len(firm.names), "liability_corr", "liabilities")
    of_classes = correlations(firm.asset_corr, len(classes), "asset_corr", "assets") if firm.asset_corr else [[1]]
    between = np.broadcast_to(firm.cross_corr.values if firm.cross_corr else 0, (len(classes), len(firm.names)))
    sheet.heading("Liabilities", _source(company, liabilities="the amounts", liability_vols="the volatilities"))
    lines = _holdings(sheet, "Line", firm.names, "Present value", firm.liabilities, firm.liability_vols)
    sheet.heading("Assets", _source(company, assets="the amounts", asset_vols="the volatilities"))
    assets = _holdings(sheet, "Asset class", classes, "Market value", firm.assets, firm.asset_vols)
    sheet.heading("Correlations between lines", _source(company, liability_corr="the correlations"))
    line_corr = _symmetric(sheet, "Line", firm.names, of_lines)
    stated = _source(company, asset_corr="the correlations") if len(classes) > 1 else ""
    sheet.heading("Correlations between asset classes", stated)
    asset_corr = _symmetric(sheet, "Asset class", classes, of_classes)
    stated = _source(company, cross_corr="the correlations")
    sheet.heading(
        "Correlations of assets with lines", stated if firm.cross_corr else "None was given, so each is zero."
    )
    cross_corr = _correlations(sheet, "Asset class", classes, firm.names, between)
    for name, cells in {
        "liabilities": lines["amount"],
        "liability_vols": lines["vol"],
        "assets": assets["amount"],
        "asset_vols": assets["vol"],
        "liability_corr": line_corr,
        "asset_corr": asset_corr,
        "cross_corr": cross_corr,
    }.items():
        book.name(name, cells)
    return Holdings(lines, assets, line_corr, asset_corr, cross_corr)


def _covariance(heading: str, key: str, own: Columns, other: Columns, corr: Ref, words: str) -> Column:
    """Of each of ``own`` with the whole of ``other``. ``corr`` has a column for each of ``own``."""
    return Column(
        heading,
        lambda row: own["vol"][row.index, 0] * xl.SUMPRODUCT(other["risk"], corr[:, row.index]),
        _SMALL,
        key=key,
        how=f"Its volatility x the sum, over the {words}, of weighted volatility x correlation",
    )


def _default_put(sheet: Sheet, lognormal: bool, s: Ref, of_losses: Ref, of_assets: Ref, between: Ref) -> Ref:
    """Rows (5) to (9), from the capital ratio, the variances and the covariance. Returns the last."""
    if lognormal:
        variance, how = of_losses + of_assets - 2 * between, "(2) + (3) - 2 x (4)"
    else:
        variance = of_losses + (1 + s) ** 2 * of_assets - 2 * (1 + s) * between
        how = "(2) + [1 + (1)]^2 x (3) - 2 x [1 + (1)] x (4)"
    sigma = sheet.field("(5) Volatility of the company", xl.SQRT(variance), _SMALL, f"The square root of {how}")
    distance, how = (
        (sigma / 2 - xl.LN(1 + s) / sigma, "(5) / 2 - ln[1 + (1)] / (5)")
        if lognormal
        else (-s / sigma, "-(1) / (5)")
    )
    z = sheet.field("(6) Standard score of default, z", distance, _SMALL, how)
    below = xl.NORM_S_DIST(z, True)
    if lognormal:
        default = below - (1 + s) * xl.NORM_S_DIST(z - sigma, True), "N[z] - [1 + (1)] x N[z - (5)]"
        tail = mills_ratio(sigma - z), "N[z - (5)] / n[z - (5)]"
    else:
        default = sigma * xl.NORM_S_DIST(z, False) - s * below, "(5) x n[z] - (1) x N[z]"
        tail = mills_ratio(-z), "N[z] / n[z]"
    sheet.field("(7) Default value per dollar of liability", default[0], fmt.percent(4), default[1])
    mills = sheet.field("(8) Mills' ratio", tail[0], _SMALL, tail[1])
    price, how = (
        ((1 + s) / (sigma * mills), "[1 + (1)] / [(5) x (8)]")
        if lognormal
        else (1 / (sigma * mills - (1 + s) * of_assets + between), "1 / [(5) x (8) - [1 + (1)] x (3) + (4)]")
    )
    return sheet.field("(9) Capital per unit of added variance", price, _SMALL, how)


def _capital_ratios(sheet: Sheet, company: Company, holdings: Holdings) -> Columns:
    names, lognormal = list(company.insurer.names), company.insurer.put.lognormal
    lines, assets, line_corr, asset_corr, cross_corr = holdings
    sheet.heading("Covariances of the lines")
    by_line = sheet.table(
        Column("Line", names),
        _covariance("With all losses", "losses", lines, lines, line_corr, "lines"),
        _covariance("With all assets", "assets", lines, assets, cross_corr, "asset classes"),
    )
    sheet.heading("Covariances of the asset classes")
    by_class = sheet.table(
        Column("Asset class", list(company.classes)),
        _covariance("With all assets", "assets", assets, assets, asset_corr, "asset classes"),
    )
    sheet.heading(
        "The company's default put", "N is the standard normal distribution function, and n its density."
    )
    held = assets.totals["amount"]
    s = sheet.field(
        "(1) Capital ratio", held / lines.totals["amount"] - 1, fmt.percent(3), "Assets / liabilities - 1"
    )
    of_losses, of_assets, between = (
        sheet.field(label, xl.SUMPRODUCT(table["weight"], covariances), _SMALL, f"The weighted mean of the {how}")
        for label, table, covariances, how in (
            ("(2) Variance of losses", lines, by_line["losses"], "lines' covariances with all losses"),
            ("(3) Variance of assets", assets, by_class["assets"], "classes' covariances with all assets"),
            (
                "(4) Covariance of losses and assets",
                lines,
                by_line["assets"],
                "lines' covariances with all assets",
            ),
        )
    )
    price = _default_put(sheet, lognormal, s, of_losses, of_assets, between)

    def added(line: int) -> Formula:
        with_assets = by_line["assets"][line, 0] - between
        return by_line["losses"][line, 0] - of_losses - (with_assets if lognormal else (1 + s) * with_assets)

    sheet.heading("Capital ratio of each line", "Rows are those of the company's default put.")
    scale = "" if lognormal else "[1 + row 1] x "
    return sheet.table(
        Column("Line", names),
        Column(
            "Added variance",
            lambda row: added(row.index),
            _SMALL,
            key="added",
            how=f"[Its covariance with all losses - row 2] - {scale}[its covariance with all assets - row 4]",
        ),
        Column(
            "Capital ratio",
            lambda row: s + price * row["added"],
            fmt.percent(3),
            key="ratio",
            how="Row 1 + row 9 x {added}",
        ),
    )


class Allocated(NamedTuple):
    """A row for each of the company's lines."""

    capital: Ref
    ratios: Ref

    def to_line(self, position: int, number: str) -> Supplied:
        own = {"equity": self.capital[position, 0], "capital_per_liability": self.ratios[position, 0]}
        formulas = {name: xl.IF(cell > 0, cell, xl.NA()) for name, cell in own.items()}
        return Supplied(formulas, f"{number}, the allocation of capital")


def _write_allocation(filing: LineFiling, sheet: Sheet) -> Allocated:
    book, company = filing.book, filing.line.company
    assert company is not None
    firm = company.insurer
    sheet.line(
        "Each line holds the capital at which one more dollar of its liabilities adds the same to the value of"
        " default as a dollar of any other line (Myers and Read, 2001; Shim, 2006, equations 10 to 16)."
        f" Losses and assets are {firm.distribution}, over one year. Blue cells are inputs. Correlations are"
        " tested for consistency with each other when the filing is made, but not after a change here.",
        "note",
    )
    top = sheet.skip(len(firm.names) + 10)
    holdings = _inputs(book, sheet, company)
    lines, ratios = holdings.lines, _capital_ratios(sheet, company, holdings)
    with sheet.at(top):
        sheet.heading("Result")
        table = sheet.table(
            Column("Line", list(firm.names)),
            Column("Liabilities", lambda row: lines["amount"][row.index, 0], fmt.AMOUNT, key="owed", total=True),
            Column("Capital ratio", lambda row: ratios["ratio"][row.index, 0], fmt.percent(3), key="ratio"),
            Column(
                "Capital",
                lambda row: row["owed"] * row["ratio"],
                fmt.AMOUNT,
                key="capital",
                how="{owed} x {ratio}, from the table of capital ratios. The line's equity",
                total=True,
            ),
        )
        capital = book.name("allocated_capital", table["capital"])
        below = sheet.row
    assets = xl.SUM(holdings.assets["amount"])
    hidden = book.sheet(f"{sheet.name} working", f"{number_of(sheet)}W: Allocation of capital, working")
    hidden.visible = False
    gap = write_proof(hidden, firm.names, holdings, table["capital"], firm.put.lognormal)
    gap += xl.ABS(xl.SUM(capital) + xl.SUM(lines["amount"]) - assets)
    gap += xl.SUMPRODUCT(xl.ABS(table["ratio"] * lines["amount"] - capital))
    with sheet.at(below):
        adds_up = xl.IF(gap <= 1e-9 * assets, "OK", "Does not balance")
        status = xl.IFERROR(xl.IF(xl.MIN(capital) < 0, "Negative capital", adds_up), "No allocation")
        claim = "Each line offsets the risk that it adds, none is negative, and they sum to assets - liabilities"
        book.name("capital_check", sheet.verdict(sheet.field("Check", status, note=claim)))
    return Allocated(table["capital"], table["ratio"])


ALLOCATION = Exhibit(
    "Capital",
    "Allocation of capital to the lines",
    _write_allocation,
    applies=lambda filing: filing.line.company,
    notes=(
        WHERE_IT_IS,
        Note(
            "Allocation of capital (Myers and Read, as in Shim, 2006)",
            "The company's capital is shared among its lines so that a dollar more of any line's liabilities adds"
            " the same to the value of the option to default. The shares add up to the whole.",
        ),
    ),
    citations=(citations.MYERS_READ, citations.SHIM),
)


def _write_once(whole: WholeFiling, sheet: Sheet) -> None:
    """Each line whose capital it allocates has its result."""
    sharing = [filing for filing in whole.filings if ALLOCATION.applies(filing)]
    written = Written(ALLOCATION, sheet, ALLOCATION.write(sharing[0], sheet))
    for filing in sharing:
        filing.written[ALLOCATION.key] = written


COMPANY_CAPITAL = WholeExhibit(
    ALLOCATION.key,
    str(ALLOCATION.title),
    _write_once,
    applies=lambda whole: any(map(ALLOCATION.applies, whole.filings)),
    precedes_lines=True,
)
