"""The generalized linear model."""

from dataclasses import dataclass

from xlpricing.cells.declaration import Example, Function, Sample, declarer
from xlpricing.core.calculation import Calculation
from xlpricing.core.errors import UnreadableInput, shown, within_limit
from xlpricing.core.listing import Listing
from xlpricing.core.tables import Table
from xlpricing.inputs import Input, Kind
from xlpricing.published import glm as published
from xlpricing.rating.glm import relativities_table
from xlpricing.rating.glm_bases import Texts, variable_names, with_bases
from xlpricing.rating.glm_lift import lift_table
from xlpricing.rating.glm_rows import Model, model_of
from xlpricing.reading.grid import Grid

FUNCTIONS: list[Function] = []
declare = declarer("New rates", FUNCTIONS)

_USUAL_POWER = 1.5
_MOST_CELLS = 200_000
_INPUTS = {
    "data": Input("data", "A row for each risk or class, with a column for each variable and total", Kind.LISTING),
    "exposure": Input("exposure", "Heading of what the response is per, such as Exposure or Claims", Kind.TEXT),
}
_TEXTBOOK = {"data": Sample("class_claims", published.TEXTBOOK), "response": "Claims", "exposure": "Exposure"}


class _LeftOut(str):
    """A default that can be told from the same word typed in."""


def _texts(grid: Grid, argument: str) -> Texts:
    within_limit(grid.size, _MOST_CELLS, argument, "cells")
    return [[grid.text(row, column) for column in range(grid.shape[1])] for row in grid.filled_rows()]


@dataclass(frozen=True, kw_only=True)
class Glm:
    """A generalized linear model with a log link, of the response per unit of exposure, weighted by exposure.

    Every variable is a set of levels. Rows with neither exposure nor response are left out.
    """

    data: Listing
    response: str
    exposure: str
    variables: Grid | None = None
    family: str = _LeftOut("poisson")
    tweedie_power: float = _USUAL_POWER
    base_levels: Grid | None = None
    fixed_relativities: Listing | None = None

    def _model(self) -> Model:
        if isinstance(self.family, _LeftOut) and self.tweedie_power != _USUAL_POWER:
            reason = f'it is {shown(self.tweedie_power)}, but family is left out and so is poisson; give "tweedie"'
            raise UnreadableInput("tweedie_power", reason)
        power = {"poisson": 1.0, "gamma": 2.0}.get(self.family, float(self.tweedie_power))
        names = None if self.variables is None else variable_names(_texts(self.variables, "variables"), self.data)
        model = model_of(
            self.data, self.response, self.exposure, names, self.family, power, self.fixed_relativities
        )
        return model if self.base_levels is None else with_bases(model, _texts(self.base_levels, "base_levels"))

    def relativities(self) -> Table:
        return relativities_table(self._model())

    def lift(self, *, holdout: float = 0.3, seed: int | None = None) -> Table:
        return lift_table(self._model(), holdout, seed or 0)


declare(
    "GLM_RELATIVITIES",
    Calculation(Glm, Glm.relativities),
    "Relativities from a GLM with a log link. Standard error is that of the relativity's logarithm, and Low and"
    " High"
    " are its 95% confidence interval. A level with no claims gets 0, with an error beside it.",
    Example(
        _TEXTBOOK | {"base_levels": "Type=1, Age=1"},
        published.TEXTBOOK_PRINTED[1],
        published.TEXTBOOK_SOURCE,
        4,
        (4, 4),
    ),
    "A table: Variable, Level, Exposure, Relativity, Standard error, Low, High. Its first row, Base, has the"
    " response"
    " per unit of exposure at the base levels. Low and High are the relativity x exp(-/+ 1.96 standard errors)",
    **_INPUTS,
)
declare(
    "GLM_LIFT",
    Calculation(Glm, Glm.lift),
    "Tests a GLM on rows held out of its fit: actual against fitted, by tenths of exposure. The Gini index is 1"
    " less"
    " twice the area under the share of the response against the share of exposure, with rows in rising order"
    " of fit.",
    Example(
        _TEXTBOOK | {"holdout": 0},
        43 / 1109.2,
        "A Poisson fit gives back the total: 43 claims on 1,109.2 exposures",
        at=(12, 4),
    ),
    "A table: Decile, Exposure, Actual, Fitted, Actual over fitted, where Actual and Fitted are per unit of"
    " exposure."
    " Then come Total, Gini index, Rows held out, and Rows with a new level, which take their variable's mean"
    " relativity",
    **_INPUTS,
)
