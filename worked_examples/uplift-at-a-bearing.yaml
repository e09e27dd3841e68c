title: Uplift at a bearing
nodes: {A: 0, B: 10, C: 13}
supports: {A: pin, B: roller}
loads:
  - {on: AC, down: 4}
moving: {axles: [100, 50], gaps: [2], both ways: true}
find: [least reaction A]
