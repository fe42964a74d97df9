"""Correlation matrices: completing, checking and repairing them."""

import numpy as np

from xlpricing.core.errors import OutOfRange, UnreadableInput, refuse
from xlpricing.core.labelled import Labelled
from xlpricing.core.tables import Array

ROUNDING = 1e-9


def symmetric(matrix: Labelled, argument: str) -> Labelled:
    """The whole matrix from one that may fill only a triangle, with its columns in the order of its rows."""
    values, names = matrix.values, matrix.rows or matrix.columns
    if values.shape[0] != values.shape[1]:
        raise UnreadableInput(
            argument, f"has {values.shape[0]} rows and {values.shape[1]} columns; it must be square"
        )
    if matrix.rows and matrix.columns:
        values = values[:, matrix.columns.positions_of(matrix.rows, argument, "its row labels")]
    values = np.where(np.isnan(values), values.T, values)
    np.fill_diagonal(values, np.nan_to_num(values.diagonal(), nan=1.0))
    for wrong, problem in (
        (np.isnan(values), "is blank on both sides of the diagonal"),
        (np.diag(np.abs(values.diagonal() - 1) > ROUNDING), "is on the diagonal, so it must be 1"),
        (np.abs(values - values.T) > ROUNDING, "differs from its mirror image; the matrix must be symmetric"),
    ):
        if wrong.any():
            row, column = np.argwhere(wrong)[0] + 1
            raise OutOfRange(argument, f"row {row}, column {column} {problem}")
    return Labelled((values + values.T) / 2, names, names)


def check_consistent(matrix: Array, argument: str, what: str = "it is") -> None:
    """Refuse correlations that no set of risks can have. A singular matrix is fine."""
    smallest = np.linalg.eigvalsh(matrix)[0]
    reason = (
        f"{what} not positive semidefinite (smallest eigenvalue {{}});"
        " NEAREST_CORR finds the nearest matrix that is"
    )
    refuse(smallest < -ROUNDING * len(matrix), argument, reason, smallest)


def correlations(given: Labelled, size: int, argument: str, source: str) -> Array:
    """A valid ``size`` x ``size`` matrix. One number fills the off-diagonal."""
    if given.values.shape == (1, 1) and not given.rows:
        matrix = np.full((size, size), given.values[0, 0])
        np.fill_diagonal(matrix, 1.0)
    else:
        matrix = given.values
        if len(matrix) != size:
            raise UnreadableInput(argument, f"is {len(matrix)} by {len(matrix)}, but {source} has {size} values")
    check_consistent(matrix, argument)
    return matrix


def nearest_corr(*, matrix: Labelled) -> Array:
    """The closest valid correlation matrix in the Frobenius norm.

    The dual method: minimise half the squared norm of (A + diag(y))+ less the sum of y, where + drops
    the negative eigenvalues (Malick, 2004). The alternating projections of statsmodels need far more steps.
    """
    from scipy.optimize import minimize, root

    given = symmetric(matrix, "matrix").values
    if np.linalg.eigvalsh(given)[0] >= -1e-14:
        return given

    def positive_part(shift: Array) -> Array:
        values, vectors = np.linalg.eigh(given + np.diag(shift))
        return (vectors * np.maximum(values, 0)) @ vectors.T

    def dual(shift: Array) -> tuple[float, Array]:
        part = positive_part(shift)
        return (part**2).sum() / 2 - shift.sum(), part.diagonal() - 1

    options = {"ftol": 0.0, "gtol": 1e-11, "maxiter": 1000}
    rough = minimize(dual, np.zeros(len(given)), jac=True, method="L-BFGS-B", options=options)
    # A minimum is flat, so its value places only half the digits. The zero of its gradient places the rest.
    options = {"ftol": 0.0, "fatol": 1e-14 * len(given), "maxfev": 200}
    fine = root(lambda shift: dual(shift)[1], rough.x, method="df-sane", options=options)
    nearest = positive_part(fine.x if np.abs(fine.fun).max() < np.abs(rough.jac).max() else rough.x)
    scale = np.sqrt(nearest.diagonal())
    nearest = np.clip((nearest + nearest.T) / 2 / np.outer(scale, scale), -1, 1)
    np.fill_diagonal(nearest, 1.0)
    return nearest
