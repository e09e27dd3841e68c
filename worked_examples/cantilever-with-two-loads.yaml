title: Cantilever with a point load and a partial UDL
nodes: {A: 0, B: 2, C: 4, D: 6}
supports: {A: fixed}
loads:
  - {on: AB, down: 4}
  - {at: C, down: 12}
find: [deflection D]
