"""The xlpricing tab of Excel's ribbon."""

from collections.abc import Iterable
from itertools import groupby
from xml.sax.saxutils import quoteattr

from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.templates import TEMPLATES

REFERENCE, ASSUMPTIONS = "function_reference", "assumptions"
# By group: label, picture, VBA procedure, tag, and tip
_BUTTONS = {
    "Filing": [
        ("New assumptions", "TableInsert", "XlpOnNew", ASSUMPTIONS, "A form for the inputs of a rate filing."),
        (
            "Check",
            "Spelling",
            "XlpOnCheck",
            "",
            "A copy of this workbook with each cell coloured as it is read, and its inputs and findings.",
        ),
        (
            "Write filing",
            "FileSaveAs",
            "XlpOnFiling",
            "",
            "The filing for the assumptions in this workbook, with its work papers last.",
        ),
        (
            "Write as filed",
            "FilePrintPreview",
            "XlpOnFiling",
            "filed",
            "Only what is filed: no work papers, and no method that has no weight.",
        ),
        (
            "Policies file",
            "ImportTextFile",
            "XlpOnPolicies",
            "",
            "Choose a file of policies for Check and Write filing to rerate, in place of a sheet named Policies.",
        ),
        (
            "Compare",
            "ReviewCompareTwoVersions",
            "XlpOnCompare",
            "",
            "Choose an older assumptions file, and see why the indication in this workbook differs from it.",
        ),
        (
            "Roll forward",
            "DateAndTimeInsert",
            "XlpOnRoll",
            "",
            "Next year's assumptions from those in this workbook, with the new year's cells marked to fill in.",
        ),
    ],
    "Functions": [
        ("Function reference", "FunctionWizard", "XlpOnNew", REFERENCE, "Every function, with its arguments."),
    ],
    "Send": [
        (
            "Portable copy",
            "FileSendAsAttachment",
            "XlpOnPortable",
            "live",
            "Save a copy that needs no add-in. Calls that have a LAMBDA stay live, and the rest become values."
            " For Microsoft 365, Excel 2024 or Excel for the web.",
        ),
        (
            "Values copy",
            "PasteValues",
            "XlpOnPortable",
            "values",
            "Save a copy in which all our calls are values, and other formulas are kept. For any Excel.",
        ),
    ],
    "Upkeep": [
        (
            "Relink this workbook",
            "FileLinksToFiles",
            "XlpOnRelink",
            "",
            "Use this when our functions show #NAME?.",
        ),
        ("Recalculate", "CalculateNow", "XlpOnRecalculate", "", "Calculate every formula again."),
        ("Restart Python", "Refresh", "XlpOnRestart", "", "End Python, start it again, and recalculate."),
        ("Self-test", "AcceptInvitation", "XlpOnSelfTest", "", "Check every function against a known answer."),
    ],
}


def _element(element: str, children: Iterable[str] = (), **attributes: str) -> str:
    given = "".join(f" {name}={quoteattr(value)}" for name, value in attributes.items() if value)
    inner = "".join(children)
    return f"<{element}{given}>{inner}</{element}>" if inner else f"<{element}{given}/>"


def _menus() -> list[str]:
    templates = (
        _element("button", id=f"xlpNew_{name}", label=title, onAction="XlpOnNew", tag=name)
        for name, title in TEMPLATES.items()
    )
    categories = (
        _element(
            "menu",
            (
                _element(
                    "button",
                    id=f"xlp_{each.name}",
                    label=each.name,
                    onAction="XlpOnExample",
                    tag=each.name,
                    supertip=each.summary,
                )
                for each in functions
            ),
            id=f"xlpCategory{index}",
            label=category,
        )
        for index, (category, functions) in enumerate(groupby(CATALOGUE.values(), lambda each: each.category))
    )
    return [
        _element("menu", templates, id="xlpNew", label="New from template", size="large", imageMso="FileNew"),
        _element(
            "menu", categories, id="xlpExample", label="Insert example", size="large", imageMso="SheetInsert"
        ),
    ]


def _group(label: str) -> str:
    buttons = [
        _element(
            "button",
            id=f"xlp{label}{index}",
            label=text,
            size="large",
            imageMso=image,
            onAction=action,
            tag=tag,
            supertip=tip,
        )
        for index, (text, image, action, tag, tip) in enumerate(_BUTTONS[label])
    ]
    return _element(
        "group", [*(_menus() if label == "Functions" else ()), *buttons], id=f"xlp{label}", label=label
    )


def ribbon_xml() -> str:
    tab = _element("tab", map(_group, _BUTTONS), id="xlpTab", label="xlpricing")
    ribbon = _element("ribbon", [_element("tabs", [tab])])
    return _element("customUI", [ribbon], xmlns="http://schemas.microsoft.com/office/2006/01/customui")
