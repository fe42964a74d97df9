"""The headings under which a list may stand in a table. A new column is one record in ``COLUMNS``."""

import math
from dataclasses import dataclass

from xlpricing.inputs.glossary.indication.ultimates import ULTIMATE_WEIGHTS
from xlpricing.inputs.kinds import Axis


@dataclass(frozen=True)
class Column:
    """A list's spellings, the first of which is the usual one. The list's own name is always known too.

    Each of ``agrees`` is a qualifier that leaves its meaning as it is, or that the reader honours. Any other
    contradicts it.
    """

    name: str
    spellings: tuple[str, ...]
    agrees: frozenset[str]


def _column(name: str, spellings: str, agrees: str = "") -> Column:
    return Column(name, tuple(spellings.split(", ")), frozenset(agrees.split(", ")))


_OF_YEARS = "calendar, accident, policy, fiscal, ending"
COLUMNS = {
    each.name: each
    for each in (
        _column(
            "experience_years",
            "Year, Years, Yr, Accident year, Acc Yr, Calendar year, Cal Year, Cal Yr, AY, CY, CAY, CY/AY, Period"
            ", Calendar accident year, Calendar and accident year, Experience, Experience year, Experience period"
            ", Origin, Origin year, Loss year",
            _OF_YEARS,
        ),
        _column(
            "earned_premium",
            "Earned premium, Earned premiums, Premium, Premiums, EP, Earned Prem, Prem, Premium earned, DEP",
            f"earned, {_OF_YEARS}",
        ),
        _column(
            "earned_exposures",
            "Exposures, Exposure, Earned exposures, Earned exposure, Earned Expos, Car years, Earned car years"
            ", House years, Earned house years, ECY, EHY",
            f"earned, {_OF_YEARS}",
        ),
        _column(
            "reported_losses",
            "Reported losses, Reported loss, Losses, Loss, Incurred losses, Case incurred losses, Losses and ALAE"
            ", Loss and ALAE, Loss ALAE, Losses ALAE, Loss and DCC, Losses and DCC, Rptd Loss, Inc Loss, Reported"
            ", Incurred, Case incurred",
            f"reported, cumulative, {_OF_YEARS}",
        ),
        _column(
            "claim_counts",
            "Claims, Claim, Claim count, Claims count, Claims counts, Reported claims, Number of claims"
            ", No. of claims, Clm Cnt",
            f"reported, ultimate, cumulative, {_OF_YEARS}",
        ),
        _column("year_weights", "Weight, Weights, Year weight, Wt, Wgt", f"selected, {_OF_YEARS}"),
        _column(
            "development_factors",
            "To ultimate, Factor to ultimate, To Ult, Development, Development factor, Loss development"
            ", Loss development factor, Loss development factors, Dev Factor, LDF, CDF, Age to ultimate, ATU",
            "ultimate, cumulative, reported, selected, factor",
        ),
        _column(
            "loss_trend_factors",
            "Trend factor, Trend factors, Loss trend factor",
            "cumulative, selected, factor",
        ),
        _column(
            "expected_loss_ratio",
            "Expected loss ratio, Expected loss ratios, ELR, Expected LR, A priori loss ratio, IELR",
            "selected, ultimate",
        ),
        _column(
            "change_dates",
            "Date, Dates, Effective date, Effective, Eff Date, Eff Dt, Date effective, Date of change, Change date"
            ", Rate change date, Rate change dates, Rate history, Implementation date",
            "effective, policy, new business, renewal",
        ),
        _column(
            "rate_changes",
            "Rate change, Change, Changes, Overall rate change, Average rate change, Rate Chg, % Chg, % Change"
            ", Rate level change, Rate impact, Rate increase, Rate revision",
            "approved, effective, selected, incremental",
        ),
        _column(
            "in_force",
            "In force, Inforce, Policies in force, In-force policies, Applies to in-force, Mid-term, Midterm"
            ", Applies to in-force policies, Applies to policies in force, Applies mid-term",
        ),
        _column(
            "expense_items",
            "Expense, Expenses, Expense item, Expense category, Expense type, Item, Category, Expenses item"
            ", Expenses items, Expenses category, Expenses type",
        ),
        _column(
            "expense_ratios",
            "Ratio, Ratios, Expense ratio, Ratio to premium, Ratios to premium, Expense ratio to premium"
            ", Expense ratios to premium, Provision, Expense provision, % of premium",
            "selected, written, earned, projected",
        ),
        _column("fixed_shares", "Share fixed, Fixed, Fixed share, Fixed portion, Portion fixed", "selected"),
        _column("ulae_years", "ULAE year, ULAE history", _OF_YEARS),
        _column("paid_ulae", "Paid ULAE, ULAE, Pd ULAE", f"paid, {_OF_YEARS}"),
        _column(
            "paid_losses_and_alae",
            "Paid losses and ALAE, Paid loss and ALAE, Paid loss ALAE, Paid losses ALAE, Pd Loss & ALAE",
            f"paid, {_OF_YEARS}",
        ),
        _column("cat_years", "Cat year, Cat history, Cat, Catastrophe year, Catastrophe history", _OF_YEARS),
        _column(
            "cat_losses",
            "Cat losses, Cat loss, Catastrophe losses, Catastrophe loss",
            f"reported, ultimate, {_OF_YEARS}",
        ),
        _column(
            "noncat_losses",
            "Non-cat losses, Non-cat loss, Noncat loss, Non-catastrophe losses, Ex-cat losses",
            f"reported, ultimate, {_OF_YEARS}",
        ),
        _column(
            "onlevel_premium",
            "On-level premium, On-level earned premium, OLEP, Premium at current rates, EP at CRL",
            f"on-level, earned, {_OF_YEARS}",
        ),
        _column(
            "onlevel_factors",
            "On-level factor, On-level factors, Onlevel factor, OLF, OL factor, CRL factor, CRLF"
            ", Current rate level factor, Current level factor, Premium on-level factor, On-level premium factor"
            ", Rate level factor, Rate level adjustment factor, Factor to current rates, On-leveling factor"
            ", Factor to current rate level, Factor to current level",
            f"on-level, factor, earned, selected, {_OF_YEARS}",
        ),
        _column(
            "rate_index",
            "Rate index, Rate level index, Rate level, Average rate level, Average rate index"
            ", Average rate level index, Average earned rate level, Average earned rate index"
            ", Average cumulative rate level, Average cumulative rate level index",
            f"cumulative, earned, {_OF_YEARS}",
        ),
        _column(
            "excess_losses",
            "Excess losses, Excess loss, Excess, XS losses, XS loss, Losses above cap, Losses above the cap"
            ", Losses over cap, Losses over the cap, Losses in excess of cap, Excess losses and ALAE"
            ", Excess loss and ALAE, Excess reported losses, Excess incurred losses",
            f"reported, cumulative, {_OF_YEARS}",
        ),
        _column(
            "paid_excess_losses",
            "Paid excess losses, Paid excess loss, Paid excess, Excess paid, Excess paid losses, Excess paid loss"
            ", Paid XS losses, Paid XS loss, Paid losses above cap, Paid losses above the cap",
            f"paid, cumulative, {_OF_YEARS}",
        ),
        _column(
            "selected_ultimates",
            "Selected ultimate, Selected ultimate losses, Selected ultimate loss, Sel Ult, Ultimate selected"
            ", Ultimate override, Override ultimate, Selected ultimate loss and ALAE",
            f"selected, ultimate, {_OF_YEARS}",
        ),
        *(_column(name, f"{method} weight", "paid, reported") for name, method in ULTIMATE_WEIGHTS.items()),
        _column("large_loss_years", "Large loss year, Large loss history", _OF_YEARS),
        _column(
            "capped_losses",
            "Capped losses, Capped loss, Capped, Limited losses, Limited loss, Non-excess losses, Non-excess loss"
            ", Losses capped, Losses limited, Losses below cap, Losses below the cap, Capped losses and ALAE"
            ", Capped reported losses, Capped incurred losses",
            f"reported, ultimate, {_OF_YEARS}",
        ),
        _column("past_excess_losses", "Past excess losses", f"reported, ultimate, {_OF_YEARS}"),
    )
}

