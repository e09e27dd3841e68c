title: Support moments and points of contraflexure
nodes: {A: 0, B: 6, C: 12, D: 14}
supports: {A: fixed, B: roller, C: roller}
loads:
  - {on: AB, down: 12}
  - {x: 9, down: 48}
  - {at: D, down: 9}
find: [degree of indeterminacy, support moments, BMD, points of contraflexure, deflected shape]
