"""Fits low-energy constants to a table of ensembles, with scipy.

The data are made up: this script computes them from known constants and adds noise. The fit should find those again.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

import sunsetgen

Array = NDArray[np.float64]

MU = 0.77
PUBLISHED = sunsetgen.constants("su3", mu=MU)
FITTED = ["L1r", "L4r", "L5r"]
OBSERVED = ["mpi2", "mK2", "Fpi", "FK"]

# Made-up ensembles, in powers of GeV: eight pairs of masses, each in three boxes.
mpi = np.repeat(np.linspace(0.14, 0.35, 8), 3)
mK = np.sqrt(0.48**2 + mpi**2 / 2)
L = np.tile([2.5, 3.0, 3.5], 8) / mpi


def model(constants: Array) -> tuple[Array, Array]:
    """The finite-volume shift of each observable on each ensemble, and its derivatives by the fitted constants."""
    inputs = {**PUBLISHED, **dict(zip(FITTED, constants)), "mpi": mpi, "mK": mK, "Fpi": 0.0922, "L": L, "mu": MU}
    result = sunsetgen.su3(**inputs, components=OBSERVED, tolerance=1e-6, gradient=True)
    assert result.gradients
    shifts = np.array([result.values[name] for name in OBSERVED])
    slopes = np.array([[result.gradients[name][constant] for name in OBSERVED] for constant in FITTED])
    return shifts.ravel(), slopes.reshape(len(FITTED), -1).T


truth = np.array([PUBLISHED[name] for name in FITTED])
exact, _ = model(truth)
sigma = 0.01 * np.abs(exact)
data = exact + sigma * np.random.default_rng(1311).standard_normal(exact.size)

fit = least_squares(
    lambda constants: (model(constants)[0] - data) / sigma,
    x0=np.full(len(FITTED), 2e-3),
    jac=lambda constants: model(constants)[1] / sigma[:, None],  # pyright: ignore[reportArgumentType]
    x_scale=1e-3,
)
errors = np.sqrt(np.diag(np.linalg.inv(fit.jac.T @ fit.jac)))

print(f"Made-up data on {mpi.size} ensembles: chi2/dof = {2 * fit.cost:.1f}/{data.size - len(FITTED)}")
for name, found, error, true in zip(FITTED, 1e3 * fit.x, 1e3 * errors, 1e3 * truth):
    print(f"1000 {name} = {found:.4f} +- {error:.4f}, made with {true:.4f}")
