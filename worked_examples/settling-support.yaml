title: Two-span beam whose middle support settles
given: {EI: 100e3 kNm^2}
nodes: {A: 0, B: 3, C: 7, D: 10, E: 15, F: 18}
supports: {A: pin, C: roller, F: roller}
loads:
  - {on: AC, down: 12}
  - {at: B, down: 10}
  - {at: D, down: 8}
  - {at: E, down: 6}
  - {support: C, down: 4 mm}
redundants: [reaction C up]
find: [reactions, moment C in BC, diagrams]
