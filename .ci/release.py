"""Tries a wheel as a new user would, and writes a zip file with its program beside it.

    python .ci/release.py FOLDER PLATFORM

FOLDER has exactly one wheel. PLATFORM becomes a part of the zip file's name, as in linux-x86_64.
"""

import os
import subprocess
import sys
import tempfile
import venv
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = "regrade.exe" if os.name == "nt" else "regrade"


def run(*command: str | Path, within: Path) -> str:
    done = subprocess.run(command, cwd=within, capture_output=True, encoding="utf-8")
    if done.returncode:
        sys.exit(f"{command} failed:\n{done.stdout}{done.stderr}")
    return done.stdout + done.stderr


def install(wheel: Path, folder: Path) -> Path:
    venv.create(folder, with_pip=True)
    programs = folder / ("Scripts" if os.name == "nt" else "bin")
    run(programs / "python", "-m", "pip", "install", "--quiet", "--no-index", wheel, within=folder)
    return programs / PROGRAM


def pack(program: Path, archive: Path) -> None:
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as packed:
        for file in [program, ROOT / "LICENSE", ROOT / "NOTICE"]:
            packed.write(file, f"{archive.stem}/{file.name}")


def try_out(program: Path, archive: Path, course: Path) -> None:
    course.mkdir()
    run(program, "init", within=course)
    if "2 correct, 2 incorrect" not in run(program, "grade", within=course):
        sys.exit("the example class got the wrong verdicts")
    if "page 2, in 2: a DFA" not in run(program, "read", ROOT / "tests/pdf/homework.pdf", within=course):
        sys.exit("the example PDF was not read")
    # This fails unless the program has the student's page in it.
    run(program, "publish", "assignments/example.toml", "-o", "example.html", within=course)
    if sys.platform == "linux":
        told = run(program, "autograder", "assignments/example.toml", "-o", "a.zip", "--binary", archive, within=course)
        if "dynamically linked" in told:
            sys.exit("the program for Linux is not static")
        run(program, "init", "--ci", "github", "--binary", archive, within=course)
        run("sh", "starter/.regrade/check.sh", course / "submissions/example/s01", within=course)


def main(folder: str, platform: str) -> None:
    (wheel,) = Path(folder).resolve().glob("regrade-*.whl")
    archive = wheel.with_name(f"regrade-{wheel.name.split('-')[1]}-{platform}.zip")
    with tempfile.TemporaryDirectory() as scratch:
        program = install(wheel, Path(scratch) / "environment")
        pack(program, archive)
        try_out(program, archive, Path(scratch) / "course")
    print(f"{wheel.name} works; wrote {archive.name}")


if __name__ == "__main__":
    main(*sys.argv[1:])
