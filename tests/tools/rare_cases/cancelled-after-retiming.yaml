# A demand is cancelled after its vehicle was re-timed to stop where it had meant to pass.
format: 1
seed: 115555
fleet:
  count: 3
  speed: 0.5908740846511851
  buffer: 1.2354306023611998
  load_time: 4.022
  unload_time: 0
  speed_loaded: 0.4780911257841921
  acceleration: 0.15045941733052284
  turn_speed: 45.320505826137364
  corner_angle: 54.086850565622214
  reverse: false
  start: random
disturbances:
  events:
    - {at: 136.702, stop: v1, for: 74.271}
    - {at: 199, stop: v3, for: 396.001}
    - {at: 81, close_lane: {from: "4", to: "3"}, for: 325.001}
    - {at: 46, close_lane: {from: "3", to: "4"}, for: 108.001}
    - {at: 121, close_lane: {from: "4", to: "1"}, for: 67.001}
    - {at: 28, cancel: "2"}
  stops: [{per_hour: 181.16508574322623, mean: 3.557973693450002}, {per_hour: 3, mean: 400}]
  handling: 0
planner:
  assignment: {name: matching}
  anchor: {name: nearest}
  ordering: {name: longest-first}
  update: conservative
  search: chain
  heuristic: manhattan
  links: resource
  subdivide: {pieces: 1, max_length: 6.200623296231948}
  reserver: naive
  anchoriser: greedy
  weight: 2.2761462880726064
  stop_by_stop: true
  effort: 1
  idle: stay
  execution: guarded
layout:
  nodes:
    - {id: "0", x: 0, y: 0}
    - {id: "1", x: 1.2354306023611998, y: 0}
    - {id: "2", x: 2.4708612047223997, y: 0}
    - {id: "3", x: 0, y: 1.2354306023611998}
    - {id: "4", x: 1.2354306023611998, y: 1.2354306023611998}
    - {id: "5", x: 2.4708612047223997, y: 1.2354306023611998}
  edges:
    - {from: "1", to: "0", one_way: true}
    - {from: "0", to: "3", one_way: true}
    - {from: "1", to: "2", length: 10.651780238596805}
    - {from: "4", to: "1"}
    - {from: "2", to: "5"}
    - {from: "4", to: "3"}
  # These are slots, and the anchors among them are: []
  anchors: ["0", "5", "3", "4"]
  stations: ["1", "5"]
demands:
  list:
    - {id: "4", release: 0, pickup: "1", dropoff: "1"}
    - {id: "3", release: 0, pickup: "1", dropoff: "5"}
    - {id: "2", release: 11, pickup: "1", dropoff: "5"}
    - {id: "1", release: 11, pickup: "5", dropoff: "1", vehicle: v3}
