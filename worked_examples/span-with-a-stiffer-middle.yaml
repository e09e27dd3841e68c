title: Simply supported beam with a stiffer middle
nodes: {A: 0, B: 2, C: 6, D: 8}
beams: {AB: EI, BC: 2EI, CD: EI}
supports: {A: pin, D: roller}
loads:
  - {at: B, down: 15}
  - {on: BC, down: 6}
find: [deflection B]
