"""Seed each target's corpus with the example files, the manual's blocks and the texts in the tests."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
STRING = re.compile(r'r(#*)"(.*?)"\1|"((?:[^"\\]|\\.)*)"', re.DOTALL)
ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "0": "\0"}
WORD = '<w:document xmlns:w="w"><w:body>{}</w:body></w:document>'
LOOP = "<state id='0'><initial/><final/></state><transition><from>0</from><to>0</to><read>{}</read></transition>"
JFLAP = [
    "<structure><type>fa</type>{}</structure>",
    f"<structure><type>fa</type>{LOOP}</structure>",
    "<structure><type>re</type><expression>{}</expression></structure>",
    "<structure><type>grammar</type><production><left>S</left><right>{}</right></production></structure>",
]
PICTURE = "\\begin{tikzpicture}\\node[state,initial] (p) {p};{}\\end{tikzpicture}"
# What follows a student's name in the downloads of Blackboard, Brightspace, Canvas and Moodle.
DOWNLOADS = [
    "_s01_attempt_2026-01-31-23-51-33.txt",
    "-1 - One - Oct 10, 2026 930 AM - regex.txt",
    "_1_text.html",
    "_1_assignsubmission_file_all.md",
]
# A target, a module whose tests hold texts for it, and the frames to put around them.
SEEDS = [
    ("regex", "notation", ["{}"]),
    ("grammar", "notation", ["{}"]),
    ("automaton", "notation", ["{}"]),
    ("jflap", "notation/drawn/jflap", ["{}", *JFLAP]),
    ("tikz", "notation/drawn/tikz", ["{}", PICTURE]),
    ("dot", "notation/drawn", ["{}", "digraph { s [shape=point]; s -> p; {} }"]),
    ("data", "notation/drawn", ["{}"]),
    ("document", "document", ["{}", "{\\rtf1 {}}", WORD]),
    ("document", "candidates", ["{}"]),
    ("pages", "candidates", ["{}"]),
    ("spec", "grading", ["{}", "[[problem]]\nid = 'p1'\n{}"]),
    ("spec", "assignment", ["{}", "[[problem]]\nid = 'p1'\n{}"]),
    ("table", "", ["{}"]),
    ("submission", "grading", ["_all.md\n{}", *(f"_{name}.txt\n{{}}" for name in ("regex", "words", "pump", "type"))]),
    ("submission", "sections", ["_all.md\n{}", "_all.txt\nregrade answers 1\n=== regex ===\n{}"]),
    ("submission", "submissions/layout", [f"{name}\n{{}}" for name in DOWNLOADS]),
]


def unescaped(text: str) -> str:
    def character(escape: re.Match[str]) -> str:
        if escape[1]:
            return chr(int(escape[1], 16))
        return ESCAPES.get(escape[2], escape[2]) if escape[2] else ""

    return re.sub(r"\\(?:u\{(\w+)\}|\n\s*|(.))", character, text)


def examples(module: str) -> Iterator[str]:
    for path in [*ROOT.glob("assignments/*"), *ROOT.glob("submissions/*/*/*")]:
        yield path.read_text()
    for page in ROOT.glob("docs/*.md"):
        yield from re.findall(r"^```\w* file=\S+\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)
    for path in (ROOT / "src" / module).rglob("*.rs"):
        source = path.read_text()
        tests = source if "test" in str(path.relative_to(ROOT)) else source.partition("#[cfg(test)]")[2]
        yield from (found[2] or unescaped(found[3] or "") for found in STRING.finditer(tests))


def framed(frame: str, text: str) -> str:
    if frame == WORD:
        # The tests' shorthand for a run of text.
        text = text.replace("[", "<r><t>").replace("]", "</t></r>")
    return frame.replace("{}", text)


def main() -> None:
    for target, module, frames in SEEDS:
        corpus = ROOT / "fuzz" / "corpus" / target
        corpus.mkdir(parents=True, exist_ok=True)
        for seed in {framed(frame, text).encode() for text in examples(module) for frame in frames}:
            (corpus / hashlib.sha256(seed).hexdigest()[:16]).write_bytes(seed)


if __name__ == "__main__":
    main()
