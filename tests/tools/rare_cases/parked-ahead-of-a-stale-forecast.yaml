# A vehicle parks early, where the forecast has another yet to come that has in fact gone by.
format: 1
seed: 14520
fleet:
  count: 4
  speed: 1.9444683193046466
  buffer: 0.7882984631046023
  load_time: 0
  unload_time: 0
  start: random
disturbances:
  events:
    - {at: 76.198, stop: v3, for: 240.824}
    - {at: 64.36, close_lane: {from: "7", to: "6"}, for: 132.001}
    - {at: 55.772, close_lane: {from: "11", to: "10"}, for: 63.001}
    - {at: 97.33, close_lane: {from: "3", to: "0"}, for: 266.001}
  stops: [{per_hour: 179.4772895567542, mean: 8.420645583584866}, {per_hour: 3, mean: 400}]
  handling: 0.7001600617313777
planner:
  assignment: {name: matching}
  anchor: {name: near-demand}
  ordering: {name: random}
  update: reassign
  search: full
  heuristic: manhattan
  links: resource
  subdivide: 3
  reserver: boundary
  anchoriser: greedy
  weight: 2.1278435395275537
  stop_by_stop: false
  effort: 1
  idle: stay
  execution: guarded
  charging: {name: opportunity}
layout:
  nodes:
    - {id: "0", x: 0, y: 0}
    - {id: "1", x: 0.7882984631046023, y: 0}
    - {id: "2", x: 1.5765969262092046, y: 0}
    - {id: "3", x: 0, y: 0.7882984631046023}
    - {id: "4", x: 0.7882984631046023, y: 0.7882984631046023}
    - {id: "5", x: 1.5765969262092046, y: 0.7882984631046023}
    - {id: "6", x: 2.942526813138404, y: 0}
    - {id: "7", x: 3.7308252762430065, y: 0}
    - {id: "8", x: 4.5191237393476085, y: 0}
    - {id: "9", x: 2.942526813138404, y: 0.7882984631046023}
    - {id: "10", x: 3.7308252762430065, y: 0.7882984631046023}
    - {id: "11", x: 4.5191237393476085, y: 0.7882984631046023}
  edges:
    - {from: "0", to: "1", one_way: true}
    - {from: "0", to: "3"}
    - {from: "1", to: "2", one_way: true}
    - {from: "4", to: "1", one_way: true, length: 7.223831916826984}
    - {from: "2", to: "5"}
    - {from: "3", to: "4"}
    - {from: "7", to: "6"}
    - {from: "9", to: "6"}
    - {from: "10", to: "7", one_way: true, length: 7.057931571418969}
    - {from: "11", to: "8"}
    - {from: "9", to: "11"}
    - {from: "11", to: "10", one_way: true}
  # These are slots, and the anchors among them are: ["4"]
  anchors: ["8", "6", "9", "4", "7", "0"]
  stations: ["9", "10", "0"]
demands:
  list:
    - {id: "5", release: 0, pickup: "9", dropoff: "9", vehicle: v1}
    - {id: "4", release: 10, pickup: "10", dropoff: "9", priority: 1, deadline: 63.374}
    - {id: "3", release: 10, pickup: "10", dropoff: "9", priority: 1, deadline: 15.795}
    - {id: "2", release: 16, pickup: "10", dropoff: "10", deadline: 47.568, vehicle: v2}
    - {id: "1", release: 16, pickup: "9", dropoff: "9", priority: 2, vehicle: v2}
