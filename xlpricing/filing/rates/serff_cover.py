"""The impact and the extremes on the cover, which withholds them once they are out of date."""

from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.filing.rates.impact_values import UNKNOWN
from xlpricing.filing.rates.serff import FIELDS, SERFF
from xlpricing.filing.rates.stale import flag_rerated, rates_changed
from xlpricing.writer import Sheet, xl

_LABELS = {
    "rate_impact": "Rate impact",
    "premium_change": "Written premium change",
    "maximum_change": "Maximum change",
    "minimum_change": "Minimum change",
}
_EXTREMES = ("maximum_change", "minimum_change")


def lead_with_impact(sheet: Sheet, whole: WholeFiling) -> None:
    """It follows the cover's changes, whose total then becomes the indication of SERFF's page."""
    if not whole.wrote(SERFF):
        return
    page, place, lead = whole.result(SERFF), whole.number(SERFF.key), whole.filings[0].lead
    if page.follows_cover and lead:
        page.cells["indicated_change"].first.content = lead[-1]["indicated_change"]
    differs = f"{place} says why it differs from the proposed change"
    notes = {
        "rate_impact": differs if page.differences.steps else place,
        "premium_change": f"On the written premium of {place}",
        **dict.fromkeys(_EXTREMES, "For any one policy"),
    }
    sheet.heading("Impact on policyholders")
    for name, label in _LABELS.items():
        if name in page.cells:
            figure = xl.IF(rates_changed(whole).equals(0), page.cells[name], xl.NA())
            role = "result" if name == "rate_impact" else "plain"
            sheet.field(label, figure, FIELDS[name].format, notes[name], role)
        elif name in _EXTREMES:
            sheet.field(label, UNKNOWN, note="No listing of policies was given")
    flag_rerated(whole, sheet)
