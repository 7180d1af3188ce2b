"""Runs the code of a Markdown page in a folder, as a reader would.

A comment before a block says what it is: `<!-- file: NAME -->` is saved, `<!-- run -->` is given to
the shell, and `<!-- prints -->` must be part of what the last run printed.
"""

import re
import subprocess
import sys
from pathlib import Path

page, folder = Path(sys.argv[1]), Path(sys.argv[2])
folder.mkdir(parents=True)
printed, runs = "", 0
for kind, text in re.findall(r"<!-- ([^\n]*?) -->\n```\w*\n(.*?)```", page.read_text(), re.S):
    if kind.startswith("file: "):
        (folder / kind.removeprefix("file: ")).write_text(text)
    elif kind == "run":
        printed = subprocess.check_output(["sh", "-ec", text], cwd=folder, text=True)
        runs += 1
    elif kind != "prints":
        sys.exit(f"{page}: unknown kind of block: {kind}")
    elif text not in printed:
        sys.exit(f"{page} says:\n{text}but this was printed:\n{printed}")
if not runs:
    sys.exit(f"{page} has nothing to run")
