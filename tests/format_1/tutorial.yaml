format: 1
title: Week 1
course: Structures
problems:
  - {file: problem.yaml, marks: 5}
