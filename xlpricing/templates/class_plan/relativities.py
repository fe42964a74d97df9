"""Published relativities by class: the pure premium and loss ratio methods, off-balance and capping."""

from xlpricing.published import classes as published
from xlpricing.templates.class_plan.checks import FACTOR, Checks, Figure, series
from xlpricing.writer import Book, Column, fmt, ours, xl

_THREE = fmt.decimals(3)
_LEVELS = ["level 1", "level 2", "level 3"]
_ROUNDED_STEPS = 0.0003  # The book rounds pure premiums to cents and relativities to four places as it goes.


def write_pure_premium(book: Book) -> Checks:
    sheet = book.sheet(
        "Pure premium",
        "Relativities by the pure premium method",
        "Werner and Modlin (2016), chapter 9. The book rounds as it goes, so its fourth decimal may differ.",
    )
    checks, printed = Checks(sheet, "CLASS_RELATIVITIES"), published.WERNER_MODLIN_PRINTED
    sheet.heading(
        "Experience by territory", "Other relativities is the mean of the other variables' relativities."
    )
    given = sheet.grid(published.WERNER_MODLIN, [fmt.AMOUNT, fmt.CENTS, FACTOR]).with_header
    sheet.gap()
    base = sheet.field("Base level", 2, role="input")
    sheet.heading("One variable at a time")
    plain = sheet.spill(
        ours("CLASS_RELATIVITIES", class_experience=given[:, :3], base_level=base),
        [fmt.AMOUNT, fmt.CENTS, fmt.CENTS, FACTOR, fmt.percent(0), FACTOR],
    )
    checks.compare(
        series("Pure premium", _LEVELS, plain["Pure premium"], printed["pure_premium"], fmt.CENTS)
        + series("To total", _LEVELS, plain["Relativity to total"], printed["to_total"], FACTOR, _ROUNDED_STEPS)
        + series("Indicated", _LEVELS, plain["Indicated"], printed["to_base"], FACTOR, _ROUNDED_STEPS)
    )
    sheet.heading("Adjusted for the other variables")
    adjusted = sheet.spill(
        ours("CLASS_RELATIVITIES", class_experience=given, base_level=base),
        [fmt.AMOUNT, FACTOR, fmt.CENTS, fmt.CENTS, fmt.CENTS, FACTOR, fmt.percent(0), FACTOR],
    )
    checks.compare(
        series("Exposures", _LEVELS, adjusted["Adjusted exposures"], printed["adjusted_exposures"], fmt.CENTS)
        + series("Pure premium", _LEVELS, adjusted["Pure premium"], printed["adjusted_pure_premium"], fmt.CENTS)
        + series("Indicated", _LEVELS, adjusted["Indicated"], printed["adjusted_to_base"], FACTOR, _ROUNDED_STEPS)
    )
    return checks


def write_credibility(book: Book) -> Checks:
    sheet = book.sheet(
        "Credibility",
        "The pure premium method, with credibility",
        "CAS Exam 5, Fall 2016, question 13. The complement is the current relativity over its mean.",
    )
    checks, printed = Checks(sheet, "CLASS_RELATIVITIES"), published.EXAM_2016_PRINTED
    sheet.heading("Experience by class")
    given = sheet.grid(published.EXAM_2016, [fmt.AMOUNT, fmt.AMOUNT, _THREE]).with_header
    sheet.gap()
    standard = sheet.field("Full credibility", published.EXAM_2016_STANDARD, fmt.AMOUNT, "Exposures", "input")
    sheet.heading("Indicated relativities")
    table = sheet.spill(
        ours("CLASS_RELATIVITIES", class_experience=given, credibility_standard=standard),
        [fmt.AMOUNT, fmt.AMOUNT, fmt.CENTS, _THREE],
    )
    checks.compare(
        series("Credibility", _LEVELS, table["Credibility"], printed["credibility"], _THREE)
        + series("Weighted", _LEVELS, table["Weighted relativity"], printed["weighted"], _THREE)
        + series("Indicated", _LEVELS, table["Indicated"], printed["to_base"], _THREE)
    )
    return checks


