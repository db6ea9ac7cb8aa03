"""Finds the command line and runs it."""
import json
import os
import re
import shutil
import subprocess
import warnings
from pathlib import Path
from typing import Any

from ._errors import InputError, NumericalError, StakeoutError, StakeoutWarning

BUNDLE = Path(__file__).parent / "bundle"
SECONDS_TO_STOP = 3
# From here to the user's own line: run, _call and the command's function.
CALLER = 4


def launcher() -> list[str]:
    """The program that the wheel carries, or else the one on the PATH."""
    if BUNDLE.is_dir():
        return [str(BUNDLE / "stakeout.cmd")] if os.name == "nt" else ["bash", str(BUNDLE / "stakeout")]
    found = shutil.which("stakeout")
    if found is None:
        raise StakeoutError("found no `stakeout` on the PATH; add its folder, or install the wheel that carries it")
    return [found]


def run(words: list[str]) -> dict[str, Any]:
    """Runs a command and returns its JSON."""
    with subprocess.Popen(
        [*launcher(), *words],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
    ) as process:
        try:
            out, err = process.communicate()
        except BaseException:
            _stop(process)
            raise
    for message in re.findall(r"(?m)^warning: (.*)", err):
        warnings.warn(message, StakeoutWarning, stacklevel=CALLER)
    # A refuted claim exits with 1 and is a result. So does a Java that cannot start, which prints none.
    if process.returncode in (0, 1) and out.startswith("{"):
        result: dict[str, Any] = json.loads(out)
        return result
    stated = re.search(r"(?ms)^error: (.*)", err)
    message = stated[1] if stated else f"stakeout ended with code {process.returncode}: {err}"
    raise {2: InputError, 3: NumericalError}.get(process.returncode, StakeoutError)(message.strip())


def _stop(process: "subprocess.Popen[str]") -> None:
    if os.name == "nt":
        # Java is a child of the batch file there.
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True)
    process.terminate()
    try:
        process.wait(SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()
