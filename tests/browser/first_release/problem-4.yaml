format: 1
student: "É1001"
problem: 4
redundants: [reaction B up, reaction A clockwise]
reaction B up:
  A to B:
    x: [0, 4]
    m: 61x
    Mm: -62/EI
    integral: 63x
  B to C:
    x: [0, 5]
    M: -66/EI
    m: 67x
    Mm: -68/EI
    integral: 69x
  flexibility:
    reaction B up: 71x
    reaction A clockwise: -72/EI
  answer: 73x
reaction A clockwise:
  A to B:
    x: [0, 4]
    M: 77x
    m: -78/EI
    Mm: 79x
  B to C:
    x: [0, 5]
    M: 83x
    m: -84/EI
    integral: -86/EI
  total: 87x
  flexibility:
    reaction B up: -88/EI
    reaction A clockwise: 89x
reaction A right: 91x
reaction A up: -92/EI
reaction A clockwise: 93x
