"""What the packaging scripts all need to know."""

import runpy
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
WORK = ROOT / "build"
DIST = ROOT / "dist"
APP = DIST / "gow"
VERSION: str = runpy.run_path(str(ROOT / "gow" / "version.py"))["__version__"]
SUMMARY = "Gas, oil and water calculations for petroleum engineers"


def app_size() -> int:
    return sum(path.lstat().st_size for path in APP.rglob("*") if not path.is_dir())
