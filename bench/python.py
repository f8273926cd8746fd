"""Times the installed Python package against the library in Node, on the same points and in turns."""

from __future__ import annotations

import json
import subprocess
import time
from pathlib import Path
from typing import Callable

import numpy as np

import sunsetgen

ROWS, TURNS = 2000, 9
#: For each line that it reads, Node goes once through the masses and prints its microseconds a call.
LIBRARY = """
import { createInterface } from "node:readline";
import { sunset } from "sunsetgen";
for await (const line of createInterface(process.stdin)) {
  const [masses, options] = JSON.parse(line), start = performance.now();
  for (const m of masses) sunset({ masses: [m, 0.15, 0.495], p2: -0.16, L: 15.2, mu: 0.77 }, options);
  console.log((1000 * (performance.now() - start)) / masses.length);
}
"""
FIVE = ["H", "H1", "H21", "H22", "H27"]


def timed(run: Callable[[], object]) -> float:
    start = time.perf_counter()
    run()
    return 1e6 * (time.perf_counter() - start) / ROWS


def call(m: object, options: dict[str, object]) -> object:
    point = {"masses": (m, 0.15, 0.495), "p2": -0.16, "L": 15.2, "mu": 0.77}
    return sunsetgen.sunset(**point, **options)  # pyright: ignore[reportArgumentType]


masses = 0.1395 * np.random.default_rng(1).uniform(0.95, 1.05, ROWS)
command = ["node", "--input-type=module", "-e", LIBRARY]
with subprocess.Popen(command, cwd=Path(__file__).parent, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as node:
    assert node.stdin and node.stdout
    workloads: dict[str, dict[str, object]] = {
        "five at 1e-6": {"components": FIVE, "tolerance": 1e-6},
        "with gradients": {"components": FIVE, "tolerance": 1e-6, "gradient": True},
        "at infinite volume": {"part": "infinite-volume"},
    }
    for name, options in workloads.items():
        turns: list[list[float]] = []
        for _ in range(TURNS):
            node.stdin.write(json.dumps([masses.tolist(), options]).encode() + b"\n")
            node.stdin.flush()
            own = float(node.stdout.readline())
            array = timed(lambda: call(masses, options))
            single = timed(lambda: all(call(m, options) for m in masses.tolist()))
            turns.append([own, array / own, single - own])
        own, ratio, added = np.median(turns, axis=0)
        print(f"{name}: the library takes {own:.0f} µs; an array {ratio:.2f} times that; one call adds {added:.0f} µs")
