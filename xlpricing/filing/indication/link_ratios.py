"""A triangle's link ratios, the switches that leave any of them out, and the averages of the rest."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from xlpricing.core.periods import MONTHS_IN
from xlpricing.core.tables import as_typed
from xlpricing.core.triangle import YEAR, Triangle
from xlpricing.development.exclusions import known_links
from xlpricing.development.factors import link_rows
from xlpricing.filing.frame.line_filing import NEW_FILING, number_of
from xlpricing.filing.indication.on_sheets import OnSheets
from xlpricing.filing.profit.payout import cells_in, guard_links
from xlpricing.ratemaking.developed import Developed
from xlpricing.ratemaking.working import Unit
from xlpricing.writer import Formula, Ref, Sheet, fmt, xl

AVERAGES = {"weighted": "Weighted", "simple": "Simple", "exclude_high_low": "No high or low"}
_SWITCHES = "1 keeps a link ratio, and 0 leaves it out."


def link_names(triangle: Triangle) -> list[str]:
    return [f"{first}-{second}" for first, second in pairwise(triangle.age_names)]


def origin_heading(triangle: Triangle) -> str:
    return MONTHS_IN.get(triangle.origin_months, "origins").removesuffix("s").capitalize()


def window(triangle: Triangle, last_n: int | None) -> str:
    """Such as "all years" or "last 12 quarters"."""
    unit = MONTHS_IN.get(triangle.origin_months, "origins")
    if last_n == 1:
        return f"last {unit.removesuffix('s')}"
    return f"last {last_n} {unit}" if last_n else f"all {unit}"


def averages_shown(triangle: Triangle) -> list[tuple[str, int | None]]:
    """Each with the number of origins that make up all years, five and three."""
    in_a_year = max(YEAR // triangle.origin_months, 1)
    counts = (None, 5 * in_a_year, 3 * in_a_year)
    return [*((kind, count) for kind in ("weighted", "simple") for count in counts), ("exclude_high_low", None)]


def _blank_grid(sheet: Sheet, triangle: Triangle) -> Ref:
    """A row for each origin and a column for each link. An origin that has no link is a hidden row."""
    rows = [[as_typed(origin)] for origin in triangle.row_names("Row")]
    cells = sheet.grid([[origin_heading(triangle), *link_names(triangle)], *rows], fmt.GENERAL, "plain").body[
        :, 1:
    ]
    sheet.hidden.update(row for row, known in zip(cells.rows, known_links(triangle)) if not known.any())
    return cells


@dataclass(frozen=True)
class LinkRatios:
    """A ratio whose switch is 0 is a text in brackets, which the sheet's averages pass over."""

    work: OnSheets
    developed: Developed
    amounts: Ref
    ratios: Ref
    switches: Ref

    @classmethod
    def write(cls, work: OnSheets, developed: Developed, amounts: Ref) -> "LinkRatios":
        sheet, triangle, name = work.sheet, developed.triangle, developed.measure.switches
        exclusions = ("excluded_valuations", "excluded_origins", "excluded_ages", "excluded_triangles")
        source = work.sourced(*exclusions) if developed.development.left_out.any() else ""
        said = f"The next age over this age. A ratio in [brackets] is left out of every average. {source}"
        sheet.heading("Link ratios", said.rstrip())
        ratios = _blank_grid(sheet, triangle)
        sheet.heading(f"Switches for the link ratios of {developed.measure.amounts}", _SWITCHES)
        switches = _blank_grid(sheet, triangle)
        sheet.gap()
        sheet.unprinted.update(range(sheet.sections[-1], sheet.row))
        for row, age in np.argwhere(known_links(triangle)).tolist():
            is_kept = not developed.development.left_out[row, age]
            switch = sheet.put(switches.rows[row], switches.columns[age], int(is_kept), fmt.AMOUNT, "input")
            start, place = amounts[row, age], (ratios.rows[row], ratios.columns[age])
            ratio = amounts[row, age + 1] / start
            marked = xl.join("[", xl.FIXED(ratio, work.shown.factor_places), "]")
            content = xl.IF(start.equals(0), "", xl.IF(switch.equals(1), ratio, marked))
            sheet.put(*place, content, work.formats[Unit.FACTOR])
            sheet.set_right.add(place)
        work.filing.name(name, switches)
        said = f"Each switch in {number_of(sheet)} must be 1 or 0."
        work.filing.guard(xl.SUMPRODUCT(xl.ABS(switches * (1 - switches))) > 0, said)
        return cls(work, developed, amounts, ratios, switches)

    def _runs(self, age: int, rows: np.ndarray) -> list[tuple[Ref, Ref, Ref]]:
        """Some rows' switches, their amounts at an age, and those at the next."""
        columns = self.switches[:, age], self.amounts[:, age], self.amounts[:, age + 1]
        return list(zip(*(cells_in(column, rows) for column in columns)))

    def average(self, age: int, kind: str, last_n: int | None) -> Formula:
        rows = link_rows(self.developed.triangle, age, last_n)
        if not rows.size:
            return xl.NA()
        if kind == "weighted":
            runs = self._runs(age, rows)
            later = self.work.sum([xl.SUMPRODUCT(switch, end) for switch, _, end in runs])
            factor: Formula = later / self.work.sum([xl.SUMPRODUCT(switch, start) for switch, start, _ in runs])
            return factor
        cells = cells_in(self.ratios[:, age], rows)
        if kind == "simple" or len(rows) < 3:
            return xl.AVERAGE(*cells)
        middle = (xl.SUM(*cells) - xl.MAX(*cells) - xl.MIN(*cells)) / (xl.COUNT(*cells) - 2)
        return xl.IF(xl.COUNT(*cells) > 2, middle, xl.AVERAGE(*cells))

    def guard(self, selected: Ref) -> None:
        """Only where the experience needs it. A mean would pass over a year that grows from zero."""
        filing, sheet, development = self.work.filing, self.work.sheet, self.developed.development
        first, grown = min(self.developed.latest_columns), []
        names = link_names(development.triangle)
        for age in np.flatnonzero(self.developed.links_needed()).tolist():
            rows = link_rows(development.triangle, age, development.last_n)
            runs = self._runs(age, rows)
            has_none = xl.AND(xl.SUM(*(switch for switch, _, _ in runs)).equals(0), xl.ISERROR(selected[0, age]))
            said = (
                f"The switches in {number_of(sheet)} leave out every link ratio that is averaged for {names[age]}."
            )
            filing.guard(has_none, f"{said} Keep one.")
            grown.append([xl.SUMPRODUCT(switch * start.equals(0) * xl.ABS(end)) for switch, start, end in runs])
        guard_links(filing, sheet, selected[0, first:])
        said = f"A year in {number_of(sheet)} grows from zero, so it has no ratio to average. {NEW_FILING}"
        for sums in grown if development.average != "weighted" else ():
            filing.guard(xl.SUM(*sums) > 0, said)
