title: Beam resting on a pin-jointed frame
given: {E: 205 kN/mm^2, I: 500e6 mm^4, A: 4000 mm^2}
nodes: {B: 3, C: 6, D: 9, A: 0, P: 3, Q: 6, R: [3, -4], E: [0, -4]}
beams: {BCD: EI}
bars: {AP: EA, PQ: EA, EP: EA, PR: EA, QR: EA, ER: EA}
supports:
  A: pin
  E: pin
  B: {type: pin, on: P}
  C: {type: roller, on: Q}
loads:
  - {on: BCD, down: 6}
  - {at: D, down: 12}
find: [deflection D]
