"""Stands for the tool: its output is the source, with the hand-written reverse switched on."""

import sys

source, output = sys.argv[1], sys.argv[sys.argv.index("-o") + 1]
with open(output, "w") as file:
    file.write(f'#define WITH_REVERSE\n#include "{source}"\n')
