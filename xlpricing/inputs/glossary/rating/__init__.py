"""The inputs of new rates."""

from xlpricing.inputs.glossary.rating.classes import CLASSES
from xlpricing.inputs.glossary.rating.glm import GLM
from xlpricing.inputs.glossary.rating.impact import IMPACT
from xlpricing.inputs.glossary.rating.limits import LIMITS

RATING = CLASSES + GLM + LIMITS + IMPACT
