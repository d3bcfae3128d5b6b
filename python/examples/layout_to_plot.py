"""From a layout to a plot: how many vehicles does this hall need, and where do they wait?

usage: python3 layout_to_plot.py [PICTURE.png]

It needs pandas and Matplotlib.
"""

import sys
from typing import Any

import matplotlib.pyplot as plt  # type: ignore
import pandas as pd  # type: ignore

import anchorsim

# "a" is a parking place, "e" a station and "#" a rack. A cell is two metres wide.
HALL = """\
a.a.a.a.a.a.a.a
...............
.e##e.e##e.e##e
.e##e.e##e.e##e
...............
e..e...........
"""
SITE: dict[str, Any] = {
    "layout": {"map": HALL, "cell": 2},
    "fleet": {"count": 1, "speed": 1.2, "buffer": 1.4, "load_time": 8, "unload_time": 8},
    "demands": {"generate": {"count": 120, "per_hour": 240}},
}
TARGET = 90  # Seconds from release to delivery, for 95% of the demands.


def main(picture: str) -> None:
    room = anchorsim.check(SITE)["max_fleet_anchored"]
    study = anchorsim.sweep(SITE, vary={"fleet.count": range(3, min(room, 8) + 1)}, replications=5)
    sizes = pd.DataFrame(study.table("variants")).set_index("fleet.count")
    fleet = sizes.index[sizes["service_time_p95_high"] <= TARGET].min()
    print(f"{fleet} vehicles deliver 95% of the demands within {TARGET} s")

    run = anchorsim.run(SITE, set={"fleet.count": fleet})
    nodes = pd.DataFrame(run.table("nodes"))
    waypoints = pd.DataFrame(run.table("waypoints"))
    held = pd.DataFrame(run.table("stands")).query("reason == 'traffic'")
    held = held.merge(waypoints, left_on=["vehicle", "start"], right_on=["vehicle", "time"])
    lost = (held["end"] - held["start"]).groupby([held["x"], held["y"]]).sum().reset_index(name="s")

    figure, (curve, floor) = plt.subplots(1, 2, figsize=(11, 4), layout="constrained")
    curve.plot(sizes.index, sizes["service_time_p95"], marker="o")
    curve.fill_between(
        sizes.index, sizes["service_time_p95_low"], sizes["service_time_p95_high"], alpha=0.25
    )
    curve.axhline(TARGET, color="grey", linestyle="--")
    curve.set(xlabel="vehicles", ylabel="95% are delivered within (s)", title="Service time")
    floor.scatter(nodes["x"], nodes["y"], s=8, color="lightgrey")
    floor.scatter(lost["x"], lost["y"], s=300 * lost["s"] / lost["s"].max(), color="firebrick")
    floor.set(aspect="equal", xlabel="m", title=f"Where {fleet} vehicles wait for traffic")
    figure.savefig(picture)


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "fleet.png")
