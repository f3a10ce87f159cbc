# What every plan is compared with. The other files extend this one. All prices are illustrative: put in your own.
name: Status quo
model: seidr # or the path of your own model: "tbplan models seidr" prints one to start from
time: # plans decide on ten years, but vaccinating a newborn pays for a lifetime
  start: 2025
  end: 2100
parameters:
  threshold:
    value: 300
    label: Threshold
    unit: USD per DALY
  dosePrice:
    value: 60
    label: Price of vaccinating a newborn
    unit: USD
  coursePrice:
    value: 1000
    label: Price of finding and treating a latent infection
    unit: USD
definitions:
  dalys: 0.333 * prevalent + 20 * deaths
economics:
  currency: USD
  discount: 0.03
  threshold: threshold
  burden: dalys
  costs: # money per year; their sum is the name "cost"
    vaccination: dosePrice * eta * lambda * (1 + 2 * eta)
    chemoprophylaxis: coursePrice * tau * E * (1 + 5 * tau)
    treatment: 150 * gamma * I + 40 * N * (gamma - 0.5)^2 + 1000 * delta * D
uncertainty: # for "tbplan uncertainty"; the mean is the parameter's value
  beta:
    distribution: lognormal
    sd: 2.5e-8
  coursePrice:
    distribution: gamma
    sd: 250
