# A vehicle that is faster loaded is cleared through a no_wait pickup, which is then cancelled.
format: 1
seed: 18009
fleet:
  count: 2
  speed: 1
  buffer: 1
  load_time: 0
  unload_time: 0
  speed_loaded: 1.1712146881798133
  turn_speed: 64.77709739885512
  corner_angle: 26.74508203598874
  reverse: true
  start: anchors
disturbances:
  events:
    - {at: 93, close_lane: {from: "4", to: "0"}, for: 349.459}
    - {at: 40, cancel: "2"}
    - {at: 18, cancel: "3"}
    - {at: 37.747, cancel: "2"}
  stops: [{per_hour: 130.43480979475868, mean: 4.8052930048934455}, {per_hour: 3, mean: 400}]
  handling: 0.5749833812809753
planner:
  assignment: {name: matching}
  anchor: {name: nearest}
  ordering: {name: shortest-first}
  update: reassign
  search: full
  heuristic: table
  links: resource
  subdivide: {pieces: 1, max_length: 4.119136022413604}
  reserver: boundary
  anchoriser: naive
  weight: 2.5957439665729556
  stop_by_stop: false
  effort: 5
  execution: guarded
layout:
  nodes:
    - {id: "0", x: 4.048671373188326, y: 1.3264975275253998, no_wait: true}
    - {id: "1", x: 0.8880303009987807, y: 2.0169340256462154, no_wait: true}
    - {id: "2", x: 3.2825273078106085, y: 4.616805784044022}
    - {id: "3", x: 5.7264929776227484, y: 2.2350294894638956}
    - {id: "4", x: 3.7697722253936963, y: 0.14017437077163009}
    - {id: "5", x: 3.063542870948207, y: 3.100444802483427}
  edges:
    - {from: "0", to: "1"}
    - {from: "1", to: "2", length: 5.3038614670193205}
    - {from: "2", to: "3", one_way: true}
    - {from: "3", to: "0"}
    - {from: "3", to: "0", one_way: true}
    - {from: "0", to: "4"}
    - {from: "3", to: "5"}
  anchors: ["4", "2"]
  stations: ["0", "1", "3", "5"]
demands:
  list:
    - {id: "4", release: 1, pickup: "3", dropoff: "1", priority: 2, deadline: 19.481, vehicle: v1}
    - {id: "3", release: 11, pickup: "0", dropoff: "1", priority: 1, deadline: 61.098, vehicle: v2}
    - {id: "2", release: 27, pickup: "1", dropoff: "5", priority: 1}
    - {id: "1", release: 39, pickup: "3", dropoff: "1", deadline: 110.094}
