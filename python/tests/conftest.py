"""These tests run against the installed wheel. test/python.test.ts and scripts/check-wheel.sh start them."""

import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

import sunsetgen

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def point():
    return dict(masses=(0.1395, 0.15, 0.495), p2=-0.16, L=sunsetgen.fm(3), mu=0.77, components=["H"])


@pytest.fixture
def script():
    """Starts another Python on some code."""
    def start(code, **options):
        command = [sys.executable, "-u", "-W", "error", "-c", "import sunsetgen\n" + textwrap.dedent(code)]
        return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options)
    return start
