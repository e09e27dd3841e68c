title: Steel beam in US units
units: kip ft
given: {E: 29000 ksi, I: 800 in^4}
nodes: {A: 0, B: 180 in, C: 30}
supports: {A: pin, C: roller}
loads:
  - {on: AC, down: 2000 lb/ft}
find: [deflection B, rotation A]
