title: Beam propped by a strut
given: {E: 205 kN/mm^2}
nodes: {A: 0, B: 2, C: 4, D: [0, -2]}
beams:
  ABC: {I: 90e6 mm^4}
bars:
  BD: {A: 1500 mm^2}
supports: {A: pin, D: pin}
loads:
  - {on: AB, down: 4}
  - {at: C, down: 15}
find: [deflection C]
