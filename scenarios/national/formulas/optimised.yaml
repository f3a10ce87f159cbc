# The fewest DALYs for a yearly budget. The last year's spending then goes on. A programme may shrink at any speed, and
# its least spending shrinks with the budget, so that every budget has a plan. Its most is twice the cost of all who are
# eligible, beyond which money buys next to nothing.
extends: ../status-quo.yaml
parameters:
  cut: 0
  screeningPrice:
    file: ../programmes.csv
    column: Unit cost
    where:
      Programme: screening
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
    max: max(diagnosis, min(budget, 2 * diagnosis_unitCost * symptomaticNow * max(caseShare, patientShare)))
    rise: growth
  secondLine:
    by: province
    from: firstYear
    to: lastDecided + 1
    every: 1
    min: keptSecondLine * afford * secondLine
    max: max(secondLine, min(budget, 2 * secondLine_unitCost * resistance * notifications * patientShare))
    rise: growth
  screening:
    by: province
    from: firstYear
    to: lastDecided + 1
    every: 1
    min: kept * afford * screening
    max: max(screening, min(budget, 2 * screeningPrice * riskGroup * share * sum(adult * people)))
    rise: growth
  contacts:
    by: province
    from: firstYear
    to: lastDecided + 1
    every: 1
    min: kept * afford * contacts
    max: max(contacts, min(budget, 2 * contacts_unitCost * household * notifications * patientShare))
    rise: growth
  hivPrevention:
    by: province
    from: firstYear
    to: lastDecided + 1
    every: 1
    min: kept * afford * hivPrevention
    max: max(hivPrevention, min(budget, 2 * hivPrevention_unitCost * art * hiv * share * sum(hivByAge * people) /
      courseLasts))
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
