title: Braced panel with a short diagonal
given: {EA: 150e3 kN}
nodes: {A: [0, 0], B: [4, 0], C: [4, 3], D: [0, 3]}
bars: {ABCDA: EA, AC: EA, BD: EA}
supports: {A: pin, B: roller}
loads:
  - {at: D, right: 40}
  - {on: BD, misfit: -1.5 mm}
find: [force AC, force BD, sway C]
