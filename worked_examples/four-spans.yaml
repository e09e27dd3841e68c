title: Continuous beam of four spans
given: {EI: 45e3 kNm^2}
nodes: {A: 0, B: 5, C: 11, D: 14, E: 17, F: 22}
supports: {A: pin, B: roller, C: roller, E: roller, F: roller}
loads:
  - {on: AF, down: 12}
  - {at: D, down: 40}
find: [reactions, deflection D, diagrams]
