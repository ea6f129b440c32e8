name: Heisenberg group, scaled by 4
description: >-
  Here [y, x] = z^4, so z is no commutator and the abelianisation is Z² × Z/4. The generators
  are also called x, y and z. Try c^(1/4), and watch the abelianisation as t123 changes.
hirsch_length: 3
generators: [x, y, z]
t:
  t123: 4
elements:
  c: "[y, x]"
  w: x^2*y
walkthroughs:
  - title: One crossing leaves four
    word: y*x^2
    note: Each of the two crossings leaves the fourth power of g3, so t123 multiplies a2 b1.
