"""Every input of every function, a file for each topic of the catalogue. One name has one meaning."""

from xlpricing.inputs.glossary.beta_inputs import BETAS
from xlpricing.inputs.glossary.capital_inputs import CAPITAL
from xlpricing.inputs.glossary.company_data_inputs import COMPANY_DATA
from xlpricing.inputs.glossary.cycle_inputs import CYCLE
from xlpricing.inputs.glossary.filing_inputs import FILING_ONLY
from xlpricing.inputs.glossary.indication_inputs import INDICATION
from xlpricing.inputs.glossary.margin_inputs import MARGINS
from xlpricing.inputs.glossary.policy_inputs import POLICY
from xlpricing.inputs.glossary.profit_inputs import METHOD_NAMES, MODEL_NAMES, PRICING
from xlpricing.inputs.glossary.state_inputs import STATES
from xlpricing.inputs.glossary.study_inputs import STUDIES
from xlpricing.inputs.glossary.whatif_inputs import WHAT_IF

__all__ = ["FILING_ONLY", "INPUTS", "METHOD_NAMES", "MODEL_NAMES"]

INPUTS = {
    each.name: each
    for each in PRICING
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
    + FILING_ONLY
}
