title: Tapered beam carried by a cantilever
given: {EI: 15e3 kNm^2}
nodes: {A: 0, B: 2, C: 5, D: 7, E: 11}
beams:
  AB: [EI, 1.5EI]
  BC: 1.5EI
  CD: [1.5EI, EI]
  DE: 2EI
hinges: [D]
supports: {A: roller, E: fixed}
loads:
  - {at: B, down: 20}
  - {at: C, down: 20}
find: [deflection B]
