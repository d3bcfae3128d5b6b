rmf_fleet:
  name: porter
  limits:
    linear: [1.25, 0.4]
    angular: [0.5, 1.5]
  profile:
    footprint: 0.4
    vicinity: 0.55
  reversible: False
  battery_system:
    voltage: 48
    capacity: 10
    charging_current: 12.5
  mechanical_system:
    mass: 80
    moment_of_inertia: 12
    friction_coefficient: 0.1
  ambient_system:
    power: 15
  recharge_threshold: 0.15
  recharge_soc: 0.95
  robots:
    porter1:
      charger: dock
