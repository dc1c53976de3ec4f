"""The first compile, and what a warm `fleetfront solve` adds to its time limit."""

import argparse
import json
import os
import subprocess
import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter

from benchmarks.harness.tables import table
from fleetfront_solver.demos import groceries

_COMPILE = "import fleetfront_solver; fleetfront_solver.compile_kernels()"
_TIME_LIMIT = 1
_REPEATS = 3


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("day", nargs="?", type=Path, help="by default, the groceries demo")
    parser.add_argument("--warm-only", action="store_true", help="use the kernels already compiled")
    args = parser.parse_args()
    with TemporaryDirectory() as folder:
        day = args.day or Path(folder, "groceries.json")
        if args.day is None:
            day.write_text(json.dumps(groceries()))
        cache = {} if args.warm_only else {"NUMBA_CACHE_DIR": folder}
        compiling = _seconds(["-c", _COMPILE], cache)
        solve = ["-m", "fleetfront", "solve", str(day), "--time-limit", str(_TIME_LIMIT)]
        added = median(_seconds(solve, cache) - _TIME_LIMIT for _ in range(_REPEATS))
    rows = [] if args.warm_only else [["First compile", f"{compiling:.1f}"]]
    rows.append([f"Warm `solve` beyond its time limit, median of {_REPEATS}", f"{added:.1f}"])
    print(table(["Step", "Seconds"], rows))


def _seconds(arguments: list[str], variables: dict[str, str]) -> float:
    began = perf_counter()
    command = [sys.executable, *arguments]
    subprocess.run(command, env=os.environ | variables, check=True, capture_output=True)
    return perf_counter() - began


if __name__ == "__main__":
    main()
