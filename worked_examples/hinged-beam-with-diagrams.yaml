title: Hinged beam under a triangular load, with its diagrams
nodes: {A: 0, B: 3, C: 9, D: 11}
hinges: [B]
supports: {A: fixed, C: roller}
loads:
  - {on: BC, down: [0, 12]}
  - {at: D, down: 10}
find: [reactions, diagrams]
