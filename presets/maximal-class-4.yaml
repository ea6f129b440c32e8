name: Maximal class, Hirsch length 4
description: >-
  Class 3, the most that length 4 allows. Conjugating by g1 moves g2 to g2 g3, and g3 to g3 g4.
  Try g2^(g1^y) to see a binomial coefficient appear.
hirsch_length: 4
t:
  t123: 1
  t134: 1
elements:
  a: g1*g2
  c: "[g2, g1, g1]"
walkthroughs:
  - title: Where s2 comes from
    word: g2*g1^3
    note: >-
      Each g1 makes a g3, and every later g1 crosses that g3 and makes a g4. So the g4 count
      the pairs among three letters, s2(3) = 3.
