format: 1
student: "É1001"
problem: 1
given: {P: 48}
reaction A right: 1x
reaction A up: -2/EI
reaction A clockwise: 3x
deflection C:
  unit load: up
  C to B:
    x: [0, 3]
    M: 7x
    m: -8/EI
    Mm: 9x
  B to A:
    x: [11x, -12/EI]
    M: 13x
    m: -14/EI
    integral: -16/EI
  total: 17x
  answer: -18/EI
rotation B:
  unit load: clockwise
  A to B:
    x: [0, 2]
    M: -22/EI
    m: 23x
    Mm: -24/EI
  B to C:
    x: [2, 5]
    M: -28/EI
    m: 29x
    integral: 31x
  total: -32/EI
  answer: 33x
