title: Beam with an internal hinge
nodes: {A: 0, D: 8, B: 12, F: 16, C: 18}
hinges: [B]
supports: {A: pin, D: roller, F: roller}
loads:
  - {on: AB, down: 8}
  - {at: C, down: 30}
find: [deflection C, rotation B in DB, rotation B in BF]
