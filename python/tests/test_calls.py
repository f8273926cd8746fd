import json
import pickle
import re
import runpy
import subprocess
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import sunsetgen
from sunsetgen import InputError, su3, sunset, tadpole


@pytest.mark.parametrize("name", ["paper-tables", "general-frame", "infinite-volume", "mesons"])
def test_reference_values(root, name):
    for line in (root / f"test/reference/{name}.jsonl").read_text().splitlines()[::3]:
        case = json.loads(line)
        options = {**case.get("options", {}), "tolerance": 1e-6, "components": list(case["values"])}
        result = getattr(sunsetgen, case["integral"])(**case["input"], **options)
        assert result.converged is True
        for component, value in case["values"].items():
            assert type(result.values[component]) is float
            allowed = result.errors[component] + case["accuracy"] * case["scales"][component]
            assert abs(result.values[component] - value) <= allowed


def test_hbar_c_is_the_librarys(root):
    assert f"HBAR_C = {sunsetgen.HBAR_C};" in (root / "runtime/api/types.ts").read_text(encoding="utf-8")


def test_arrays_broadcast_to_the_digits_of_single_calls(point):
    m, L = np.array([0.13, 0.2, 0.3]), np.array([[15], [20]])
    result = sunset(**{**point, "masses": (m, 0.15, m + 0.3), "L": L}, gradient=True)
    assert result.converged.shape == (2, 3) and result.converged.all()
    for i, j in np.ndindex(2, 3):
        one = sunset(**{**point, "masses": (m[j], 0.15, m[j] + 0.3), "L": L[i, 0]}, gradient=True)
        assert one.values["H"] == result.values["H"][i, j]
        assert one.errors["H"] == result.errors["H"][i, j]
        assert one.gradients["H"]["masses"][2] == result.gradients["H"]["masses"][2][i, j]
        assert one.gradientErrors["H"]["L"] == result.gradientErrors["H"]["L"][i, j]


def test_a_long_column_passes_the_pipes():
    L = np.linspace(3, 9, 30_000)
    values = tadpole(mass=1, L=L).values["A"]
    assert np.all(np.diff(values) < 0) and values[-1] == tadpole(mass=1, L=9).values["A"]


def test_three_sides_are_a_tuple_and_three_boxes_an_array():
    assert "r1r1" in tadpole(mass=1, L=sunsetgen.fm((1, 1, 2))).values
    twists = np.array([[0, 0, 1], [0, 0, 0], [0, 0, 0]])
    point = dict(masses=(1, 1, 1), p2=0, L=5, mu=1, components="H", tolerance=1e-4)
    assert sunset(**point, twists=twists).values == sunset(**point, twists=twists.tolist()).values
    assert tadpole(mass=1, L=np.array([4, 4, 5])).values["A"].shape == (3,)
    twisted = tadpole(mass=1, L=(4, 4, np.array([4, 5])), twist=(0, 0, [0, 1])).values["A"]
    assert twisted[1] == tadpole(mass=1, L=[4, 4, 5], twist=np.array([0, 0, 1])).values["A"]


@pytest.mark.parametrize("four", [4, np.int32(4), np.float32(4), np.array(4.0), Fraction(4), Decimal(4)])
def test_any_kind_of_real_number(four):
    assert tadpole(mass=1, L=four, mu=None, components="A").values == {"A": tadpole(mass=1.0, L=4.0).values["A"]}


def test_pandas_columns(point):
    pd = pytest.importorskip("pandas")
    table = pd.DataFrame({"a": [0.14, 0.2, 0.3], "b": 0.15, "c": 0.5, "L": [15, 16, 17]}, index=[7, 3, 5])
    by_columns = sunset(**{**point, "masses": (table.a, table.b, table.c), "L": table.L}).values["H"]
    assert by_columns[1] == sunset(**{**point, "masses": (0.2, 0.15, 0.5), "L": 16}).values["H"]
    assert list(sunset(**{**point, "masses": table[["a", "b", "c"]], "L": table.L}).values["H"]) == list(by_columns)
    with pytest.raises(InputError, match="masses has as many entries"):
        sunset(**{**point, "masses": table.a, "L": table.L})
    assert tadpole(mass=1, L=table[["L", "L", "L"]]).values["r1"].shape == (3,)
    with pytest.raises(InputError, match="L has another index"):
        tadpole(mass=table.a, L=table.L.sort_index())
    with pytest.raises(InputError, match="at position 1: L is NaN"):
        tadpole(mass=1, L=pd.Series([4, None], dtype="Int64"))


