title: Truss resting on a tapered cantilever
given: {EI: 1080e3 kNm^2, EA: 300e3 kN}
nodes: {A: 0, B: 4, C: 8, G: 8, F: 12, E: 16, D: [12, 3]}
beams:
  AB: [2EI, EI]
  BC: EI
bars: {GD: EA, GF: EA, DF: EA, DE: EA, EF: EA}
supports:
  A: fixed
  E: pin
  G: {type: roller, on: C}
loads:
  - {at: F, down: 120}
  - {at: D, left: 40}
find: [deflection F, deflection C]
