#!/usr/bin/env python3
"""Print the study's table for docs/comparison.md, and draw its chart.

usage: mambavm compare --study --json PROGRAM... | study.py OUT.svg
"""

import json
import sys
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

COLOURS = {"stack": "#80b8f5", "register": "#0969da"}
ROW_HEIGHT, GAP, FULL_BAR = 28, 14, 170


class Rung(NamedTuple):
    """The figures are geometric means, as multiples of the first rung's."""

    engine: str
    name: str
    instructions: float
    dispatches: float
    code_bytes: float
    seconds: float


def read_rungs(text: str) -> list[Rung]:
    studies = [program["study"] for program in json.loads(text)["programs"]]

    def mean(index: int, figure: str) -> float:
        return geometric_mean(study[index][figure] / study[0][figure] for study in studies)

    return [
        Rung(rung["engine"], rung["name"], *(mean(index, figure) for figure in Rung._fields[2:]))
        for index, rung in enumerate(studies[0])
    ]


def table(rungs: list[Rung]) -> str:
    lines = [
        "| Engine | Rung | Instructions | Dispatches | Code bytes | Time |",
        "|---|---|---:|---:|---:|---:|",
    ]
    for rung in rungs:
        labels = (
            [rung.engine.title(), "Textbook"] if rung.name == "textbook" else ["", f"+ {rung.name}"]
        )
        lines.append(f"| {' | '.join(labels + [f'{figure:.2f}' for figure in rung[2:]])} |")
    return "\n".join(lines)


def chart(rungs: list[Rung]) -> str:
    shapes = []
    y = 16
    for rung in rungs:
        if rung.name == "textbook":
            y += GAP
            label = f'<text x="20" y="{y + 28}" font-weight="600">{rung.engine.title()} engine, textbook</text>'
        else:
            label = f'<text x="32" y="{y + 28}">+ {rung.name}</text>'
        shapes.append(label)
        for x, figure in ((260, rung.dispatches), (490, rung.seconds)):
            width = round(FULL_BAR * figure)
            shapes.append(
                f'<rect x="{x}" y="{y + 14}" width="{width}" height="18" fill="{COLOURS[rung.engine]}"/>'
                f'<text x="{x + width + 6}" y="{y + 28}">{figure:.2f}</text>'
            )
        y += ROW_HEIGHT
    height = y + 34
    opening = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="720" height="{height}" viewBox="0 0 720 {height}" role="img"',
        ' font-family="system-ui, sans-serif" font-size="14" fill="#1f2328">',
        "<title>Dispatches and time at each rung of the study</title>",
        f'<rect x=".5" y=".5" width="719" height="{height - 1}" rx="6" fill="#fff" stroke="#d1d9e0"/>',
        '<text x="260" y="30" font-weight="600">Dispatches</text><text x="490" y="30" font-weight="600">Time</text>',
    ]
    return "\n".join([*opening, *shapes, "</svg>\n"])


def main() -> None:
    if len(sys.argv) != 2 or sys.argv[1].startswith("-"):
        sys.exit(__doc__)
    rungs = read_rungs(sys.stdin.read())
    print(table(rungs))
    Path(sys.argv[1]).write_text(chart(rungs))


if __name__ == "__main__":
    main()
