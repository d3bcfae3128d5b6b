# A pallet warehouse with ten one-way aisles, six docks and twelve vehicles, over a shift of eight
# hours. Pallets come in from the first three docks, go out through the others, and now and then
# move between racks.
format: 1
seed: 1
layout:
  warehouse:
    aisles: 10
    bays: 8             # along an aisle, between two cross aisles
    cross_aisles: 1     # besides those at the front and the back
    docks: 6
    parking: 24
    one_way: true
fleet:
  count: 12
  speed: 1.5            # metres a second
  buffer: 2             # the least distance between vehicles' centres, in metres
  load_time: 15         # seconds
  unload_time: 15
demands:
  generate:
    flows:              # loads per hour
      - {from: Dock-1, to: Rack*, per_hour: 40}
      - {from: Dock-2, to: Rack*, per_hour: 40}
      - {from: Dock-3, to: Rack*, per_hour: 25}
      - {from: Rack*, to: Dock-4, per_hour: 25}
      - {from: Rack*, to: Dock-5, per_hour: 40}
      - {from: Rack*, to: Dock-6, per_hour: 40}
      - {from: Rack*, to: Rack*, per_hour: 20}
    profile: [0.7, 1, 1.2, 1.1, 0.6, 1, 1.2, 0.8]   # a factor on the flows for each hour
