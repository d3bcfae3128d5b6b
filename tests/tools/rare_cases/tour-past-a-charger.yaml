# Each round of a tour pushes the other vehicle off its charger.
format: 1
seed: 1342
fleet:
  classes:
    - name: b
      count: 1
      speed: 1
      buffer: 1
      tour: {stops: ["1", "2"], every: 20}
      load_time: 7.184
      unload_time: 0
    - name: a
      count: 1
      speed: 1.7272490389123176
      buffer: 1
      load_time: 0
      unload_time: 0
      acceleration: 0.5
      turn_speed: 53.65354377598294
      corner_angle: 15
      reverse: false
      battery: {capacity: 50, driving: 300, standing: 0.5663655858078166, charging: 765.2200163690623}
  start: anchors
machines:
  M3: {in: "6", out: "6", time: 0, spread: 0, buffer_in: 2, buffer_out: 2}
  M2: {in: "3", out: "3", time: 0, keeps_vehicle: true}
  M1: {in: "4", out: "0", time: 28.646, spread: 0.5, buffer_in: 1, buffer_out: 1}
planner:
  assignment: {name: matching}
  anchor: {name: near-demand}
  ordering: {name: longest-first}
  update: reassign
  search: chain
  heuristic: table
  links: resource
  subdivide: 3
  reserver: naive
  anchoriser: greedy
  weight: 1.8295389133922901
  stop_by_stop: true
  effort: 4
  idle: stay
  charging: {name: threshold}
layout:
  nodes:
    - {id: "0", x: 5.284095604239713, y: 4.313805799530126, charger: true}
    - {id: "1", x: 3.2360973248846943, y: 2.961223565173774, no_wait: true, unload_time: 3.237}
    - {id: "2", x: 5.625298013703153, y: 2.3443384572925114}
    - {id: "3", x: 4.515109174180326, y: 3.9507861026842455}
    - {id: "4", x: 3.2360973248846943, y: 2.961223565173774, charger: true, unload_time: 0.436}
    - {id: "5", x: 2.004893170686226, y: 6.3553179599582394}
    - {id: "6", x: 4.152710644474867, y: 0.7367260191880443, no_wait: true}
  edges:
    - {from: "0", to: "1", one_way: true}
    - {from: "1", to: "2", one_way: true, via: [[3.729807770475002, 2.4057984934944843], [4.292578033808182, 2.1178426182878436], [4.924408114884232, 2.0973559395538532]]}
    - {from: "2", to: "3", one_way: true, via: [[5.126315054521318, 3.186339962836289]]}
    - {from: "3", to: "4"}
    - {from: "4", to: "5"}
    - {from: "5", to: "0", one_way: true}
    - {from: "0", to: "5", one_way: true, via: [[3.655043222968546, 5.351506068337105]]}
    - {from: "2", to: "1", via: [[5.286196990181526, 2.44103726360254], [4.9463581797947995, 2.534878615803572], [4.605781582542976, 2.6258625138956067], [4.264467198426053, 2.713988957878644], [3.9224150274440324, 2.7992579477526847], [3.5796250695969123, 2.8816694835177277]]}
    - {from: "2", to: "1", one_way: true, max_speed: 0.9735194117489359, via: [[5.286196990181526, 2.44103726360254], [4.9463581797947995, 2.534878615803572], [4.605781582542976, 2.6258625138956067], [4.264467198426053, 2.713988957878644], [3.9224150274440324, 2.7992579477526847], [3.5796250695969123, 2.8816694835177277]]}
    - {from: "2", to: "6", via: [[5.481227404293334, 2.0539490471651973], [5.315057123294966, 1.7838031338372506], [5.126787170708048, 1.5339007173086727], [4.916417546532578, 1.3042417975794631], [4.683948250768558, 1.0948263746496218], [4.4293792834159875, 0.9056544485191489]]}
  groups:
    "group 0": ["1", "0", "3", "5"]
    "group 1": ["1", "0", "2", "4", "5", "6"]
  # These are slots, and the anchors among them are: []
  anchors: ["0", "4", "5"]
  stations: ["0", "1", "2", "3", "4", "5", "6"]
demands:
  list:
    - {id: "4", release: 0, pickup: "3", dropoff: "3"}
    - {id: "3", release: 11, pickup: "2", dropoff: "1"}
    - {id: "2", release: 11, pickup: "group 0", dropoff: "group 1", after: "4", delay: 5.801}
    - {id: "1", release: 20, pickup: "4", dropoff: "3", priority: 1, class: a}
    - {id: j4, release: 6.47, priority: 0, route: ["3", [M2], [M2], [M1], origin]}
    - {id: j3, release: 9.519, priority: 0, route: ["0", [M3], [M2], "3"]}
    - {id: j2, release: 17.196, priority: 1, route: ["2", [M1], [M2], origin]}
    - {id: j1, release: 17.196, priority: 0, route: ["5", [M1], [M2], [M3, M1], "3"]}
