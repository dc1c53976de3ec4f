"""What `./run` does. It needs only the standard library, and installs the rest into `.venv`."""

import hashlib
import os
import platform
import shutil
import subprocess
import sys
import time
import venv
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from servers import CONDA_PREFIX, HOW_TO_INSTALL, find_program

ROOT = Path(__file__).resolve().parents[1]
FRONTEND = ROOT / "frontend"
VENV = ROOT / ".venv"
BIN = VENV / "bin"
PYTHON = str(BIN / "python")

CHECKS = {
    "ruff": (ROOT, "ruff", "check", "."),
    "ruff format": (ROOT, "ruff", "format", "--check", "."),
    "import-linter": (ROOT, "lint-imports"),
    "mypy": (ROOT, "mypy"),
    "frontend checks": (FRONTEND, "npm", "run", "check"),
}
COMPILE = "import fleetfront_solver; fleetfront_solver.compile_kernels()"
FIND_PLAYWRIGHTS_CHROMIUM = """
import os, sys
from playwright.sync_api import sync_playwright
with sync_playwright() as playwright:
    found = os.path.exists(playwright.chromium.executable_path)
sys.exit(not found)
"""


def main(arguments: list[str]) -> int:
    os.environ["PATH"] = f"{BIN}{os.pathsep}{os.environ.get('PATH', '')}"
    for name in ("PYTHONPATH", "PYTHONDONTWRITEBYTECODE"):  # tests start many processes
        os.environ.pop(name, None)
    if arguments[:1] == ["test"]:
        return test(arguments[1:])
    install("page")
    build_page()
    os.execv(PYTHON, [PYTHON, "-m", "fleetfront", "serve", "--demo", *arguments])


def test(pytest_arguments: list[str]) -> int:
    """Every check runs even if one fails. With arguments, only pytest does."""
    install("page,dev")
    with ThreadPoolExecutor() as background:
        # Compiling takes one core, so it is done beside the other steps, before any test needs it.
        compiled = background.submit(check, "compile the solver", ROOT, PYTHON, "-c", COMPILE)
        build_page()
        find_chromium()
        find_servers()
        checks = {} if pytest_arguments else CHECKS
        passed = {name: check(name, *command) for name, command in checks.items()}
        passed["compile the solver"] = compiled.result()
    workers = ["-n", str(min(os.cpu_count() or 1, 4)), "--dist", "worksteal"]
    passed["pytest"] = check("pytest", ROOT, "pytest", *(pytest_arguments or workers))
    if failed := [name for name, is_good in passed.items() if not is_good]:
        say(f"FAILED: {', '.join(failed)}")
    return 1 if failed else 0


def install(extras: str) -> None:
    def pip_install() -> None:
        say("Installing Python packages into .venv. The first time takes a few minutes.")
        if not (BIN / "pip").exists():
            venv.create(VENV, with_pip=True, symlinks=True, clear=True)
        options = ["--quiet", "--disable-pip-version-check", "--constraint", "constraints.txt"]
        run(ROOT, PYTHON, "-m", "pip", "install", *options, "--editable", f".[{extras}]")

    sources = [ROOT / "pyproject.toml", ROOT / "constraints.txt"]
    when_changed(sources, VENV / f"installed-{extras}", pip_install)


def build_page() -> None:
    def npm_install() -> None:
        say("Installing the page's packages")
        run(FRONTEND, "npm", "ci", "--no-audit", "--no-fund", "--loglevel=error")

    def vite_build() -> None:
        say("Building the page")
        run(FRONTEND, "npm", "run", "--silent", "build", "--", "--logLevel=warn")

    when_changed([FRONTEND / "package-lock.json"], FRONTEND / "node_modules/.done", npm_install)
    sources = [*FRONTEND.glob("*"), *FRONTEND.glob("src/**/*"), *FRONTEND.glob("public/**/*")]
    when_changed(sources, ROOT / "backend/fleetfront/static/.done", vite_build)


def find_chromium() -> None:
    """The one on PATH or that Playwright has; or else Debian's, or Playwright's download."""
    if shutil.which("chromium") or shutil.which("chromium-browser"):
        return
    if subprocess.run([PYTHON, "-c", FIND_PLAYWRIGHTS_CHROMIUM]).returncode == 0:
        return
    say("Installing Chromium for the browser tests")
    is_root = os.geteuid() == 0
    if is_root and distribution() == "debian":
        apt_install("chromium")
    else:
        run(ROOT, "playwright", "install", *(["--with-deps"] if is_root else []), "chromium")


def find_servers() -> None:
    """Those that are installed; or else Debian's, or conda-forge's in the versions of Compose."""
    packages = {"postgres": "postgresql", "redis-server": "redis-server"}
    missing = [package for program, package in packages.items() if not find_program(program)]
    if not missing:
        return
    if os.geteuid() == 0 and shutil.which("apt-get"):
        say(f"Installing {' and '.join(missing)} for the tests")
        apt_install(*missing)
    elif conda := shutil.which("micromamba") or shutil.which("conda"):
        say("Installing PostgreSQL and Redis from conda-forge into .venv for the tests")
        create = [conda, "create", "--yes", "--quiet", "--prefix", str(CONDA_PREFIX)]
        channel = ["--override-channels", "--channel", "conda-forge"]
        run(ROOT, *create, *channel, "postgresql=17", "redis-server=7")
    else:
        say(f"The tests that need {' or '.join(missing)} will fail. {HOW_TO_INSTALL}")


def apt_install(*packages: str) -> None:
    os.environ["DEBIAN_FRONTEND"] = "noninteractive"
    run(ROOT, "apt-get", "update", "-qq")
    run(ROOT, "apt-get", "install", "-qq", "--no-install-recommends", *packages)


def distribution() -> str | None:
    with suppress(OSError):
        return platform.freedesktop_os_release()["ID"]
    return None


def when_changed(sources: Iterable[Path], stamp: Path, action: Callable[[], None]) -> None:
    """Do something unless `stamp` says that it was done for these files, in this folder."""
    digest = hashlib.sha256()
    for path in sorted(filter(Path.is_file, sources)):
        digest.update(bytes(path) + path.read_bytes())
    if not stamp.exists() or stamp.read_text() != digest.hexdigest():
        action()
        stamp.write_text(digest.hexdigest())


def check(name: str, folder: Path, *command: str) -> bool:
    say(f"{name} ...")
    started = time.monotonic()
    passed = subprocess.run(command, cwd=folder).returncode == 0
    say(f"{name}: {'ok' if passed else 'FAILED'} in {time.monotonic() - started:.0f} s")
    return passed


def run(folder: Path, *command: str) -> None:
    if subprocess.run(command, cwd=folder).returncode != 0:
        sys.exit(f"This step failed: {' '.join(command)}")


def say(message: str) -> None:
    print(f"==> {message}", file=sys.stderr, flush=True)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
