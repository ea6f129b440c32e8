name: Free nilpotent, rank 3 and class 2
description: >-
  Three generators with three independent central commutators. The commutator is bilinear, like a
  cross product. Try [a, b], and [a^2, b] == [a, b]^2.
hirsch_length: 6
t:
  t124: 1
  t135: 1
  t236: 1
elements:
  a: g1*g2^2*g3^3
  b: g1^4*g2^5*g3^6
walkthroughs:
  - title: Each pair crosses once
    word: g3*g2*g1
    note: Reversing three letters takes three crossings, and each leaves its own commutator.
