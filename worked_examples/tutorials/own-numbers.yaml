title: Beams and trusses, with your own numbers
course: Structural Mechanics I
problems:
  - title: Span with an overhang
    marks: 6
    given: {EI: 30e3 kNm^2}
    vary:
      L: {from: 5, to: 8, step: 0.5}
      a: [1.5, 2, 2.5, 3]
      w: {from: 8, to: 20, step: 2}
      P: {from: 10, to: 30, step: 5}
    require: [a < L/2, abs(deflection C) > 1 mm]
    nodes: {A: 0, B: L, C: L + a}
    supports: {A: pin, B: roller}
    loads:
      - {on: AB, down: w}
      - {at: C, down: P}
    find: [deflection C]
  - title: Wall bracket
    marks: 6
    vary:
      b: [2, 3, 4]
      h: [1.5, 2, 3]
      P: {from: 20, to: 90, step: 5}
    nodes: {A: [0, 0], B: [b, 0], C: [0, h]}
    bars: {AB: 2EA, BC: EA}
    supports: {A: pin, C: pin}
    loads:
      - {at: B, down: P}
    find: [force BC, deflection B]
  - title: Propped cantilever with a taper
    marks: 8
    vary:
      n: [1.5, 2, 2.5]
      L: {from: 4, to: 8}
      w: {from: 6, to: 24}
    nodes: {A: 0, B: L}
    beams:
      AB: [n*EI, EI]
    supports: {A: fixed, B: roller}
    loads:
      - {on: AB, down: w}
    find: [reaction B up, diagrams]
