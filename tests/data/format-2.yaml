format: 2
name: Every field of format 2
description: A subgroup, a Lie element and a note on a step.
hirsch_length: 3
generators: [x, y, z]
t:
  t123: 2
elements:
  H: <x^2, y>
  X: Log(x*y)
walkthroughs:
  - title: One swap
    word: y*x
    steps: letter
    strategy: from-left
    note: A note on the whole.
    step_notes:
      1: The commutator appears.
