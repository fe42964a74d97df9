"""The template workbooks. Each module's ``build`` returns one; ``workbooks/`` holds them as built."""

from importlib import import_module

from xlpricing.writer import Book
from xlpricing.writer.sheet import UNDER_THE_TITLE

TEMPLATES = {
    "quickstart": "Quick start",
    "your_company": "Your company: capital, targets and returns by line",
    "darcy_gorvett": "Seven pricing models (D'Arcy and Gorvett)",
    "werner_modlin": "The rate indication (Werner and Modlin)",
    "class_plan": "The class plan: relativities, limits and new rates",
    "filed_today": "The provision as it is filed today",
    "company_inputs": "Inputs from company data",
    "zhang_nielson_betas": "Betas by line (Zhang and Nielson)",
    "shim_capital": "Capital by line (Shim)",
    "mildenhall_margins": "Margins by covariance (Mildenhall)",
    "underwriting_cycle": "Cycle and risk benchmarks (Wang and others)",
    "filing_example": "Example filing",
    "selftest": "Self-test",
}
_IN_FOLDERS = {
    "your_company": "your_company.summary",
    "darcy_gorvett": "darcy_gorvett.exhibits",
    "company_inputs": "darcy_gorvett.company_inputs",
    "werner_modlin": "werner_modlin.indications",
    "class_plan": "class_plan.summary",
    "zhang_nielson_betas": "zhang_nielson.betas",
    "shim_capital": "shim.capital",
    "mildenhall_margins": "mildenhall.margins",
    "underwriting_cycle": "wang.cycle",
}
_IF_NAME_ERRORS = (
    "If cells show #NAME?, press Enable Editing or Enable Content, and then Relink on the xlpricing tab."
    " If there is no such tab, install the add-in."
)


def build_template(name: str) -> Book:
    book = import_module(f"{__name__}.{_IN_FOLDERS.get(name, name)}").build()
    if book.calls_us:
        book.sheets[0].put(UNDER_THE_TITLE, 0, _IF_NAME_ERRORS, role="note", spans=True)
    return book
