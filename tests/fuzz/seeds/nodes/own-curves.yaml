format: 1
nodes:
  - {id: A, x: 0, y: 0, anchor: true}
  - {id: B, x: 4, y: 0, no_wait: true}
edges:
  - {from: A, to: B, via: [[1, 1], [3, 1.5]]}
  - {from: A, to: B}
  - {from: A, to: B, one_way: true, via: [[1, -2], [3, -2]]}
  - {from: B, to: A, one_way: true, via: [[1, -2], [3, -2]]}
