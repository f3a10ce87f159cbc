extends: status-quo.yaml
name: More routine care
question: What would USD 6 million more achieve in routine care?
parameters:
  budget: { value: 1.2e7, label: Budget for ten years, unit: USD, source: Illustrative }
controls:
  care: { min: 0, max: 3e6, every: 1, to: 2036, after: reset }
constraints:
  - { name: budget, total: cost, to: 2036, max: budget }
