"""Draws docs/pictures/delta.svg with gnuplot, from the benchmark's JSON. docs/delta.md has the command."""

import json
import subprocess
import sys

STATE_WORDS = 4090
WAYS = {
    "chosen": ("generated", "#0072b2"),
    "snapshot": ("delta by hand", "#56b4e9"),
    "journal": ("journal", "#009e73"),
    "subtract_and_lz4": ("subtract and LZ4", "#d55e00"),
    "whole_copy": ("whole copy", "#cc79a7"),
    "plain": ("the event alone", "#777777"),
}

FRAME = """
set terminal svg size 900,430 font "sans,13" background "white"
set multiplot layout 1,2 margins 0.09,0.98,0.27,0.91 spacing 0.1
set logscale xy
set grid linecolor "#dddddd" dashtype solid
set border 3
set tics nomirror
set xrange [0.02:30]
set xlabel "share of the state changed (%)"
set key at screen 0.5,0.01 center bottom vertical maxrows 2 Left reverse samplen 3 width 2
"""


def points(rows, way, column):
    for row in rows:
        name, _, words = row["run_name"].rpartition("/")
        if name == f"delta/bphold/{way}" and row.get("aggregate_name") == "median":
            if column in row:
                yield 100 * int(words) / STATE_WORDS, row[column]


def panel(rows, title, column):
    curves, data = [], ""
    for number, (way, (label, colour)) in enumerate(WAYS.items()):
        if lines := "".join(f"{x} {y}\n" for x, y in sorted(points(rows, way, column))):
            # The second is drawn dashed, since in bytes it lies on the first.
            style = f"linewidth 2 dashtype {2 if way == 'snapshot' else 1} pointtype {5 + number}"
            key = f"title '{label}'" if column == "cpu_time" else "notitle"
            curves.append(f"'-' with linespoints {style} pointsize 0.6 linecolor '{colour}' {key}")
            data += f"{lines}e\n"
    if not curves:
        sys.exit("plot_delta: no medians of delta/bphold; give --benchmark_repetitions")
    return f"set title '{title}'\nplot {', '.join(curves)}\n{data}"


def main():
    rows = json.load(sys.stdin)["benchmarks"]
    script = FRAME + panel(rows, "Bytes kept per event", "bytes")
    script += panel(rows, "Nanoseconds per event, forward and commit", "cpu_time")
    subprocess.run(["gnuplot"], input=script, text=True, check=True)


if __name__ == "__main__":
    main()
