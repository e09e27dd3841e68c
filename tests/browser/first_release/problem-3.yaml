format: 1
student: "É1001"
problem: 3
reaction A right: 47x
reaction A up: -48/EI
reaction A clockwise: 49x
rotation B:
  A to B:
    - centroid: 51x
    - area: -52/EI
      centroid: 53x
  t B/A: -54/EI
  answer: -56/EI
