extends: 1-care.yaml
name: The best mix
question: How is it best divided between the two?
controls:
  screening: { min: 0, max: 5e6 }
