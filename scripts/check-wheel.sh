#!/usr/bin/env bash
# Lints the Python, builds the wheel, installs it outside the checkout, and runs its tests there.
# PYTHON must have venv, numpy, scipy, pandas, uncertainties, pytest and flake8.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
python=${PYTHON:-python3}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export PYTHONDONTWRITEBYTECODE=1

"$python" -m flake8
npx pyright --pythonpath "$(command -v "$python")"
npm run --silent wheel
cd "$work"

echo "== With numpy alone"
"$python" -m venv bare
numpy=$("$python" -c 'import numpy; print(numpy.__path__[0])')
ln -s "$numpy"* bare/lib/python*/site-packages/
bare/bin/pip install --quiet --no-index "$root"/python/dist/*.whl
bare/bin/python -I -c '
import sunsetgen
H = sunsetgen.sunset(masses=(0.1395, 0.15, 0.495), p2=-0.16, L=sunsetgen.fm(3), mu=0.77).values["H"]
assert f"{H:.5e}" == "4.05528e-06", H'

echo "== With the packages that it works with"
"$python" -m venv --system-site-packages full
full/bin/pip install --quiet --no-index "$root"/python/dist/*.whl
full/bin/python -c 'import pandas, scipy, uncertainties'
full/bin/python -m pytest -q -rs -p no:cacheprovider "$root/python/tests"
