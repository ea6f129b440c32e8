name: A term that cancels
description: >-
  The coefficient t123 t235 + t124 t245 is 1·1 + 1·(−1), so two terms of p5 vanish although none
  of their constants does. Try t245 = 1 to bring them back.
hirsch_length: 5
t:
  t123: 1
  t124: 1
  t235: 1
  t245: -1
elements:
  c: "[g2, g1]"
  d: "[c, g2]"
walkthroughs:
  - title: Two commutators cancel
    word: g2*g1*g2
    note: The last g2 crosses a g4 and a g3. One leaves the inverse of g5, and the other leaves g5.
