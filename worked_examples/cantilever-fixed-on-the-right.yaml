title: Stepped cantilever fixed at its right-hand end
given: {E: 200 kN/mm^2}
nodes: {A: 0, D: 0.5, B: 1, C: 3}
beams:
  ADB: {I: 4e6 mm^4}
  BC: {I: 8e6 mm^4}
supports: {C: fixed}
loads:
  - {at: A, up: 8}
  - {on: DC, down: 5}
find: [deflection B, rotation B]
