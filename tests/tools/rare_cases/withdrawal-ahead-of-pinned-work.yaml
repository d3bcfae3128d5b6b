# A demand is withdrawn in a decision that also goes ahead of pinned work.
format: 1
seed: 20702
fleet:
  count: 2
  speed: 1
  buffer: 1
  load_time: 6.702
  unload_time: 7.125
  speed_loaded: 0.7548804295133943
  deceleration: 1.9739575778872214
  turn_speed: 40.70630597969554
  corner_angle: 49.10209642436485
  reverse: false
  start: random
disturbances:
  events:
    - {at: 108, stop: v1, for: 392.001}
    - {at: 12.112, close_lane: {from: "2", to: "1"}, for: 187.001}
    - {at: 21, close_lane: {from: "0", to: "1"}, for: 244.001}
    - {at: 17.12, close_lane: {from: "0", to: "1"}, for: 77.001}
    - {at: 54.757, cancel: "2"}
  stops: [{per_hour: 80.78275201334107, mean: 2.4767431301940115}, {per_hour: 3, mean: 400}]
  handling: 0
planner:
  assignment: {name: nearest}
  anchor: {name: random}
  ordering: {name: earliest-deadline}
  update: reassign
  search: star
  heuristic: table
  links: swept
  subdivide: {pieces: 1, max_length: 2.2635730685642987}
  reserver: boundary
  anchoriser: naive
  weight: 1
  stop_by_stop: false
  effort: 3
  idle: stay
  execution: guarded
layout:
  levels:
    - ground
    - first
  nodes:
    - {id: "0", x: 0.8469632603476482, y: 6.498045063592345, level: ground}
    - {id: "1", x: 0.7218708617468029, y: 1.1960938885415209, level: ground}
    - {id: "2", x: 3.0428404906393216, y: 4.500502339313212, level: ground}
    - {id: "3", x: 0.21420889888667616, y: 0.5748494180335598, level: first}
    - {id: "4", x: 0.21420889888667616, y: 0.5748494180335598, level: first}
    - {id: "5", x: -0.19720041602809002, y: -0.2646704768527727, level: first}
  edges:
    - {from: "0", to: "1", one_way: true}
    - {from: "1", to: "2", length: 14.983874156515165}
    - {from: "2", to: "3", min_time: 5}
    - {from: "3", to: "4"}
    - {from: "4", to: "0", length: 8.572930827895735, min_time: 5}
    - {from: "0", to: "1"}
    - {from: "3", to: "5"}
  # These are slots, and the anchors among them are: ["5", "2"]
  anchors: ["5", "2", "0"]
  stations: ["0", "1"]
demands:
  list:
    - {id: "5", release: 19, pickup: "1", dropoff: "0"}
    - {id: "4", release: 36, pickup: "1", dropoff: "0", priority: 1, vehicle: v2}
    - {id: "3", release: 36, pickup: "0", dropoff: "1", deadline: 70.185}
    - {id: "2", release: 36, pickup: "1", dropoff: "0"}
    - {id: "1", release: 43, pickup: "0", dropoff: "1", priority: 1, deadline: 136.511, vehicle: v1}
