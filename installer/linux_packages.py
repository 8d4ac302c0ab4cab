"""The portable archive and the .deb."""

import platform
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path

import icons
from linux_libraries import debian_packages, not_bundled
from project import APP, DIST, HERE, ROOT, SUMMARY, VERSION, WORK, app_size


def make_packages() -> Iterator[Path]:
    archive = DIST / f"gow-{VERSION}-linux-{platform.machine()}"
    yield Path(
        shutil.make_archive(str(archive), "gztar", DIST, APP.name, owner="root", group="root")
    )
    if shutil.which("dpkg-deb"):
        yield _deb()
    else:
        print("No .deb was made: that takes a Debian or Ubuntu machine.")


def _deb() -> Path:
    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    depends = [
        f"libc6 (>= {platform.libc_ver()[1]})" if package == "libc6" else package
        for package in debian_packages(not_bundled(APP))
    ]
    control = {
        "Package": "gow",
        "Version": VERSION,
        "Architecture": architecture,
        "Maintainer": "The GOW maintainers",
        "Installed-Size": app_size() // 1024,
        "Depends": ", ".join([*depends, "shared-mime-info", "hicolor-icon-theme"]),
        "Section": "science",
        "Priority": "optional",
        "Description": f"{SUMMARY}\n Fluid properties, meters, hydrates, separators and gas wells.",
    }
    files = {
        "DEBIAN/control": "".join(f"{key}: {value}\n" for key, value in control.items()).encode(),
        "usr/share/applications/gow.desktop": (HERE / "linux" / "gow.desktop").read_bytes(),
        "usr/share/mime/packages/gow.xml": (HERE / "linux" / "gow.xml").read_bytes(),
        "usr/share/doc/gow/copyright": (ROOT / "LICENSE").read_bytes(),
        "usr/share/icons/hicolor/scalable/apps/gow.svg": (ROOT / "resources/icon.svg").read_bytes(),
        **{f"usr/share/icons/hicolor/{n}x{n}/apps/gow.png": icons.png(n) for n in icons.SIZES},
    }
    tree = WORK / "deb"
    shutil.rmtree(tree, ignore_errors=True)
    shutil.copytree(APP, tree / "opt/gow", symlinks=True)
    for name, content in files.items():
        (tree / name).parent.mkdir(parents=True, exist_ok=True)
        (tree / name).write_bytes(content)
    (tree / "usr/bin").mkdir()
    (tree / "usr/bin/gow").symlink_to("/opt/gow/gow")
    subprocess.run(["chmod", "-R", "u=rwX,go=rX", tree], check=True)
    deb = DIST / f"gow_{VERSION}_{architecture}.deb"
    subprocess.run(
        ["dpkg-deb", "--root-owner-group", "-Zxz", "-z3", "--build", tree, deb], check=True
    )
    return deb
