title: Simply supported beam with a UDL and a point load
nodes: {A: 0, C: 3, D: 4, B: 6}
supports: {A: pin, B: roller}
loads:
  - {on: AC, down: 12}
  - {at: D, down: 9}
find: [deflection C, rotation A]
