"""Runs GOW from a clone, setting up a private environment in .venv the first time.

python run.py                the window
python run.py test           the tests
python run.py calc gas ...   any command of `gow`
"""

import hashlib
import importlib.util
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036  this file must run on older ones to say so
        sys.exit(f"GOW needs Python 3.11 or newer; this is {sys.version.split()[0]}.")
    if arguments[:1] == ["test"]:
        install("[test]")
        return subprocess.call([PYTHON, "-m", "pytest", *test_options(), *arguments[1:]], cwd=ROOT)
    install("")
    return subprocess.call([PYTHON, "-m", "gow", *arguments])


def install(extras: str) -> None:
    """Install the tested versions, unless that has been done since they last changed."""
    recipe = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt"))
    stamp = (
        ENVIRONMENT / f"installed{extras}-{hashlib.sha256(recipe + bytes(ROOT)).hexdigest()[:16]}"
    )
    if stamp.exists() and PYTHON.exists():
        return
    print("Setting up .venv; this takes a minute or two, once.", file=sys.stderr)
    if subprocess.call([sys.executable, "-m", "venv", ENVIRONMENT], stdout=sys.stderr):
        sys.exit("Could not create .venv. On Debian or Ubuntu: sudo apt-get install python3-venv")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "-c", "constraints.txt"]
    if subprocess.call([*pip, "--editable", f".{extras}"], cwd=ROOT, stdout=sys.stderr):
        sys.exit("Could not install what GOW needs; pip's message above says why.")
    stamp.touch()


def test_options() -> list[str]:
    """On a machine where Qt cannot load, say what to install and test the rest."""
    spec = importlib.util.spec_from_file_location("launch", ROOT / "gow" / "ui" / "launch.py")
    assert spec is not None
    assert spec.loader is not None
    launch = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(launch)
    options = ["-q", "-n", "auto", "--maxprocesses", "4"]
    if obstacle := launch.obstacle("offscreen"):
        print(f"The window's tests are LEFT OUT. {obstacle}", file=sys.stderr)
        options += ["-p", "no:pytest-qt", "--ignore", "tests/ui"]
    return options


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
