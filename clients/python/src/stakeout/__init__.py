"""Where should I measure? A function for each command of Stakeout.

    stakeout.plan(frame, value="level", add=3).added

Every flag of a command is a keyword, with `_` for `-`. True gives a bare flag, a list repeats it, a dict gives
NAME=VALUE pairs, and a data frame stands wherever a file does. `out=FOLDER` keeps the report and its files, and
`report=False` saves the time of making them.
"""
from ._commands import compare, estimate, fit, optimize, plan, predict, reproduce, review, simulate, verify
from ._errors import InputError, NumericalError, StakeoutError, StakeoutWarning
from ._result import Result

__all__ = [
    "InputError",
    "NumericalError",
    "Result",
    "StakeoutError",
    "StakeoutWarning",
    "compare",
    "estimate",
    "fit",
    "optimize",
    "plan",
    "predict",
    "reproduce",
    "review",
    "simulate",
    "verify",
]
