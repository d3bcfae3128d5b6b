rmf_fleet: {name: old, limits: {linear: [1, 1], angular: [1, 1]}, profile: {footprint: 0.3}}
robots:
  r1: {rmf_config: {start: {map_name: L1, waypoint: hall}, charger: {waypoint: dock}}}
