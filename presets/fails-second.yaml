name: Failing the second equation
description: >-
  Inconsistent, since t134 t245 = 2 has nothing to balance it. So g5 has order 2. Try t145 = 2
  together with t234 = 1.
hirsch_length: 5
t:
  t134: 1
  t245: 2
elements:
  w: g3*g2*g1
walkthroughs:
  - title: The route matters
    show: overlap
    word: g3*g2*g1
    note: >-
      The g4 that g3 and g1 leave behind has to cross g2 on the right, and never meets it on
      the left.
