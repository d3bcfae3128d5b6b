# A vehicle leaves by one of two lanes that almost coincide, and stops at once.
format: 1
seed: 79002
fleet:
  classes:
    - name: a
      count: 5
      speed: 1.4364324790786585
      buffer: 1
      load_time: 4.889
      unload_time: 1.832
      speed_loaded: 1.3474818876384231
      acceleration: 0.6942228674571284
      deceleration: 0.10626383720577795
      turn_speed: 32.49815974364311
      corner_angle: 17.73101210974783
      reverse: true
      battery: {capacity: 15.01577347470819, driving: 300, standing: 1.4287677207628091, charging: 952.0756843290944, start: 0.5898452589045251}
  start: random
disturbances:
  events:
    - {at: 65.398, stop: v5, for: 238.001}
    - {at: 178, stop: v5, for: 318.325}
    - {at: 26.579, close_lane: {from: "6", to: "0"}, for: 33.001}
    - {at: 112, close_lane: {from: "0", to: "1"}, for: 87.816}
    - {at: 19.112, close_lane: {from: "1", to: "2"}, for: 177.001}
    - {at: 3.64, cancel: "4"}
    - {at: 13, cancel: "3"}
    - {at: 6.225, cancel: "1"}
  stops: [{per_hour: 207.72941067032792, mean: 7.950747195639572}, {per_hour: 3, mean: 400}]
  handling: 0.9942253905829954
planner:
  assignment: {name: matching}
  anchor: {name: nearest}
  ordering: {name: priority}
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
  execution: guarded
  charging: {name: opportunity}
layout:
  nodes:
    - {id: "0", x: 4.235108204131991, y: 3.0680106783269117}
    - {id: "1", x: 4.2242765842320535, y: 5.192730941366078}
    - {id: "2", x: 0.2882709980178808, y: 0.7068761631752156}
    - {id: "3", x: 0.1104406312479369, y: 4.247947126381783}
    - {id: "4", x: 0.05483079642634392, y: 6.008544219498202, charger: true}
    - {id: "5", x: 1.2460262177496704, y: 6.852671127743552, charger: true}
    - {id: "6", x: 5.611421153439443, y: 1.426320333855869}
    - {id: "7", x: -0.9441010597167365, y: 0.8677479505488341, charger: true}
  edges:
    - {from: "0", to: "1", one_way: true}
    - {from: "1", to: "2"}
    - {from: "2", to: "3", one_way: true, max_speed: 0.549382498639438}
    - {from: "3", to: "4"}
    - {from: "4", to: "5"}
    - {from: "5", to: "0", length: 7.978819231962752}
    - {from: "3", to: "5", one_way: true, max_speed: 0.5159758826391885}
    - {from: "2", to: "4"}
    - {from: "1", to: "2", length: 5.492848398546003}
    - {from: "5", to: "0"}
    - {from: "3", to: "5", one_way: true}
    - {from: "0", to: "6"}
    - {from: "2", to: "7"}
  groups:
    "group 0": ["4", "3", "5", "6", "7"]
    "group 1": ["4", "2", "3", "5"]
    "group 2": ["7", "4"]
  # These are slots, and the anchors among them are: []
  anchors: ["4", "5", "7", "1", "6", "3"]
  stations: ["0", "4", "6", "7"]
demands:
  list:
    - {id: "4", release: 0, pickup: "6", dropoff: "4", priority: 1, deadline: 18.396}
    - {id: "3", release: 0, pickup: "4", dropoff: "0"}
    - {id: "2", release: 0, pickup: "group 0", dropoff: "7", vehicle: v2, class: a}
    - {id: "1", release: 0, pickup: "group 1", dropoff: "group 2", priority: 1, deadline: 17.457, vehicle: v1, class: a}
