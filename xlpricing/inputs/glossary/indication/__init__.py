"""The inputs of the rate indication."""

from xlpricing.inputs.glossary.indication.costs import LOADS, RESULT
from xlpricing.inputs.glossary.indication.development import DEVELOPMENT
from xlpricing.inputs.glossary.indication.experience import EXPERIENCE, LEVELS, TRENDS
from xlpricing.inputs.glossary.indication.ultimates import ULTIMATES

INDICATION = EXPERIENCE + LEVELS + TRENDS + DEVELOPMENT + ULTIMATES + LOADS + RESULT
