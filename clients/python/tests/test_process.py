"""Runs stand-ins for the program, to see what is sent to it and how its ends are taken."""
import os
import signal

import pytest

import stakeout

RESULT = """echo '{"command": "plan", "notes": []}'"""


def test_keywords_become_flags(stand_in, tmp_path):
    stand_in(f"printf '%s\\n' \"$@\" > '{tmp_path}/words'; {RESULT}")
    stakeout.plan(
        "/wells.csv",
        value="-a b",
        add=3.0,
        log=True,
        river=False,
        region=None,
        header_row=2,
        covariate=["depth", {"elev": "elev.tif"}],
        inputs=["a", "b"],
        bounds={"a": (0.5, 2)},
        report=False,
    )
    assert (tmp_path / "words").read_text().splitlines() == [
        *["plan", "/wells.csv", "--value=-a b", "--add=3", "--log", "--header-row=2", "--covariate=depth"],
        *["--covariate=elev=elev.tif", "--inputs=a,b", "--bounds=a=0.5:2", "--json"],
    ]


def test_a_warning_points_at_the_callers_line(stand_in):
    stand_in(f"echo 'warning: W12 is far away' >&2; {RESULT}")
    with pytest.warns(stakeout.StakeoutWarning, match="^W12 is far away$") as caught:
        stakeout.plan("wells.csv", value="level")
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "code, kind", [(1, stakeout.StakeoutError), (2, stakeout.InputError), (3, stakeout.NumericalError)]
)
def test_exit_codes_are_errors(stand_in, code, kind):
    stand_in(f"echo 'error: the cause' >&2; exit {code}")
    with pytest.raises(kind, match="^the cause$"):
        stakeout.compare("study.yaml")


def test_a_missing_program_is_named(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(stakeout.StakeoutError, match="PATH"):
        stakeout.compare("study.yaml")


def test_an_interrupt_ends_a_run_that_will_not_stop(stand_in, tmp_path):
    # A shell ignores SIGINT in its background jobs, and Python then does too.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    stand_in(f"trap '' TERM; echo $$ > '{tmp_path}/pid'; sleep 1; kill -INT {os.getpid()}; exec sleep 60")
    with pytest.raises(KeyboardInterrupt):
        stakeout.compare("study.yaml")
    with pytest.raises(ProcessLookupError):
        os.kill(int((tmp_path / "pid").read_text()), 0)
