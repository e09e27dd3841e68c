format: 1
reaction C up: 12 kN
deflection B:
  unit load: down
  A to B:
    - {part: [0, 4], M: 0, m: 0, Mm: 0, integral: 0}
  bar BC: {P: 20, u: 1.667, product: 1.667 mm}
  total: 1.667 mm
  answer: 1.67 mm down
