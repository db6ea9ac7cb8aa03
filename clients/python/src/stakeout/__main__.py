"""The command line itself, as `python -m stakeout`."""
import os
import subprocess
import sys

from ._errors import StakeoutError
from ._process import launcher


def main() -> None:
    try:
        command = [*launcher(), *sys.argv[1:]]
    except StakeoutError as fault:
        print(f"error: {fault}", file=sys.stderr)
        sys.exit(2)
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execvp(command[0], command)


if __name__ == "__main__":
    main()
