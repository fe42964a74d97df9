"""Made-up data for any function in the catalogue, clean or laid out as people keep it."""

import datetime

import numpy as np

from xlpricing.inputs import Axis, Kind

NAMES = {
    Axis.LINES: ["Auto", "Home", "WC", "Marine"],
    Axis.CLASSES: ["Bonds", "Stocks", "Cash"],
    Axis.FACTORS: ["Inflation", "Output"],
    Axis.SERIES: ["North", "South"],
    Axis.FIRMS: [f"{name} Mutual" for name in ("Oak", "Elm", "Ash", "Fir", "Yew", "Box", "Bay", "Gum", "Fig")],
    Axis.CONTROLS: [f"{name} Re" for name in ("Red", "Tan", "Jet", "Sky", "Sea", "Ice", "Fog", "Dew", "Sun")],
    Axis.EVENTS: [f"Storm {letter}" for letter in "ABCDEFG"],
}
IN_TIME = (Axis.PERIODS, Axis.OBSERVATIONS, Axis.SCENARIOS)
PERIODS = 40
RANGES = {
    "assets": (135, 145),
    "target_assets": (180, 200),
    "shares": (0.035, 0.045),
    "event_rates": (0.01, 0.1),
    "funds_coef": (0.5, 2),
    "funds_coefs": (0.5, 2),
    "loss_ratios": (0.5, 0.9),
    "cross_corr": (-0.1, 0.1),
    "values": (60, 140),
}


def _range(spec):
    if spec.name in RANGES:
        return RANGES[spec.name]
    if spec.domain.unit == "amount":
        return 60, 140
    return (0.05, 0.25) if spec.domain.low >= 0 else (-0.1, 0.2)


def clean_data(function, generator):
    """An array for each argument that runs along names or periods."""
    data = {}
    for name, spec in function.arguments.items():
        if spec.axes and spec.kind is not Kind.NAMES and all(axis in (*NAMES, *IN_TIME) for axis in spec.axes):
            shape = [len(NAMES[axis]) if axis in NAMES else PERIODS for axis in spec.axes]
            values = generator.uniform(*_range(spec), shape)
            if spec.kind is Kind.GROUPS:
                values = np.array(["Personal", "Personal", "Commercial", "Commercial"], object)
            elif len(set(spec.axes)) < len(spec.axes):
                values = np.corrcoef(generator.normal(size=(shape[0], 60)))
            data[name] = values / values.sum() if name == "probabilities" else values
    return data


def _serial(year, month):
    return (datetime.date(year, month, 28) - datetime.date(1899, 12, 30)).days


PERIOD_STYLES = {
    1: [
        lambda year, _: year,
        lambda year, _: f"AY {year}",
        lambda year, _: f"{year}",
        lambda year, _: datetime.datetime(year, 12, 31),
        lambda year, _: _serial(year, 12),
        lambda year, _: f"12/31/{year}",
    ],
    4: [
        lambda year, month: f"{year}Q{month // 3}",
        lambda year, month: f"Q{month // 3} {year}",
        lambda year, month: year * 100 + month,
        lambda year, month: f"{year}-{month - 2:02}-01",
        _serial,
    ],
    12: [
        lambda year, month: year * 100 + month,
        lambda year, month: f"{datetime.date(year, month, 1):%b-%y}",
        lambda year, month: f"28.{month:02}.{year}",
        lambda year, month: datetime.date(year, month, 1),
        _serial,
    ],
}


def period_labels(per_year, chance, first=0, count=PERIODS):
    style = chance.choice(PERIOD_STYLES[per_year])
    return [
        style(1980 + at // per_year, (at % per_year + 1) * 12 // per_year) for at in range(first, first + count)
    ]


def _order(count, chance):
    order = list(range(count))
    chance.choice([lambda each: None, list.reverse, chance.shuffle])(order)
    return order


def _summary(label, values):
    numbers = values.dtype != object
    statistic = np.sum if "otal" in label else np.std if "dev" in label else np.mean
    return [label, *(statistic(values, axis=0).tolist() if numbers else [None] * values.shape[1])]


def laid_out(spec, values, labels, chance):
    """Rows of cells with labels on each edge, in any order, perhaps turned and with totals and a title."""
    table = values.reshape(len(values), -1)
    rows, axis = _order(len(table), chance), spec.axes[0]
    columns = _order(table.shape[1], chance) if spec.axes[-1] is not Axis.SERIES else range(table.shape[1])
    table = table[np.ix_(rows, columns)]
    headings = [NAMES[spec.axes[1]][at] for at in columns] if values.ndim > 1 else ["Value"]
    is_matrix = spec.kind in (Kind.MATRIX, Kind.CORRELATION)
    if values.ndim > 1 and spec.axes[1] is Axis.LINES and spec.domain.unit == "amount" and chance.random() < 0.4:
        table, headings = (
            np.c_[table, table.sum(axis=1)],
            [*headings, chance.choice(["Total", "All lines", "Book"])],
        )
    body = [[labels[row], *cells] for row, cells in zip(rows, table.tolist())]
    if not is_matrix and chance.random() < 0.4:
        words = ["Total", "Average", "Std dev"] if axis in IN_TIME else ["Total"]
        body += [_summary(word, table) for word in chance.sample(words, chance.randint(1, len(words)))]
    corner = chance.choice(["Period", "Date", None] if axis in IN_TIME else ["Name", None])
    headed = values.ndim > 1 or chance.random() < 0.6
    cells = [[corner, *headings], *body] if headed else body
    if chance.random() < 0.3:
        cells = [list(row) for row in zip(*cells)]
    elif headed and not is_matrix and chance.random() < 0.3:
        blank = [None] * (len(cells[0]) - 1)
        cells = [["Exhibit 4", *blank], [None, *blank], *cells, [None, *blank], ["Source: our records", *blank]]
    return cells
