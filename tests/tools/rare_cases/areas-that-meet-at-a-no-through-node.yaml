# Two areas meet only at a no_through anchor, and a vehicle of one starts near it.
format: 1
seed: 18
fleet:
  classes:
    - name: c
      count: 0
      speed: 0.6440908873146174
      footprint: {length: 0.234375, width: 0.171875, front: 0.109375, clearance: 0}
      load_time: 0
      unload_time: 0
      acceleration: 0.5
      deceleration: 1.790853645081405
      turn_speed: 19.40109833526409
      corner_angle: 15
      reverse: true
    - name: b
      count: 0
      speed: 1
      footprint: {length: 0.34375, width: 0.359375, front: 0.234375, clearance: 0.109375}
      footprint_loaded: {length: 0.5625, width: 0.296875, front: 0.34375, clearance: 0.03125}
      load_time: 6.28
      unload_time: 0
      acceleration: 1.2051124787426366
      corner_angle: 62.108437216379706
      reverse: false
      battery: {capacity: 17.211127748592325, driving: 300, standing: 1.0886888745030547, charging: 532.1011940405313}
    - name: a
      count: 2
      speed: 1
      footprint: {points: [[0.3532976239096097, 0.0036418395448276474], [0.09476640514879894, 0.3230843817593983], [-0.4617725028508747, 0.12614147896911732], [-0.15307975946725338, -0.051030452149282104], [-0.06890117891973921, -0.4073823432363011], [0.39750860397979615, -0.18586772047776418]], clearance: 0.046875}
      footprint_loaded: {length: 0.59375, width: 0.125, front: 0.28125, clearance: 0.015625}
      load_time: 0
      unload_time: 0
      corner_angle: 15
      reverse: true
  start: random
planner:
  assignment: {name: matching}
  anchor: {name: random}
  ordering: {name: earliest-deadline}
  update: conservative
  search: full
  heuristic: table
  links: swept
  subdivide: 1
  reserver: naive
  anchoriser: naive
  weight: 2.262249070143107
  stop_by_stop: true
  effort: 1
  idle: stay
  charging: {name: opportunity}
layout:
  nodes:
    - {id: "0", x: 0, y: 0}
    - {id: "1", x: 1, y: 0}
    - {id: "2", x: 2, y: 0}
    - {id: "3", x: 0, y: 1}
    - {id: "4", x: 1, y: 1}
    - {id: "5", x: 2, y: 1, no_turn: true}
    - {id: "6", x: 0, y: 2}
    - {id: "7", x: 1, y: 2, charger: true, no_through: true}
    - {id: "8", x: 2, y: 2}
    - {id: "9", x: 0, y: 3, charger: true}
    - {id: "10", x: 1, y: 3, charger: true}
    - {id: "11", x: 2, y: 3}
    - {id: "12", x: 0, y: 4}
    - {id: "13", x: 1, y: 4}
    - {id: "14", x: 2, y: 4}
    - {id: "15", x: 0, y: 5}
    - {id: "16", x: 1, y: 5, charger: true}
    - {id: "17", x: 2, y: 5}
  edges:
    - {from: "0", to: "1"}
    - {from: "3", to: "0", one_way: true}
    - {from: "2", to: "1", max_speed: 0.8184764767113624}
    - {from: "2", to: "5"}
    - {from: "3", to: "5", length: 3.3905542070674093}
    - {from: "6", to: "3", one_way: true}
    - {from: "4", to: "7", one_way: true}
    - {from: "8", to: "5", one_way: true}
    - {from: "6", to: "7", one_way: true}
    - {from: "9", to: "6"}
    - {from: "8", to: "7", one_way: true, max_speed: 0.22276631595423685, facing: forward}
    - {from: "7", to: "8", one_way: true, max_speed: 0.22276631595423685}
    - {from: "10", to: "7", max_speed: 0.20286269744029856}
    - {from: "8", to: "14", max_speed: 1.14181795577458}
    - {from: "9", to: "12"}
    - {from: "13", to: "10"}
    - {from: "14", to: "11", max_speed: 0.32444995746348565}
    - {from: "13", to: "12"}
    - {from: "15", to: "12"}
    - {from: "13", to: "14", max_speed: 0.30520244635930455}
    - {from: "13", to: "16", one_way: true, facing: forward}
    - {from: "16", to: "13", one_way: true}
    - {from: "16", to: "15"}
    - {from: "17", to: "16", one_way: true, max_speed: 0.8897095394353416}
  walls:
    - {points: [[0.5607183024570134, 4.196193424635761], [0.3360294396528117, 4.367303433544341]]}
    - {points: [[1.5048985363800187, 3.968139535797455], [1.5790541746596047, 3.967625856570497]]}
    - {points: [[0.39370680316139206, 4.771859344308924], [0.558167230061531, 4.685773851827035]]}
  # These are slots, and the anchors among them are: ["7", "9"]
  anchors: ["7", "9", "10", "13", "16", "12", "15"]
  stations: ["7", "10", "13", "16", "9", "12", "15"]
demands:
  list:
    - {id: "8", release: 0, pickup: "10", dropoff: "13", priority: 2, deadline: 0.376, class: a}
    - {id: "7", release: 1000, pickup: "16", dropoff: "16", priority: 2, deadline: 1027.745, vehicle: v1, class: a}
    - {id: "6", release: 1000, pickup: "9", dropoff: "9", priority: 2, deadline: 1082.234, class: a}
    - {id: "5", release: 1000, pickup: "16", dropoff: "7", priority: 1, deadline: 1020.836}
    - {id: "4", release: 1005, pickup: "9", dropoff: "9"}
    - {id: "3", release: 1005, pickup: "10", dropoff: "13", priority: 2}
    - {id: "2", release: 1005, pickup: "12", dropoff: "9", priority: 1, deadline: 1029.321, vehicle: v2}
    - {id: "1", release: 1013, pickup: "12", dropoff: "9", priority: 2, deadline: 1073}