# The lists that need not have a figure for every year, with what a year without one has.
BLANK_IS = {
    "selected_ultimates": math.nan,
    **dict.fromkeys(("excess_losses", "paid_excess_losses", "past_excess_losses", *ULTIMATE_WEIGHTS), 0.0),
}
# The user's own factors, of which there may be any number of columns.
OWN_FACTORS = ("loss_factors", "premium_factors")

# The list that labels the rows of each kind of table.
KEY_COLUMNS = {
    Axis.EXPERIENCE: "experience_years",
    Axis.CHANGES: "change_dates",
    Axis.EXPENSES: "expense_items",
    Axis.ULAE_YEARS: "ulae_years",
    Axis.CAT_YEARS: "cat_years",
    Axis.LARGE_YEARS: "large_loss_years",
}

# Words that can change what a column means, with the ways in which each is written.
QUALIFIERS = {
    "on-level": "on level, onlevel, on leveled, on levelled, at current rates, at current rate level"
    ", current level, at current level, at present rates, current rates, current rate level, at crl, crl, ol",
    "year to date": "year to date, ytd, partial, part year",
    "age to age": "age to age, ata, link",
    "new business": "new business, new, nb",
    "renewal": "renewal business, renewals, renewal, rb",
    "written": "written",
    "earned": "earned",
    "unearned": "unearned",
    "in force": "in force, inforce",
    "paid": "paid, closed",
    "reported": "case incurred, reported, incurred",
    "ultimate": "to ultimate, at ultimate, ultimate, developed",
    "trended": "trended",
    "projected": "projected, forecast, budget",
    "cumulative": "cumulative, compounded, compound, index",
    "incremental": "incremental",
    "per exposure": "per exposure, per policy, per claim",
    "ceded": "ceded",
    "policy": "policy, underwriting",
    "calendar": "calendar",
    "accident": "accident",
    "fiscal": "fiscal",
    "ending": "ending, ended, end",
    "effective": "effective, implemented, taken",
    "approved": "approved, approval",
    "filed": "filed, filing, submitted, submission, requested, proposed, indicated, pending, announced",
    "selected": "selected",
    "factor": "factor, factors",
}

