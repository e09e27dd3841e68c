title: Beam tied down at one end
nodes: {A: [0, -1.5], B: 0, C: 1.5, D: 3.5}
beams:
  BCD: {E: 10.5 kN/mm^2, I: 450e6 mm^4}
bars:
  AB: {E: 80 kN/mm^2, A: 300 mm^2}
supports: {A: pin, C: roller}
loads:
  - {at: D, down: 5}
find: [deflection D]
