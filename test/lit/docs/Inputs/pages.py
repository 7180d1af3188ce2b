"""Makes tests of the manual's code. docs/contributing.md describes the markers.

usage: pages.py run PAGE            does what the page shows, in the current folder
       pages.py check TESTS PAGE... fails if the tests in that folder leave out a block
"""

import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

BLOCK = re.compile(
    r"^(?: *<!-- (?P<marker>[^\n]*?) -->\n)?"
    r" *(?P<fence>```+|~~~+) *(?P<language>[^\n]*)\n(?P<text>.*?)^ *(?P=fence)$",
    re.M | re.S,
)
# A synopsis or a message has no language, and some commands build or measure unstep itself.
MAY_GO_UNTESTED = ["", "sh"]
READ_UNNAMED_BY = {"CMakeLists.txt": "cmake", "Makefile": "make"}


class Block(NamedTuple):
    place: str
    kind: str
    file: str
    language: str
    text: str


def blocks(page):
    whole = page.read_text()
    for found in BLOCK.finditer(whole):
        line = whole.count("\n", 0, found.start("fence")) + 1
        kind, _, file = (found["marker"] or "").partition(": ")
        block = Block(f"{page}:{line}", kind, file, found["language"], found["text"])
        if kind not in (["file"] if file else ["", "run", "prints"]):
            sys.exit(f"{block.place}: unknown marker: {found['marker']}")
        yield block


def run(page):
    printed = ""
    for block in blocks(page):
        if block.kind == "file":
            Path(block.file).write_text(block.text)
        elif block.kind == "run":
            shell = subprocess.run(["sh", "-ec", block.text], stdout=subprocess.PIPE, text=True)
            if shell.returncode:
                sys.exit(f"{shell.stdout}{block.place}: these commands failed")
            printed = shell.stdout
        elif block.kind == "prints" and block.text not in printed:
            sys.exit(f"{block.place} says:\n{block.text}but this was printed:\n{printed}")


def gaps(page, test):
    lines = test.read_text().splitlines() if test.exists() else []
    commands = "\n".join(line for line in lines if line.startswith("RUN:"))
    is_run = re.search(rf"%page \S*{re.escape(page.name)}", commands)
    commands += "\n".join(["", *(block.text for block in blocks(page) if block.kind == "run")])
    words = re.findall(r"[\w.-]+", commands)
    for block in blocks(page):
        if not block.kind:
            if block.language not in MAY_GO_UNTESTED:
                yield f"{block.place}: this {block.language} block has no marker"
        elif not is_run:
            yield f"{block.place}: {test.name} does not run this page"
        elif block.file and READ_UNNAMED_BY.get(block.file, block.file) not in words:
            yield f"{block.place}: no command uses {block.file}"


match sys.argv[1:]:
    case ["run", page]:
        run(Path(page))
    case ["check", tests, *pages] if pages:
        found = [
            gap for page in map(Path, pages) for gap in gaps(page, Path(tests, f"{page.stem}.test"))
        ]
        sys.exit("\n".join(found) or None)
    case _:
        sys.exit(__doc__)
