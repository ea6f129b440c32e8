name: Heisenberg group
description: >-
  Upper unitriangular 3×3 integer matrices. It has class 2, and g3 generates the centre.
  Try (g1*g2)^x, and [g2^x, g1] == [g2, g1]^x.
hirsch_length: 3
t:
  t123: 1
elements:
  a: g1*g2
  c: "[g2^2, g1^3]"
walkthroughs:
  - title: Four crossings, four commutators
    word: g2^2*g1^2
    note: >-
      Each g1 has to cross each g2, and each crossing leaves one g3 behind. That is the term
      a2 b1 of p3, here 2·2.
  - title: The Heisenberg commutator
    word: "[g2, g1]"
    note: >-
      Written out, the commutator has four letters. They cancel in pairs, and what their
      crossings leave is g3.
  - title: Negative exponents
    word: g2^-1*g1*g2^-1*g1^-1
    note: >-
      Crossing with one inverse leaves the inverse of g3, and crossing with two leaves g3.
      So a2 b1 counts crossings with their signs.
  - title: The product in symbols
    word: (a1,a2,a3)*(b1,b2,b3)
    steps: syllable
    note: Only one swap leaves anything behind. The exponents at the end are p1, p2 and p3.
