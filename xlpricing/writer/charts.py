"""Native charts."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from xlpricing.writer.ref import Ref
from xlpricing.writer.styles import GENERAL, GREY, LINE_PIXELS, PALETTE, percent

CHART_ROWS = 21  # The height of a chart, in rows.
_TYPES = {
    "column": {"type": "column"},
    "histogram": {"type": "column"},
    "stacked": {"type": "column", "subtype": "stacked"},
    "waterfall": {"type": "column", "subtype": "stacked"},
    "tornado": {"type": "bar"},
    "line": {"type": "line"},
    "scatter": {"type": "scatter"},
    "fan": {"type": "area", "subtype": "stacked"},
}
_PALE_FILLS = ("#C9D6EC", "#F8CBAD", "#C6E0B4", "#D9C3E9", "#FFE699", "#D9D9D9")
_FAN_FILLS = ({"none": True}, {"color": "#C9D6EC"}, {"color": "#8FAADC"}, {"color": "#C9D6EC"})
WATERFALL_SERIES = ("Base", "Level", "Rise", "Rise below zero", "Fall", "Fall below zero")
_WATERFALL_FILLS = ({"none": True}, *({"color": PALETTE[at]} for at in (0, 1, 1, 5, 5)))


@dataclass(frozen=True)
class Series:
    """``mark`` is how a scatter shows it. A named dot is one point, with the series' name beside it."""

    name: str | Ref
    x: Ref
    y: Ref
    mark: Literal["line", "dots", "named dot"] = "line"


@dataclass(frozen=True)
class Chart:
    """A fan's first four series are the floor and three bands, stacked; any others are lines over them.

    A waterfall's are the WATERFALL_SERIES, whose figures ``waterfall_bars`` gives.
    """

    kind: str
    title: str
    series: Sequence[Series]
    x_title: str = ""
    y_title: str = ""
    x_format: str = GENERAL
    y_format: str = percent(0)
    y_axis: dict[str, Any] = field(default_factory=dict)
    rows: int = CHART_ROWS
    plots_hidden: bool = False  # A chart leaves hidden rows out unless it is told.


def waterfall_bars(start: float, changes: Sequence[float]) -> list[list[float]]:
    """A row of WATERFALL_SERIES for the start, each change and the end.

    Columns stack away from zero on each side of it, so a bar that crosses zero has a piece on each side.
    """
    rows, level = [[0, start, 0, 0, 0, 0]], start
    for change in changes:
        low, high = sorted((level, level + change))
        pieces = [max(high, 0) - max(low, 0), min(low, 0) - min(high, 0)]
        rows.append([max(low, 0) + min(high, 0), 0, *(pieces + [0, 0] if change > 0 else [0, 0] + pieces)])
        level += change
    return [*rows, [0, level, 0, 0, 0, 0]]


def _place(ref: Ref) -> list[Any]:
    return [ref.sheet, *ref.corners]


def _look(chart: Chart, index: int, series: Series) -> dict[str, Any]:
    colour = PALETTE[index % len(PALETTE)]
    if chart.kind in ("column", "tornado"):
        return {"fill": {"color": colour}, "gap": 60, "overlap": 100 if chart.kind == "tornado" else 0}
    if chart.kind == "histogram":
        counts = {"value": True, "num_format": "#,##0;;", "font": {"size": 9}}
        return {"fill": {"color": colour}, "gap": 15, "data_labels": counts}
    if chart.kind == "waterfall":
        return {"fill": _WATERFALL_FILLS[index], "border": {"none": True}, "gap": 40}
    if chart.kind == "fan":
        return (
            {"fill": _FAN_FILLS[index]} if index < len(_FAN_FILLS) else {"line": {"color": PALETTE[0], "width": 2}}
        )
    named = {"series_name": True, "font": {"size": 10}}
    if chart.kind == "stacked":
        return {"fill": {"color": _PALE_FILLS[index % len(_PALE_FILLS)]}, "gap": 60, "data_labels": named}
    if series.mark == "line":
        return {"line": {"color": colour, "width": 1.75}, "marker": {"type": "none"}}
    dot = {"type": "circle", "size": 6, "fill": {"color": PALETTE[0]}, "border": {"color": PALETTE[0]}}
    return {"marker": dot} | ({} if series.mark == "dots" else {"data_labels": named | {"position": "above"}})


def _axis(title: str, number_format: str, grid: bool) -> dict[str, Any]:
    return {
        "name": title,
        "name_font": {"size": 10, "bold": False},
        "num_font": {"size": 10},
        "num_format": number_format,
        "label_position": "low",
        "line": {"color": GREY},
        "major_gridlines": {"visible": grid, "line": {"color": "#E3E3E3"}},
    }


def build(workbook: Any, chart: Chart, width: int, height: int) -> Any:
    drawn = workbook.add_chart(_TYPES[chart.kind])
    over = workbook.add_chart(_TYPES["line"]) if chart.kind == "fan" else drawn
    for index, series in enumerate(chart.series):
        name = series.name if isinstance(series.name, str) else _place(series.name)[:3]
        data = {"name": name, "categories": _place(series.x), "values": _place(series.y)}
        (drawn if index < len(_FAN_FILLS) else over).add_series(data | _look(chart, index, series))
    if over is not drawn:
        drawn.combine(over)
    along, values = (
        _axis(chart.x_title, chart.x_format, False),
        _axis(chart.y_title, chart.y_format, True) | chart.y_axis,
    )
    if chart.kind == "waterfall":  # Every bar keeps its label, upright.
        along |= {"num_font": {"size": 9, "rotation": 0}, "interval_unit": 1}
    if chart.kind == "histogram":
        along |= {"num_font": {"size": 9, "rotation": -45}, "interval_unit": 1}
    drawn.set_x_axis(values if chart.kind == "tornado" else along)
    drawn.set_y_axis(along | {"reverse": True} if chart.kind == "tornado" else values)
    drawn.set_title({"name": chart.title, "name_font": {"size": 11}})
    hidden = {"delete_series": [0, 3]} if chart.kind == "fan" else {}
    is_labelled = chart.kind in ("stacked", "waterfall") or any(
        series.mark == "named dot" for series in chart.series
    )
    has_legend = len(chart.series) > 1 and not is_labelled
    drawn.set_legend({"position": "bottom", "font": {"size": 10}, **hidden} if has_legend else {"none": True})
    if chart.plots_hidden:
        drawn.show_hidden_data()
    margin = LINE_PIXELS if chart.kind == "waterfall" else 0  # Another exhibit may stand right under it.
    drawn.set_size({"width": width, "height": height - margin})
    return drawn