def write_loss_ratio(book: Book) -> Checks:
    sheet = book.sheet(
        "Loss ratio",
        "The loss ratio method, and the base rate's change",
        "CAS Exam 5, Spring 2018 make-up, question 11. Losses are the premiums times its loss ratios.",
    )
    checks, printed = Checks(sheet, "CLASS_RELATIVITIES, OFF_BALANCE"), published.EXAM_2018_PRINTED
    sheet.heading("Experience by class")
    given = sheet.grid(published.EXAM_2018, [fmt.AMOUNT, fmt.AMOUNT, fmt.AMOUNT, _THREE])
    sheet.gap()
    standard = sheet.field("Full credibility", published.EXAM_2018_STANDARD, fmt.AMOUNT, "Claims", "input")
    complement = sheet.field("Complement", published.EXAM_2018_COMPLEMENT, fmt.percent(2), "A loss ratio", "input")
    overall = sheet.field("Overall change", published.EXAM_2018_CHANGE, fmt.percent(3), role="input")
    sheet.heading("Indicated relativities")
    table = sheet.spill(
        ours(
            "CLASS_RELATIVITIES",
            class_experience=given.with_header,
            credibility_standard=standard,
            complement=complement,
        ),
        [fmt.AMOUNT, fmt.AMOUNT, _THREE, fmt.AMOUNT, _THREE],
    )
    sheet.gap()
    revision = {"current_relativities": given["Current"], "proposed_relativities": table["Indicated"][:3]}
    balance = sheet.field("Off-balance", ours("OFF_BALANCE", premiums=given["Premium"], **revision), FACTOR)
    checks.compare(
        [
            *series("Credibility", _LEVELS, table["Credibility"], printed["credibility"], _THREE),
            *series("Indicated", _LEVELS, table["Indicated"], printed["to_base"], _THREE),
            Figure(
                "Base rate's change", (1 + overall) * balance - 1, published.EXAM_2018_BASE_CHANGE, fmt.percent(2)
            ),
        ]
    )
    return checks


def write_capping(book: Book) -> Checks:
    sheet = book.sheet(
        "Capping",
        "Off-balance, and a cap on any level's rise",
        "Werner and Modlin (2016), chapter 14. We read its results but not its inputs: these are ours, and give"
        " them.",
    )
    checks, case, printed = (
        Checks(sheet, "OFF_BALANCE, CAP_RELATIVITIES"),
        published.CAPPING,
        published.CAPPING_PRINTED,
    )
    sheet.heading("The revision")
    given = sheet.table(
        Column("Level", [1, 2, 3]),
        Column("Premium", case["premiums"], fmt.AMOUNT, "input", "premiums"),
        Column("Current", case["current_relativities"], FACTOR, "input", "current_relativities"),
        Column("Proposed", case["proposed_relativities"], FACTOR, "input", "proposed_relativities"),
    )
    revision = {key: given[key] for key in given.keys[1:]}
    sheet.gap()
    change = sheet.field("Overall change", case["proposed_change"], fmt.percent(1), role="input")
    cap = sheet.field("Largest rise", case["change_cap"], fmt.percent(1), role="input")
    sheet.heading("Before the cap")
    balance = sheet.field("Off-balance", ours("OFF_BALANCE", **revision), FACTOR)
    sheet.gap()
    moves = given["proposed_relativities"], given["current_relativities"]
    before = sheet.table(
        Column("Level", [1, 2, 3]),
        Column(
            "Change",
            lambda row: (1 + change) * balance * moves[0][row.index] / moves[1][row.index] - 1,
            fmt.percent(2),
        ),
    )["Change"]
    sheet.heading("After the cap", "The other levels make up the shortfall, so the overall change is still met.")
    after = sheet.spill(
        ours("CAP_RELATIVITIES", **revision, proposed_change=change, change_cap=cap), [FACTOR, fmt.percent(2)]
    )["Change"]
    overall = xl.SUMPRODUCT(given["premiums"], after) / xl.SUM(given["premiums"])
    checks.compare(
        [
            Figure("Off-balance", balance, printed["off_balance"], FACTOR),
            Figure("Level 1 before the cap", before[0], printed["uncapped_change"], fmt.percent(2), 0.0001),
            Figure(
                "Make-up in the base rate",
                (1 + after[1]) / (1 + before[1]) - 1,
                printed["base_make_up"],
                fmt.percent(2),
            ),
        ]
    )
    met = {"Largest rise": (xl.MAX(after), cap), "Overall change": (overall, change)}
    checks.compare([Figure(label, *pair, fmt.percent(2)) for label, pair in met.items()], "Asked for")
    return checks
