title: Uniform cantilever
nodes: {A: 0, B: 4}
supports: {A: fixed}
loads:
  - {at: B, down: 20}
find: [deflection B, rotation B]
