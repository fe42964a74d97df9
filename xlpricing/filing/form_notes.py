"""The Read me sheet of the assumptions form."""

from collections.abc import Collection

_ONE_LINE = (
    "The first sheet is one line of business. For several coverages, start from xlpricing new FILE --coverages"
    " BI,PD. A sheet with no inputs, such as this one, is skipped."
)
_COVERAGES = (
    "Each coverage has a sheet, which you may copy for another. The sheet Shared gives its inputs and tables to"
    " them all, and a value on a coverage's own sheet wins. A sheet with no inputs, such as this one, is skipped."
)
_EXPERIENCE = (
    "Start with the tables of experience, from which losses, expenses and premium follow. Insert rows as you need."
    " Delete a table or clear a value that you do not use: what is absent has no effect."
)
_OPTIONAL = (
    "The sheet Optional has tables that few filings need. With one line, fill them in where they are. With"
    " several,"
    " copy a table to the foot of its line's sheet first."
)
_ALWAYS = [
    "Put a name in column A and its value in column B."
    " Column C is the value's source, which the filing prints beside it.",
    "Every value here is a made-up example, except the 21% federal tax rate. Replace them all."
    " Amounts may be in any one unit, the same for all.",
    "Rates are annual: enter 5% or 0.05. A blank value is not zero:"
    " it takes its default, or follows from other inputs.",
]
# Each is for a form that asks for this input.
_OF_INPUTS = [
    ("variable_expense", "Expenses that are a share of premium go in variable_expense."),
    ("premium_to_equity", "premium_to_equity, if given, takes the place of equity in every model."),
    ("leverage_basis", "With leverage_basis as solved, only the two offsets depend on current rates."),
    (
        "payout",
        "A list such as payout runs down column B with column A left blank, or across its row."
        " Insert rows to lengthen it.",
    ),
    (
        "payout",
        "A paid triangle may stand in for the payout. Delete the payout's rows. Then put paid_triangle in column A"
        " with the ages 12, 24, 36 beside it, and under it a row for each accident year, starting with the year."
        " tail and last_n may be given too. If its amounts are each year's own payments, add incremental with"
        " TRUE.",
    ),
    (
        "unused_models",
        "The weights are relative: 1, 1 and 1 is a third each. A model that lacks an input is not priced, and"
        " needs"
        " a weight of zero. With unused_models as omit, the filing leaves out the models that have no weight.",
    ),
]
_LAST = [
    "To file a provision of your own, give selected_provision and clear any weights. For another profit model's"
    " inputs, run xlpricing new FILE --model DCF, or --model all.",
    "Then run: xlpricing price FILE, or xlpricing filing FILE -o FILING.xlsx",
]
EVERY_NOTE = [_ONE_LINE, _COVERAGES, _EXPERIENCE, _OPTIONAL, *_ALWAYS, *(text for _, text in _OF_INPUTS), *_LAST]


def notes_for(asked: Collection[str], totals: bool, has_coverages: bool) -> list[str]:
    return [
        _COVERAGES if has_coverages else _ONE_LINE,
        *([] if totals else [_EXPERIENCE, _OPTIONAL]),
        *_ALWAYS,
        *(text for name, text in _OF_INPUTS if name in asked),
        *_LAST,
    ]
