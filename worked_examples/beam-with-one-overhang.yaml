title: Beam with one overhang
nodes: {A: 0, B: 12, C: 16}
supports: {A: pin, B: roller}
loads:
  - {on: AB, down: 8}
  - {at: C, down: 30}
find: [deflection C]
