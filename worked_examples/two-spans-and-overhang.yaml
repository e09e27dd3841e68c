title: Two-span beam with an overhang
nodes: {A: 0, B: 4, C: 8, D: 10}
beams: {AB: 2EI, BC: 1.5EI, CD: EI}
supports: {A: pin, B: roller, C: roller}
loads:
  - {on: AB, down: 8}
  - {at: D, down: 15}
redundants: [reaction C up]
find: [reactions, moment B in AB, diagrams]
