"""The Windows programs' icon and version information, and the NSIS installer."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import icons
from project import APP, DIST, HERE, VERSION, WORK, app_size


def write_resources() -> None:
    (WORK / "gow.ico").write_bytes(icons.ico())
    numbers = (*map(int, VERSION.split(".")), 0)
    for program, description in {"GOW": "GOW", "gow-cli": "GOW command line"}.items():
        strings = {
            "CompanyName": "The GOW maintainers",
            "FileDescription": description,
            "FileVersion": VERSION,
            "LegalCopyright": "MIT license",
            "OriginalFilename": f"{program}.exe",
            "ProductName": "GOW",
            "ProductVersion": VERSION,
        }
        table = ", ".join(f"StringStruct{pair!r}" for pair in strings.items())
        (WORK / f"{program}-version.txt").write_text(
            f"VSVersionInfo(ffi=FixedFileInfo(filevers={numbers}, prodvers={numbers}), kids=["
            f"StringFileInfo([StringTable('040904B0', [{table}])]), "
            "VarFileInfo([VarStruct('Translation', [1033, 1200])])])"
        )


def make_packages() -> Iterator[Path]:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    makensis = shutil.which("makensis") or shutil.which("makensis", path=usual)
    if not makensis:
        sys.exit("dist/gow is built. The installer needs NSIS: `winget install NSIS.NSIS`.")
    setup = DIST / f"GOW-{VERSION}-setup.exe"
    defines = {
        "VERSION": VERSION,
        "APP": APP,
        "ICON": WORK / "gow.ico",
        "OUTPUT": setup,
        "KILOBYTES": app_size() // 1024,
    }
    options = [f"-D{name}={value}" for name, value in defines.items()]
    subprocess.run([makensis, "-V2", *options, HERE / "windows" / "gow.nsi"], check=True)
    yield setup
