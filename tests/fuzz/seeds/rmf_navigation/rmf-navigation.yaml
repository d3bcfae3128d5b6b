# A lift joins the cellar and the roof, and passes the hall.
building_name: depot
lifts:
  hoist: {position: [6, 0, 0], dims: [2, 2]}
levels:
  cellar:
    vertices:
      - [0, 0, {name: plug, is_charger: true}]
      - [3, 0, {name: shelf, pickup_dispenser: rack, mutex: narrow, is_parking_spot: false}]
      - [6, 0, {name: '', lift: hoist}]
    lanes:
      - [0, 1, {speed_limit: 0}]
      - [1, 0, {dock_name: socket}]
      - [1, 2, {speed_limit: 0.5, mutex: narrow, door_name: gate}]
      - [2, 1, {}]
  hall:
    vertices: []
    lanes: []
  roof:
    vertices:
      - [6, 0, {lift: hoist}]
      - [6, -4.5, {name: pad, dropoff_ingestor: drone}]
    lanes:
      - [0, 1, {}]
      - [1, 0, {}]
