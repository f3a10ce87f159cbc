extends: 5-vaccine.yaml
name: All out for End TB
question: How near do the End TB targets come?
description: Three times the full need, with a vaccine from 2030, and programmes that may grow three times as fast.
parameters:
  budget:
    value: 2355000000
    source: Three times WHO's figure for 2026
  scaleUp: 1.5
