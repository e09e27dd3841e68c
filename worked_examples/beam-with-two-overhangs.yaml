title: Beam with two overhangs
given: {EI: 5e3 kNm^2}
nodes: {A: 0, B: 1, C: 2, D: 5, E: 7, F: 7.5, G: 8}
supports: {B: pin, E: roller}
loads:
  - {on: AC, down: 10}
  - {at: D, down: 20}
  - {at: F, down: 8}
find: [deflection G]
