title: Week "1"] [é
problems:
  - vary: {P: {from: 12, to: 90, step: 6}}
    nodes: {A: 0, B: 2, C: 5}
    supports: {A: fixed}
    loads: [{at: C, down: P}]
    find: [deflection C, rotation B]
  - nodes: {A: [0, 0], B: [4, 0], C: [0, 3]}
    bars: [AB, BC]
    supports: {A: pin, C: pin}
    loads: [{at: B, down: 30}]
    find: [deflection B]
  - method: moment-area
    nodes: {A: 0, B: 2}
    supports: {A: fixed}
    loads: [{at: B, down: 3}, {at: B, clockwise: 5}]
    find: [rotation B]
  - nodes: {A: 0, B: 4, C: 9}
    supports: {A: fixed, B: roller, C: roller}
    loads: [{on: AB, down: 6}]
    redundants: [reaction B up, reaction C up]
    find: [reactions]
