coordinate_system: wgs84
levels:
  L1:
    vertices: [[10, 60, 0, a], [10.001, 60, 0, b, {is_passthrough_point: [4, true]}]]
    lanes: [[0, 1, {orientation: [1, forward]}]]
