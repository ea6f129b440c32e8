name: Failing the first equation
description: >-
  Inconsistent, since t123 t345 = 2·3. The relations force g5 to have order 6, so the Hirsch
  length is 4. Try the failing overlap, and then the repairs.
hirsch_length: 5
t:
  t123: 2
  t345: 3
elements:
  w: g4*g2*g1
walkthroughs:
  - title: The failing overlap
    show: overlap
    word: g4*g2*g1
    note: >-
      On the left the g3 appear before g4. On the right they appear behind it and must cross it,
      which leaves six g5. Both results equal the same word, so g5^6 = 1.
