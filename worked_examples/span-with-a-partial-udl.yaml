title: Simply supported beam with a partial UDL
given: {EI: 50e3 kNm^2}
nodes: {A: 0, B: 3, C: 6, D: 7.5}
supports: {A: pin, D: roller}
loads:
  - {on: BC, down: 24}
find: [deflection B]
