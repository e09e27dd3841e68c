title: Frame with a sloping leg
nodes: {A: [0, 0], E: [2, 1.5], B: [4, 3], C: [8, 3], D: [8, 0]}
beams:
  AEBCD: {EI: EI, EA: EA}
supports: {A: pin, D: roller}
loads:
  - {at: E, down: 60}
  - {at: B, down: 120}
  - {at: C, right: 60}
find: [all joints]
