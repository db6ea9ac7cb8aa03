"""The command line's exit codes and warnings, as Python's own."""


class StakeoutError(Exception):
    """Stakeout could not run, or gave no result."""


class InputError(StakeoutError, ValueError):
    """The input is at fault (exit code 2). The message names the cause and the remedy."""


class NumericalError(StakeoutError, ArithmeticError):
    """The numbers cannot be trusted (exit code 3)."""


class StakeoutWarning(UserWarning):
    """There is a result, and something to know about it."""
