name: Free nilpotent, rank 2 and class 3
description: >-
  Every group of class at most 3 on two generators is a quotient of this one. Its centre has
  rank 2. Try [g2^x, g1] == [g2, g1]^x, which holds in class 2 and fails here.
hirsch_length: 5
t:
  t123: 1
  t134: 1
  t235: 1
elements:
  a: g1*g2
  petresco: (g1^3*g2^3)^-1*a^3
walkthroughs:
  - title: The cube of a product
    word: (g1*g2)^3
    strategy: to-left
    note: >-
      Hall invented collection to compare (g1 g2)^n with g1^n g2^n. The difference is a product
      of commutators, and it starts with g3 to the power s2(3) = 3.
  - title: A swap in symbols
    word: g2^x*g1^y
    steps: syllable
    note: One syllable step does the work of x·y crossings. Its exponents are the paper's R, S and T.
