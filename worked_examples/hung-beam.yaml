title: Beam hung from two rods
given: {E: 9 kN/mm^2, I: 14.6e9 mm^4}
nodes: {A: 0, B: 4, C: 8, D: [8, 2], E: [0, 1]}
beams: {AB: EI, BC: 2EI}
bars:
  AE: {E: 170 kN/mm^2, A: 80 mm^2}
  CD: {E: 170 kN/mm^2, A: 120 mm^2}
supports: {D: pin, E: pin}
loads:
  - {on: AC, down: 8}
  - {at: B, down: 20}
find: [deflection B]
