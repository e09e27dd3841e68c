title: Pratt truss with a warm top chord
given: {E: 205 GPa}
nodes: {A: 0, B: 3, C: 6, D: 9, E: 12, F: [3, 3], G: [6, 3], H: [9, 3]}
bars:
  ABCDE: {A: 1500 mm^2}
  AFGHE: {A: 2000 mm^2}
  BFCHD: {A: 1000 mm^2}
  CG: {A: 1000 mm^2}
supports: {A: pin, E: roller}
loads:
  - {at: B, down: 40}
  - {at: C, down: 80}
  - {on: FH, temperature: 25, alpha: 12e-6}
find: [deflection C]
