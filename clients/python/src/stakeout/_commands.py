"""A function for each command."""
import os
import shutil
import tempfile
import uuid
import weakref
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

import pandas

from ._errors import InputError
from ._inputs import Inputs, system_of
from ._process import run
from ._result import Result

Study: TypeAlias = str | os.PathLike[str] | Mapping[str, Any]


def plan(
    data: "pandas.DataFrame | str | os.PathLike[str] | None" = None,
    value: str | Sequence[str] | None = None,
    **options: Any,
) -> Result:
    """From a table of stations to the sites to add or close: `plan(frame, value="level", add=3).added`.

    A first survey needs neither: `plan(region=farm, size=40)`. `--for` is `for_`, and `--try` is `try_`.
    """
    return _call("plan", data, {"value": value, **options})


def review(
    folder: "Result | str | os.PathLike[str]", results: "pandas.DataFrame | str | os.PathLike[str]", **options: Any
) -> Result:
    """A round of fieldwork against its plan, which is a result of `plan` or the folder that it wrote."""
    written = folder.folder if isinstance(folder, Result) else folder
    if written is None:
        raise InputError("a plan that ran with report=False has no folder to review; run it again without that")
    return _call("review", results, options, os.path.abspath(os.path.expanduser(written)))


def estimate(data: "pandas.DataFrame | Study", value: str | Sequence[str] | None = None, **options: Any) -> Result:
    """The mean, the total and the share above a `threshold`, in `estimates`. Without a value, `data` is a study."""
    return _call("estimate", data, options if value is None else {"value": value, **options})


def compare(study: Study, **options: Any) -> Result:
    """Scores and ranks a study's designs, in `designs`."""
    return _call("compare", study, options)


def optimize(study: Study, **options: Any) -> Result:
    """Finds the best design, in `sites`."""
    return _call("optimize", study, options)


def predict(study: Study, **options: Any) -> Result:
    """Gives the error, and with data the prediction, at each target, in `predictions`."""
    return _call("predict", study, options)


def fit(study: Study, **options: Any) -> Result:
    """Estimates the model from the study's data, in `best` and `candidates`."""
    return _call("fit", study, options)


def verify(study: Study, **options: Any) -> Result:
    """Tries to refute the study's claim. A refuted claim is no error: see `verdict` and `counterexample`."""
    return _call("verify", study, options)


def simulate(study: Study, **options: Any) -> Result:
    """Draws fields, refits and predicts, to measure the error under estimated parameters, in `designs`."""
    return _call("simulate", study, options)


def reproduce(paper: str | None = None, **options: Any) -> Result:
    """Recomputes the tables of "dette", "dasgupta" or "abt", or of all three, in `rows`."""
    return _call("reproduce", paper, options)


def _call(command: str, subject: Any, options: dict[str, Any], *before: str) -> Result:
    out, report = options.pop("out", None), options.pop("report", True)
    scratch = Path(tempfile.mkdtemp(prefix="stakeout-"))
    home = scratch if out is None else Path(out).expanduser().absolute()
    folder = home if report or out is not None else None
    # Frames are written beside the result, so that the study.yaml there still runs later.
    written = home / f"inputs-{uuid.uuid4().hex[:8]}"
    try:
        inputs = Inputs(written)
        if command == "reproduce" or (command == "plan" and subject is None):
            subjects = [] if subject is None else [subject]
        else:
            is_table = command in ("plan", "review") or "value" in options
            subjects = [inputs.file("data", subject) if is_table else inputs.study(subject)]
        fields = run([command, *before, *subjects, *inputs.flags({**options, "out": folder, "json": True})])
    except BaseException:
        shutil.rmtree(written, ignore_errors=True)
        shutil.rmtree(scratch, ignore_errors=True)
        raise
    result = Result(fields, folder, system_of(_ground(options) if subject is None else subject))
    weakref.finalize(result, shutil.rmtree, scratch, ignore_errors=True)
    return result


def _ground(options: Mapping[str, Any]) -> dict[str, Any]:
    """Without stations, results come back in the system of what is mapped."""
    return {name: options[name] for name in ("region", "network", "targets") if name in options}
