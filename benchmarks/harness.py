"""Timing and printing for the benchmarks. Importing it compiles GOW's bytecode."""

import compileall
import sys
import time
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
compileall.compile_dir(ROOT / "gow", quiet=1)
sys.path.insert(0, str(ROOT))


def best_of(work: Callable[[], object], repeats: int = 5) -> float:
    """The shortest time, in seconds, after one run to warm up."""
    work()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def duration(seconds: float) -> str:
    scale, unit = (1, "s") if seconds >= 1 else (1e3, "ms") if seconds >= 1e-3 else (1e6, "µs")
    return f"{seconds * scale:.3g} {unit}"


def report(what: str, seconds: float, peer: str = "", peer_seconds: float = 0.0) -> None:
    beside = (
        f"; {peer} {duration(peer_seconds)}; ratio {seconds / peer_seconds:.3g}" if peer else ""
    )
    print(f"{what}: {duration(seconds)}{beside}")
