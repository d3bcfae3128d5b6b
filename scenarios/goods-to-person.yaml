# Robots bring racks to four pickers, wait there, and take each rack back to its place. Twenty-four
# racks are wanted at any time, for an hour.
format: 1
seed: 1
layout:
  warehouse: {aisles: 8, bays: 8, cross_aisles: 1, docks: 4, parking: 30, aisle_spacing: 3, bay_width: 1.4}
fleet:
  count: 16
  buffer: 1.2
  speed: 1.5
  speed_loaded: 1.2
  acceleration: 1
  turn_speed: 90
  load_time: 4            # to lift a rack
  unload_time: 4
machines:
  Pick-1: {at: Dock-1, time: 20, keeps_vehicle: true}
  Pick-2: {at: Dock-2, time: 20, keeps_vehicle: true}
  Pick-3: {at: Dock-3, time: 20, keeps_vehicle: true}
  Pick-4: {at: Dock-4, time: 20, keeps_vehicle: true}
demands:
  generate:
    duration: 3600
    flows:
      - {route: [Rack*, Pick*, origin], in_progress: 24}
