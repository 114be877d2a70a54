#!/usr/bin/env python3
"""Draws the paths of the frontier and supply examples from their output, with gnuplot.

    docs/paths-figure.py build/release/examples/c docs/paths.svg
"""

import argparse
import itertools
import re
import subprocess
from collections.abc import Sequence
from pathlib import Path

STEPS = 20  # Along each piece of the frontier.
BLUE, RED = "#0072b2", "#d55e00"

SETTINGS = """
set terminal svg size 900,400 font 'sans-serif,14' background 'white'
set multiplot layout 1,2
set grid lc '#dddddd' dt 1
"""

Points = Sequence[tuple[float, ...]]


def run(program: Path) -> str:
    return subprocess.run([program], stdout=subprocess.PIPE, text=True, check=True).stdout


def numbers(pattern: str, text: str) -> Points:
    return [tuple(map(float, found)) for found in re.findall(pattern, text)]


def data(*series: Points) -> str:
    return "".join("".join(f"{x} {y}\n" for x, y in points) + "e\n" for points in series)


def frontier(text: str) -> str:
    corners = numbers(r"t (\S+): return (\S+), volatility (\S+)", text)
    curve: list[tuple[float, float]] = []
    for (t, mean, volatility), (next_t, next_mean, _) in itertools.pairwise(corners):
        for step in range(STEPS + 1):
            rise, slope = (next_mean - mean) * step / STEPS, t + (next_t - t) * step / STEPS / 2
            curve.append(((volatility**2 + 2 * slope * rise) ** 0.5, mean + rise))
    sharpest = numbers(r"sharpest: return (\S+), volatility (\S+),", text)
    return f"""
set title 'An efficient frontier'
set xlabel 'Volatility'
set ylabel 'Expected return (the gain)'
set key bottom right samplen 1
set xtics 0.1
set yrange [0.04:0.13]
plot '-' with lines lw 2 lc '{BLUE}' notitle, \
     '-' with points pt 7 ps 0.6 lc 'black' title 'Corner', \
     '-' with points pt 13 ps 1.1 lc '{RED}' title 'Best Sharpe ratio'
""" + data(curve, [(v, mean) for _, mean, v in corners], [(v, mean) for mean, v in sharpest])


def supply(text: str) -> str:
    corners = [(power, price) for price, power in numbers(r"(\S+) \$/MWh: +(\S+) MW", text)]
    return f"""
set title 'A supply curve under an emission cap'
set xlabel 'Supply in MW (the gain)'
set ylabel 'Price in $/MWh (t)'
set xtics 300
set xrange [0:1250]
set yrange [0:220]
plot '-' with lines lw 2 lc '{BLUE}' notitle, '-' with points pt 7 ps 0.6 lc 'black' notitle
""" + data(corners, corners)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("examples", type=Path, help="the folder of the built C examples")
    parser.add_argument("svg", type=Path)
    arguments = parser.parse_args()
    commands = (SETTINGS + frontier(run(arguments.examples / "example_frontier"))
                + supply(run(arguments.examples / "example_supply")) + "unset multiplot\n")
    drawn = subprocess.run(["gnuplot"], input=commands.encode(), stdout=subprocess.PIPE, check=True)
    arguments.svg.write_bytes(drawn.stdout)


if __name__ == "__main__":
    main()
