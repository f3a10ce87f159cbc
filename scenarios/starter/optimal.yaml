# The three levers, free to vary between their bounds.
extends: status-quo.yaml
name: Optimal
controls:
  vaccination: { min: 0.1, max: 0.95 }
  chemoprophylaxis: { min: 0.000725, max: 0.5 }
  treatment: { min: 0.5, max: 2 }
objective:
  running: cost + threshold * dalys
  discount: 0.03
