"""The licenses of all that the app bundles."""

import re
import shutil
import sys
import sysconfig
import tomllib
from importlib import metadata
from pathlib import Path

from linux_libraries import debian_packages
from project import HERE, ROOT, WORK

_LICENSE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
_UNDER_THE_LGPL = {"pyside6-essentials", "shiboken6"}  # their wheels carry no license text


def gather_licenses(folder: Path) -> None:
    shutil.copytree(HERE / "third-party", folder)
    shutil.copy(ROOT / "LICENSE", folder / "GOW.txt")
    homes = (Path(sys.base_prefix), Path(sysconfig.get_path("stdlib")))
    python = next(path for home in homes if (path := home / "LICENSE.txt").exists())
    _copy(python, folder / "python")

    for name, distribution in _bundled_distributions().items():
        files = [f for f in distribution.files or () if _LICENSE_FILE.search(str(f))]
        files = [f for f in files if f.suffix not in (".py", ".pyc", ".pyi")]
        for file in files:
            _copy(Path(str(file.locate())), folder / name / Path(*file.parts[1:-1]))
        if not files and name not in _UNDER_THE_LGPL:
            sys.exit(f"{name} is bundled, but its license is nowhere to be found.")

    if sys.platform == "linux" and shutil.which("dpkg"):
        libraries = (WORK / "bundled-system-libraries.txt").read_text().splitlines()
        for package in debian_packages(map(Path, libraries)):
            if (notice := Path("/usr/share/doc", package, "copyright")).exists():
                _copy(notice, folder / package)
            else:
                print(f"Warning: this machine keeps no copyright file for {package}.")


def _bundled_distributions() -> dict[str, metadata.Distribution]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    waiting: list[str] = list(project["dependencies"])
    found = {"pyinstaller": metadata.distribution("pyinstaller")}  # for its bootloader
    while waiting:
        requirement = waiting.pop()
        name = re.split(r"[^\w.-]", requirement)[0].lower().replace("_", "-")
        if name not in found and ";" not in requirement:  # a marker makes it optional
            found[name] = metadata.distribution(name)
            waiting += found[name].requires or ()
    return found


def _copy(file: Path, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(file, folder / file.name)
