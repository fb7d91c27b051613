"""Prints NOTICE, from the licence files of the crates that are built into the program.

After a change of dependencies: python3 .ci/notice.py > NOTICE
"""

import json
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Crate = dict[str, Any]

HEAD = """\
regrade is under the MIT licence (below). Copyright (c) 2026 The regrade authors.
The program also holds the work of others, on the terms that follow.

Every build holds parts of the Rust standard library (MIT). A statically linked Linux build
also holds parts of the GNU C Library, under the GNU Lesser General Public License 2.1 or later;
its source and licence are at https://www.gnu.org/software/libc/. To link regrade against
another version of it, build regrade from its source.
"""

# Of the licences that a crate offers, the first in this list is taken. Each text comes from the named file.
TEXTS = {
    "MIT": ("regrade", "LICENSE", "Permission is hereby granted"),
    "Apache-2.0": ("encoding_rs", "LICENSE-APACHE", ""),
    "Zlib": ("foldhash", "LICENSE", "This software is provided"),
    "BSD-3-Clause": ("encoding_rs", "LICENSE-WHATWG", ""),
    "Unicode-3.0": ("unicode-normalization", "LICENSE-UNICODE", ""),
}

# Data that a crate embeds under other terms than its code. Its colour profiles are in the public domain (CC0).
EMBEDDED = {
    "The fonts in hayro-font": ("hayro-font", "assets/LICENSE_FOXIT"),
    "The character maps in hayro-cmap": ("hayro-cmap", "assets/LICENSE.txt"),
}


def cargo(*arguments: str) -> str:
    return subprocess.run(["cargo", *arguments, "--locked"], check=True, stdout=subprocess.PIPE, text=True).stdout


def linked_crates() -> dict[str, Crate]:
    """Those of any system, without the ones that only serve the build or the tests."""
    tree = cargo("tree", "--edges", "normal,no-proc-macro", "--target", "all", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    packages = json.loads(cargo("metadata", "--format-version", "1"))["packages"]
    return {crate["name"]: crate for crate in packages if (crate["name"], "v" + crate["version"]) in linked}


def licences(crate: Crate) -> Iterator[str]:
    for term in crate["license"].split(" AND "):
        offered = re.split(r" OR | ?/ ?", term.strip("()"))
        taken = next((name for name in TEXTS if name in offered), None)
        yield taken or sys.exit(f"{crate['name']} is under {term}, which nobody has looked at yet")


def folder(crate: Crate) -> Path:
    return Path(crate["manifest_path"]).parent


def copyrights(crate: Crate) -> list[str]:
    files = [*folder(crate).glob("[LlCc][IiOo][CcPp][EeYy]*"), *folder(crate).glob("LICENSES/*")]
    lines = (line.strip() for file in files if file.is_file() for line in file.read_text("utf-8").splitlines())
    return sorted({line for line in lines if re.match(r"Copyright (\([cC]\)|©|\d{4})", line)})


def main() -> None:
    crates = linked_crates()
    print(HEAD)
    print("==== The crates ====\n")
    for name, crate in sorted(crates.items()):
        if name != "regrade":
            print(f"{name} ({', '.join(licences(crate))})", *copyrights(crate), sep="\n    ")
    for licence, (name, file, start) in TEXTS.items():
        text = (folder(crates[name]) / file).read_text("utf-8")
        print(f"\n==== {licence} ====\n\n" + text[text.index(start) :].strip("\n"))
    for what, (name, file) in EMBEDDED.items():
        text = re.sub(r"^// ?", "", (folder(crates[name]) / file).read_text("utf-8"), flags=re.MULTILINE)
        print(f"\n==== {what} ====\n\n" + text.strip("\n"))


main()
