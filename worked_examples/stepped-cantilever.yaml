title: Stepped cantilever
nodes: {A: 0, B: 2, C: 4}
beams: {AB: 1.5EI, BC: EI}
supports: {A: fixed}
loads:
  - {at: C, down: 20}
find: [deflection C, rotation C]
