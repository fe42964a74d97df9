"""Every input of every function, a file for each topic of the catalogue. One name has one meaning."""

from xlpricing.inputs.glossary.betas import BETAS
from xlpricing.inputs.glossary.capital import CAPITAL
from xlpricing.inputs.glossary.company_data import COMPANY_DATA
from xlpricing.inputs.glossary.cycle import CYCLE
from xlpricing.inputs.glossary.filing import FILING_ONLY
from xlpricing.inputs.glossary.indication import INDICATION
from xlpricing.inputs.glossary.margins import MARGINS
from xlpricing.inputs.glossary.policy import POLICY
from xlpricing.inputs.glossary.profit import METHOD_NAMES, MODEL_NAMES, PRICING
from xlpricing.inputs.glossary.rating import RATING
from xlpricing.inputs.glossary.states import STATES
from xlpricing.inputs.glossary.studies import STUDIES
from xlpricing.inputs.glossary.whatif import WHAT_IF

__all__ = ["FILING_ONLY", "INPUTS", "METHOD_NAMES", "MODEL_NAMES"]

DECLARED = (
    PRICING
    + POLICY
    + WHAT_IF
    + COMPANY_DATA
    + BETAS
    + MARGINS
    + CAPITAL
    + STUDIES
    + CYCLE
    + INDICATION
    + STATES
    + RATING
    + FILING_ONLY
)
INPUTS = {each.name: each for each in DECLARED}
