"""Draws each plot of a plots.json from `anchorsim-bench paper`, as an SVG file beside it."""

import argparse
import itertools
import json
import sys
from pathlib import Path
from typing import Any

try:
    import matplotlib  # type: ignore
    from matplotlib.figure import Figure  # type: ignore
except ImportError:
    sys.exit("the plots need Matplotlib; install python3-matplotlib")

# Curves that lie on top of each other, or are printed in grey, can still be told apart.
STYLES = ["o-", "s--", "^-.", "d:"]


def figure_of(plot: dict[str, Any]) -> Any:
    figure = Figure(figsize=(6.4, 4), constrained_layout=True)
    axes = figure.subplots()
    for curve, style in zip(plot["curves"], itertools.cycle(STYLES)):
        axes.plot(plot["xs"], curve["values"], style, fillstyle="none", label=curve["name"])
    if plot["logarithmic"]:
        axes.set(xscale="log", yscale="log")
        axes.yaxis.set_major_formatter("{x:,g}")
        axes.set_xticks([], minor=True)
    else:
        axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
    axes.set_xticks(plot["xs"], [f"{x:g}" for x in plot["xs"]])
    axes.set(title=plot["title"], xlabel=plot["x_label"], ylabel=plot["y_label"])
    axes.grid(alpha=0.3)
    axes.legend()
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    file = parser.parse_args().file
    # Text stays text, and the same figures always give the same file.
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "anchorsim"})
    for name, plot in json.loads(file.read_text(encoding="utf-8")).items():
        figure_of(plot).savefig(file.with_name(f"{name}.svg"), metadata={"Date": None})


if __name__ == "__main__":
    main()
