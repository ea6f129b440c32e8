name: The lattice Z²
description: >-
  Free abelian of rank 2: there is no constant to choose. Try a*b == b*a, then add a third
  generator and make t123 non-zero.
hirsch_length: 2
elements:
  a: g1^2*g2
  b: g2^3*g1^-1
walkthroughs:
  - title: Collection with nothing left behind
    word: g2^2*g1^3*g2^-1*g1
    note: The generators commute, so collecting only sorts the word and adds the exponents.
