"""Dispatching as a learning problem, with nothing but the standard library.

usage: python3 learn_to_dispatch.py [GENERATIONS]

`Dispatching` has the reset and step of a learning environment. The agent scores each pair of a
waiting demand and an idle vehicle, and learns its weights by the cross-entropy method.
"""

import random
import statistics
import sys
from typing import Any, NamedTuple, Optional, Sequence

import anchorsim

SITE: dict[str, Any] = {
    "layout": {"grid": {"size": 8, "spacing": 4}},
    "fleet": {"count": 3, "speed": 1.5, "buffer": 1, "load_time": 2, "unload_time": 2},
    "demands": {"generate": {"count": 30, "per_hour": 500}},
    "planner": {"assignment": "manual"},
}


class Action(NamedTuple):
    demand: int
    vehicle: int
    features: tuple[float, float, float]  # The empty drive, the loaded one, and the wait so far.


class Dispatching:
    """The reward is minus the seconds that demands have waited for a vehicle since the action."""

    def __init__(self) -> None:
        self.twin: Optional[anchorsim.Simulation] = None

    def reset(self, seed: int) -> list[Action]:
        if self.twin is not None:
            self.twin.close()
        self.twin = anchorsim.Simulation(SITE, set={"seed": seed})
        return self._run_to_choice(self.twin)[0]

    def step(self, action: Action) -> tuple[list[Action], float]:
        """The actions on offer next, which are none at the end, and the reward."""
        assert self.twin is not None
        self.twin.assign(action.demand, action.vehicle)
        return self._run_to_choice(self.twin)

    def finish(self) -> anchorsim.Run:
        assert self.twin is not None
        return self.twin.finish()

    def _run_to_choice(self, twin: anchorsim.Simulation) -> tuple[list[Action], float]:
        reward = 0.0
        while not (actions := self._actions(twin.view())):
            before, waiting = twin.now, len(twin.view().waiting())
            if not twin.step():
                break
            reward -= waiting * (twin.now - before)
        return actions, reward

    def _actions(self, view: anchorsim.View) -> list[Action]:
        states = [view.vehicle(vehicle) for vehicle in range(view.fleet().count)]
        actions = []
        for number in view.waiting():
            demand = view.demand(number)
            waited = view.now() - demand.release
            for vehicle, state in enumerate(states):
                if state.idle and view.can_carry(vehicle, number):
                    empty = view.travel_of(state.vehicle_class, state.free.node, demand.pickup)
                    loaded = view.travel_of(state.vehicle_class, demand.pickup, demand.dropoff)
                    actions.append(Action(number, vehicle, (empty, loaded, waited)))
        return actions


def episode(world: Dispatching, weights: Sequence[float], seed: int) -> float:
    def cost(action: Action) -> float:
        return sum(weight * feature for weight, feature in zip(weights, action.features))

    actions, total = world.reset(seed), 0.0
    while actions:
        actions, reward = world.step(min(actions, key=cost))
        total += reward
    return total


def learn(world: Dispatching, generations: int) -> list[float]:
    draw = random.Random(1)
    means, spreads = [0.0] * 3, [1.0] * 3
    for seed in range(generations):
        tried = [[draw.gauss(*each) for each in zip(means, spreads)] for _ in range(16)]
        best = sorted(tried, key=lambda weights: episode(world, weights, seed))[-4:]
        means = [statistics.mean(column) for column in zip(*best)]
        spreads = [statistics.stdev(column) + 0.05 for column in zip(*best)]
    return means


def service_time(world: Dispatching, weights: Sequence[float]) -> float:
    """The mean over demands that learning has never seen."""
    times = []
    for seed in range(1000, 1005):
        episode(world, weights, seed)
        run = world.finish()
        assert run.ok
        times.append(run.metrics["service_time_mean"])
    return statistics.fmean(times)


def main(generations: int) -> None:
    world = Dispatching()
    weights = learn(world, generations)
    print("weights of empty drive, loaded drive, wait:", *(f"{each:.2f}" for each in weights))
    print(f"oldest first: {service_time(world, (0, 0, -1)):.1f} s")
    print(f"learned:      {service_time(world, weights):.1f} s")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 10)
