format: 1
title: Stayed cantilever
topic: Deflections
number: 1.1
statement: Find the deflection at the tip.
units: kN m
given: {E: 200 GPa, I: 100e6 mm^4}
vary: {P: [0, 12]}
require: [P > 0]
nodes: {A: 0, B: 4, C: [0, 3]}
beams: {AB: EI}
bars:
  BC: {A: 500 mm^2}
hinges: [A]
supports: {A: pin, C: pin}
loads:
  - {at: B, down: P}
find: [deflection B, reactions]
