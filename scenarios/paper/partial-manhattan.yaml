# The paper's PartialManhattan: a chain of routes found by A* with Manhattan distance.
extends: full-zero.yaml
planner: {search: chain, heuristic: manhattan}
