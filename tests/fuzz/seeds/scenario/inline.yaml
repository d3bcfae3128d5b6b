format: 1
seed: 3
layout:
  nodes: [{id: P, x: 0, y: 0, anchor: true}, {id: A, x: 3, y: 0}, {id: B, x: 3, y: 4}]
  edges: [{from: P, to: A}, {from: A, to: B, length: 5}]
  anchors: [P]
  stations: [A, B]
fleet: {speed: 1.5, buffer: 1, load_time: 2, start: [{from: A, to: B, at: 0.4}]}
demands:
  list:
    - &first {id: d1, release: 0, pickup: A, dropoff: B, priority: 2, deadline: 90, vehicle: v1}
    - {<<: *first, id: d2}
planner: {preset: paper, assignment: {name: matching, patience: 900}, links: {name: adjacency, hops: 3}}
