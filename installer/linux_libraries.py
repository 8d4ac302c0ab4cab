"""Which shared libraries the Linux app bundles, and which it takes from the system."""

import re
import subprocess
from collections.abc import Iterable
from pathlib import Path

Entry = tuple[str, str, str]  # PyInstaller's: the name in the app, the source, the kind

# Every desktop has these, and its graphics driver and font setup go with its own versions of them.
_FROM_THE_SYSTEM = re.compile(
    r"lib(stdc\+\+|gcc_s|z|fontconfig|freetype|X11|X11-xcb|dbus-1|glib-2\.0|gthread-2\.0)\.so"
)


def needed(binary: Path) -> list[str]:
    """The names of the libraries that a file is linked against."""
    dump = subprocess.run(["objdump", "-p", binary], capture_output=True, text=True, check=False)
    return re.findall(r"NEEDED\s+(\S+)", dump.stdout)


def worth_bundling(entries: list[Entry], record: Path) -> list[Entry]:
    """Drop the system's libraries that are its own to supply, or that nothing left needs."""
    system = {
        name: e
        for e in entries
        if re.match(r"/(usr/)?lib(64)?/(?!.*python)", e[1])
        for name in [e[0]]
    }
    kept = [entry for entry in entries if entry[0] not in system]
    for _, source, _ in kept:  # the list grows as it is read
        for name in needed(Path(source)):
            if name in system and not _FROM_THE_SYSTEM.match(name) and system[name] not in kept:
                kept.append(system[name])
    record.write_text("\n".join(entry[1] for entry in kept if entry[0] in system))
    return kept


def not_bundled(app: Path) -> list[Path]:
    """The system's files for all that the app needs and does not hold."""
    files = [path for path in app.rglob("*") if ".so" in path.name or path == app / app.name]
    names = {name for file in files for name in needed(file)} - {file.name for file in files}
    cache = subprocess.check_output(["/sbin/ldconfig", "-p"], text=True)
    known = dict(reversed(re.findall(r"(\S+) \(libc6,.*64.*\) => (\S+)", cache)))
    if missing := names - known.keys():
        raise SystemExit(f"Install these libraries and build again: {', '.join(sorted(missing))}")
    return [Path(known[name]) for name in names]


def debian_packages(libraries: Iterable[Path]) -> list[str]:
    packages = set()
    for library in libraries:
        real = library.resolve()
        pattern = f"*/{real.parent.name}/{real.name}"  # dpkg may know it under /lib or /usr/lib
        packages.add(subprocess.check_output(["dpkg", "-S", pattern], text=True).split(":")[0])
    return sorted(packages)
