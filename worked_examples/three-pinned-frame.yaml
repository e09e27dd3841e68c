title: Three-pinned frame under snow and wind
given: {EI: 60e3 kNm^2}
nodes: {A: [0, 0], B: [0, 3], C: [4, 6], D: [8, 3], E: [8, 0]}
beams: {ABCDE: EI}
hinges: [C]
supports: {A: pin, E: pin}
loads:
  - {on: BCD, down: 6, as: projected}
  - {on: AB, right: 4}
find: [diagrams, sway D]
