"""Usage: check_warnings.py BUILD

Fails if the compiler warned about any source of a finished build. See cmake/keep_warnings.
"""

import sys
from pathlib import Path

from compile_commands import compilations


def main(build: Path) -> int:
    logs = [Path(f"{each.output}.warnings") for each in compilations(build).values()]
    warnings = "".join(log.read_text() for log in logs)
    print(warnings, end="")
    return 1 if warnings else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
