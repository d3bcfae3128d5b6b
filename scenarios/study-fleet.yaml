# How many vehicles deliver 95% of the pallets within five minutes?
#   anchorsim sweep scenarios/study-fleet.yaml -o fleet.db
format: 1
extends: warehouse.yaml
study:
  vary:
    fleet.count: 6..16
  replications: 5
  warmup: 600           # seconds: the shift starts with every vehicle parked
  target: service_time_p95 <= 300
