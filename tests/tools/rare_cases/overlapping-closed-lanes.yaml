# Two lanes overlap, and a vehicle enters one just before it closes, while the other is closed.
format: 1
seed: 86629
fleet:
  classes:
    - name: a
      count: 2
      speed: 0.9029819880406251
      buffer: 0.8738331593368338
      load_time: 6.968
      unload_time: 0
      acceleration: 0.5
      deceleration: 0.8208474274332697
      turn_speed: 75.37226896048179
      corner_angle: 15
      reverse: true
      battery: {capacity: 19.803192399412588, driving: 300, standing: 0, charging: 280.81833971479773, start: 0.9399962898833176}
  start: anchors
disturbances:
  events:
    - {at: 13.542, stop: v2, for: 16.001}
    - {at: 99, close_lane: {from: "4", to: "5"}, for: 284.001}
    - {at: 14.84, close_lane: {from: "3", to: "5"}, for: 262.965}
    - {at: 17.652, close_lane: {from: "5", to: "4"}, for: 74.001}
    - {at: 39.492, cancel: "5"}
  stops: [{per_hour: 53.341247474660584, mean: 2.9975671297941098}, {per_hour: 3, mean: 400}]
  handling: 0.20917877242222194
planner:
  assignment: {name: longest-idle}
  anchor: {name: nearest}
  ordering: {name: oldest-first}
  update: reassign
  search: chain
  heuristic: manhattan
  links: resource
  subdivide: 1
  reserver: naive
  anchoriser: greedy
  weight: 1
  stop_by_stop: true
  effort: 5
  execution: guarded
layout:
  nodes:
    - {id: "0", x: 0, y: 0}
    - {id: "1", x: 0.8738331593368338, y: 0, charger: true}
    - {id: "2", x: 1.7476663186736676, y: 0}
    - {id: "3", x: 0, y: 0.8738331593368338}
    - {id: "4", x: 0.8738331593368338, y: 0.8738331593368338}
    - {id: "5", x: 1.7476663186736676, y: 0.8738331593368338}
  edges:
    - {from: "0", to: "3", one_way: true}
    - {from: "1", to: "4"}
    - {from: "5", to: "2", one_way: true}
    - {from: "5", to: "3"}
    - {from: "4", to: "5"}
  anchors: ["1", "3"]
  stations: ["4", "5"]
demands:
  list:
    - {id: "5", release: 5, pickup: "5", dropoff: "4", priority: 2}
    - {id: "4", release: 8, pickup: "5", dropoff: "4", priority: 1, vehicle: v2, class: a}
    - {id: "3", release: 14, pickup: "4", dropoff: "5", vehicle: v1}
    - {id: "2", release: 14, pickup: "4", dropoff: "5", deadline: 89.752, vehicle: v2}
    - {id: "1", release: 1014, pickup: "5", dropoff: "4", priority: 2, deadline: 1096.437}
