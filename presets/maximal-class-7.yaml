name: Maximal class, Hirsch length 7
description: >-
  Class 6, at the greatest length with generic polynomials. Of the many terms of p7 only a few
  are live. Try g2^(g1^y), which gives a row of Pascal's triangle.
hirsch_length: 7
t:
  t123: 1
  t134: 1
  t145: 1
  t156: 1
  t167: 1
elements:
  pascal: g2^(g1^5)
walkthroughs:
  - title: Pascal's triangle
    word: g2*g1*g1*g1*g1
    steps: syllable
    note: Every g1 adds each exponent to the next, and so four of them give 1, 4, 6, 4, 1.
