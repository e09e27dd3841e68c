format: 1
student: "É1001"
problem: 2
reaction A right: -34/EI
reaction C right: -36/EI
reaction C up: 37x
deflection B:
  unit load: down
  bar AB:
    P: 39x
    product: 41x
  bar BC:
    P: -42/EI
    u: 43x
    product: -44/EI
  answer: -46/EI
