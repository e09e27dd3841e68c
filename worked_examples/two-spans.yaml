title: Two-span beam
nodes: {A: 0, B: 5, C: 10}
beams: {AB: 1.5EI, BC: 2EI}
supports: {A: pin, B: roller, C: roller}
loads:
  - {on: AB, down: 6}
  - {on: BC, down: 9}
redundants: [reaction B up]
find: [reactions, moment B in AB, diagrams]
