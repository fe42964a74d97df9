"""The tables that the steps put on their working, which a filing prints as they are."""

import math

import numpy as np
import pytest
from pytest import approx
from ratemaking.costs_by_hand import AMOUNTS, FIXED, block, table
from ratemaking.four_triangles import coverage, rows

from xlpricing.filing.indication.on_sheets import InCells
from xlpricing.ratemaking.weighting import with_complement
from xlpricing.ratemaking.working import Unit, Working
from xlpricing.ratemaking.year_lists import WIDEST_TABLE, over
from xlpricing.writer import xl


class Recording(Working):
    def __init__(self, indication):
        experience = indication.experience
        super().__init__(experience.periods, experience.latest, indication.shown, indication.by_loss_ratio)
        self.tables = []
        for step in indication.steps():
            step.work(self)

    def table(self, *columns, heading="", rows=()):
        self.tables.append((self._section, columns, rows))
        super().table(*columns, heading=heading, rows=rows)

    def widths(self, section):
        return [len(columns) for title, columns, _ in self.tables if title == section]

    def table_with(self, key):
        return next((columns, rows) for _, columns, rows in self.tables if key in [each.key for each in columns])


def recorded(folder, cells):
    return Recording(coverage(folder, cells).indication)


@pytest.mark.parametrize(("count", "widths"), [(3, [8]), (4, [3, 8]), (7, [6, 8]), (9, [8, 8]), (10, [8, 3, 8])])
def test_factors_that_do_not_fit_the_page_are_multiplied_out_first(tmp_path, count, widths):
    """The last table has the losses, their development, three factors, the product, the premium and the ratio."""
    factors = [1 + number / 100 for number in range(1, count + 1)]
    headings = [f"Loss factor: law {letter}" for letter in "ABCDEFGHIJ"[:count]]
    header = ["Year", "Earned premium", "Reported losses", "Development factor", *headings]
    work = recorded(tmp_path, block(experience=[header, [2025, 1000, 500, 1.2, *factors], []]))
    assert work.widths("Losses and adjustment expense") == widths
    assert work["loss_cost"] == approx(0.6 * math.prod(factors))


def test_every_method_and_the_selection_are_spread_over_tables_that_fit_the_page(tmp_path):
    given = {"expected_loss_ratio": 0.6, "selected_ultimates": [5800, 6400, 6600]}
    weights = {"reported_weight": 1, "paid_weight": 1, "frequency_severity_weight": 1}
    widths = recorded(tmp_path, rows("paid", "count", **given, **weights)).widths("The methods compared")
    assert len(widths) > 1 and max(widths) <= WIDEST_TABLE


@pytest.mark.parametrize(("unit_of_money", "printed"), [(1, Unit.AMOUNT), (1000, Unit.DECIMAL)])
def test_expenses_keep_their_decimals_only_if_every_amount_is_small(tmp_path, unit_of_money, printed):
    amounts = {label: [each / unit_of_money for each in own] for label, own in AMOUNTS.items()}
    columns, _ = recorded(tmp_path, block(table(amounts, Share_fixed=FIXED))).table_with("expense_history_1")
    assert {column.unit for column in columns} == {printed}


def test_a_history_with_no_years_has_its_rows_numbered(tmp_path):
    work = recorded(tmp_path, rows(cat_losses=[10, 0, 50], noncat_losses=[400, 500, 600]))
    assert work.table_with("cat_losses")[1] == ["1", "2", "3"]


@pytest.mark.parametrize(
    ("periods", "volume", "is_scaled"), [(["2025H1", "2025H2"], 1100, False), (["2025Q1", "2025Q2"], 2200, True)]
)
def test_the_volume_is_scaled_to_a_year_only_where_the_experience_is_shorter(tmp_path, periods, volume, is_scaled):
    experience = [["Period", "Earned premium", "Losses"], [periods[0], 500, 300], [periods[1], 600, 350], []]
    figure = recorded(tmp_path, block(experience=experience)).figures["volume"]
    assert (figure.value, "over its length" in figure.how) == (approx(volume), is_scaled)


def test_a_complement_that_is_typed_later_into_its_spare_cell_is_weighted(tmp_path):
    work = recorded(tmp_path, block())
    work.spares["complement"] = 0.02
    assert with_complement(work, 0.1, "own_change", 0.75, None)[0] == approx(0.08)


def test_a_ratio_with_nothing_to_divide_by_is_zero_in_numbers_and_in_formulas(tmp_path):
    work = recorded(tmp_path, block())
    assert over(work, np.array([6.0, 6.0, 0.0]), np.array([4.0, 0.0, 0.0])) == approx([1.5, 0, 0])
    assert [over(InCells(), xl.SUM(6), xl.SUM(bottom)).value for bottom in (4, 0)] == [1.5, 0]
