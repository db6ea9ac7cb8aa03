import os

import numpy
import pandas
import pytest


@pytest.fixture
def wells():
    random = numpy.random.default_rng(1)
    x, y = random.random((2, 20)) * 5000
    level = numpy.sin(x / 1500) + numpy.cos(y / 2000) + 0.1 * random.standard_normal(20)
    names = [f"Brunnen {i}, Süd" for i in range(20)]
    return pandas.DataFrame({"x": 500_000 + x, "y": 5_300_000 + y, "level": level}, index=names)


@pytest.fixture
def line():
    return {
        "domain": {"interval": (0, 1)},
        "model": {"kernel": {"type": "exponential", "theta": numpy.float64(5)}, "mean": "known"},
        "designs": {"even": {"equispaced": 3}, "uneven": {"points": numpy.array([0, 0.1, 1])}},
    }


@pytest.fixture
def stand_in(tmp_path, monkeypatch):
    """Puts a shell script on the PATH in the program's place."""

    def install(script):
        file = tmp_path / "stakeout"
        file.write_text(f"#!/bin/sh\n{script}\n")
        file.chmod(0o755)
        monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")

    return install
