# A small factory over a shift of eight hours. Forklifts take pallets from the store through two presses
# and a paint line to shipping, while a tugger brings small parts to three benches on a fixed round.
# The lanes are a one-way ring, clockwise, with the store and the machines on spurs along its south side.
format: 1
seed: 1
layout:
  nodes:
    - {id: NW, x: 0, y: 30}
    - {id: N1, x: 7, y: 30}
    - {id: B1, x: 20, y: 30}
    - {id: B2, x: 36, y: 30}
    - {id: B3, x: 52, y: 30}
    - {id: N2, x: 58, y: 30}
    - {id: NE, x: 64, y: 30}
    - {id: E, x: 64, y: 15}
    - {id: SE, x: 64, y: 0}
    - {id: S7, x: 56, y: 0}
    - {id: S6, x: 48, y: 0}
    - {id: S5, x: 40, y: 0}
    - {id: S4, x: 32, y: 0}
    - {id: S3, x: 24, y: 0}
    - {id: S2, x: 16, y: 0}
    - {id: S1, x: 8, y: 0}
    - {id: SW, x: 0, y: 0}
    - {id: Market, x: 0, y: 15, load_time: 5}
    - {id: Raw, x: 56, y: -5}
    - {id: Press-1-in, x: 48, y: -5}
    - {id: Press-1-out, x: 40, y: -5}
    - {id: Press-2-in, x: 32, y: -5}
    - {id: Press-2-out, x: 24, y: -5}
    - {id: Paint-in, x: 16, y: -5}
    - {id: Paint-out, x: 8, y: -5}
    - {id: Ship, x: 69, y: 15, heading: 0, no_turn: true, no_through: true}
    - {id: Bay, x: -6, y: 7, anchor: true}
    - {id: Bay-in, x: -6, y: 0}
    - {id: Bay-out, x: -6, y: 12}
    - {id: W, x: 0, y: 12}
    - {id: P1, x: 0, y: 35, anchor: true}
    - {id: P2, x: 7, y: 35, anchor: true}
    - {id: P3, x: 58, y: 35, anchor: true}
    - {id: P4, x: 64, y: 35, anchor: true}
    - {id: P5, x: 64, y: -5, anchor: true}
  edges:
    - {from: NW, to: N1, one_way: true}
    - {from: N1, to: B1, one_way: true}
    - {from: B1, to: B2, one_way: true}
    - {from: B2, to: B3, one_way: true}
    - {from: B3, to: N2, one_way: true}
    - {from: N2, to: NE, one_way: true}
    - {from: NE, to: E, one_way: true}
    - {from: E, to: SE, one_way: true}
    - {from: SE, to: S7, one_way: true}
    - {from: S7, to: S6, one_way: true}
    - {from: S6, to: S5, one_way: true}
    - {from: S5, to: S4, one_way: true}
    - {from: S4, to: S3, one_way: true}
    - {from: S3, to: S2, one_way: true}
    - {from: S2, to: S1, one_way: true}
    - {from: S1, to: SW, one_way: true}
    - {from: SW, to: W, one_way: true}
    - {from: W, to: Market, one_way: true}
    - {from: Market, to: NW, one_way: true}
    - {from: SW, to: Bay-in, one_way: true}
    - {from: Bay-in, to: Bay, one_way: true}
    - {from: Bay, to: Bay-out, one_way: true}
    - {from: Bay-out, to: W, one_way: true}
    - {from: S7, to: Raw}
    - {from: S6, to: Press-1-in}
    - {from: S5, to: Press-1-out}
    - {from: S4, to: Press-2-in}
    - {from: S3, to: Press-2-out}
    - {from: S2, to: Paint-in}
    - {from: S1, to: Paint-out}
    - {from: E, to: Ship}
    - {from: NW, to: P1}
    - {from: N1, to: P2}
    - {from: N2, to: P3}
    - {from: NE, to: P4}
    - {from: SE, to: P5}
  edits:
    - set_node: {at: [Raw, Press*, Paint*], heading: 270, no_turn: true, no_through: true}
fleet:
  acceleration: 0.6
  turn_speed: 45
  classes:
    - name: fork
      count: 3
      footprint: {length: 2.4, width: 1.1, front: 1.4, clearance: 0.2}
      speed: 1.6
      speed_reverse: 0.8
      load_time: 15
      unload_time: 15
    - name: tugger
      count: 1
      footprint: {length: 3, width: 0.9, front: 1.5, clearance: 0.2}
      speed: 1.2
      max_turn: 90        # it cannot turn round
      capacity: 6
      load_time: 8
      unload_time: 8
      tour: {stops: [Market, B1, B2, B3], every: 600}
machines:
  Press-1: {in: Press-1-in, out: Press-1-out, time: 400, spread: 0.1, buffer_in: 2, buffer_out: 2}
  Press-2: {in: Press-2-in, out: Press-2-out, time: 400, spread: 0.1, buffer_in: 2, buffer_out: 2}
  Paint: {in: Paint-in, out: Paint-out, time: 210, spread: 0.1, buffer_in: 2, buffer_out: 1}
demands:
  generate:
    duration: 28800
    flows:
      - {route: [Raw, Press*, Paint, Ship], in_progress: 8}   # a new pallet starts as one is shipped
      - {from: Market, to: B1, every: 1200, batch: 2}         # the tugger's, since they lie along its tour
      - {from: Market, to: B2, per_hour: 10}
      - {from: Market, to: B3, per_hour: 10}
      - {from: B3, to: Market, per_hour: 6}                   # empty boxes, which it brings back
