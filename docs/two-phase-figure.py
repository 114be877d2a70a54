#!/usr/bin/env python3
"""Draws the paper's Figure 1 from the library's output, with gnuplot.

    docs/two-phase-figure.py build/release/libr1qkp.so docs/two-phase.svg
"""

import argparse
import ctypes
import itertools
import subprocess
from pathlib import Path
from typing import NamedTuple

EXAMPLE = {
    "q": (1, 1, 1, 1, 1),
    "c": (54, 44, 15, -8, -70),
    "a": (-7, -5, 7, -5, 7),
    "upper": (62, 48, 36, 84, 59),
}
B = 0
FIRST, LAST, STEPS = -8.36, 7.0, 600

# By r1qkp_piece. The paper's blue, red and green, in shades that colour-blind readers can separate.
PIECES = (("A", "#0072b2"), ("B", "#d55e00"), ("C", "#009e73"))

SETTINGS = f"""
set terminal svg size 760,480 font 'sans-serif,14' background 'white'
set title "The dual function of the paper's example, with b = {B}"
set xlabel 'λ'
set ylabel 'φ(λ)'
set xrange [{FIRST}:{LAST}]
set ytics 1000
set grid lc '#dddddd' dt 1
set key bottom right Left reverse opaque
"""

Doubles = ctypes.POINTER(ctypes.c_double)


class Problem(ctypes.Structure):
    _fields_ = [("n", ctypes.c_size_t),
                *((name, Doubles) for name in ("d", "q", "c", "a", "lower", "upper")),
                ("b_lower", ctypes.c_double), ("b_upper", ctypes.c_double)]


class DualPoint(ctypes.Structure):
    _fields_ = [("value", ctypes.c_double), ("slope", ctypes.c_double), ("piece", ctypes.c_int)]


class Sample(NamedTuple):
    multiplier: float
    value: float
    piece: int


def sample(library: ctypes.CDLL) -> list[Sample]:
    arrays = {name: (ctypes.c_double * len(values))(*values) for name, values in EXAMPLE.items()}
    problem = Problem(n=len(EXAMPLE["q"]), b_lower=B, b_upper=B, **arrays)
    samples = []
    for step in range(STEPS + 1):
        multiplier, point = FIRST + (LAST - FIRST) * step / STEPS, DualPoint()
        status = library.r1qkp_dual_function(
            ctypes.byref(problem), ctypes.c_double(multiplier), ctypes.byref(point), None)
        if status != 0:
            raise SystemExit(f"r1qkp_dual_function returned status {status}")
        samples.append(Sample(multiplier, point.value, point.piece))
    return samples


def script(samples: list[Sample]) -> str:
    # Each stretch takes the colour of its left end. A blank line lifts gnuplot's pen.
    data = [""] * len(PIECES)
    for piece, group in itertools.groupby(itertools.pairwise(samples), lambda s: s[0].piece):
        stretches = list(group)
        ends = [stretches[0][0], *(right for _, right in stretches)]
        data[piece] += "".join(f"{end.multiplier} {end.value}\n" for end in ends) + "\n"
    plots = [f"'-' with lines lw 3 lc '{colour}' title 'Type {name}'" for name, colour in PIECES]

    peak = max(samples, key=lambda s: s.value)
    plots.append("'-' with points pt 7 ps 0.5 lc 'black' title 'Maximum'")
    data.append(f"{peak.multiplier} {peak.value}\n")
    return f"{SETTINGS}plot {', '.join(plots)}\n" + "".join(f"{rows}e\n" for rows in data)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("library", type=Path)
    parser.add_argument("svg", type=Path)
    arguments = parser.parse_args()
    commands = script(sample(ctypes.CDLL(str(arguments.library.resolve()))))
    drawn = subprocess.run(["gnuplot"], input=commands.encode(), stdout=subprocess.PIPE, check=True)
    arguments.svg.write_bytes(drawn.stdout)


if __name__ == "__main__":
    main()
