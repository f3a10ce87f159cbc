# One level a year for each lever, and the most health that a yearly budget can buy.
extends: optimal.yaml
name: Within a budget
controls:
  vaccination: { every: 1 }
  chemoprophylaxis: { every: 1 }
  treatment: { every: 1 }
objective: { running: dalys }
constraints:
  - { name: budget, total: cost, every: 1, max: 2.5e8 }
