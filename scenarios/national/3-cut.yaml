# For another budget, copy this file and change its name, its question and its cut.
extends: 2-best-use.yaml
name: A cut of a third
question: What is lost if a third of the funding goes, and the rest is used as well as it can be?
against: Best use of the expected funding
parameters:
  cut:
    value: 1/3
    label: Cut in the expected funding
    unit: share
