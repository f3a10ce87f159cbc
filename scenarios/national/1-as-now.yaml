# What the expected funding buys if nothing is reallocated.
extends: formulas/as-now.yaml
name: Expected funding, shared out as now
question: What does the expected funding buy if nothing is reallocated?
