# Every programme grows or shrinks in the same proportion.
extends: ../status-quo.yaml
controls:
  diagnosis:
    by: province
    interpolation: step
    time: [firstYear]
    value: [diagnosis * funding / presentSpending]
  secondLine:
    by: province
    interpolation: step
    time: [firstYear]
    value: [secondLine * funding / presentSpending]
  screening:
    by: province
    interpolation: step
    time: [firstYear]
    value: [screening * funding / presentSpending]
  contacts:
    by: province
    interpolation: step
    time: [firstYear]
    value: [contacts * funding / presentSpending]
  hivPrevention:
    by: province
    interpolation: step
    time: [firstYear]
    value:
      - hivPrevention * funding / presentSpending
