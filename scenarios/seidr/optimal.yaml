extends: status-quo.yaml
name: Optimal
controls:
  eta: { min: 0.1, max: 0.95 }
  tau: { min: 0.000725, max: 0.5 }
  gamma: { min: 0.5, max: 2 }
