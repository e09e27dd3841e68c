title: Overhanging beam with a couple at one support
given: {E: 200 GPa, I: 300E6 mm^4}
nodes: {A: 0, B: 3, C: 6, D: 10.5}
supports: {A: pin, C: roller}
loads:
  - {at: A, clockwise: 120 kNm}
  - {at: B, down: 30 kN}
find: [deflection D]
