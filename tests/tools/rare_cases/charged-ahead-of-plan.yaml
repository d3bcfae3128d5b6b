# Vehicles that waited for a long stop reach their chargers far ahead of their plans.
format: 1
seed: 2695
fleet:
  classes:
    - name: c
      count: 2
      speed: 0.8034893876287514
      buffer: 0.7898291928741941
      load_time: 6.892
      unload_time: 2.433
      acceleration: 1.9886942024079655
      deceleration: 2.0407502916887648
      turn_speed: 58.696965648957125
      corner_angle: 15
      reverse: false
      battery: {capacity: 5.910843751683377, driving: 300, standing: 2.678088424481219, charging: 1465.8300784289015, start: 0.1820903878818002}
    - name: a
      count: 3
      speed: 2.0888090908183363
      buffer: 0.8115178527310734
      load_time: 3.455
      unload_time: 0
      speed_loaded: 2.3147251874798056
      acceleration: 0.5
      deceleration: 1.9408612393150884
      turn_speed: 40.98470048702059
      corner_angle: 15
      reverse: false
      battery: {capacity: 1.448982364795458, driving: 300, standing: 0, charging: 1346.4855549920624, start: 0.42553439996861064}
    - name: b
      count: 0
      speed: 0.6031055148069229
      buffer: 0.3875398402649338
      load_time: 2.42
      unload_time: 0
      battery: {capacity: 16.132154476032873, driving: 300, standing: 0, charging: 1212.567650189561, start: 0.34307384426626797}
  start: random
disturbances:
  events:
    - {at: 75, stop: v1, for: 183.001}
    - {at: 173.965, stop: v4, for: 89.001}
    - {at: 6, close_lane: {from: "5", to: "4"}, for: 393.964}
    - {at: 199.758, close_lane: {from: "2", to: "5"}, for: 312.001}
    - {at: 47, close_lane: {from: "4", to: "3"}, for: 179.752}
    - {at: 1030, cancel: "1"}
    - {at: 21.753, cancel: "3"}
    - {at: 12, cancel: "4"}
  stops: [{per_hour: 53.52313207374253, mean: 5.54617917299707}, {per_hour: 3, mean: 400}]
  handling: 0.19683306170887294
planner:
  assignment: {name: nearest}
  anchor: {name: random}
  ordering: {name: earliest-deadline}
  update: conservative
  search: chain
  heuristic: manhattan
  links: resource
  subdivide: {pieces: 1, max_length: 3.077451113293223}
  reserver: naive
  anchoriser: greedy
  weight: 1
  stop_by_stop: false
  effort: 5
  execution: guarded
  charging: {name: threshold}
layout:
  nodes:
    - {id: "0", x: 0, y: 0}
    - {id: "1", x: 1.3795803496428247, y: 0, charger: true}
    - {id: "2", x: 2.7591606992856494, y: 0, charger: true}
    - {id: "3", x: 0, y: 1.3795803496428247, charger: true}
    - {id: "4", x: 1.3795803496428247, y: 1.3795803496428247}
    - {id: "5", x: 2.7591606992856494, y: 1.3795803496428247}
  edges:
    - {from: "1", to: "0"}
    - {from: "0", to: "3", length: 7.989879148983984}
    - {from: "2", to: "1", one_way: true, length: 2.8287673091850554}
    - {from: "1", to: "4", one_way: true}
    - {from: "2", to: "5", max_speed: 0.35070073825085074}
    - {from: "4", to: "3", one_way: true}
    - {from: "4", to: "5"}
  # These are slots, and the anchors among them are: []
  anchors: ["1", "2", "3", "5", "0", "4"]
  stations: ["0", "1", "4"]
demands:
  list:
    - {id: "5", release: 0, pickup: "1", dropoff: "1", class: c}
    - {id: "4", release: 0, pickup: "4", dropoff: "4", priority: 1}
    - {id: "3", release: 16, pickup: "1", dropoff: "1", class: a}
    - {id: "2", release: 1027, pickup: "4", dropoff: "1"}
    - {id: "1", release: 1027, pickup: "4", dropoff: "4", deadline: 1087, vehicle: v2}
