name: The second equation at work
description: >-
  Since t345 is not 0, t123 must be. The second equation holds with none of its products zero,
  as 1·1 + 1·1 = 1·2. Try changing t245, and then ask for repairs.
hirsch_length: 5
t:
  t124: 1
  t134: 1
  t145: 1
  t234: 1
  t245: 2
  t345: 1
elements:
  a: g3*g2*g1
walkthroughs:
  - title: An overlap that holds
    show: overlap
    word: g3*g2*g1
    note: The two routes pick up their g5 in different places, and the same number of them.
