# The rules for sharing money out. The plans after this one keep them.
extends: formulas/optimised.yaml
name: Best use of the expected funding
question: What is the best use of the expected funding, against present spending?
description: The fewest DALYs in the long run. Most DALYs come from deaths, so the plan may accept more cases, above all
  in its first years, to save more lives.
parameters:
  lastDecided:
    value: 2032
    label: Last year that is planned
  scaleUp:
    value: 0.5
    label: Fastest yearly growth of a programme, against all present spending
    source: A choice of policy
  keptSecondLine:
    value: 1
    label: Present spending that second-line care keeps
    unit: share
    source: A choice of policy
  kept:
    value: 0.5
    label: Present spending that each other programme keeps
    unit: share
    source: A choice of policy
