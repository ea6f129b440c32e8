name: Heisenberg group of length 5
description: >-
  Two Heisenberg groups that share their centre, which g5 generates. It has class 2 and needs
  four generators. Try [a, b], where the two halves cancel.
hirsch_length: 5
t:
  t135: 1
  t245: 1
elements:
  a: g3*g4
  b: g1*g2^-1
walkthroughs:
  - title: Only partners leave a trace
    word: g4*g3*g2*g1
    note: Of the six crossings only two leave a g5, namely g3 with g1 and g4 with g2.
