# The paper's PartialDijkstras: a chain of routes found by Dijkstra's algorithm.
extends: full-zero.yaml
planner: {search: chain, heuristic: zero}
