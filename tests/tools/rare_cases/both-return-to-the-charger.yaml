# Two vehicles that are let off a charger early both come straight back.
format: 1
seed: 2821
fleet:
  classes:
    - name: a
      count: 5
      speed: 1
      buffer: 0.5816140995069015
      load_time: 3.051
      unload_time: 0
      battery: {capacity: 8.778281069944997, driving: 300, standing: 0.25298984459294216, charging: 1358.2185226858137, start: 0.0572594268862634}
  start: random
disturbances:
  events:
    - {at: 96.58, stop: v4, for: 30.001}
    - {at: 166.921, close_lane: {from: "7", to: "10"}, for: 137.001}
    - {at: 49.43, cancel: "2"}
    - {at: 41.269, cancel: "1"}
  stops: [{per_hour: 139.61309973814411, mean: 10.916883826203124}, {per_hour: 3, mean: 400}]
  handling: 0
planner:
  assignment: {name: matching}
  anchor: {name: home}
  ordering: {name: oldest-first}
  update: reassign
  search: chain
  heuristic: manhattan
  links: resource
  subdivide: 1
  reserver: boundary
  anchoriser: naive
  weight: 1
  stop_by_stop: true
  effort: 0
  execution: guarded
  charging: {name: opportunity}
layout:
  nodes:
    - {id: "0", x: 0, y: 0, charger: true}
    - {id: "1", x: 0.9887439691617325, y: 0}
    - {id: "2", x: 1.977487938323465, y: 0}
    - {id: "3", x: 0, y: 0.9887439691617325}
    - {id: "4", x: 0.9887439691617325, y: 0.9887439691617325}
    - {id: "5", x: 1.977487938323465, y: 0.9887439691617325}
    - {id: "6", x: 6.410550861722416, y: 0}
    - {id: "7", x: 7.399294830884148, y: 0}
    - {id: "8", x: 8.38803880004588, y: 0}
    - {id: "9", x: 6.410550861722416, y: 0.9887439691617325, charger: true}
    - {id: "10", x: 7.399294830884148, y: 0.9887439691617325}
    - {id: "11", x: 8.38803880004588, y: 0.9887439691617325}
  edges:
    - {from: "2", to: "0"}
    - {from: "3", to: "0"}
    - {from: "1", to: "4"}
    - {from: "2", to: "5"}
    - {from: "4", to: "3"}
    - {from: "4", to: "5", one_way: true, length: 12.167572388475481}
    - {from: "7", to: "6"}
    - {from: "7", to: "8"}
    - {from: "10", to: "7"}
    - {from: "11", to: "8"}
    - {from: "9", to: "10", length: 14.098272446175164}
  groups:
    "group 0": ["7", "0", "2", "4", "6", "8", "10"]
    "group 1": ["5", "0", "3", "4", "8", "10"]
  # These are slots, and the anchors among them are: ["9", "6", "11"]
  anchors: ["0", "9", "1", "6", "11", "3"]
  stations: ["0", "1", "4", "5", "7", "8", "10"]
demands:
  list:
    - {id: "5", release: 0, pickup: "8", dropoff: "group 0", vehicle: v2, class: a}
    - {id: "4", release: 0, pickup: "1", dropoff: "5", deadline: 60, class: a}
    - {id: "3", release: 14, pickup: "1", dropoff: "5"}
    - {id: "2", release: 14, pickup: "group 1", dropoff: "4"}
    - {id: "1", release: 23, pickup: "5", dropoff: "1", class: a}
