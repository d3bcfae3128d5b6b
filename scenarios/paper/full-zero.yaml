# The paper's FullZero: 4 vehicles and 40 demands on its grid, with random choices, and a search of
# the whole graph with no heuristic. The other three searches extend this.
format: 1
layout:
  grid: {size: 20, spacing: 5}
fleet: {count: 4, speed: 1, buffer: 1, start: random}
demands:
  generate: {count: 40}
planner: {preset: paper, search: full, heuristic: zero}
