format: 3
name: Heisenberg group modulo p
description: >-
  Upper unitriangular 3×3 matrices over the field with p elements, a group of order p³.
  The relation z^p = 1 follows from the two that are given. Try Size(G), Exponent(G) and
  NrConjugacyClasses(G), and then p = 7.
hirsch_length: 3
generators: [x, y, z]
parameters:
  p: 5
t:
  t123: 1
modulo: [x^p, y^p]
