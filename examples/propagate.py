"""Propagates the uncertainty of the masses to a sunset integral, through one open sunsetgen process.

Usage: python3 propagate.py [COMMAND ...], where COMMAND starts sunsetgen (default: sunsetgen).
"""

import json
import math
import subprocess
import sys

HBAR_C = 0.1973269718  # GeV fm


class Sunsetgen:
    """Sends one JSON line and reads one back. The process keeps its tables between calls."""

    def __init__(self, command=("sunsetgen",)):
        self.process = subprocess.Popen(
            [*command, "batch", "-", "--format", "jsonl"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.communicate()

    def __call__(self, integral, point, **options):
        request = {"integral": integral, "input": point, "options": options}
        print(json.dumps(request), file=self.process.stdin, flush=True)
        line = self.process.stdout.readline()
        if not line:
            raise RuntimeError("sunsetgen has ended")
        answer = json.loads(line)
        if "error" in answer:
            raise ValueError(answer["error"])
        if not answer["converged"]:
            raise ArithmeticError(f"not converged: {answer}")
        return answer["values"]


def main():
    masses, uncertainties = [0.1395, 0.15, 0.495], [0.002, 0.002, 0.003]
    point = {"masses": masses, "p2": -0.16, "L": 3 / HBAR_C, "mu": 0.77}
    with Sunsetgen(sys.argv[1:] or ["sunsetgen"]) as compute:
        value = compute("sunset", point, components=["H"])["H"]
        slopes = [compute("sunset", point, components=["H"], derivative=f"m{a}sq")["H"] for a in (1, 2, 3)]
    # The derivatives are with respect to m², and the masses are taken as uncorrelated.
    spread = math.hypot(*(slope * 2 * m * dm for slope, m, dm in zip(slopes, masses, uncertainties)))
    print(f"H = {value:.4e} +- {spread:.1e} GeV^2")


if __name__ == "__main__":
    main()
