# How many forklifts and carts deliver 95% of the loads within five minutes, with one charger and
# with three?
#   anchorsim sweep scenarios/study-mix.yaml -o mix.db
format: 1
extends: site.yaml
study:
  vary:
    layout.warehouse.chargers: [1, 3]
    fleet.classes.fork.count: [4, 5]
    fleet.classes.cart.count: [3, 4]
  replications: 3
  warmup: 600           # seconds: the shift starts with every vehicle parked
  target: service_time_p95 <= 300
