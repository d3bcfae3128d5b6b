# The paper's FullManhattan: the whole graph, guided by Manhattan distance.
extends: full-zero.yaml
planner: {search: full, heuristic: manhattan}
