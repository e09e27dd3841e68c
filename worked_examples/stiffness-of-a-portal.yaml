title: End moments and stiffness of a portal
given: {E: 200 GPa, I: 120e6 mm^4, H: 20}
nodes: {A: [0, 0], B: [0, 4], C: [8, 4], D: [8, 0]}
beams: {AB: EI, BC: 2EI, CD: EI}
supports: {A: pin, D: pin}
loads:
  - {at: B, right: H}
find: [end moments, BMD, {k: H / sway B}]
