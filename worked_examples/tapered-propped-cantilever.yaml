title: Tapered propped cantilever
nodes: {A: 0, B: 3, C: 8}
beams:
  AB: EI
  BC: [EI, 2EI]
supports: {B: roller, C: fixed}
loads:
  - {at: A, down: 4}
  - {on: AC, down: 15}
redundants: [reaction B up]
find: [reactions, moment B in AB, moment C in BC, diagrams]
