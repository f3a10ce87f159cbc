extends: status-quo.yaml
name: High intervention
description: The paper's fixed high levels of vaccination and chemoprophylaxis.
controls:
  eta: { interpolation: step, time: [2025], value: [0.715] }
  tau: { interpolation: step, time: [2025], value: [0.05] }
