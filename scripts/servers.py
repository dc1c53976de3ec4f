"""Where the tests and benchmarks find PostgreSQL and Redis. It needs only the standard library."""

import shutil
from pathlib import Path

CONDA_PREFIX = Path(__file__).resolve().parents[1] / ".venv/servers"
DEBIAN_POSTGRES = Path("/usr/lib/postgresql")  # a folder for each version, none of them on PATH
HOW_TO_INSTALL = (
    "Install PostgreSQL and Redis (on Debian: apt install postgresql redis-server), "
    "or put micromamba or conda on PATH and run ./run test."
)


def find_program(name: str) -> Path | None:
    """The one that `./run test` took from conda-forge, or else on PATH, or else Debian's."""
    debian = sorted(DEBIAN_POSTGRES.glob("*/bin"), reverse=True)
    for folder in (CONDA_PREFIX / "bin", None, *debian):
        if found := shutil.which(name, path=folder):
            return Path(found)
    return None
