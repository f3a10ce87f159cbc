# Should further money go to routine care, or to rounds of mass screening? All values are illustrative.
# To see how often the rounds should be held: tbplan scan 3-both.yaml --vary round.every=1,2,3,5
format: 1
name: Status quo
study: Screening rounds against routine care
model: model.yaml
time: # ten years of decisions, judged over twenty
  start: 2026
  end: 2046
campaigns:
  round:
    label: Screening round
    every: 2
    to: 2036
programmes:
  care:
    label: Routine care
    spending: 6e5 # a year
    unitCost: 250
    eligible: I # only those who seek care can be found, about once a year
    saturation: 0.9
    effects:
      gamma: 1
    source: Illustrative
  screening:
    label: Mass screening
    campaign: round
    spending: 0 # in each round
    unitCost: 2 + 250 * 0.75 * I / N # an X-ray, and treatment for those whom it finds
    eligible: N
    saturation: 0.8
    effects:
      gamma: 0.75 # the share of screened patients who are found and cured
    source: Illustrative
objective:
  running: deaths
  discount: 0.03
economics:
  currency: USD
  discount: 0.03
  burden: deaths
