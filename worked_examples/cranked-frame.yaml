title: Cranked frame with an overhang
nodes: {A: [0, 0], B: [0, 6], C: [4, 9], D: [4, 1], E: [8, 1], F: [10, 1]}
beams:
  ABCDEF: {EI: EI, EA: EA}
supports: {A: pin, E: roller}
loads:
  - {at: B, right: 60}
  - {at: C, right: 120}
  - {at: F, down: 60}
find: [all joints]
