title: UDL on a simple span
nodes: {A: 0, B: L/2, C: L}
supports: {A: pin, C: roller}
loads:
  - {on: AC, down: w}
find: [deflection B, rotation A]
