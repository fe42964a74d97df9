"""The ribbon tab, and the one function that its buttons call."""

import tempfile
from pathlib import Path
from xml.sax.saxutils import quoteattr

import xlwings

from xlpricing.books.reference import build_reference
from xlpricing.books.templates import TEMPLATES, build_template
from xlpricing.files.guards import write_atomically

_REFERENCE = "function_reference"
# Label, picture, VBA procedure, tag, and tip
_BUTTONS = [
    (
        "Function reference",
        "FunctionWizard",
        "XlpOnNew",
        _REFERENCE,
        "Every function, with its arguments and an example.",
    ),
    ("Relink this workbook", "FileLinksToFiles", "XlpOnRelink", "", "Use this when our functions show #NAME?."),
    ("Recalculate", "CalculateNow", "XlpOnRecalculate", "", "Calculate every formula again."),
    ("Restart Python", "Refresh", "XlpOnRestart", "", "End Python, start it again, and recalculate."),
    ("Self-test", "AcceptInvitation", "XlpOnSelfTest", "", "Check every function against a known answer."),
]


def _element(element: str, **attributes: str) -> str:
    return f"<{element} {' '.join(f'{name}={quoteattr(value)}' for name, value in attributes.items() if value)}/>"


def ribbon_xml() -> str:
    templates = (
        _element("button", id=f"xlpNew_{name}", label=title, onAction="XlpOnNew", tag=name)
        for name, title in TEMPLATES.items()
    )
    buttons = (
        _element(
            "button",
            id=f"xlpButton{index}",
            label=label,
            size="large",
            imageMso=image,
            onAction=action,
            tag=tag,
            supertip=tip,
        )
        for index, (label, image, action, tag, tip) in enumerate(_BUTTONS)
    )
    return (
        '<customUI xmlns="http://schemas.microsoft.com/office/2006/01/customui"><ribbon><tabs>'
        '<tab id="xlpTab" label="xlpricing"><group id="xlpGroup" label="xlpricing">'
        f'<menu id="xlpNew" label="New from template" size="large" imageMso="FileNew">{"".join(templates)}</menu>'
        f"{''.join(buttons)}</group></tab></tabs></ribbon></customUI>"
    )


@xlwings.func
def template_file(name: str) -> str:
    """Write a template to the temporary folder, for Excel to start a new workbook from."""
    book = build_reference() if name == _REFERENCE else build_template(name)
    path = Path(tempfile.mkdtemp(prefix="xlpricing-")) / f"{name}.xlsx"
    write_atomically(path, book.to_bytes())
    return str(path)
