"""Next year's file as an actuary would write it by hand, and filling in a rolled file's marks."""

import copy
import datetime

import openpyxl

from xlpricing.files.unfilled import TO_FILL


def fill(path, answer):
    """``answer`` is given a mark's sheet, its corner and heading (None beside a name), and its label."""
    book = openpyxl.load_workbook(path)
    for sheet in book.worksheets[1:]:
        headings, name = None, None
        for row in sheet.iter_rows():
            if row[0].font.b:
                headings = [cell.value for cell in row] if row[1].value is not None else None
            name = row[0].value or name
            for at, cell in enumerate(row):
                if cell.value == TO_FILL:
                    corner, heading = (headings[0], headings[at]) if headings else (None, None)
                    cell.value = answer(sheet.title, corner, heading, name)
    book.save(path)
    return path


def grown(value, by=1.05):
    return None if value is None else round(value * by, 6)


def a_year_on(tables, values, indicated, proposed):
    """Of rows as they are typed. Returns the new tables and values, for the kinds that the tests use."""
    tables, values = copy.deepcopy(tables), dict(values)
    date = values["effective_date"]
    for table in tables:
        corner, *headings = table[0]
        if corner == "Date":
            table.append([date, proposed])
        elif corner.endswith("_triangle"):
            for row in table[1:]:
                if len(row) <= len(headings):
                    row.append(grown(row[-1], 1 + 0.3 / len(row) ** 2))
            table.append([table[-1][0] + 1, grown(table[-1][1])])
        elif corner == "Expense" and isinstance(headings[0], int):
            table[0][1:4] = [year + 1 for year in headings[:3]]
            for row in table[1:]:
                row[1:4] = [*row[2:4], grown(row[3], 1.02 + len(row[0]) / 500)]
        elif headings[:1] == ["Capped losses"]:
            table.append([table[-1][0] + 1, *map(grown, table[-1][1:])])
        elif headings[:1] == ["Method"]:
            for row in table[1:]:
                row[0] += 1
        elif corner == "Year":
            table[1:] = _experience(headings, table[1:], values, proposed)
    values["effective_date"] = datetime.date(date.year + 1, date.month, date.day)
    values.pop("proposed_change", None)
    if "current_multiplier" in values:
        values["current_multiplier"] *= (1 + proposed) / (1 + values["loss_cost_change"])
        values["loss_cost_change"] = 0.02
    if "complement" not in values and "complement_loss_ratio" not in values:
        values |= {"last_indicated": indicated, "last_taken": proposed, "complement_years": 1}
    return tables, values


def _experience(headings, rows, values, proposed):
    years = [row[0] + 1 for row in rows]
    columns = []
    for heading, old in zip(headings, list(zip(*rows))[1:]):
        if heading == "Rate index":
            values["current_rate_index"] = values.get("current_rate_index", old[-1]) * (1 + proposed)
        if heading == "Weight":
            columns.append(old)
        elif heading == "Selected ultimate":
            columns.append([*(grown(each, 1.01) for each in old[1:]), None])
        elif heading in ("Claims", "Excess losses", "On-level premium", "On-level factor"):
            columns.append([grown(each, 1.02) for each in (*old[1:], old[-1])])
        else:
            columns.append([*old[1:], grown(old[-1], 1.03)])
    return list(map(list, zip(years, *columns)))


def answers_from(tables, values):
    """The figure that a file written by hand has at a mark's place."""

    def answer(_sheet, corner, heading, label):
        if corner is None:
            return values[label]
        found = [
            row[table[0].index(heading)]
            for table in tables
            if table[0][0] == corner and heading in table[0]
            for row in table[1:]
            if row[0] == label
        ]
        return found[-1]

    return answer
