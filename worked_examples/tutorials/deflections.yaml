title: Deflection of beams and frames
course: Structural Mechanics I
problems:
  - {file: ../beam-with-one-overhang.yaml, marks: 4}
  - {file: ../hinged-beam.yaml, marks: 5}
  - {file: ../bent-cantilever.yaml, marks: 5}
  - {file: ../frame-with-sloping-leg.yaml, marks: 12}
  - {file: ../cranked-frame.yaml, marks: 14}
