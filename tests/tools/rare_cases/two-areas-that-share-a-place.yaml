# Walls part the poses of one place into two areas, and only one has it as a station.
format: 1
seed: 20790
fleet:
  count: 2
  speed: 1
  footprint: {length: 0.40625, width: 0.296875, front: 0.109375, clearance: 0}
  load_time: 0
  unload_time: 5.453
  acceleration: 0.5
  max_turn: 89.31280582717997
  corner_angle: 15
  reverse: true
  start: random
planner:
  assignment: {name: matching}
  anchor: {name: nearest}
  ordering: {name: longest-first}
  update: conservative
  search: full
  heuristic: table
  links: swept
  subdivide: 2
  reserver: naive
  anchoriser: greedy
  weight: 1
  stop_by_stop: true
  effort: 0
  idle: stay
  charging: {name: opportunity}
layout:
  nodes:
    - {id: "0", x: 1.5585626043013754, y: 5.487867536732282}
    - {id: "1", x: 0.526937535575994, y: 6.6502574783518575, no_turn: true}
    - {id: "2", x: 5.699280827489123, y: 4.12341162233555}
    - {id: "3", x: 0.9012974338795654, y: 6.303496738993403}
    - {id: "4", x: -0.9081021581318869, y: 7.772657851873217}
    - {id: "5", x: 6.269058515256847, y: 4.701804596274166}
  edges:
    - {from: "0", to: "1"}
    - {from: "1", to: "2", length: 1.0701148674147603}
    - {from: "2", to: "3", one_way: true, max_speed: 1.1191555111327034}
    - {from: "3", to: "0"}
    - {from: "3", to: "4"}
    - {from: "2", to: "5"}
  walls:
    - {points: [[6.572055895665692, 4.640490209366723], [6.469471267753326, 4.688148689838612]]}
    - {points: [[0.5974502270072237, 6.382769753728181], [0.6733268467505626, 6.215656346170506]]}
  # These are slots, and the anchors among them are: ["5", "0"]
  anchors: ["5", "0", "1", "2"]
  stations: ["1", "2", "0", "3"]
demands:
  list:
    - {id: "5", release: 0, pickup: "3", dropoff: "3", priority: 1, deadline: 60}
    - {id: "4", release: 0, pickup: "0", dropoff: "0"}
    - {id: "3", release: 0, pickup: "0", dropoff: "0"}
    - {id: "2", release: 0, pickup: "1", dropoff: "2"}
    - {id: "1", release: 0, pickup: "3", dropoff: "3"}
