#!/usr/bin/env python3
"""Draws time against n on the paper's Type I problems, with gnuplot.

    ./dev bench --dense --benchmark_out=build/bench.json
    tests/bench/plot.py build/bench.json docs/performance.svg
"""

import argparse
import json
import subprocess
from pathlib import Path

ROWS = tuple(f"{group}/type_1/" for group in ("paper", "small", "large", "huge"))

# The benchmark's counter, the legend's text and gnuplot's style, from slowest to fastest.
CURVES = [
    ("Clp dense", "Clp, dense form", "linespoints lc '#999999' pt 4"),
    ("ALGLIB", "ALGLIB, sparse form", "linespoints lc '#cc79a7' pt 8"),
    ("Clp sparse", "Clp, sparse form", "linespoints lc '#d55e00' pt 5"),
    ("two-phase", "r1qkp, two-phase", "linespoints lc '#009e73' pt 13"),
    ("default", "r1qkp, default", "linespoints lc '#0072b2' pt 7"),
    ("pass", "One pass over the data", "lines lc 'black' dt 2"),
]

SETTINGS = """
set terminal svg size 760,480 font 'sans-serif,14' background 'white'
set title 'Type I problems, on one thread'
set logscale xy
set xlabel 'Variables, n'
set ylabel 'Time for one solve'
set format x '10^{%L}'
set ytics ('100 ns' 1e-7, '1 µs' 1e-6, '10 µs' 1e-5, '100 µs' 1e-4, '1 ms' 1e-3, '10 ms' 1e-2, \
           '100 ms' 0.1, '1 s' 1, '10 s' 10, '100 s' 100)
set grid lc '#dddddd' dt 1
set key bottom right Left reverse opaque
"""


def script(runs: list[dict[str, float]]) -> str:
    plots, data = [], []
    for counter, legend, style in CURVES:
        seconds = {run["n"]: run[counter] for run in runs if counter in run}
        if seconds:
            plots.append(f"'-' title '{legend}' with {style} lw 2")
            data += [f"{n} {seconds[n]}" for n in sorted(seconds)] + ["e"]
    return "\n".join([SETTINGS, "set pointsize 0.6", "plot " + ", ".join(plots), *data, ""])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("json", type=Path, help="the benchmark's output")
    parser.add_argument("svg", type=Path, help="the picture to write")
    arguments = parser.parse_args()
    runs = [run for run in json.loads(arguments.json.read_text())["benchmarks"]
            if run["name"].startswith(ROWS) and "n" in run]
    if not runs:
        parser.error(f"{arguments.json} has no Type I rows")
    drawn = subprocess.run(["gnuplot"], input=script(runs).encode(), stdout=subprocess.PIPE,
                           check=True)
    arguments.svg.write_bytes(drawn.stdout)


if __name__ == "__main__":
    main()
