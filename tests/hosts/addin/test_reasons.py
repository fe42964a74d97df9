"""XLP_WHY in the add-in. The interpreter calls no VBA from a cell, so each call is made for the cell here."""

import pytest
from vba_host import NUM

BAD, GOOD = "MEAN_PAY_TIME(Array(0.5, 0.4))", "MEAN_PAY_TIME(Array(0.5, 0.5))"
NONE, DOUBT = "No reason is stored", "From the last call of MEAN_PAY_TIME"


def test_why_gives_the_reason_of_a_cell_of_an_array_and_of_an_inner_function(excel):
    excel.do('Range("C2:D2").FormulaArray = "=SQRT(-1)"')
    for cell in ("C1", "C3"):
        excel.sheet.set_value(cell, "=SQRT(-1)")  # The #NUM! that Excel would show there
    assert excel.calculate("MEAN_PAY_TIME(Array(0.5, 0.4))", "C1") == NUM
    excel.calculate("CAPM_RETURN(Array(0.25, 5), 0.25, 1)", "C2:D2")
    excel.calculate("CAPM_RETURN(MEAN_PAY_TIME(Array(0.5, 0.3)), 0.25, 1)", "C3")
    for cell, words in {
        "C1": "payout: sums to 0.90",
        "D2": "enter 5% or 0.05",
        "C3": "sums to 0.80",
        "A1": "No error",
    }.items():
        assert words in excel.calculate(f'XLP_WHY(Range("{cell}"))')
    excel.sheet.set_value("C1", "=1/0")
    assert "No reason is stored" in excel.calculate('XLP_WHY(Range("C1"))')


@pytest.fixture
def why(excel):
    """XLP_WHY of a cell, with every cell showing #NUM! whatever its formula."""
    error = excel.range("Y1")
    error.vba_set("Formula", "=SQRT(-1)")
    shown = error.vba_get("Value2")

    def ask(cell="C1"):
        with excel.providing(error, Value2=lambda _: shown):
            return excel.calculate(f'XLP_WHY(Range("{cell}"))')

    excel.do("Application.Calculation = xlCalculationManual")
    return ask


@pytest.mark.parametrize(
    "change",
    [
        'Range("C1").Formula = "=SQRT(-1)"',
        'ActiveSheet.Name = "Old"\nWorksheets.Add.Name = "Sheet1"\nRange("C1").Formula = "=MEAN_PAY_TIME(B:B)"',
    ],
)
def test_a_reason_does_not_pass_to_another_formula_or_cell(excel, why, change):
    excel.sheet.set_value("C1", "=MEAN_PAY_TIME(B:B)")
    excel.calculate(BAD, "C1")
    assert why().startswith("payout: sums to 0.90") and DOUBT not in why()
    excel.do(change)
    assert NONE in why()


def test_a_reason_goes_when_the_call_succeeds_though_the_formula_still_fails(excel, why):
    excel.sheet.set_value("C1", "=SQRT(MEAN_PAY_TIME(B:B)-9)")
    excel.calculate(BAD, "C1")
    assert "sums to 0.90" in why()
    excel.calculate(GOOD, "C1")
    assert NONE in why()


@pytest.mark.parametrize("calls", [(BAD, GOOD), (GOOD, BAD)])
def test_a_success_in_the_same_formula_does_not_hide_a_failure(excel, why, calls):
    excel.sheet.set_value("C1", "=MEAN_PAY_TIME(A:A)+MEAN_PAY_TIME(B:B)")
    for call in calls * 2:
        excel.calculate(call, "C1")
    assert "sums to 0.90" in why()
    for _ in calls:
        excel.calculate(GOOD, "C1")
    assert NONE in why()


def test_a_reason_that_a_branch_may_have_outdated_says_so(excel, why):
    excel.sheet.set_value("C1", "=IF(A1>0,MEAN_PAY_TIME(B:B),SQRT(-1))")
    excel.calculate(BAD, "C1")
    assert DOUBT in why()


def test_each_cell_of_a_spill_has_its_own_reason_until_it_is_corrected(excel):
    excel.do('Range("C1").Formula2 = "=SQRT({-1,-1})"')
    excel.calculate("CAPM_RETURN(Array(0.25, 5), 0.25, 1)", "C1")
    assert NONE in excel.calculate('XLP_WHY(Range("C1"))')
    assert "enter 5%" in excel.calculate('XLP_WHY(Range("D1"))')
    excel.calculate("CAPM_RETURN(Array(5, 0.25), 0.25, 1)", "C1")
    assert NONE in excel.calculate('XLP_WHY(Range("D1"))')
