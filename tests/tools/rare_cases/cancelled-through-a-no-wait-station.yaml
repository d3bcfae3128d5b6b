# A cancelled demand's vehicle must keep to a route through a no_wait station.
format: 1
seed: 72834
fleet:
  classes:
    - name: c
      count: 1
      speed: 1
      buffer: 1.1191761991955884
      load_time: 7.54
      unload_time: 0
      acceleration: 1.5409710270782917
      deceleration: 1.904766923881587
      corner_angle: 15
      reverse: false
      battery: {capacity: 5.1372438180109725, driving: 300, standing: 0, charging: 1679.1716929814356, start: 1}
    - name: b
      count: 1
      speed: 1
      buffer: 1.0889445138237672
      load_time: 7.715
      unload_time: 2.98
      battery: {capacity: 12.862648482176638, driving: 300, standing: 0, charging: 978.1608990471606, start: 0.9871789644658774}
    - name: a
      count: 1
      speed: 1
      buffer: 1.1191761991955884
      load_time: 0
      unload_time: 4.293
      deceleration: 0.5986226032127541
      corner_angle: 7.689599681940504
      reverse: false
      battery: {capacity: 12.273613984081997, driving: 300, standing: 0, charging: 881.4153723466693, start: 1}
  start: random
disturbances:
  events:
    - {at: 88, stop: v1, for: 289.001}
    - {at: 77.79, stop: v1, for: 187.898}
    - {at: 125, close_lane: {from: "0", to: "4"}, for: 53.001}
    - {at: 35.381, cancel: "2"}
    - {at: 38.248, cancel: "2"}
  stops: [{per_hour: 168.88134129353264, mean: 1.0693200503881974}, {per_hour: 3, mean: 400}]
  handling: 0.7708408754259873
planner:
  assignment: {name: matching}
  anchor: {name: nearest}
  ordering: {name: longest-first}
  update: reassign
  search: full
  heuristic: zero
  links: swept
  subdivide: 3
  reserver: naive
  anchoriser: greedy
  weight: 1
  stop_by_stop: true
  effort: 1
  execution: guarded
  charging: {name: opportunity}
layout:
  nodes:
    - {id: "0", x: 6.915196252946932, y: 2.740812141976825, no_wait: true}
    - {id: "1", x: 5.608913273241546, y: 1.6750198894731763, charger: true}
    - {id: "2", x: 3.0140652983983762, y: 0.7800983396461884}
    - {id: "3", x: 4.3823231058848515, y: 5.599483360501176}
    - {id: "4", x: 6.632379806334666, y: 6.372647929396718, charger: true}
    - {id: "5", x: 3.698905910312213, y: 0.46553022695121216, charger: true}
  edges:
    - {from: "0", to: "1", one_way: true, max_speed: 1.0399297991222998, via: [[6.0663451894144025, 2.4477864824719835]]}
    - {from: "1", to: "2"}
    - {from: "2", to: "3"}
    - {from: "3", to: "4", one_way: true, length: 6.220659055569252}
    - {from: "4", to: "0", via: [[7.105609673304765, 5.1915460005768095], [7.199881822175521, 3.980934071436845]]}
    - {from: "2", to: "2"}
    - {from: "2", to: "0", via: [[4.342159078632713, 0.5683068883261274], [5.435045497802251, 0.8244953716078796], [6.29272455590699, 1.548663789491446]]}
    - {from: "0", to: "2", one_way: true}
    - {from: "2", to: "3"}
    - {from: "2", to: "5", via: [[3.1048765112854104, 0.6768814136579239], [3.2050192798118866, 0.5939800505519668], [3.3144936039778052, 0.531394250328317], [3.433299483783166, 0.48912401298697467], [3.5614369192279685, 0.46716933852793974]]}
  zones:
    - name: zone
      nodes:
        - "2"
  groups:
    "group 0": ["5", "0", "1", "3"]
    "group 1": ["0", "3", "5"]
    "group 2": ["2", "3", "4", "5"]
    "group 3": ["1", "5"]
  # These are slots, and the anchors among them are: ["4", "3"]
  anchors: ["1", "4", "5", "3"]
  stations: ["0", "1", "2", "5"]
demands:
  list:
    - {id: "3", release: 5, pickup: "group 0", dropoff: "1"}
    - {id: "2", release: 16, pickup: "group 1", dropoff: "group 2"}
    - {id: "1", release: 25, pickup: "group 3", dropoff: "0", priority: 1}
