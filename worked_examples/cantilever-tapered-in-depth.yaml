title: Cantilever whose depth doubles towards the wall
nodes: {A: 0, B: 4}
beams:
  AB: {EI: [8EI, EI], taper: depth}
supports: {A: fixed}
loads:
  - {on: AB, down: 6}
  - {at: B, down: 20}
find: [deflection B, rotation B]
