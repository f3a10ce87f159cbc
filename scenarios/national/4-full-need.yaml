# The budget that the national plan requires, in USD a year.
extends: 2-best-use.yaml
name: The full need
question: What would the full need buy?
description: Up to the budget that the national plan requires. Money is left unspent where these programmes cannot grow
  fast enough, or already reach nearly everyone.
against: Best use of the expected funding
parameters:
  budget:
    value: 785100000
    source: WHO, 2026
