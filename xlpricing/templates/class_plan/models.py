"""Published statistical models: Buhlmann-Straub credibility on Hachemeister's data, and two Poisson GLMs."""

from xlpricing.published import classes, glm
from xlpricing.templates.class_plan.checks import FACTOR, Checks, Figure
from xlpricing.writer import Book, Columns, Ref, Sheet, fmt, ours, xl

_GLM_FORMATS = [fmt.GENERAL, fmt.AMOUNT, FACTOR]
_SIX = fmt.decimals(6)
# Orthogonal polynomials on four levels, as R codes an ordered factor. Each is divided by its length.
_CONTRASTS = {"linear": [-3, -1, 1, 3], "quadratic": [1, -1, -1, 1], "cubic": [-1, 3, -3, 1]}


def _by_state(sheet: Sheet, rows: classes.Rows) -> Ref:
    states = [[f"State {number}", *row] for number, row in enumerate(rows, 1)]
    return sheet.grid([["State", *(f"Q{each}" for each in range(1, 13))], *states], fmt.AMOUNT).with_header


def write_hachemeister(book: Book) -> Checks:
    sheet = book.sheet(
        "Hachemeister",
        "Buhlmann-Straub credibility",
        "The data of Hachemeister (1975), and the results in the credibility vignette of the R package actuar"
        " 3.3-7.",
    )
    checks = Checks(sheet, "BUHLMANN_STRAUB")
    sheet.heading("Mean claim, by quarter")
    ratios = _by_state(sheet, classes.HACHEMEISTER_RATIOS)
    sheet.heading("Number of claims")
    weights = _by_state(sheet, classes.HACHEMEISTER_WEIGHTS)
    for title, own, printed in (
        ("Weighted by the number of claims", weights, classes.HACHEMEISTER_PRINTED),
        ("With equal weights, which is Buhlmann's model", 1, classes.HACHEMEISTER_UNWEIGHTED),
    ):
        sheet.heading(title)
        table = sheet.spill(
            ours("BUHLMANN_STRAUB", ratios=ratios, weights=own), [fmt.AMOUNT, fmt.AMOUNT, FACTOR, fmt.AMOUNT]
        )
        checks.compare([Figure(name, table[name][0], figure, fmt.AMOUNT) for name, figure in printed.items()])
    return checks


def _fit(sheet: Sheet, data: Ref, exposure: str, bases: str) -> Columns:
    cell = sheet.field("Base levels", bases, role="input")
    sheet.gap()
    fit = ours("GLM_RELATIVITIES", data=data, response="Claims", exposure=exposure, base_levels=cell)
    table = sheet.spill(fit, _GLM_FORMATS)
    sheet.set_right.update(table.with_header[:, 1].places)
    return table


def write_textbook_glm(book: Book) -> Checks:
    sheet = book.sheet("GLM", "A Poisson model of claim frequency", f"{glm.TEXTBOOK_SOURCE}.")
    checks = Checks(sheet, "GLM_RELATIVITIES")
    sheet.heading("Claims by type of vehicle and age band")
    data = sheet.grid(glm.TEXTBOOK, [fmt.GENERAL, fmt.decimals(1), fmt.AMOUNT]).with_header
    sheet.heading("The fit", "Low and High are a 95% confidence interval.")
    found = _fit(sheet, data, "Exposure", "Type=1, Age=1")["Relativity"]
    places = {"Base frequency": 0, "Type 2": 2, "Age 2": 4, "Age 3": 5}
    checks.compare(
        [
            Figure(label, found[at], figure, FACTOR)
            for (label, at), figure in zip(places.items(), glm.TEXTBOOK_PRINTED)
        ]
    )
    return checks


def write_motor_glm(book: Book) -> Checks:
    sheet = book.sheet("GLM motor", "Motor claims by district, car group and age", f"{glm.MOTOR_SOURCE}.")
    given = book.sheet("Motor data", "Motor claims: the data", f"{glm.MOTOR_SOURCE}.")
    data = given.grid(glm.MOTOR, [fmt.GENERAL, fmt.GENERAL, fmt.AMOUNT]).with_header
    checks = Checks(sheet, "GLM_RELATIVITIES")
    sheet.heading("The fit", "The data are on the next sheet.")
    table = _fit(sheet, data, "Holders", "District=1, Group=<1l, Age=<25")
    rows = {tuple(row[:2]): at for at, row in enumerate(table.body.value)}
    logs = {
        name: [
            xl.LN(table["Relativity"][rows[name, level]])
            for level in dict.fromkeys(row[at] for row in glm.MOTOR[1:])
        ]
        for at, name in enumerate(glm.MOTOR[0][:3])
    }
    intercept = xl.LN(table["Relativity"][0]) + xl.AVERAGE(*logs["Group"]) + xl.AVERAGE(*logs["Age"])
    coefficients = {"Intercept": intercept} | {f"District {at + 1}": logs["District"][at] for at in (1, 2, 3)}
    for name in ("Group", "Age"):
        for degree, weights in _CONTRASTS.items():
            total = xl.SUM(*(log * weight for log, weight in zip(logs[name], weights)))
            coefficients[f"{name}, {degree}"] = total / xl.SQRT(sum(weight**2 for weight in weights))
    sheet.heading(
        "Beside R's coefficients",
        "They are logarithms. R codes group and age by orthogonal polynomials, so ours are put in that form.",
    )
    checks.compare(
        [
            Figure(*own, figure, _SIX)
            for own, figure in zip(coefficients.items(), glm.MOTOR_COEFFICIENTS, strict=True)
        ]
    )
    return checks
