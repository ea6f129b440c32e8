format: 3
name: The second equation as a hyperbola
description: >-
  Two constants are the parameters k and m, and the second equation becomes k·m = 6. So the family
  is consistent at eight points, one for each divisor of 6. Try the map in Structure.
hirsch_length: 5
parameters: {k: 2, m: 3}
t:
  t124: k
  t134: 2
  t245: 3
  t345: m
elements:
  w: g2*g1
