# Are two-way aisles better than one-way ones? Both layouts see the same ten shifts of demands.
#   anchorsim sweep scenarios/study-aisles.yaml -o aisles.db
format: 1
extends: warehouse.yaml
study:
  vary:
    layout.warehouse.one_way: [true, false]
  replications: 10
  warmup: 600           # seconds: the shift starts with every vehicle parked