SHORT_FORMS = {
    "acc": "accident",
    "acct": "accident",
    "avg": "average",
    "ay": "accident year",
    "cal": "calendar",
    "catastrophe": "cat",
    "chg": "change",
    "chng": "change",
    "clm": "claim",
    "clms": "claims",
    "cnt": "count",
    "cum": "cumulative",
    "cuml": "cumulative",
    "cumul": "cumulative",
    "cy": "calendar year",
    "dev": "development",
    "dt": "date",
    "dwp": "written premium",
    "eff": "effective",
    "ep": "earned premium",
    "ernd": "earned",
    "expo": "exposure",
    "expos": "exposures",
    "fy": "fiscal year",
    "fye": "fiscal year ending",
    "gwp": "written premium",
    "inc": "incurred",
    "incd": "incurred",
    "noncatastrophe": "noncat",
    "nwp": "written premium",
    "olep": "on level earned premium",
    "pd": "paid",
    "pol": "policy",
    "prem": "premium",
    "prems": "premiums",
    "py": "policy year",
    "qtr": "quarter",
    "rept": "reported",
    "rptd": "reported",
    "sel": "selected",
    "ult": "ultimate",
    "uw": "underwriting",
    "uwy": "underwriting year",
    "uy": "underwriting year",
    "wp": "written premium",
    "wrtn": "written",
    "ye": "year ending",
    "yr": "year",
    "yrs": "years",
}
