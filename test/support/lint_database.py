"""Copies a compilation database for a clang-tidy that is newer than the build's compiler.

usage: lint_database.py DATABASE FOLDER COMPILER

clang-tidy reads only precompiled headers of its own version, so COMPILER makes them again.
"""

import json
import shlex
import subprocess
import sys
from pathlib import Path

database, folder, compiler = Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3]
folder.mkdir(parents=True, exist_ok=True)
entries = json.loads(database.read_text())
for entry in entries:
    words = shlex.split(entry.pop("command"))
    entry["arguments"] = [f"{word}.lint" if word.endswith(".pch") else word for word in words]
    if "-emit-pch" in words:
        subprocess.run([compiler, *entry["arguments"][1:], "-w"], cwd=entry["directory"], check=True)
(folder / "compile_commands.json").write_text(json.dumps(entries, indent=1))
