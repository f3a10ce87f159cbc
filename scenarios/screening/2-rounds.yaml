extends: 1-care.yaml
name: Screening rounds
question: What would the same money achieve in screening rounds?
controls:
  care: null
  screening: { min: 0, max: 5e6 } # a level for each round
