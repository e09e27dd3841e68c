title: Cantilever under a UDL
given: {E: 200 GPa, I: 500e6 mm^4}
nodes: {A: 0, B: 10}
supports: {A: fixed}
loads:
  - {on: AB, down: 12 kN/m}
find: [deflection B]
