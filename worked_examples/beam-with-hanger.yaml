title: Overhanging beam with a hanger
given: {E: 205 kN/mm^2, I: 60e6 mm^4}
nodes: {A: 0, B: 2, C: 8, D: [8, 1.5]}
beams: {AB: EI, BC: 1.5EI}
bars:
  CD: {A: 50 mm^2}
supports: {B: pin, D: pin}
loads:
  - {at: A, down: 5}
  - {on: AC, down: 15}
find: [deflection A]
