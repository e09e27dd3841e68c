title: Bent cantilever
nodes: {A: [0, 0], D: [0, 3], B: [0, 4], C: [4, 4]}
beams: {ADBC: EI}
supports: {A: fixed}
loads:
  - {at: D, right: 20}
  - {on: BC, down: 10}
find: [deflection C]
