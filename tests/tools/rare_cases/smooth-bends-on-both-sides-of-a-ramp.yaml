# A vehicle takes a slight bend at each end of a ramp.
format: 1
seed: 21303
fleet:
  classes:
    - name: a
      count: 1
      speed: 0.841663127425766
      buffer: 1.2397898462827917
      load_time: 5.85
      unload_time: 0
      acceleration: 1.798003774743829
      deceleration: 0.6908656903417477
      turn_speed: 16.3828467319863
      corner_angle: 15
      reverse: true
    - name: b
      count: 2
      speed: 1
      footprint: {points: [[0.4150017803729836, 0.21469157970162478], [0.07317264074413349, 0.26547730258950275], [-0.41906558474210887, 0.023644373650559217], [-0.18216764264486937, -0.46727400777444755], [0.25931343950806324, -0.35093840947659377]], clearance: 0.09375}
      load_time: 6.528
      unload_time: 0
      acceleration: 0.5
      corner_angle: 117.69858453273933
      reverse: false
      battery: {capacity: 19.476891129095403, driving: 300, standing: 1.643476921306462, charging: 250.3928915066266, start: 0.8002923723967013}
  start: random
planner:
  assignment: {name: longest-idle}
  anchor: {name: near-demand}
  ordering: {name: longest-first}
  update: conservative
  search: full
  heuristic: table
  links: resource
  subdivide: 1
  reserver: boundary
  anchoriser: naive
  weight: 1
  stop_by_stop: false
  effort: 0
  charging: {name: threshold}
layout:
  levels:
    - ground
    - first
  nodes:
    - {id: "0", x: 2.820641661092654, y: 0.320044979279558, level: ground}
    - {id: "1", x: 6.094252216999033, y: 2.6387074107699875, level: ground, no_wait: true}
    - {id: "2", x: 5.305994097287364, y: 6.767578745002754, level: ground, charger: true}
    - {id: "3", x: 1.3149751555139266, y: 4.739565459655524, level: ground}
    - {id: "4", x: 1.9722592736038491, y: -2.629792944168504, level: ground, charger: true}
    - {id: "5", x: 7.672659470749957, y: 6.063015886501232, level: ground}
    - {id: "6", x: 7.035876712010557, y: 5.24155192590789, level: ground}
    - {id: "7", x: 6.646125818469567, y: 2.668386639022599, level: ground}
    - {id: "8", x: 6.623055397254883, y: 4.615567815741113, level: first}
    - {id: "9", x: 2.9160240172776266, y: 2.611412733256825, level: first, charger: true}
    - {id: "10", x: 4.7459536193333545, y: 3.5417933543926914, level: ground, no_through: true}
    - {id: "11", x: 6.133787500129069, y: 3.2566510763960475, level: ground}
  edges:
    - {from: "0", to: "1", one_way: true}
    - {from: "1", to: "0", one_way: true, via: [[5.128197948812557, 2.267504201482734], [4.260578100099335, 1.7573260598052445], [3.491392670859367, 1.108172985737519]]}
    - {from: "1", to: "2"}
    - {from: "2", to: "3"}
    - {from: "3", to: "0", via: [[2.4248562389712887, 3.8845660383693406], [3.0457610177201975, 2.862979484544618], [3.1776894917606526, 1.674805798181357]]}
    - {from: "3", to: "3", one_way: true, only: [b]}
    - {from: "0", to: "4"}
    - {from: "5", to: "6", one_way: true}
    - {from: "6", to: "5", one_way: true, only: [b]}
    - {from: "6", to: "7", one_way: true, only: [a]}
    - {from: "7", to: "6", one_way: true}
    - {from: "7", to: "8", min_time: 5}
    - {from: "8", to: "9"}
    - {from: "9", to: "5", min_time: 5}
    - {from: "9", to: "8"}
    - {from: "5", to: "10"}
    - {from: "5", to: "11"}
  groups:
    "group 0": ["5", "0", "3", "6", "7", "8"]
    "group 1": ["3", "0", "4", "6", "8", "11"]
  walls:
    - {points: [[2.8146311103110095, 2.149504409215022], [2.8270028968790593, 2.0115124385874434], [2.946645469045003, 1.952429471351399]], level: first, solid: true}
    - {points: [[1.6276849460886456, -2.7965343895760357], [1.6207311533200066, -2.841557703076199], [1.6586735293356307, -3.051569588338748]], level: ground, solid: true}
    - {points: [[5.0249216346299255, 3.844579463605626], [4.964689895750154, 3.954520926164322]], level: ground}
  # These are slots, and the anchors among them are: ["9", "2"]
  anchors: ["9", "2", "3", "0"]
  stations: ["5", "7", "10", "0", "3"]
demands:
  list:
    - {id: "4", release: 0, pickup: "5", dropoff: "7", priority: 2}
    - {id: "3", release: 4, pickup: "group 0", dropoff: "7", deadline: 94.183, vehicle: v1}
    - {id: "2", release: 15, pickup: "5", dropoff: "7", priority: 1, deadline: 75}
    - {id: "1", release: 27, pickup: "0", dropoff: "group 1", priority: 2, deadline: 87, vehicle: v2, class: b}