@pytest.mark.parametrize("change, message", [
    (dict(p2=-1), "p2 is -1"),
    (dict(p2=float("nan")), "p2 is NaN"),
    (dict(p2=np.array([[0, 0], [-1, 0]])), "at position 1, 0: p2 is -1"),
    (dict(p2=[0, 0.1], mu=[1, 2, 3]), "do not broadcast: p2 (2,), mu (3,)"),
    (dict(p2=[]), "p2 is empty"),
    (dict(p2=[[0], [0, 1]]), "p2 has rows of different lengths"),
    (dict(p2=np.ma.array([0, 1], mask=[0, 1])), "masked"),
    (dict(p2=1j), "real numbers"),
    (dict(L="3fm"), "L holds '3fm'"),
    (dict(L=True), "L holds True"),
    (dict(L=[15, 16]), "for several boxes"),
    (dict(L=[15, 16, 17], p2=[0, 0.1, 0.2]), "three sides as a tuple"),
    (dict(masses=np.full((3, 3), 0.3)), "looks like a list of points"),
    (dict(masses=np.full((9, 3), 0.3)), "looks like a list of points"),
    (dict(masses=[[0.2, 0.3, 0.4]] * 3), "looks like a list of points"),
    (dict(frame=((0, 0, 1), (0, 0, 2), (1, 1, 0))), "looks like a list of points"),
    (dict(mu=10**400), "mu is Infinity"),
    (dict(component=["H"]), "the options are method, tolerance, components"),
    (dict(masses=0.3), "masses is 0.3"),
    (dict(mu=None), "mu is missing"),
    (dict(mas=1), 'unknown field "mas"'),
    (dict(tolerance=float("inf")), "tolerance is inf"),
    (dict(components=["H9"]), "H9"),
])
@pytest.mark.filterwarnings("ignore:Creating an ndarray from ragged")
def test_bad_input(point, change, message):
    with pytest.raises(ValueError, match=re.escape(message)) as caught:
        sunset(**{**point, **change})
    assert caught.type is InputError
    assert sunset(**point).converged


def test_a_result_that_has_not_converged_warns_the_caller():
    with pytest.warns(sunsetgen.ConvergenceWarning, match="at 2 of 2 points") as caught:
        result = tadpole(mass=1, L=np.array([4, 5]), tolerance=1e-30)
    assert caught[0].filename == __file__ and not result.converged.any()


def test_published_constants_run_so_that_the_result_stays():
    def at(mu):
        return su3(mpi=0.135, mK=0.495, Fpi=0.0922, L=25, mu=mu, **sunsetgen.constants("su3", mu)).values["FK"]

    assert sunsetgen.constants("su3", 0.77)["L5r"] == pytest.approx(1.01e-3, rel=1e-12)
    assert at(1.5) == pytest.approx(at(0.77), rel=1e-7)
    with pytest.raises(InputError, match="no published constants"):
        sunsetgen.constants("sunset", 0.77)


def test_a_users_formula_is_loaded_and_reloaded(root, tmp_path):
    def generate(factor):
        (tmp_path / "f.yaml").write_text(
            "format: 1\nformula shift:\n  inputs: { m: mass }\n"
            f"  output x:\n    dimension: 2\n    finite-volume: {factor}*A(m)\n"
        )
        command = ["node", root / "dist/cli/main.js", "generate", "--spec", tmp_path, "--out", tmp_path / "größe"]
        subprocess.run(command, check=True)
        return sunsetgen.load(tmp_path / "größe")

    A = tadpole(mass=1, L=4).values["A"]
    mine = generate(2)
    assert pickle.loads(pickle.dumps(mine)).shift(m=[1], L=4).values["x"] == pytest.approx([2 * A], rel=1e-8)
    for path in (tmp_path / "größe").rglob("shift.ts"):
        path.write_text(path.read_text(encoding="utf-8").replace("2 *", "3 *"), encoding="utf-8")
    assert sunsetgen.load(tmp_path / "größe")["shift"](m=1, L=4).values["x"] == pytest.approx(3 * A, rel=1e-8)
    with pytest.raises(AttributeError, match="has no shfit, but tadpole"):
        mine.shfit
    with pytest.raises(InputError, match="holds no kernels"):
        sunsetgen.load(tmp_path)


def test_the_example_recovers_its_constants(root):
    pytest.importorskip("scipy")
    example = runpy.run_path(str(root / "examples/fit.py"))
    assert np.all(np.abs(example["fit"].x - example["truth"]) < 3 * example["errors"])
    assert np.all(example["errors"] < 0.05 * example["truth"])
