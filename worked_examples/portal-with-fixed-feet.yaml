title: Portal frame with fixed feet
nodes: {A: [0, 0], B: [0, 4], C: [8, 4], D: [8, 0]}
beams: {AB: EI, BC: 2EI, CD: EI}
supports: {A: fixed, D: fixed}
loads:
  - {at: B, right: 24}
  - {on: BC, down: 12}
find: [reactions, sway B, diagrams]
