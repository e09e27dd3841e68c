title: Two jacks that level a beam
given: {EI: 60000}
nodes: {A: 0, B: 4, C: 9, D: 12}
supports: {A: pin, D: roller}
loads:
  - {on: AD, down: 15}
  - {at: B, up: P}
  - {at: C, up: Q}
unknown: {P: deflection B = 0, Q: deflection C = 2 mm}
find: [reactions]
