# A building like that of warehouse.yaml with real vehicles, over a shift of eight hours. Forklifts move
# pallets and carts move totes. Both speed up, brake and turn, share three chargers, and are stopped
# now and then.
format: 1
seed: 1
layout:
  warehouse:
    aisles: 10
    bays: 8
    cross_aisles: 1
    docks: 6
    parking: 24
    one_way: true
    chargers: 3         # in the first three parking bays
  edits:
    - set_node: {at: Dock-*, heading: 270, no_turn: true}   # front first into a dock, and back out
  groups:
    Outbound: [Dock-4, Dock-5]   # a pallet may leave through either
fleet:
  acceleration: 0.5     # metres a second squared
  deceleration: 0.8
  turn_speed: 45        # degrees a second, on the spot
  reverse: true         # either end may lead
  battery:
    start: 0.7          # as a share of the capacity
  classes:
    - name: fork
      count: 7
      footprint: {length: 2.2, width: 1.0, front: 1.2, clearance: 0.2}   # metres
      footprint_loaded: {length: 2.4, width: 1.2, front: 1.4}
      speed: 1.5        # metres a second
      speed_loaded: 1.2
      speed_reverse: 0.8
      load_time: 15     # seconds
      unload_time: 15
      battery: {capacity: 4800, driving: 900, standing: 150, charging: 4800}   # watt-hours and watts
    - name: cart
      count: 5
      buffer: 1.4       # a disc of this diameter
      speed: 1.8
      acceleration: 0.8
      turn_speed: 90
      load_time: 8
      unload_time: 8
      battery: {capacity: 1200, driving: 300, standing: 40, charging: 1500}
demands:
  generate:
    flows:              # loads per hour
      - {from: Dock-1, to: Rack*, per_hour: 16, class: fork}
      - {from: Dock-2, to: Rack*, per_hour: 16, class: fork}
      - {from: Rack*, to: Outbound, per_hour: 32, class: fork}
      - {from: Dock-3, to: Rack*, per_hour: 20, class: cart}
      - {from: Rack*, to: Dock-6, per_hour: 25, class: cart}
      - {from: Rack*, to: Rack*, per_hour: 15}   # either class
    profile: [0.7, 1, 1.2, 1.1, 0.6, 1, 1.2, 0.8]   # a factor on the flows for each hour
disturbances:
  stops:                # for each hour that a vehicle drives, with their mean length in seconds
    - {per_hour: 4, mean: 12}      # somebody steps in its way
    - {per_hour: 0.03, mean: 300}  # a fault
  handling: 0.2         # the spread of load and unload times
planner:
  charging: {name: opportunity, low: 0.25, full: 0.8}   # idle vehicles top up at free chargers
