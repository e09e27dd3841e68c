title: Tapered cantilever
nodes: {A: 0, B: 4}
beams:
  AB: [2EI, EI]
supports: {A: fixed}
loads:
  - {at: B, down: 20}
find: [deflection B, rotation B]
