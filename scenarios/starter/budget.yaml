# The most health that ten years of a budget can buy. Nothing is funded after that, so the levers return to today's levels.
extends: optimal.yaml
name: Within a budget
question: What should be funded within the budget?
controls:
  vaccination:
    after: reset
  chemoprophylaxis:
    after: reset
  treatment:
    after: reset
objective:
  running: dalys
constraints:
  - name: budget
    total: cost
    every: 1
    to: 2035
    max: 2.5e8
brief:
  plan: Within a budget # the plan that the report and its sliders open on
