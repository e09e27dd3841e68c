title: The load that may be added
nodes: {A: 0, B: 2, C: 8}
supports: {A: pin, C: roller}
loads:
  - {on: AC, down: 10}
  - {at: B, down: P}
unknown: {P: largest moment <= 100}
