import numpy as np
import pytest

import sunsetgen
from sunsetgen import InputError, sunset, tadpole


@pytest.fixture(params=["uncertainties", "gvar"])
def kind(request):
    """How to make such a number, and how to get its mean and its spread."""
    package = pytest.importorskip(request.param)
    if request.param == "gvar":
        return package.gvar, package.mean, package.sdev
    return package.ufloat, package.nominal_value, package.std_dev


def slope(function, at):
    return (function(at * 1.0001) - function(at * 0.9999)) / (0.0002 * at)


def test_one_variable_in_several_places(kind):
    make, mean, spread = kind

    def H(m):
        return sunset(masses=(0.14, m, m), p2=-m**2, L=5 / m, mu=m, components=["H"], tolerance=1e-10).values["H"]

    m = make(0.3, 0.01)
    assert mean(H(m)) == pytest.approx(H(0.3), rel=1e-9)
    # This has no spread only if the sign and the correlation are right.
    assert spread(H(m) - slope(H, 0.3) * m) < 1e-5 * spread(H(m))
    assert isinstance(H(m), type(2 * m))


def test_rows_stay_correlated_through_a_common_spacing(kind):
    make, _, spread = kind

    def F(a):
        constants = sunsetgen.constants("su2", 0.77)
        mpi = np.array([0.07, 0.1]) / a
        return sunsetgen.su2(mpi=mpi, Fpi=0.0922, L=np.array([48, 32]) * a, mu=0.77, **constants).values["Fpi"]

    a = make(0.4, 0.004)
    for value, derivative in zip(F(a), slope(F, 0.4)):
        assert spread(value - derivative * a) < 1e-4 * spread(value)


def test_a_column_may_mix_exact_and_uncertain_cells(kind):
    make, _, spread = kind
    result = tadpole(mass=[1, make(1, 0.1)], L=4)
    assert [spread(cell) > 0 for cell in result.values["A"]] == [False, True]
    assert result.gradients is None and result.errors["A"].dtype == float


def test_three_sides_may_share_a_factor(kind):
    make, _, spread = kind

    def A(a):
        return tadpole(mass=1, L=(5 * a, 4 * a, 7 * a), tolerance=1e-11).values["A"]

    a = make(1.1, 0.01)
    assert spread(A(a) - slope(A, 1.1) * a) < 1e-5 * spread(A(a))
    for sides in [(4, 4, 5 * a), (4 * a, 4, 5), (4 * a, 4 * a, make(5.5, 0.05))]:
        with pytest.raises(InputError, match="one common factor"):
            tadpole(mass=1, L=sides)


def test_the_derivatives_that_lsqfit_asks_for():
    m, L = pytest.importorskip("gvar").valder([1.0, 4.0])
    gradient = tadpole(mass=1, L=(4, 4, 8), gradient=True).gradients["A"]
    assert tadpole(mass=m, L=(L, L, 2 * L)).values["A"].der == pytest.approx([gradient["mass"], gradient["L"]])
    with pytest.raises(InputError, match="one common factor"):
        tadpole(mass=m, L=(L, L, 8))


def test_a_twist_cannot_be_uncertain(kind):
    with pytest.raises(InputError, match="twist has no gradient"):
        tadpole(mass=1, L=4, twist=(0, 0, kind[0](1, 0.1)))


def test_the_two_kinds_do_not_mix():
    class GVar:
        mean, sdev = 4.0, 0.1

    with pytest.raises(InputError, match="mix numbers"):
        tadpole(mass=pytest.importorskip("uncertainties").ufloat(1, 0.1), L=GVar())
