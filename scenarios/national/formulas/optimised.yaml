# The fewest DALYs for a yearly budget. The last year's spending then goes on. A programme may shrink at any speed, and
# its least spending shrinks with the budget, so that every budget has a plan.
extends: ../status-quo.yaml
parameters:
  cut: 0
  budget:
    value: (1 - cut) * funding
    label: Yearly budget
  afford: min(1, budget / presentSpending)
  growth: max(scaleUp * presentSpending, funding - presentSpending) * max(share, caseShare, patientShare)
controls:
  diagnosis:
    by: province
    from: firstYear
    to: lastDecided + 1
    every: 1
    min: kept * afford * diagnosis
    max: min(budget, diagnosis + growth * (lastDecided + 1 - firstYear))
    rise: growth
  secondLine:
    by: province
    from: firstYear
    to: lastDecided + 1
    every: 1
    min: keptSecondLine * afford * secondLine
    max: min(budget, secondLine + growth * (lastDecided + 1 - firstYear))
    rise: growth
  screening:
    by: province
    from: firstYear
    to: lastDecided + 1
    every: 1
    min: kept * afford * screening
    max: min(budget, screening + growth * (lastDecided + 1 - firstYear))
    rise: growth
  contacts:
    by: province
    from: firstYear
    to: lastDecided + 1
    every: 1
    min: kept * afford * contacts
    max: min(budget, contacts + growth * (lastDecided + 1 - firstYear))
    rise: growth
  hivPrevention:
    by: province
    from: firstYear
    to: lastDecided + 1
    every: 1
    min: kept * afford * hivPrevention
    max: min(budget, hivPrevention + growth * (lastDecided + 1 - firstYear))
    rise: growth
objective:
  running: dalys
  discount: 0.03
constraints:
  - name: budget
    total: cost
    from: firstYear
    to: lastDecided + 1
    every: 1
    max: budget
