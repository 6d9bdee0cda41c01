"""Check that an install needs no compiler on any system and Python that docs/install.md names.

Run it after a change to the dependencies or to constraints.txt. It needs `uv` and the network.
"""

import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PYTHONS = ("3.11", "3.12", "3.13", "3.14", "3.15")
SYSTEMS = {
    "x86_64-manylinux_2_28": PYTHONS,
    "aarch64-manylinux_2_28": PYTHONS,
    "x86_64-pc-windows-msvc": PYTHONS,
    "aarch64-apple-darwin": PYTHONS,
    "x86_64-apple-darwin": PYTHONS[:3],
}
INSTALLS = {
    "newest": [],
    "pinned": ["--constraints", "constraints.txt"],
    "pinned, dev": ["--constraints", "constraints.txt", "--extra", "dev"],
}
SHOWN = re.compile(r"^(?:numba|numpy|ortools|python-sat)==\S+", re.MULTILINE)


def resolve(system: str, python: str, *words: str, given: str = "") -> str:
    command = ["uv", "pip", "compile", "--quiet", "--no-header", "--no-annotate", *words]
    command += ["--python-platform", system, "--python-version", python]
    done = subprocess.run(command, input=given, cwd=ROOT, capture_output=True, text=True)
    if done.returncode:
        raise LookupError(" ".join(done.stderr.split()))
    return done.stdout


def check(case: tuple[str, str, str]) -> tuple[bool, str]:
    system, python, install = case
    try:
        # pip takes the newest release even without a wheel. So choose first, then ask for wheels.
        chosen = resolve(system, python, "pyproject.toml", *INSTALLS[install])
        resolve(
            system, python, "-", "--offline", "--no-deps", "--only-binary", ":all:", given=chosen
        )
    except LookupError as error:
        return False, str(error)
    return True, " ".join(SHOWN.findall(chosen))


def main() -> int:
    cases = [
        (each, python, how) for each in SYSTEMS for python in SYSTEMS[each] for how in INSTALLS
    ]
    failures = 0
    with ThreadPoolExecutor(4) as threads:
        for case, (passed, text) in zip(cases, threads.map(check, cases), strict=True):
            print("{:<23} {} {:<12}".format(*case), "ok" if passed else "FAILED", text, flush=True)
            failures += not passed
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
